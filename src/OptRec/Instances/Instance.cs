using System.Collections.Immutable;
using System.Runtime.InteropServices;
using System.Security.Cryptography;

namespace OptRec;

/// <summary>
/// Jobs for one machine or several, and the setups between them; immutable. Jobs are numbered from 0. Setups are held exactly, as
/// whole <em>units</em> of the finest decimal in the input; <see cref="ToValue"/> converts back.
/// An instance has no name, so a solver cannot recognise one.
/// </summary>
/// <remarks>
/// Where the machine starts in a given state, sequences begin with a job 0 that stands for that state. With several machines, the first
/// <see cref="Machines"/> jobs stand for them, and a sequence has each machine followed by the jobs that it runs.
/// </remarks>
public sealed partial class Instance
{
    /// <summary>The largest number of jobs.</summary>
    public static int JobLimit => MaxJobs;

    internal const int MaxJobs = 16_000;
    internal const int MaxDecimals = 6;

    // With MaxJobs, this keeps any sum below 2^54, which leaves the kernels room to pack an index beside it.
    internal const long MaxUnits = 1_000_000_000_000;

    // The jobs as sequences number them: behind the machine's state, if it has one.
    private readonly JobSet numbered;

    /// <param name="jobs">The jobs.</param>
    /// <param name="setups">The setups between them. A machine's state has the first row and column.</param>
    /// <param name="machine">The machine.</param>
    /// <param name="objective">Applies the objective to the other parts; the total setup if absent.</param>
    internal Instance(JobSet jobs, Setups setups, Machine machine, Func<Instance, CostFunction>? objective = null)
        : this(jobs, setups, machine, null, objective)
    {
    }

    /// <summary>Jobs for several machines. The jobs' own times, if they have any, are their shortest.</summary>
    internal Instance(JobSet jobs, Plant plant, Func<Instance, CostFunction>? objective = null)
        : this(jobs, plant.Setups[0], Machine.OneOfSeveral, plant, objective)
    {
    }

    private Instance(JobSet jobs, Setups setups, Machine machine, Plant? plant, Func<Instance, CostFunction>? objective)
    {
        (JobSet, Setups, Machine, Plant) = (jobs, setups, machine, plant);
        numbered = plant is not null ? jobs.After([.. plant.Machines.Select(each => each.Name)])
            : machine.State is { } state ? jobs.After([state])
            : jobs;
        (Labels, IsClosed) = (numbered.Labels, machine.IsCyclic || machine.HasFixedStart);
        CostFunction = objective?.Invoke(this) ?? new TotalSetup(this);
    }

    /// <summary>The number of jobs.</summary>
    public int Jobs => Labels.Length;

    /// <summary>The number of machines.</summary>
    public int Machines => Plant?.Count ?? 1;

    /// <summary>Each job's label.</summary>
    public ImmutableArray<string> Labels { get; }

    /// <summary>Each job's processing time, in the input's own values, or null when the input has none.</summary>
    /// <remarks>With several machines, it is the job's shortest.</remarks>
    public ImmutableArray<decimal>? ProcessingTimes => numbered.Times;

    /// <summary>
    /// Whether a sequence also pays the switch from its last job back to its first. With a fixed start, that is job 0, and the switch
    /// is whatever ends the schedule.
    /// </summary>
    public bool IsClosed { get; }

    /// <summary>What a sequence is judged by.</summary>
    public Objective Objective => CostFunction.Objective;

    internal JobSet JobSet { get; }

    internal Setups Setups { get; }

    internal Machine Machine { get; }

    /// <summary>Null for one machine.</summary>
    internal Plant? Plant { get; }

    internal CostFunction CostFunction { get; }

    internal DueDates? DueDates => numbered.DueDates;

    internal ImmutableArray<decimal>? Releases => numbered.Releases;

    internal ImmutableArray<string>? Products => numbered.Products;

    /// <summary>The job that must run last. Every other job's switch to job 0 is forbidden.</summary>
    internal int? LastJob => Machine.LastJob + FirstRealJob;

    /// <summary>The matrix of all jobs. For many jobs of few products, the first use writes it out.</summary>
    internal SetupMatrix Matrix => Setups.Matrix;

    /// <summary>The jobs by product, when a list of jobs repeats one.</summary>
    internal Twins? Twins => Setups.Twins;

    /// <summary>The number of the first job that the user sees: those before it stand for the machines' states.</summary>
    internal int FirstRealJob => Jobs - RealJobs;

    internal int RealJobs => JobSet.Labels.Length;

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
        InputException.Require(!Machine.HasFixedStart, "A closed tour has no first or last job. Drop --first and --last, or --closed.");
        RequireOpen(CostFunction.IsTourLength);
        return On(Machine.Cyclic);
    }

    /// <summary>
    /// A sequence's cost under the objective, in units of its own. It does not check that the sequence holds every job once.
    /// </summary>
    public long Cost(ReadOnlySpan<int> sequence) => CostFunction.Cost(sequence);

    /// <summary>Converts a cost or a bound to the input's own values.</summary>
    public decimal CostToValue(long cost) => (decimal)cost / CostFunction.Scale;

    /// <summary>The setup from one job to another, in units.</summary>
    /// <exception cref="InvalidOperationException">There are several machines, and none is named.</exception>
    public long Setup(int from, int to) =>
        Plant is null ? Setup(0, from, to) : throw new InvalidOperationException("There are several machines. Name the one that switches.");

    /// <summary>The setup from one job to another on a machine, in units.</summary>
    public long Setup(int machine, int from, int to)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)machine, (uint)Machines, nameof(machine));
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)from, (uint)Jobs, nameof(from));
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)to, (uint)Jobs, nameof(to));
        return Plant?.Setup(machine, from, to) ?? Setups[from, to];
    }

    /// <summary>A job's processing time on a machine; null if it may not run there, or the input has no times.</summary>
    public decimal? ProcessingTime(int machine, int job) => ProcessingTimes is not { } times ? null
        : Plant is null ? times[job]
        : Plant.Time(machine, job);

    /// <summary>The setup of a sequence, in units. It does not check that the sequence holds every job once.</summary>
    public long Evaluate(ReadOnlySpan<int> sequence) =>
        Plant is not null ? Plant.TotalSetup(sequence)
        : sequence.IsEmpty ? 0
        : Setups.Along(sequence) + (IsClosed ? Setups[sequence[^1], sequence[0]] : 0);

    /// <summary>Converts units to the input's own values.</summary>
    public decimal ToValue(long units) => (decimal)units / Setups.Scale;

    /// <summary>The greatest cost that does not exceed <paramref name="value"/>.</summary>
    internal long ToUnits(decimal value) =>
        (long)decimal.Floor(Math.Clamp(value, -1, long.MaxValue / 4 / CostFunction.Scale) * CostFunction.Scale);

    internal bool IsForbiddenCost(long cost) => cost >= CostFunction.ForbiddenCost;

    internal Instance JudgedBy(Func<Instance, CostFunction> objective) => With(JobSet, objective);

    /// <summary>The same setups and machines, with other terms for the jobs.</summary>
    internal Instance With(JobSet jobs, Func<Instance, CostFunction>? objective = null) => new(jobs, Setups, Machine, Plant, objective);

    /// <summary>The same jobs and setups with other ends, under the total setup.</summary>
    internal Instance On(Machine machine) => new(JobSet, Setups, machine);

    internal static void RequireOpen(bool condition) =>
        InputException.Require(condition, "A closed tour has no due dates and no end. Drop --closed, or pass --objective setup.");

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

    internal bool UsesForbiddenSwitch(long setup) => setup >= Setups.ForbiddenUnits;

    internal string[] LabelsOf(IEnumerable<int> sequence) =>
        Array.ConvertAll([.. sequence.Where(job => job >= FirstRealJob)], job => Labels[job]);

    /// <summary>Each label's job, for the jobs that the user sees.</summary>
    internal Dictionary<string, int> JobsByLabel()
    {
        var index = OptRec.Labels.NewIndex();
        for (var job = FirstRealJob; job < Jobs; job++) index.TryAdd(OptRec.Labels.Clean(Labels[job]), job);
        return index;
    }

    /// <summary>SHA-256 of the size, the scale and the rows as little-endian 64-bit units: the same for any layout of one matrix.</summary>
    /// <remarks>The objective's own terms follow. With several machines, these hold the setups too.</remarks>
    internal string Checksum()
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        hash.AppendData(MemoryMarshal.AsBytes<long>([Jobs, Setups.Scale]));
        var row = new long[Jobs];
        for (var from = 0; from < Jobs && Plant is null; from++)
        {
            Setups.CopyRow(from, row);
            hash.AppendData(MemoryMarshal.AsBytes(row.AsSpan()));
        }

        hash.AppendData(MemoryMarshal.AsBytes<long>(CostFunction.ChecksumTerms));
        return Convert.ToHexStringLower(hash.GetHashAndReset());
    }
}
