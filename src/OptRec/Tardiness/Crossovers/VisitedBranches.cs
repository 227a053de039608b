namespace OptRec.Tardiness.Crossovers;

/// <summary>
/// Remembers some branches of a search, so that a later one with the same future, but no sooner and no cheaper, is skipped.
/// </summary>
internal sealed class VisitedBranches
{
    private const int Buckets = 512, Ways = 16;

    private readonly Entry[] entries = new Entry[Buckets * Ways];
    private long search, visits;

    public void Forget() => search++;

    /// <summary>Returns false if an earlier branch was as good, and otherwise remembers this one.</summary>
    /// <param name="block">Where the search branches.</param>
    /// <param name="choices">All earlier choices that bear on the rest.</param>
    /// <param name="progress">The schedule so far.</param>
    /// <param name="weightLeft">The most that a unit of delay can cost from here on.</param>
    public bool Visit(int block, ulong choices, TardinessModel.Progress progress, long weightLeft)
    {
        var bucket = entries.AsSpan((int)(RandomSource.Mix(choices + RandomSource.Mix((ulong)block)) % Buckets) * Ways, Ways);
        var (now, victim) = (new Entry(search, block, choices, progress.Clock, progress.Cost), (int)(visits++ % Ways));
        for (var way = 0; way < Ways; way++)
        {
            var earlier = bucket[way];
            var isAlike = (earlier.Search, earlier.Block, earlier.Choices) == (search, block, choices);
            if (isAlike && earlier.Covers(now, weightLeft)) return false;
            if (earlier.Search != search || (isAlike && now.Covers(earlier, weightLeft))) victim = way;
        }

        bucket[victim] = now;
        return true;
    }

    private readonly record struct Entry(long Search, int Block, ulong Choices, long Clock, long Cost)
    {
        public bool Covers(Entry other, long weightLeft) =>
            Clock <= other.Clock ? Cost <= other.Cost : Cost + ((Clock - other.Clock) * weightLeft) < other.Cost;
    }
}
