using System.Runtime.InteropServices;
using OptRec.Batching;

namespace OptRec.Tardiness;

/// <summary>
/// Weighted tardiness, or the makespan, on one machine in whole units. A schedule runs from the node <see cref="Start"/> through the
/// free jobs to <see cref="End"/>. A job starts when its setup is done and it is released.
/// </summary>
internal sealed class TardinessModel : CostFunction
{
    // The setups are copied, at 8 bytes each.
    public const int MaxProducts = 4000;

    private readonly TimeTerms terms;
    private readonly long[] setups;
    private readonly long latest;

    public TardinessModel(Instance instance, Objective objective = Objective.Tardiness)
    {
        Instance.RequireOpen(!instance.Machine.IsCyclic);
        Objective = objective;
        if (objective == Objective.Tardiness) TimeTerms.DatesOf(instance);
        var times = TimeTerms.TimesOf(instance, objective);
        var jobs = instance.Jobs;
        (Start, End, FirstFree) = (instance.IsClosed ? 0 : jobs, jobs + 1, instance.IsClosed ? 1 : 0);
        FreeJobs = [.. Enumerable.Range(FirstFree, jobs - FirstFree)];
        var groups = instance.Twins?.Groups ?? jobs;
        InputException.Require(
            groups <= MaxProducts, $"{objective} takes at most {MaxProducts} products, and this has {groups}. Split the problem.");
        (Groups, GroupOf) = (groups + 2, [.. instance.Twins?.GroupOfJob ?? Sequences.Identity(jobs), groups, groups + 1]);

        terms = new TimeTerms(instance, objective, times, others: []);
        (Time, Release, Due, Weight) = ([.. times.Select(terms.Units), 0, 0], terms.Release, terms.Due, terms.Weight);
        (Horizon, LastRelease) = (terms.Horizon, Release.Max());
        latest = terms.IsCapped ? terms.ForbiddenTime : long.MaxValue;
        setups = CopySetups(instance, terms.TimeScale / instance.Setups.Scale);
        AboveSetup = objective == Objective.Makespan && !HasReleases ? Time.Sum() : null;
    }

    /// <summary>Job 0 where that runs first, and otherwise a node from which every switch is free.</summary>
    public int Start { get; }

    public int End { get; }

    public override Objective Objective { get; }

    public override int FirstFree { get; }

    /// <summary>The jobs whose places are open.</summary>
    public int[] FreeJobs { get; }

    public override long Scale => terms.Scale;

    public override long TimeScale => terms.TimeScale;

    public override long? AboveSetup { get; }

    public override string ExactSolver => AboveSetup is null ? "dp" : "mip";

    public override string OtherSolvers => "Use auto, ga, dp or cpsat";

    public override long[] ChecksumTerms => [Scale, .. Time, .. Due, .. Weight, .. HasReleases ? Release : []];

    /// <inheritdoc cref="TimeTerms.Most"/>
    public long Most => terms.Most;

    /// <inheritdoc cref="TimeTerms.Horizon"/>
    public long Horizon { get; }

    public override long? ForbiddenCost => terms.ForbiddenCost;

    /// <inheritdoc cref="TimeTerms.IsCapped"/>
    public bool IsCapped => terms.IsCapped;

    /// <summary>From here on, no job has to wait.</summary>
    public long LastRelease { get; }

    public bool HasReleases => LastRelease > 0;

    /// <summary>Whether several jobs share a product.</summary>
    public bool HasTwins => Groups <= End;

    /// <summary>Whether a product has two jobs or more on average.</summary>
    public bool HasFewProducts => 2 * (Groups - 2) <= FreeJobs.Length;

    /// <summary>What a unit of delay costs at the end of a schedule without a forbidden switch.</summary>
    public long EndWeight => Objective == Objective.Makespan ? Weight[End] : 0;

    public long[] Time { get; }

    public long[] Release { get; }

    public long[] Due { get; }

    public long[] Weight { get; }

    /// <summary>Each node's row and column of <see cref="Setups"/>.</summary>
    public int[] GroupOf { get; }

    public int Groups { get; }

    public ReadOnlySpan<long> Setups => setups;

    public static TardinessModel Of(Instance instance) => (TardinessModel)instance.CostFunction;

    public override long Cost(ReadOnlySpan<int> sequence) => Evaluate(sequence).Cost;

    public long Setup(int from, int to) => setups[(GroupOf[from] * Groups) + GroupOf[to]];

    /// <summary>From the end of one node to the end of the next, if that need not wait.</summary>
    public long Duration(int from, int to) => Setup(from, to) + Time[to];

    public long EarliestEnd(int node) => Release[node] + Time[node];

    /// <summary>When a node ends that follows one which ends at <paramref name="clock"/>.</summary>
    public long EndOf(int from, long clock, int to) => Math.Max(clock + Setup(from, to), Release[to]) + Time[to];

    public long CostAt(int node, long end) => Weight[node] * Math.Max(0, Math.Min(end, latest) - Due[node]);

    /// <summary>A sequence with a fixed first job may be given in any rotation.</summary>
    public Merit Evaluate(ReadOnlySpan<int> sequence)
    {
        var first = FirstFree == 0 ? -1 : sequence.IndexOf(0);
        var progress = Begin();
        foreach (var job in sequence[(first + 1)..]) progress = Append(progress, job);
        foreach (var job in sequence[..Math.Max(first, 0)]) progress = Append(progress, job);
        return Finish(progress);
    }

    public Progress Begin() => new(Start, EarliestEnd(Start), CostAt(Start, EarliestEnd(Start)));

    public Progress Append(Progress progress, int job)
    {
        var end = EndOf(progress.Last, progress.Clock, job);
        return new(job, end, progress.Cost + CostAt(job, end));
    }

    public Merit Finish(Progress progress)
    {
        var end = Append(progress, End);
        return new(end.Cost, end.Clock);
    }

    public Shop AsShop() => new()
    {
        Starts = [Start],
        Jobs = FreeJobs,
        End = End,
        GroupOf = GroupOf,
        Groups = Groups,
        Setups = [setups],
        Times = [Time],
        Release = Release,
        Due = Due,
        Weight = Weight,
        Horizon = Horizon,
    };

    /// <summary>A sequence as the one line of <see cref="AsShop"/>.</summary>
    public List<int>[] LinesOf(ReadOnlySpan<int> sequence) => [[Start, .. sequence[FirstFree..], End]];

    public void Store(List<int>[] lines, Span<int> sequence) => CollectionsMarshal.AsSpan(lines[0])[1..^1].CopyTo(sequence[FirstFree..]);

    private long[] CopySetups(Instance instance, long factor)
    {
        var (table, copy) = (instance.Twins?.Table ?? instance.Matrix, new long[Groups * Groups]);
        long Length(long units) => instance.UsesForbiddenSwitch(units) ? terms.ForbiddenTime : units * factor;
        for (var from = 0; from < Groups - 2; from++)
        {
            for (var to = 0; to < Groups - 2; to++) copy[(from * Groups) + to] = Length(table[from, to]);
            if (instance.IsClosed && from != GroupOf[0]) copy[(from * Groups) + GroupOf[End]] = Length(table[from, GroupOf[0]]);
        }

        return copy;
    }

    /// <summary>A schedule so far: its last node, when that ends, and the cost up to there.</summary>
    internal readonly record struct Progress(int Last, long Clock, long Cost);
}
