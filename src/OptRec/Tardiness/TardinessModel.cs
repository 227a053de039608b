namespace OptRec.Tardiness;

/// <summary>
/// Weighted tardiness in whole units. A schedule runs from the node <see cref="Start"/> through the free jobs to <see cref="End"/>. A
/// forbidden switch takes so long that the end is late by more than any allowed sequence costs, so solvers need not know of it.
/// </summary>
internal sealed class TardinessModel : CostFunction
{
    // The setups are copied, at 8 bytes each.
    public const int MaxProducts = 4000;

    // A search adds up a few costs, and a bound scales them.
    private const double MostCost = 1L << 58;

    private readonly long[] setups;

    public TardinessModel(Instance instance)
    {
        Instance.RequireOpen(!instance.Machine.IsCyclic);
        var dates = instance.DueDates ?? throw new InputException(
            "Tardiness needs due dates. Give --jobs a list with a column of them, or name it with --job-columns due=H.");
        var times = instance.ProcessingTimes ?? throw new InputException(
            "Tardiness needs processing times. Name their column with --job-columns time=H, or give --rate.");
        var (jobs, setupScale) = (instance.Jobs, instance.Setups.Scale);
        (Start, End, FirstFree) = (instance.IsClosed ? 0 : jobs, jobs + 1, instance.IsClosed ? 1 : 0);
        var groups = instance.Twins?.Groups ?? jobs;
        InputException.Require(
            groups <= MaxProducts, $"Tardiness takes at most {MaxProducts} products, and this has {groups}. Split the problem.");
        (Groups, GroupOf) = (groups + 2, [.. instance.Twins?.GroupOfJob ?? Sequences.Identity(jobs), groups, groups + 1]);

        // A due date after the longest schedule is never missed, so its size and its decimals do not count.
        var horizon = times.Sum(time => decimal.Round(time, Instance.MaxDecimals)) + ((jobs + 1) * instance.ToValue(instance.Setups.LargestUnits));
        var due = dates.Times.Select(time => Math.Min(time ?? horizon, horizon)).ToList();
        var (timeScale, weightScale) = (ScaleOf(times.Concat(due), setupScale), ScaleOf(dates.Weights, 1));
        var (weight, span) = (dates.Weights.Sum() * weightScale, (horizon - Math.Min(0, due.Min())) * timeScale);
        var hasForbidden = instance.Setups.ForbiddenUnits is not null;

        // With forbidden switches, each of them adds two horizons, and the end weighs as much as all jobs or more.
        var growth = hasForbidden ? 4.0 * (jobs + 2) * (((double)span / (((double)horizon * timeScale) + 1)) + 1) : 1;
        var most = ((double)weight + 1) * ((double)span + 1) * growth;
        InputException.Require(
            most <= MostCost,
            "The weighted tardiness could overflow. Use smaller weights, a larger unit of time, or fewer decimals.");

        (Scale, Most, Horizon) = (timeScale * weightScale, (long)most, (long)(horizon * timeScale));
        ForbiddenCost = hasForbidden ? (long)(weight * span) + 1 : null;
        Time = [.. times.Select(time => Units(time, timeScale)), 0, 0];
        Due = [.. due.Select(time => Units(time, timeScale)), Horizon, Horizon];
        Weight = [.. dates.Weights.Select(value => Units(value, weightScale)), 0, (ForbiddenCost / (Horizon + 1)) + 1 ?? 0];
        setups = CopySetups(instance, timeScale / setupScale);
    }

    /// <summary>Job 0 where that runs first, and otherwise a node from which every switch is free.</summary>
    public int Start { get; }

    public int End { get; }

    public override Objective Objective => Objective.Tardiness;

    public override int FirstFree { get; }

    public override long Scale { get; }

    public override string ExactSolver => "dp";

    public override string OtherSolvers => "Use auto, ga, dp or cpsat";

    public override long[] ChecksumTerms => [Scale, .. Time, .. Due, .. Weight];

    /// <summary>No cost or time of any sequence is larger.</summary>
    public long Most { get; }

    /// <summary>No sequence without a forbidden switch ends later.</summary>
    public long Horizon { get; }

    public override long? ForbiddenCost { get; }

    public long[] Time { get; }

    public long[] Due { get; }

    public long[] Weight { get; }

    /// <summary>Each node's row and column of <see cref="Setups"/>.</summary>
    public int[] GroupOf { get; }

    public int Groups { get; }

    public ReadOnlySpan<long> Setups => setups;

    public static TardinessModel Of(Instance instance) => (TardinessModel)instance.CostFunction;

    public override long Cost(ReadOnlySpan<int> sequence) => Evaluate(sequence).Cost;

    public long Setup(int from, int to) => setups[(GroupOf[from] * Groups) + GroupOf[to]];

    /// <summary>From the end of one node to the end of the next.</summary>
    public long Duration(int from, int to) => Setup(from, to) + Time[to];

    public long CostAt(int node, long end) => Weight[node] * Math.Max(0, end - Due[node]);

    /// <summary>A sequence with a fixed first job may be given in any rotation.</summary>
    public Merit Evaluate(ReadOnlySpan<int> sequence)
    {
        var first = FirstFree == 0 ? -1 : sequence.IndexOf(0);
        var progress = Begin();
        foreach (var job in sequence[(first + 1)..]) progress = Append(progress, job);
        foreach (var job in sequence[..Math.Max(first, 0)]) progress = Append(progress, job);
        return Finish(progress);
    }

    public Progress Begin() => new(Start, Time[Start], CostAt(Start, Time[Start]));

    public Progress Append(Progress progress, int job)
    {
        var end = progress.Clock + Duration(progress.Last, job);
        return new(job, end, progress.Cost + CostAt(job, end));
    }

    public Merit Finish(Progress progress)
    {
        var end = Append(progress, End);
        return new(end.Cost, end.Clock);
    }

    private static long ScaleOf(IEnumerable<decimal> values, long scale)
    {
        foreach (var value in values)
        {
            while (!decimal.IsInteger(decimal.Round(value, Instance.MaxDecimals) * scale)) scale *= 10;
        }

        return scale;
    }

    private static long Units(decimal value, long scale) => (long)(decimal.Round(value, Instance.MaxDecimals) * scale);

    private long[] CopySetups(Instance instance, long factor)
    {
        var (table, copy) = (instance.Twins?.Table ?? instance.Matrix, new long[Groups * Groups]);
        long Length(long units) => instance.UsesForbiddenSwitch(units) ? (2 * Horizon) + 1 : units * factor;
        for (var from = 0; from < Groups - 2; from++)
        {
            for (var to = 0; to < Groups - 2; to++) copy[(from * Groups) + to] = Length(table[from, to]);
            if (instance.IsClosed && from != GroupOf[0]) copy[(from * Groups) + GroupOf[End]] = Length(table[from, GroupOf[0]]);
        }

        return copy;
    }

    /// <summary>A schedule so far: its last node, when that ends, and the cost up to there.</summary>
    internal readonly record struct Progress(int Last, long Clock, long Cost);

    /// <summary>A whole schedule's cost and end. Of two with equal cost, the one that ends sooner has less setup, and is better.</summary>
    internal readonly record struct Merit(long Cost, long Clock)
    {
        public static Merit Worst => new(long.MaxValue, long.MaxValue);

        public bool Beats(Merit other) => Cost < other.Cost || (Cost == other.Cost && Clock < other.Clock);
    }
}
