using OptRec.Formats;
using OptRec.Readers.Cells;

namespace OptRec.Readers.Moments;

/// <summary>One way to read a column of dates.</summary>
/// <param name="Reading">What the caller gets if it is chosen.</param>
/// <param name="Option">The option that chooses it, and its value.</param>
/// <param name="IsUsual">Whether such cells are mostly meant so. Any other reading needs the start's support.</param>
/// <param name="Moments">Each row's moment, or null where it gives none.</param>
internal sealed record Candidate<T>(T Reading, (string Key, string Value) Option, bool IsUsual, List<WrittenMoment?> Moments);

/// <summary>Chooses among the readings of a column: it keeps those that the start supports, and takes the only one or asks.</summary>
internal sealed class Candidates(ListColumn column, MomentContext context)
{
    // A plan's dates seldom lie further behind or ahead of its start than this, and dates with a wrong year seldom lie within.
    private static readonly TimeSpan Quarter = TimeSpan.FromDays(92), UnderAYear = TimeSpan.FromDays(330);

    public static (string Key, string Value) Option(DateOrder order) => ("date-order", Choices.Name(order));

    public static (string Key, string Value) Option(MomentForm form) => ("due-as", Choices.Hyphenated(form));

    /// <param name="all">The readings that fit the cells. The first is a usual one.</param>
    public T Choose<T>(List<Candidate<T>> all)
    {
        var distinct = all.Where((one, at) => !all.Take(at).Any(earlier => earlier.Moments.SequenceEqual(one.Moments))).ToList();
        var kept = Supported(distinct).DistinctBy(one => one.Option).ToList();
        if (kept.Count > 1) throw Doubt(kept, likeliest: kept.MinBy(one => Span(one.Moments))!);
        if (!kept[0].IsUsual) WarnOfUnusual(kept[0], usual: all[0]);
        return kept[0].Reading;
    }

    private static List<WrittenMoment> Real(List<WrittenMoment?> moments) =>
        [.. moments.OfType<WrittenMoment>().Where(moment => moment is { Date: not null, IsEmptyYear: false })];

    private static string Flag<T>(Candidate<T> candidate) => $"--{candidate.Option.Key} {candidate.Option.Value}";

    private static int FirstDifference<T>(List<Candidate<T>> some) =>
        Enumerable.Range(0, some[0].Moments.Count).First(row => some.Exists(one => one.Moments[row] != some[0].Moments[row]));

    // The start never decides between usual readings: a day and a month that are swapped still give a date of the same year.
    private List<Candidate<T>> Supported<T>(List<Candidate<T>> all)
    {
        var usual = all.FindAll(one => one.IsUsual);
        var close = all.FindAll(one => !one.IsUsual && IsClose(one.Moments));
        if (usual.Exists(one => IsPlausible(one.Moments) || BeginsNear(one.Moments))) return [.. usual, .. close];
        if (close.Count > 0) return close;
        var usualSpan = usual.Min(one => Span(one.Moments));
        return all.FindAll(one => one.IsUsual || Span(one.Moments) < usualSpan);
    }

    private bool IsPlausible(List<WrittenMoment?> moments) => context.Clock.Start is { } start && Real(moments) is [_, ..] real
        && real.TrueForAll(moment => start - moment.LastDay <= Quarter && moment.Date - start <= UnderAYear);

    private bool BeginsNear(List<WrittenMoment?> moments) => Real(moments).MinBy(moment => moment.Date) is { } first
        && first.Date - context.Clock.Start <= Quarter && context.Clock.Start - first.LastDay <= Quarter;

    // Releases may well be all past, but due dates seldom are.
    private bool IsClose(List<WrittenMoment?> moments) => IsPlausible(moments) && BeginsNear(moments)
        && (!context.IsDeadline || Real(moments).Exists(moment => moment.LastDay >= context.Clock.Start?.Date));

    private TimeSpan Span(List<WrittenMoment?> moments)
    {
        var days = Real(moments).Select(moment => moment.Date).Append(context.Clock.Start).ToList();
        return days.Max() - days.Min() ?? TimeSpan.Zero;
    }

    private InputException Doubt<T>(List<Candidate<T>> kept, Candidate<T> likeliest)
    {
        var row = FirstDifference(kept);
        var meanings = kept.Select(one => one.Moments[row]?.Shown).OfType<string>().Distinct();
        var message = $"{InputException.Quote(column.Cells[row].Text)} may be {string.Join(" or ", meanings)}. "
            + $"Pass {string.Join(" or ", kept.Select(Flag))}.";
        return column.Error(row, message).Guessing(likeliest.Option.Key, likeliest.Option.Value);
    }

    private void WarnOfUnusual<T>(Candidate<T> taken, Candidate<T> usual)
    {
        var row = FirstDifference([taken, usual]);
        var remedy = taken.Option == usual.Option ? "check --start" : $"pass {Flag(usual)}";
        var message = $"{InputException.Quote(column.Cells[row].Text)} is read as {taken.Moments[row]?.Shown}, which fits the start. "
            + $"If that is wrong, {remedy}.";
        context.Warn(column.Error(row, message).Message);
    }
}
