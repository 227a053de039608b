using System.Numerics;
using OptRec.Batching;

namespace OptRec.Tardiness.Ga;

/// <summary>The local search under tardiness. It improves a sequence in place.</summary>
internal interface ITardinessLocalSearch
{
    /// <summary>In 32 bits where the costs allow, which doubles the moves in a vector.</summary>
    static ITardinessLocalSearch For(TardinessModel model, int jobs, Budget budget)
    {
        const int CostsInASum = 8;
        return model.Most < int.MaxValue / CostsInASum
            ? new TardinessLocalSearch<int>(model, jobs, budget)
            : new TardinessLocalSearch<long>(model, jobs, budget);
    }

    /// <summary>
    /// Searches only near the switches that neither parent makes; a parent is given as each node's successor. A long schedule has no such
    /// search, and gets null.
    /// </summary>
    Merit? Quickly(Span<int> sequence, int[] oneParent, int[] otherParent);

    Merit Fully(Span<int> sequence, RandomSource random);
}

internal sealed class TardinessLocalSearch<T> : ITardinessLocalSearch
    where T : unmanaged, IBinaryInteger<T>
{
    // In a longer schedule, a job's shortest setups lead to jobs that are due at quite other times.
    private const int MostQuickJobs = 200;

    // A move of the full search may add a typical setup, and one of the quick search this share of it.
    private const int QuickDivisor = 8;

    private readonly Timeline<T> line;
    private readonly BlockExchangeSearch<T> full;
    private readonly NeighbourListSearch<T>? quick;

    public TardinessLocalSearch(TardinessModel model, int jobs, Budget budget)
    {
        line = new(model, jobs);
        var sampled = Enumerable.Range(1, jobs - 1).Select(job => model.Setup(job - 1, job));
        var typical = (long)sampled.Where(setup => setup <= model.Horizon).DefaultIfEmpty().Average();
        full = new(line, T.CreateTruncating(typical), budget);
        quick = jobs > MostQuickJobs ? null : new(model, line, T.CreateTruncating(typical / QuickDivisor));
    }

    public Merit? Quickly(Span<int> sequence, int[] oneParent, int[] otherParent)
    {
        if (quick is null) return null;
        line.Load(sequence);
        for (var at = 0; at < line.Last; at++)
        {
            var (node, next) = (line.Jobs[at], line.Jobs[at + 1]);
            if (oneParent[node] != next && otherParent[node] != next) quick.Wake(node);
        }

        quick.Improve();
        line.Store(sequence);
        return line.Merit;
    }

    public Merit Fully(Span<int> sequence, RandomSource random)
    {
        line.Load(sequence);
        full.Improve(random);
        line.Store(sequence);
        return line.Merit;
    }
}
