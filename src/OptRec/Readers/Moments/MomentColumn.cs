using OptRec.Formats;
using OptRec.Readers.Cells;

namespace OptRec.Readers.Moments;

/// <summary>A column's moments as seconds from the start, with null for a blank, and the form that they were written in.</summary>
internal sealed record MomentList(List<decimal?> Seconds, string Form, bool IsOnCalendar)
{
    /// <summary>Whether the values are plain numbers whose unit nothing states.</summary>
    public bool HasAssumedUnit { get; init; }

    /// <summary>Whether they have a unit of their own, so that the table's plain numbers must have one too.</summary>
    public bool NamesUnit { get; init; } = true;
}

/// <summary>What a column of moments is read with.</summary>
/// <param name="Options">The options.</param>
/// <param name="Clock">The plan's clock.</param>
/// <param name="Noun">What a value is, such as "due date".</param>
/// <param name="IsDeadline">Whether a day without a time means its end, and not its beginning.</param>
/// <param name="Warn">Takes warnings.</param>
internal sealed record MomentContext(ReadOptions Options, PlanClock Clock, string Noun, bool IsDeadline, Action<string> Warn)
{
    /// <summary>The unit of the processing times, which plain numbers share.</summary>
    public Unit? PlainUnit { get; init; }

    /// <summary>The column that gives each row's unit.</summary>
    public int? UnitColumn { get; init; }

    /// <summary>About how long all the work takes, in seconds.</summary>
    public decimal Work { get; init; }

    /// <summary>The form that the user has named.</summary>
    public MomentForm Form { get; init; }

    /// <summary>Whether the user has said that the due dates are lengths of time.</summary>
    public bool CountsTime => Options.DueAs is >= MomentForm.Elapsed and <= MomentForm.Weeks;
}

/// <summary>Reads due dates or release dates. The form is decided once, from all the cells, and then holds for each of them.</summary>
internal sealed class MomentColumn(ListColumn column, ListColumn? timesOfDay, MomentContext context)
{
    // A number that could be a date is doubted as a length of time if it is so many times the work.
    private const int FarBeyondWork = 3;

    private static readonly Unit Week = new("wk", "weeks", 7 * Unit.Day.Seconds);

    private readonly CellNumbers numbers = new(column.Sheet, context.Options.DecimalMark);

    /// <summary>Whether cells hold dates in any form, as far as that can be told without the options.</summary>
    public static bool HoldsDates(ListColumn column)
    {
        bool IsDate(Cell cell) =>
            !cell.IsQuantity && Parse(cell.Text) is { } moment && (moment.Date ?? (object?)moment.Weekday) is not null;
        var sample = column.Filled.Take(20).ToList();
        return 2 * sample.Count(IsDate) > sample.Count || NumberedDates.Fitting(column).Exists(form => form.IsUnmistakable);
    }

    public static bool HoldsTimesOfDay(ListColumn column) =>
        column.Filled.Count > 0 && column.Filled.TrueForAll(cell => TimeOfDay(cell) is not null);

    public static TimeSpan? TimeOfDay(Cell cell) => cell.Kind == CellKind.Duration
        ? cell.Text.Contains(':', StringComparison.Ordinal) && !cell.IsElapsed && cell.Value >= 0 && cell.Value <= Unit.Day.Seconds
            ? TimeSpan.FromSeconds((double)cell.Value!.Value)
            : null
        : cell.Kind == CellKind.Text && Parse(cell.Text) is { Date: null, Weekday: null } moment ? moment.Clock
        : null;

    public MomentList Read()
    {
        if (column.Numbers.Count > 0) return ReadNumbers();
        if (column.Filled.TrueForAll(cell => cell.IsQuantity)) return ReadLengths(LengthUnit());
        var number = column.Cells.FindIndex(cell => cell.Kind == CellKind.Number && CellNumbers.Roughly(cell) != 0);
        bool IsWord(Cell cell) => cell.Kind is CellKind.Text or CellKind.Forbidden or CellKind.Error && Parse(cell.Text) is null;
        var word = column.Cells.FindIndex(IsWord);
        if (number >= 0 && word >= 0)
        {
            var text = InputException.Quote(column.Cells[word].Text);
            throw column.Error(word, $"{text} is no {context.Noun}. Give a number like the others, or leave it blank.");
        }

        if (number >= 0)
            throw column.Error(number, $"this {context.Noun} is a number, but others are not. Give dates only, or numbers only.");
        return OnCalendar(new DateTexts(column, context).Read(), "dates");
    }

    private static WrittenMoment? Parse(string text) =>
        Dates.InAnyOrder(text, (whole, order) => Dates.Parse(whole, order) ?? TimeWindows.Split(whole, order)?.Opens)
        ?? Periods.Parse(text, MomentForm.CalendarWeeks);

    private MomentList ReadNumbers()
    {
        if (FindDateForm() is { } form) return ReadNumberedDates(form.Read, form.Name);
        if (AreCalendarWeeks())
        {
            var start = context.Clock.Start ?? throw column.Error(
                "these may be weeks of the calendar, which need --start. If they count from the start, pass --due-as weeks.")
                .Guessing("due-as", "weeks");
            return ReadNumberedDates(week => Periods.NearestWeek(week, start), "calendar weeks");
        }

        if (context.Form is MomentForm.Dates or MomentForm.Serial or MomentForm.Epoch or MomentForm.CalendarMonths)
            throw column.Error($"not all of these numbers are {Choices.Name(context.Form)}. Correct them, or --due-as.");
        var unit = LengthUnit();
        if (unit is null && context.Form == MomentForm.Auto && Periods.Stated(column, context.Form) == MomentForm.CalendarMonths)
            throw column.Error("the heading speaks of months, but these have no year. Give each as in 2027-03, or pass --due-as elapsed.");
        return ReadLengths(unit);
    }

    private NumberedDates? FindDateForm()
    {
        var forms = PossibleForms();
        if (Periods.Stated(column, context.Form) is { } stated && forms.Exists(form => form.Form == stated))
            forms.RemoveAll(form => form.Form != stated);
        if (forms.Find(form => form.Order != DateOrder.Auto && form.Order == context.Options.DateOrder) is { } ordered) return ordered;
        if (forms.Count == 0) return null;
        return new Candidates(column, context).Choose(forms.ConvertAll(form => new Candidate<NumberedDates>(
            form,
            form.Option,
            IsUsual: form == forms[0] || forms[0].HasYearLast,
            column.Cells.ConvertAll(cell => CellNumbers.Roughly(cell) is { } number ? form.Read(number) : null))));
    }

    // Empty where the numbers are lengths of time.
    private List<NumberedDates> PossibleForms()
    {
        var fitting = NumberedDates.Fitting(column);

        // Many lengths of time have the digits of some date with the year last, so that needs another sign of dates.
        if (context.Form != MomentForm.Dates && !column.Says(Vocabulary.Date) && !fitting.Exists(form => form.Order == DateOrder.Ymd))
            fitting.RemoveAll(form => form.HasYearLast);
        var near = fitting.FindAll(form => form.IsNear(column, context.Clock.Start));
        if (near.Count == 0 && context.Form != MomentForm.Dates) fitting.RemoveAll(form => form.HasYearLast);
        if (context.Form is MomentForm.Dates or MomentForm.Instants) return fitting;
        if (context.Form is not (MomentForm.Auto or MomentForm.Windows)) return fitting.FindAll(form => form.Form == context.Form);
        if (!context.CountsTime && fitting.Find(form => form.IsUnmistakable) is { } certain) return [certain];
        if (fitting.Count == 0 || Unit.InHeading(column.Heading) is not null) return [];
        if (near.Count > 0) return near;
        if (context.CountsTime && fitting[0].IsUnmistakable) return [];
        if (column.Says(Vocabulary.Date) || fitting.Exists(form => form.Form == Periods.Stated(column, context.Form))) return fitting;

        var least = column.Numbers.Where(number => !NumberedDates.IsEmpty(number)).Min();
        var isFar = least * (context.PlainUnit ?? context.Clock.Unit).Seconds > FarBeyondWork * context.Work;
        var isTight = column.Numbers.Max() - least < least / 50;
        return context.Clock.Start is null && isFar && isTight && column.Numbers.Max() > least ? fitting : [];
    }

    // Week 1 or 2 is most likely the first or second of the plan, and a later one that of the calendar.
    private bool AreCalendarWeeks()
    {
        if (context.Form != MomentForm.Auto) return context.Form == MomentForm.CalendarWeeks;
        if (!column.Says(Vocabulary.Week) || column.Words.Contains("weeks") || column.Numbers.Exists(week => week is < 1 or > 53))
            return false;
        if (column.Words.Exists(word => word is "kw" or "cw" or "calendar" or "iso")) return true;
        var first = column.Numbers.Min();
        if (context.Clock.Start is not { } start) return first > 2;
        var weeksAhead = column.Numbers.Min(week => Math.Abs((Periods.NearestWeek(week, start)?.Date - start)?.TotalDays ?? 366)) / 7;
        return first > 2 || (weeksAhead <= 2 && start.DayOfYear > 7 && Doubt());

        bool Doubt() => throw column.Error(
            "these weeks may be the calendar's, or count from the start. Pass --due-as calendar-weeks or --due-as weeks.")
            .Guessing("due-as", "calendar-weeks");
    }

    private MomentList ReadNumberedDates(Func<decimal, WrittenMoment?> read, string form)
    {
        WrittenMoment? At(int row)
        {
            var number = numbers.Parse(column.Rows[row], column.Index);
            return NumberedDates.IsEmpty(number) ? DateTexts.Empty : read(number)
                ?? throw column.Error(
                    row, $"the column holds {form}, but {InputException.Quote(column.Cells[row].Text)} is none. Correct it.");
        }

        return OnCalendar([.. column.Cells.Select((cell, row) => cell.Kind == CellKind.Blank ? null : At(row))], form);
    }

    private MomentList OnCalendar(List<WrittenMoment?> moments, string form)
    {
        var timed = timesOfDay is null ? moments : WithTimes(moments, timesOfDay);
        return new(new CalendarPlacing(column, context).Place(timed, form), form, IsOnCalendar: true);
    }

    private List<WrittenMoment?> WithTimes(List<WrittenMoment?> days, ListColumn times)
    {
        var windows = new TimeWindows(times, context);
        WrittenMoment Timed(WrittenMoment day, int row)
        {
            var cell = times.Cells[row];
            if (cell.Kind == CellKind.Blank) return day with { Clock = null };
            var clock = TimeOfDay(cell)
                ?? throw times.Error(row, $"{InputException.Quote(cell.Text)} is no time of day. Give one such as 14:30.");
            var written = cell.Kind == CellKind.Text ? windows.Parse(cell.Text, DateOrder.Auto) : null;
            var offset = context.Clock.Offset is null ? null : written?.Offset;
            return day with { Clock = written?.Clock ?? clock, Offset = offset ?? day.Offset };
        }

        return [.. days.Select((day, row) => day is null ? null : Timed(day, row))];
    }

    private Unit? LengthUnit() => context.Form switch
    {
        MomentForm.Seconds => Unit.Second,
        MomentForm.Minutes => Unit.Minute,
        MomentForm.Hours => Unit.Hour,
        MomentForm.Days => Unit.Day,
        MomentForm.Weeks => Week,
        _ => Unit.InHeading(column.Heading) ?? (column.Says(Vocabulary.Week) ? Week : column.Says(Vocabulary.Day) ? Unit.Day : null),
    };

    // Beside a start, 14:30 is a time of day, unless some cell shows that the column counts elapsed time.
    private MomentList ReadLengths(Unit? stated)
    {
        var withColon = column.Filled.FindAll(cell => cell.Text.Contains(':', StringComparison.Ordinal));
        var areClocks = context.Clock.Start is not null
            && context.Form is MomentForm.Auto or MomentForm.Clock or MomentForm.Instants or MomentForm.Windows
            && withColon.Count > 0 && withColon.TrueForAll(cell => TimeOfDay(cell) is not null);
        var clocks = areClocks
            ? new CalendarPlacing(column, context).Place(
                column.Cells.ConvertAll(cell => TimeOfDay(cell) is { } time ? new WrittenMoment(null, Clock: time) : null), "times of day")
            : null;
        var lengths = new Quantities(column.Sheet, context.Options.DecimalMark, context.Clock.Unit, column.Heading);
        decimal Length(int row)
        {
            var unit = stated ?? context.PlainUnit ?? lengths.UnitAt(column.Rows[row], context.UnitColumn);
            var length = lengths.Read(column.Rows[row], column.Index, unit);
            return Math.Abs(length) <= Instance.MaxUnits
                ? length * context.Clock.Unit.Seconds
                : throw column.Error(row, $"a {context.Noun} must be within 10^12 of the start. Correct it, or leave it blank.");
        }

        List<decimal?> seconds =
            [.. column.Cells.Select((cell, row) => cell.Kind == CellKind.Blank ? (decimal?)null : clocks?[row] ?? Length(row))];
        var unitName = (stated ?? context.PlainUnit ?? (lengths.SawUnits ? context.Clock.Unit : null))?.Name ?? "times";
        return new(seconds, areClocks ? "times of day" : $"{unitName} from the start", IsOnCalendar: false)
        {
            HasAssumedUnit = stated is null && column.Numbers.Count > 0,
            NamesUnit = lengths.SawUnits || areClocks,
        };
    }
}
