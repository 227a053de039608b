namespace OptRec.Readers.Moments;

/// <summary>
/// The change of clock between moments and working time. Work that pauses outside the shifts and resumes is the same as work without a
/// pause on a clock that stands still between them, so no solver needs to know of shifts. All times are seconds from the start.
/// </summary>
internal sealed class WorkCalendar
{
    // Further off, a due date is simply long past or never reached.
    private const int YearsBefore = 20, YearsAfter = 100;
    private const long SecondsPerDay = 86_400;

    // The spells of work in order, without overlap, and the working time from the start to the beginning of each.
    private readonly List<long> begins = [], ends = [], workBefore = [];

    /// <param name="start">When the clock starts. It may lie in a break.</param>
    /// <param name="shifts">The shifts of a week.</param>
    /// <param name="holidays">Days on which no shift begins.</param>
    /// <param name="elapsed">The seconds that pass until the clock on the wall has moved on by so many.</param>
    public WorkCalendar(DateTime start, IReadOnlyList<Shift> shifts, IReadOnlySet<DateOnly> holidays, Func<long, long> elapsed)
    {
        var byDay = shifts.ToLookup(shift => shift.Day);
        List<(long Begin, long End)> spells = [];
        var today = DateOnly.FromDateTime(start).DayNumber;
        var last = Math.Min(today + (366 * YearsAfter), DateOnly.MaxValue.DayNumber);
        for (var number = Math.Max(0, today - (366 * YearsBefore)); number <= last; number++)
        {
            var (day, midnight) = (DateOnly.FromDayNumber(number), ((number - today) * SecondsPerDay) - (long)start.TimeOfDay.TotalSeconds);
            foreach (var shift in holidays.Contains(day) ? [] : byDay[day.DayOfWeek])
                spells.Add((elapsed(midnight + shift.Begin), elapsed(midnight + shift.End)));
        }

        // The rest of a night may begin after the next day's first shift.
        spells.Sort();
        foreach (var (begin, end) in spells.Where(spell => spell.Begin < spell.End)) Add(begin, end);
        var beforeStart = (long)WorkUntil(0);
        for (var spell = 0; spell < workBefore.Count; spell++) workBefore[spell] -= beforeStart;
    }

    /// <summary>The working time up to a moment; negative before the start.</summary>
    public decimal WorkUntil(decimal moment)
    {
        var spell = Math.Max(0, LastAtMost(begins, moment));
        return workBefore[spell] + Math.Clamp(moment - begins[spell], 0, ends[spell] - begins[spell]);
    }

    /// <summary>
    /// The moment at which so much work is done. At a break, work ends when the break begins and starts when it is over. Null past
    /// the calendar's last year.
    /// </summary>
    public decimal? MomentOf(decimal work, bool isEnd)
    {
        var spell = Math.Max(0, LastAtMost(workBefore, work));
        if (isEnd && spell > 0 && workBefore[spell] == work) spell--;
        var moment = begins[spell] + work - workBefore[spell];
        return moment <= ends[spell] ? moment : null;
    }

    /// <summary>The breaks between two moments.</summary>
    public IEnumerable<(decimal Begin, decimal End)> Breaks(decimal from, decimal to)
    {
        for (var spell = Math.Max(0, LastAtMost(begins, from)); spell + 1 < begins.Count && ends[spell] < to; spell++)
            yield return (Math.Max(ends[spell], from), Math.Min(begins[spell + 1], to));
    }

    private static int LastAtMost(List<long> sorted, decimal value) =>
        sorted.BinarySearch((long)decimal.Floor(Math.Clamp(value, long.MinValue, long.MaxValue))) is var at && at >= 0 ? at : ~at - 1;

    private void Add(long begin, long end)
    {
        if (ends is [.., var previous] && begin <= previous)
        {
            ends[^1] = Math.Max(previous, end);
            return;
        }

        workBefore.Add(begins.Count == 0 ? 0 : workBefore[^1] + ends[^1] - begins[^1]);
        begins.Add(begin);
        ends.Add(end);
    }
}
