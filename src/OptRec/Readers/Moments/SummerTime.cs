namespace OptRec.Readers.Moments;

/// <summary>
/// A zone whose clocks go forward by an hour in summer. The rules are kept here, since a system's own would make a result depend on
/// the computer.
/// </summary>
/// <param name="Standard">The offset from UTC in winter.</param>
/// <param name="Begins">When the clocks go forward.</param>
/// <param name="Ends">When they go back.</param>
internal sealed record SummerTime(TimeSpan Standard, SummerTime.Change Begins, SummerTime.Change Ends)
{
    private const int March = 3, April = 4, September = 9, October = 10, November = 11;

    private static readonly TimeSpan Hour = TimeSpan.FromHours(1);

    private static readonly SummerTime[] Known =
    [
        .. new[] { -1, 0, 1, 2 }.Select(Europe),
        .. new[] { -9, -8, -7, -6, -5, -4, -3.5 }.Select(NorthAmerica),
        .. new[] { 9.5, 10 }.Select(Australia),
        NewZealand(),
    ];

    /// <summary>The zone in which the start and all the moments have the offsets that they state, if those differ.</summary>
    public static SummerTime? ShownBy(DateTime start, TimeSpan offset, IEnumerable<WrittenMoment> moments)
    {
        var zoned = moments.Where(moment => moment is { Date: not null, Offset: not null, IsEmptyYear: false }).ToList();

        // Programs write UTC wherever they run.
        if (zoned.TrueForAll(moment => moment.Offset == offset) || zoned.TrueForAll(moment => moment.Offset == TimeSpan.Zero)) return null;
        return Array.Find(Known, zone => zone.Has(start, offset)
            && zoned.TrueForAll(moment => zone.Has(moment.Date!.Value + moment.Clock!.Value, moment.Offset!.Value)));
    }

    /// <summary>How far the clocks are ahead of winter's, at a moment that winter's clock gives.</summary>
    public TimeSpan AheadAt(DateTime winter)
    {
        var (begins, ends) = (Begins.In(winter.Year), Ends.In(winter.Year));
        var isSummer = begins < ends ? winter >= begins && winter < ends : winter >= begins || winter < ends;
        return isSummer ? Hour : TimeSpan.Zero;
    }

    /// <summary>
    /// How far a time on the wall is ahead of winter's clock. One that comes twice is the first, and one that is skipped is the change.
    /// </summary>
    public TimeSpan AheadOnWall(DateTime wall)
    {
        var sinceChange = wall - Begins.In(wall.Year);
        return sinceChange >= TimeSpan.Zero && sinceChange < Hour ? sinceChange : AheadAt(wall - Hour);
    }

    private static SummerTime Europe(int hours) => new(hours * Hour, new(March, 25, hours + 1), new(October, 25, hours + 1));

    private static SummerTime NorthAmerica(double hours) => new(hours * Hour, new(March, 8, 2), new(November, 1, 1));

    private static SummerTime Australia(double hours) => new(hours * Hour, new(October, 1, 2), new(April, 1, 2));

    private static SummerTime NewZealand() => new(12 * Hour, new(September, 24, 2), new(April, 1, 2));

    private bool Has(DateTime wall, TimeSpan offset) => offset == Standard + AheadAt(wall - (offset - Standard));

    /// <summary>The first Sunday from a day of a month on, at an hour of winter's clock.</summary>
    internal readonly record struct Change(int Month, int FirstDay, int AtHour)
    {
        public DateTime In(int year)
        {
            var first = new DateTime(year, Month, FirstDay, AtHour, 0, 0);
            return first.AddDays((7 - (int)first.DayOfWeek) % 7);
        }
    }
}
