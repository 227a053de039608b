using OptRec.Formats;
using OptRec.Readers.Cells;

namespace OptRec.Readers.Jobs;

/// <summary>Adds what a list says beyond labels, products and times: due dates, weights, and times from quantities.</summary>
internal sealed class JobTerms(Sheet sheet, JobColumns columns, List<Row> rows, ReadOptions options, Unit results)
{
    private readonly CellNumbers numbers = new(sheet, options.DecimalMark);

    public List<string> Warnings { get; } = [];

    public bool NamesUnit { get; private set; }

    public List<ListedJob> AddTo(List<ListedJob> jobs)
    {
        if (options.Rate is { } rate) jobs = [.. jobs.Zip(rows, (job, row) => job with { Time = TimeOf(row, rate.Pieces, rate.Per) })];
        if (columns.Due is null) return jobs;
        try
        {
            var dates = new DueColumn(sheet, columns, options, results);
            var due = dates.Read(rows);
            jobs = [.. jobs.Select((job, at) => job with { Due = due[at], Weight = WeightOf(rows[at]) })];
            NamesUnit |= dates.NamesUnit;
        }
        catch (InputException e) when (options.Objective != Objective.Tardiness)
        {
            // The least setup does not depend on them.
            Warnings.Add($"Lateness is not shown. {e.Message}");
            columns.DropDueDates();
        }

        return jobs;
    }

    private decimal TimeOf(Row row, decimal pieces, TimeUnit per)
    {
        NamesUnit = true;
        var quantity = Number(row, columns.Quantity!.Value, "quantity", Instance.MaxUnits);
        var time = decimal.Round(Unit.Of(per)!.Convert(quantity, results) / pieces, Instance.MaxDecimals);
        return time <= Instance.MaxUnits ? time : throw sheet.Error(row, "at this rate the job takes more than 10^12. Correct --rate.");
    }

    private decimal WeightOf(Row row) => columns.Weight is { } column && row.At(column).Kind != CellKind.Blank
        ? decimal.Round(Number(row, column, "weight", DueDates.MostWeight), Instance.MaxDecimals)
        : 1;

    private decimal Number(Row row, int column, string what, decimal most) =>
        row.At(column).Kind == CellKind.Number && numbers.Parse(row, column) is >= 0 and var value && value <= most
            ? value
            : throw sheet.Error(
                row, column, $"{InputException.Quote(row[column])} is no {what}. Give a number from 0 to {Numbers.Format(most)}.");
}
