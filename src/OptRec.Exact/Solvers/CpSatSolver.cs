using System.Diagnostics.CodeAnalysis;
using Google.OrTools.Sat;
using OptRec.Exact.Machines;
using OptRec.Exact.Native;
using OptRec.Tardiness;

namespace OptRec.Exact;

/// <summary>
/// <c>cpsat</c>: CP-SAT's circuit constraint on all arcs, with a dummy job for a path. It shares no bounding code with <c>mip</c>
/// or <c>dp</c>.
/// </summary>
public sealed class CpSatSolver : ISolver
{
    private const int MaxJobs = 1000, MaxTardyJobs = 200;

    /// <inheritdoc/>
    public bool Serves(Objective objective) => true;

    /// <inheritdoc/>
    public bool ServesSeveralMachines(Objective objective) => true;

    /// <inheritdoc/>
    public SolverResult Solve(Instance instance, SolveOptions options, CancellationToken cancellation)
    {
        if (instance.Plant is not null) return SatPlant.Solve(instance, options, cancellation);
        InputException.Require(
            instance.Jobs <= MaxJobs, $"cpsat takes at most {MaxJobs} jobs: its model of {instance.Jobs} would exhaust memory. Use mip.");
        InputException.Require(
            instance.CostFunction.IsTourLength || instance.Jobs <= MaxTardyJobs,
            $"Under tardiness, cpsat takes at most {MaxTardyJobs} jobs. Use auto.");
        var budget = new Budget(instance, options, cancellation);
        var standing = new Standing(instance, budget);
        var workers = options.Threads ?? Environment.ProcessorCount;
        if (instance.Nodes > 1)
        {
            NativeCall.Run(
                budget, stop => Search(instance, workers, (int)(options.Seed & int.MaxValue), standing, budget, stop), standing.Report);
        }

        return standing.Result();
    }

    [DynamicDependency(SatRunner.Methods, typeof(Watcher))]
    private static Standing? Search(Instance instance, int workers, int seed, Standing standing, Budget budget, CancellationToken stop)
    {
        var model = new CpModel();
        var circuit = model.AddCircuit();
        var arcs = new List<(int From, int To)>();
        var literals = new List<BoolVar>();
        for (var from = 0; from < instance.Nodes; from++)
        {
            if (stop.IsCancellationRequested) return null;
            for (var to = 0; to < instance.Nodes; to++)
            {
                if (from == to) continue;
                var used = model.NewBoolVar("");
                circuit.AddArc(from, to, used);
                literals.Add(used);
                arcs.Add((from, to));
            }
        }

        model.Minimize(instance.CostFunction is TardinessModel tardiness
            ? SatTardiness.Add(model, tardiness, [.. arcs.Zip(literals)])
            : LinearExpr.WeightedSum(literals, arcs.Select(arc => instance.Matrix[arc.From, arc.To])));
        IEnumerable<(int From, int To)> Used(IReadOnlyList<long> values) => arcs.Where((_, i) => values[i] != 0);
        using var watcher = new Watcher(values => standing.Offer(Used(values)));
        var horizon = (instance.CostFunction as TardinessModel)?.Horizon ?? 0;
        var parameters = $"num_workers:{workers} random_seed:{seed} {SatRunner.ForHorizon(horizon)}";
        var (response, bound) = SatRunner.Solve(model, parameters, budget, stop, watcher, standing.Raise);
        if (response.Solution.Count > 0) standing.Offer(Used(response.Solution));
        standing.Raise(
            response.Status == CpSolverStatus.Optimal
                ? instance.Cost(standing.SequenceOf(Used(response.Solution)))
                : bound ?? 0);
        return standing;
    }

    private sealed class Watcher(Func<IReadOnlyList<long>, bool> offer) : CpSolverSolutionCallback
    {
        public override void OnSolutionCallback()
        {
            if (offer(Response().Solution)) StopSearch();
        }
    }

    /// <summary>The best tour and bound so far, shared between CP-SAT's threads and the caller.</summary>
    private sealed class Standing
    {
        private readonly Lock gate = new();
        private readonly Instance instance;
        private readonly Budget budget;
        private readonly Incumbent best;
        private long bound;

        public Standing(Instance instance, Budget budget)
        {
            (this.instance, this.budget, best) = (instance, budget, new Incumbent(instance.Jobs, budget));
            var listed = Sequences.Identity(instance.Jobs);
            best.Offer(listed, instance.Cost(listed));
            bound = instance.Jobs == 1 ? best.Setup : 0;
        }

        public int[] SequenceOf(IEnumerable<(int From, int To)> arcs) =>
            instance.FromTour(Sequences.Cycles([.. arcs.Select(arc => arc.To)])[0]);

        /// <summary>Takes the arcs of a tour, in order of their tails, and says whether the target is met.</summary>
        public bool Offer(IEnumerable<(int From, int To)> arcs)
        {
            var sequence = SequenceOf(arcs);
            lock (gate) return best.Offer(sequence, instance.Cost(sequence)) && best.MeetsTarget;
        }

        public void Raise(long proven)
        {
            lock (gate) bound = Math.Max(bound, proven);
        }

        public void Report()
        {
            lock (gate) budget.Report("cpsat", best.Setup, bound);
        }

        public SolverResult Result()
        {
            lock (gate)
            {
                var notes = new Dictionary<string, string>();
                if (bound == best.Setup) notes[NoteNames.Proof] = "circuit model";
                return new SolverResult([.. best.Order]) { LowerBound = bound, Trace = [.. best.Trace], Notes = notes };
            }
        }
    }
}
