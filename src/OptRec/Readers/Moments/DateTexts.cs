using OptRec.Formats;
using OptRec.Readers.Cells;

namespace OptRec.Readers.Moments;

/// <summary>Reads a column of dates that are written out. One reading holds for all of them.</summary>
internal sealed class DateTexts(ListColumn column, MomentContext context)
{
    private readonly TimeWindows windows = new(column, context);
    private readonly Candidates candidates = new(column, context);

    /// <summary>Stands for whatever a system writes where it has no date.</summary>
    public static WrittenMoment Empty { get; } = new(DateTime.MinValue);

    private List<string> Texts => field ??= [.. column.Filled.Select(cell => cell.Text).Distinct()];

    public List<WrittenMoment?> Read()
    {
        var periods = ReadPeriods();
        var dates = ReadDates(periods);
        return [.. column.Cells.Select((cell, row) => cell.Kind == CellKind.Blank ? null : Checked(dates[row], row))];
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

    private List<WrittenMoment?> Each(Func<string, WrittenMoment?> parse)
    {
        var parsed = Texts.ToDictionary(text => text, parse);
        return column.Cells.ConvertAll(cell => parsed.GetValueOrDefault(cell.Text));
    }

    private List<WrittenMoment?> ReadPeriods()
    {
        List<WrittenMoment?> As(MomentForm form) => Each(text => Periods.Parse(text, form));
        if (Periods.Stated(column, context.Options.DueAs) is { } stated) return As(stated);
        var (months, weeks) = (As(MomentForm.CalendarMonths), As(MomentForm.CalendarWeeks));
        var surplus = weeks.Count(IsConsistent) - months.Count(IsConsistent);
        if (surplus != 0) return surplus > 0 ? weeks : months;
        return candidates.Choose<List<WrittenMoment?>>(
        [
            new(months, Candidates.Option(MomentForm.CalendarMonths), IsUsual: true, months),
            new(weeks, Candidates.Option(MomentForm.CalendarWeeks), IsUsual: false, weeks),
        ]);
    }

    // An order is a candidate if it fits as many dates as a usual one. A date that it does not fit is refused in its own place.
    private List<WrittenMoment?> ReadDates(List<WrittenMoment?> periods)
    {
        List<WrittenMoment?> In(DateOrder order) =>
            [.. Each(text => IsZeros(text) ? Empty : windows.Parse(text, order)).Zip(periods, (date, period) => period ?? date)];
        if (context.Options.DateOrder != DateOrder.Auto) return In(context.Options.DateOrder);

        var all = Array.ConvertAll([DateOrder.Dmy, DateOrder.Mdy, DateOrder.Ymd], order =>
        {
            var moments = In(order);
            return new Candidate<List<WrittenMoment?>>(moments, Candidates.Option(order), order != DateOrder.Ymd, moments);
        });
        var most = all.Where(one => one.IsUsual).Max(one => one.Moments.Count(IsConsistent));
        var fitting = all.Where(one => one.Moments.Count(IsConsistent) >= most).ToList();

        // Where the column is refused anyway, the faulty cell matters more than the order.
        if (most < column.Filled.Count)
            fitting = [fitting[0], .. fitting.Where(one => one.Moments.Count(IsConsistent) == column.Filled.Count)];
        return candidates.Choose(fitting);
    }
}
