using OptRec.Formats;
using OptRec.Readers.Cells;

namespace OptRec.Readers.Jobs;

/// <summary>Reads a list's due dates as times from the start, in the unit of the results. The machine runs without a break.</summary>
internal sealed class DueColumn(Sheet sheet, JobColumns columns, ReadOptions options, Unit results)
{
    private readonly int column = columns.Due!.Value;

    /// <summary>Whether some due date was on the calendar or had a unit, so that the table's plain numbers must have one too.</summary>
    public bool NamesUnit { get; private set; }

    /// <summary>A blank is a job without a due date.</summary>
    public List<decimal?> Read(List<Row> rows)
    {
        var filled = rows.FindAll(row => row.At(column).Kind != CellKind.Blank);
        var dated = filled.FindAll(row => !row.At(column).IsQuantity);
        if (dated.Count > 0 && filled.Find(row => row.At(column).Kind == CellKind.Number) is { } number)
            throw sheet.Error(number, column, "this due date is a number, but others are not. Give dates only, or numbers only.");
        RefuseSerialDates(filled);
        var order = options.DateOrder == DateOrder.Auto ? FindOrder(dated) : options.DateOrder;

        // A plain number is in the unit of its heading, or else in that of the processing times beside it.
        var unit = Unit.InHeading(columns.HeadingOf(column)) ?? Unit.InHeading(columns.HeadingOf(columns.Time));
        var lengths = new Quantities(sheet, options.DecimalMark, results, columns.HeadingOf(column));
        var due = rows.ConvertAll(row => row.At(column) switch
        {
            { Kind: CellKind.Blank } => (decimal?)null,
            { Kind: CellKind.Duration } cell when options.Start is { } start && IsTimeOfDay(cell) =>
                Since(start, start.Date.AddSeconds((double)cell.Value!.Value)),
            { IsQuantity: true } => Checked(row, lengths.Read(row, column, unit ?? lengths.UnitAt(row, columns.Unit))),
            _ => OnCalendar(row, order),
        });
        NamesUnit |= lengths.SawUnits;
        return due;
    }

    private static bool IsTimeOfDay(Cell cell) => cell.Text.Contains(':', StringComparison.Ordinal) && cell.Value <= Unit.Day.Seconds;

    // A spreadsheet that has lost a column's format shows its dates as days since 1900.
    private void RefuseSerialDates(List<Row> filled)
    {
        const decimal Year2015 = 42_005, Year2060 = 58_441;
        var heading = columns.HeadingOf(column);
        var meansDates = Unit.InHeading(heading) is null && (options.Start is not null || Headings.Has(heading, Vocabulary.Moment));
        bool IsSerial(Row row) =>
            row.At(column) is { Kind: CellKind.Number } cell && CellNumbers.Roughly(cell) is >= Year2015 and < Year2060;
        if (!meansDates || filled.Count == 0 || !filled.TrueForAll(IsSerial)) return;
        throw sheet.Error(
            filled[0], column, "these numbers may be a spreadsheet's dates. Format them as dates, or put their unit in the heading.");
    }

    private DateOrder FindOrder(List<Row> dated)
    {
        // The order that fits more dates is taken. A date that it does not fit is then refused in its own place.
        int Misfits(DateOrder order) => dated.Count(row => Dates.Parse(row[column], order) is null);
        var (dayFirst, monthFirst) = (Misfits(DateOrder.Dmy), Misfits(DateOrder.Mdy));
        if (dayFirst + monthFirst > 0) return dayFirst <= monthFirst ? DateOrder.Dmy : DateOrder.Mdy;
        if (dated.Find(row => Dates.Parse(row[column], DateOrder.Dmy) != Dates.Parse(row[column], DateOrder.Mdy)) is not { } doubtful)
            return DateOrder.Dmy;
        throw sheet.Error(
            doubtful, column,
            $"{InputException.Quote(doubtful[column])} may begin with the day or the month. Pass --date-order dmy or --date-order mdy.");
    }

    // A date without a time of day is met until that day ends.
    private decimal OnCalendar(Row row, DateOrder order)
    {
        var text = InputException.Quote(row[column]);
        var (moment, hasClock) = Dates.Parse(row[column], order) ?? throw sheet.Error(
            row, column, $"{text} is no due date. Give one such as 2027-03-01 or 2027-03-01 14:30, without a zone, or a length of time.");
        var start = options.Start ?? throw sheet.Error(
            row, column, $"{text} is on the calendar, so the schedule needs a start. Pass one, such as --start 2027-03-01T06:00.");
        return Since(start, moment, hasClock ? 0 : Unit.Day.Seconds);
    }

    private decimal Since(DateTime start, DateTime moment, decimal furtherSeconds = 0)
    {
        NamesUnit = true;
        var seconds = ((decimal)(moment - start).Ticks / TimeSpan.TicksPerSecond) + furtherSeconds;
        return decimal.Round(Unit.Second.Convert(seconds, results), Instance.MaxDecimals);
    }

    private decimal Checked(Row row, decimal due) => Math.Abs(due) <= Instance.MaxUnits
        ? decimal.Round(due, Instance.MaxDecimals)
        : throw sheet.Error(row, column, "a due date must be within 10^12 of the start. Correct it, or leave it blank.");
}
