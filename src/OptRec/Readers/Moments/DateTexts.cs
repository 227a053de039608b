using OptRec.Formats;
using OptRec.Readers.Cells;

namespace OptRec.Readers.Moments;

/// <summary>Reads a column of dates that are written out. One order of day and month holds for all of them.</summary>
internal sealed class DateTexts(ListColumn column, MomentContext context)
{
    /// <summary>Stands for whatever a system writes where it has no date.</summary>
    public static WrittenMoment Empty { get; } = new(DateTime.MinValue);

    private List<string> Texts => field ??= [.. column.Filled.Select(cell => cell.Text).Where(text => !IsZeros(text)).Distinct()];

    public List<WrittenMoment?> Read()
    {
        var order = context.Options.DateOrder == DateOrder.Auto ? FindOrder() : context.Options.DateOrder;
        var parsed = Texts.ToDictionary(text => text, text => Dates.Parse(text, order));
        return [.. column.Cells.Select((cell, row) =>
            cell.Kind == CellKind.Blank ? null : Checked(parsed.GetValueOrDefault(cell.Text, Empty), row))];
    }

    // As in 0000-00-00, and in 00/01/1900, which is how a spreadsheet shows a date of 0.
    private static bool IsZeros(string text) =>
        !text.Replace("1900", "", StringComparison.Ordinal).Any(c => char.IsLetter(c) || c is >= '2' and <= '9')
        && (text.Contains("1900", StringComparison.Ordinal)
        || (!text.Contains('1', StringComparison.Ordinal) && text.Contains('0', StringComparison.Ordinal)));

    private static bool IsConsistent(WrittenMoment? moment) =>
        moment is not null && (moment.Weekday is null || moment.Date is null || moment.Date.Value.DayOfWeek == moment.Weekday);

    private WrittenMoment Checked(WrittenMoment? moment, int row)
    {
        var text = InputException.Quote(column.Cells[row].Text);
        if (moment is null)
            throw column.Error(row, $"{text} is no {context.Noun}. Give one such as 2027-03-01 or 2027-03-01 14:30, or a length of time.");
        return IsConsistent(moment) ? moment : throw column.Error(
            row, $"{text} is a {moment.Date!.Value.DayOfWeek}. Correct the day or the date.");
    }

    // The order that fits more dates is taken. A date that it does not fit is then refused in its own place.
    private DateOrder FindOrder()
    {
        if (Texts.TrueForAll(text => Dates.Parse(text, DateOrder.Auto) is not null)) return DateOrder.Auto;
        var (dayFirst, monthFirst) =
            (Texts.ConvertAll(text => Dates.Parse(text, DateOrder.Dmy)), Texts.ConvertAll(text => Dates.Parse(text, DateOrder.Mdy)));
        var (dayMisfits, monthMisfits) =
            (dayFirst.Count(moment => !IsConsistent(moment)), monthFirst.Count(moment => !IsConsistent(moment)));
        if (dayMisfits + monthMisfits > 0) return dayMisfits <= monthMisfits ? DateOrder.Dmy : DateOrder.Mdy;
        if (Texts.Where((_, at) => dayFirst[at] != monthFirst[at]).FirstOrDefault() is not { } doubtful) return DateOrder.Dmy;

        // A list's dates lie close to each other and to its start.
        TimeSpan? Span(List<WrittenMoment?> moments) =>
            moments.Select(moment => moment!.Date).Append(context.Clock.Start).ToList() is var days ? days.Max() - days.Min() : null;
        throw column.Error(
                column.Cells.FindIndex(cell => cell.Text == doubtful),
                $"{InputException.Quote(doubtful)} may begin with the day or the month. Pass --date-order dmy or --date-order mdy.")
            .Guessing("date-order", Span(monthFirst) < Span(dayFirst) ? "mdy" : "dmy");
    }
}
