using System.Collections.Immutable;
using System.Runtime.InteropServices;
using System.Security.Cryptography;

namespace OptRec;

/// <summary>
/// Jobs for one machine and the setups between them; immutable. Jobs are numbered from 0. Setups are held exactly, as
/// whole <em>units</em> of the finest decimal in the input; <see cref="ToValue"/> converts back.
/// An instance has no name, so a solver cannot recognise one.
/// </summary>
public sealed class Instance
{
    /// <summary>The largest number of jobs.</summary>
    public static int JobLimit => MaxJobs;

    internal const int MaxJobs = 16_000;
    internal const int MaxDecimals = 6;

    // With MaxJobs, this keeps any sum below 2^54, which leaves the kernels room to pack an index beside it.
    internal const long MaxUnits = 1_000_000_000_000;

    private const string NoTardyTour = "A closed tour has no due dates. Drop --closed, or pass --objective setup.";

    private readonly Setups setups;
    private readonly long scale;

    internal Instance(Setups setups, long scale, ImmutableArray<string> labels, ImmutableArray<decimal>? processingTimes)
    {
        this.setups = setups;
        this.scale = scale;
        Labels = labels;
        ProcessingTimes = processingTimes;
    }

    /// <summary>The number of jobs.</summary>
    public int Jobs => Labels.Length;

    /// <summary>Each job's label.</summary>
    public ImmutableArray<string> Labels { get; }

    /// <summary>Each job's processing time, in the input's own values, or null when the input has none.</summary>
    public ImmutableArray<decimal>? ProcessingTimes { get; }

    /// <summary>Whether a sequence also pays the switch from its last job back to its first.</summary>
    public bool IsClosed => Shape != Shape.Path;

    /// <summary>What a sequence is judged by.</summary>
    public Objective Objective => Tardiness is null ? Objective.Setup : Objective.Tardiness;

    /// <summary>The jobs' due dates, if they have any, whatever the objective.</summary>
    internal DueDates? DueDates { get; private set; }

    /// <summary>Null under another objective.</summary>
    internal Tardiness? Tardiness { get; private set; }

    internal Shape Shape { get; private set; }

    /// <summary>The job that must run last. Every other job's switch to job 0 is forbidden.</summary>
    internal int? LastJob { get; private set; }

    /// <summary>Each job's product, when the jobs come from a list of their own.</summary>
    internal ImmutableArray<string>? Products { get; private set; }

    /// <summary>The matrix of all jobs. For many jobs of few products, the first use writes it out.</summary>
    internal SetupMatrix Matrix => setups.Matrix;

    /// <summary>The jobs by product, when a list of jobs repeats one.</summary>
    internal Twins? Twins => setups.Twins;

    /// <summary>What a forbidden switch costs: more than any sequence without one. Null when none is forbidden.</summary>
    internal long? ForbiddenUnits { get; init; }

    internal long LargestUnits { get; init; }

    /// <summary>The nodes of the equivalent tour problem: a path gains the dummy job, numbered <see cref="Jobs"/>.</summary>
    internal int Nodes => IsClosed ? Jobs : Jobs + 1;

    /// <summary>The first job that the user sees: 1 when job 0 only stands for the machine's state.</summary>
    internal int FirstRealJob => Shape == Shape.FromState ? 1 : 0;

    internal int RealJobs => Jobs - FirstRealJob;

    private long CostScale => Tardiness?.Scale ?? scale;

    /// <summary>Builds an instance from a function that gives the setup from one job to another. The diagonal is never asked for.</summary>
    /// <exception cref="InputException">A size, setup, label or time is out of range.</exception>
    public static Instance Create(
        int jobs, Func<int, int, decimal> setup, IReadOnlyList<string>? labels = null, IReadOnlyList<decimal>? processingTimes = null)
    {
        var builder = new MatrixBuilder(jobs);
        InputException.Require(
            labels is null || (labels.Count == jobs && labels.Distinct().Count() == jobs), "Give every job a label of its own.");
        InputException.Require(
            processingTimes is null || (processingTimes.Count == jobs && processingTimes.All(time => time is >= 0 and <= MaxUnits)),
            "Give every job a processing time from 0 to 10^12.");
        for (var from = 0; from < jobs; from++)
        {
            for (var to = 0; to < jobs; to++)
            {
                if (from != to && builder.Set(from, to, setup(from, to)) is { } problem)
                    throw new InputException($"From job {from} to job {to}: {problem}");
            }
        }

        return builder.Build(labels, processingTimes);
    }

    /// <summary>The same jobs as a closed tour. The matrix is shared.</summary>
    public Instance AsClosed()
    {
        InputException.Require(
            Shape is Shape.Path or Shape.Tour, "A closed tour has no first or last job. Drop --first and --last, or --closed.");
        InputException.Require(Tardiness is null, NoTardyTour);
        return With(Shape.Tour);
    }

    /// <summary>The same jobs under <see cref="Objective.Tardiness"/>. The machine starts at time 0 and is never idle.</summary>
    /// <param name="due">When each job is due, in the unit of the processing times.</param>
    /// <param name="weights">What a unit of each job's lateness costs; 1 if absent.</param>
    /// <exception cref="InputException">There are no processing times, a value is out of range, or a cost could overflow.</exception>
    public Instance WithDueDates(IReadOnlyList<decimal> due, IReadOnlyList<decimal>? weights = null)
    {
        weights ??= [.. due.Select(_ => 1m)];
        InputException.Require(due.Count == Jobs && due.All(time => Math.Abs(time) <= MaxUnits), "Give every job a due date within 10^12.");
        InputException.Require(
            weights.Count == Jobs && weights.All(weight => weight is >= 0 and <= DueDates.MostWeight),
            "Give every job a weight from 0 to 10^9.");
        return With(new DueDates([.. due.Cast<decimal?>()], [.. weights])).With(Objective.Tardiness);
    }

    /// <summary>
    /// A sequence's cost under the objective, in units of its own. It does not check that the sequence holds every job once.
    /// </summary>
    public long Cost(ReadOnlySpan<int> sequence) => Tardiness is { } tardiness ? tardiness.Evaluate(sequence).Cost : Evaluate(sequence);

    /// <summary>Converts a cost or a bound to the input's own values.</summary>
    public decimal CostToValue(long cost) => (decimal)cost / CostScale;

    /// <summary>The setup from one job to another, in units.</summary>
    public long Setup(int from, int to)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)from, (uint)Jobs, nameof(from));
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)to, (uint)Jobs, nameof(to));
        return setups[from, to];
    }

    /// <summary>The setup of a sequence, in units. It does not check that the sequence holds every job once.</summary>
    public long Evaluate(ReadOnlySpan<int> sequence) =>
        sequence.IsEmpty ? 0 : setups.Along(sequence) + (IsClosed ? setups[sequence[^1], sequence[0]] : 0);

    /// <summary>Converts units to the input's own values.</summary>
    public decimal ToValue(long units) => (decimal)units / scale;

    /// <summary>The greatest cost that does not exceed <paramref name="value"/>.</summary>
    internal long ToUnits(decimal value) => (long)decimal.Floor(Math.Clamp(value, -1, (long.MaxValue / 4) / CostScale) * CostScale);

    internal bool IsForbiddenCost(long cost) => cost >= (Tardiness is null ? ForbiddenUnits : Tardiness.ForbiddenCost);

    internal Instance With(DueDates dates) => Changed(copy => copy.DueDates = dates);

    internal Instance With(Objective objective)
    {
        if (objective == Objective.Setup) return Changed(copy => copy.Tardiness = null);
        InputException.Require(Shape != Shape.Tour, NoTardyTour);
        InputException.Require(
            DueDates is not null,
            "Tardiness needs due dates. Give --jobs a list with a column of them, or name it with --job-columns due=H.");
        InputException.Require(
            ProcessingTimes is not null, "Tardiness needs processing times. Name their column with --job-columns time=H, or give --rate.");
        return Changed(copy => copy.Tardiness = new Tardiness(this, scale, DueDates!));
    }

    /// <summary>A closed tour over setups in whole units, as solvers make for parts of their work.</summary>
    internal static Instance TourOf(int nodes, Func<int, int, long> units)
    {
        var builder = new MatrixBuilder(nodes);
        for (var from = 0; from < nodes; from++)
        {
            for (var to = 0; to < nodes; to++) builder.Set(from, to, Math.Min(units(from, to), MaxUnits));
        }

        return builder.Build().AsClosed();
    }

    internal Instance With(Shape shape) => Changed(copy => copy.Shape = shape);

    internal Instance WithLastJob(int? job) => Changed(copy => copy.LastJob = job);

    internal Instance WithProducts(IEnumerable<string> products) => Changed(copy => copy.Products = [.. products]);

    internal bool UsesForbiddenSwitch(long setup) => setup >= ForbiddenUnits;

    internal decimal? Makespan(long setup) => ProcessingTimes is { } times ? Numbers.Trim(times.Sum() + ToValue(setup)) : null;

    internal string[] LabelsOf(IEnumerable<int> sequence) => [.. sequence.Where(job => job >= FirstRealJob).Select(job => Labels[job])];

    /// <summary>Each label's job, for the jobs that the user sees.</summary>
    internal Dictionary<string, int> JobsByLabel()
    {
        var index = OptRec.Labels.NewIndex();
        for (var job = FirstRealJob; job < Jobs; job++) index.TryAdd(OptRec.Labels.Clean(Labels[job]), job);
        return index;
    }

    /// <summary>The sequence that a tour of all <see cref="Nodes"/> stands for.</summary>
    internal int[] FromTour(ReadOnlySpan<int> tour) => IsClosed ? Sequences.RotateTo(tour, 0) : Sequences.RotateTo(tour, Jobs)[1..];

    /// <summary>SHA-256 of the size, the scale and the rows as little-endian 64-bit units: the same for any layout of one matrix.</summary>
    /// <remarks>Under tardiness, its scale, times, due dates and weights follow.</remarks>
    internal string Checksum()
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        hash.AppendData(MemoryMarshal.AsBytes<long>([Jobs, scale]));
        var row = new long[Jobs];
        for (var from = 0; from < Jobs; from++)
        {
            setups.CopyRow(from, row);
            hash.AppendData(MemoryMarshal.AsBytes(row.AsSpan()));
        }

        if (Tardiness is { } jobs) hash.AppendData(MemoryMarshal.AsBytes<long>([jobs.Scale, .. jobs.Time, .. jobs.Due, .. jobs.Weight]));
        return Convert.ToHexStringLower(hash.GetHashAndReset());
    }

    private Instance Changed(Action<Instance> change)
    {
        var copy = (Instance)MemberwiseClone();
        change(copy);
        return copy;
    }
}
