using Google.OrTools.Sat;
using OptRec.Batching;
using OptRec.Exact.Native;
using OptRec.Machines;

namespace OptRec.Exact.Machines;

/// <summary>
/// <c>cpsat</c> on several machines: a circuit for each, through its state and the jobs that it takes. It shares no bounding code with
/// the other proofs, and starts from no schedule.
/// </summary>
internal sealed class SatPlant
{
    private const long MostArcs = 200_000;

    private readonly CpModel model = new();
    private readonly PlantModel plant;
    private readonly Shop shop;
    private readonly List<(int Machine, int From, int To, BoolVar Used)> arcs = [];

    private SatPlant(PlantModel plant)
    {
        (this.plant, shop) = (plant, plant.Shop);
        var uses = Array.ConvertAll(shop.Starts, AddCircuit);
        foreach (var job in shop.Jobs) model.AddExactlyOne(uses.Select(each => each[job]));
        model.Minimize(plant.IsAboutLoads ? CostOfLoads() : CostOfEnds(uses));
    }

    public static SolverResult Solve(Instance instance, SolveOptions options, CancellationToken cancellation)
    {
        InputException.Require(
            (long)instance.RealJobs * instance.RealJobs * instance.Machines <= MostArcs,
            $"With several machines, cpsat takes at most {MostArcs} arcs: the machines times the square of the jobs. Use auto.");
        var (plant, budget) = (PlantModel.Of(instance), new Budget(instance, options, cancellation));
        var parameters = $"num_workers:{options.Threads ?? Environment.ProcessorCount} random_seed:{options.Seed & int.MaxValue}";
        if (!plant.IsAboutLoads) parameters += $" {SatRunner.ForHorizon(plant.Shop.Horizon)}";
        return NativeCall.Run(budget, stop => new SatPlant(plant).Search(parameters, budget, stop)) ?? Unsolved(plant, bound: 0);
    }

    // Each job on the first machine that may run it.
    private static SolverResult Unsolved(PlantModel plant, long bound)
    {
        var jobsOn = plant.Shop.Jobs.ToLookup(job => Array.FindIndex(plant.Shop.Times, times => times[job] != Shop.NotAllowed));
        return new([.. Plant.Join(plant.Shop.Starts.Select(machine => jobsOn[machine]))]) { LowerBound = bound };
    }

    private SolverResult Search(string parameters, Budget budget, CancellationToken stop)
    {
        var limit = Model.BackendLimit.OnWallClock(budget.Remaining);
        var (response, bound) = SatRunner.Solve(model, parameters, budget, stop);
        var isInfeasible = response.Status == CpSolverStatus.Infeasible && !limit.MayHaveStruck && !stop.IsCancellationRequested;
        if (response.Solution.Count == 0) return Unsolved(plant, isInfeasible ? plant.ForbiddenCost ?? 0 : 0);

        var next = arcs.Where(arc => response.Solution[arc.Used.GetIndex()] == 1).ToDictionary(arc => arc.From, arc => arc.To);
        List<int> sequence = [];
        foreach (var machine in shop.Starts)
        {
            for (var node = machine; node >= 0; node = next.GetValueOrDefault(node, -1)) sequence.Add(node);
        }

        var isOptimal = response.Status == CpSolverStatus.Optimal;
        return new([.. sequence])
        {
            LowerBound = isOptimal ? plant.Cost([.. sequence]) : Math.Max(0, bound ?? 0),
            Notes = isOptimal ? new() { [NoteNames.Proof] = "circuit model" } : new Dictionary<string, string>(),
        };
    }

    /// <summary>
    /// Returns for each job whether the machine runs it. A job that it does not run loops on itself, as does an idle state.
    /// </summary>
    private ILiteral[] AddCircuit(int machine)
    {
        var (circuit, uses, isIdle) = (model.AddCircuit(), new ILiteral[shop.End], model.NewBoolVar(""));
        int NodeOf(int node) => node == machine ? 0 : node - shop.Machines + 1;
        circuit.AddArc(0, 0, isIdle);
        foreach (var job in shop.Jobs)
        {
            uses[job] = model.NewBoolVar("");
            circuit.AddArc(NodeOf(job), NodeOf(job), uses[job].Not());
            circuit.AddArc(NodeOf(job), 0, model.NewBoolVar(""));
            model.AddImplication(isIdle, uses[job].Not());
            foreach (var from in shop.Jobs.Prepend(machine).Where(from => from != job && plant.Allows(machine, from, job)))
            {
                arcs.Add((machine, from, job, model.NewBoolVar("")));
                circuit.AddArc(NodeOf(from), NodeOf(job), arcs[^1].Used);
            }
        }

        return uses;
    }

    private long Duration(int machine, int from, int to) => shop.Setup(machine, from, to) + shop.Times[machine][to];

    private LinearExpr LoadOf(int machine)
    {
        var own = arcs.FindAll(arc => arc.Machine == machine);
        return LinearExpr.WeightedSum(own.Select(arc => arc.Used), own.Select(arc => Duration(machine, arc.From, arc.To)));
    }

    private IntVar Greatest(IEnumerable<LinearExpr> times)
    {
        var greatest = model.NewIntVar(0, shop.Horizon, "");
        foreach (var time in times) model.Add(greatest >= time);
        return greatest;
    }

    private LinearExpr CostOfLoads() =>
        plant.Objective == Objective.Makespan ? Greatest(shop.Starts.Select(LoadOf)) : LinearExpr.Sum(shop.Starts.Select(LoadOf));

    private LinearExpr CostOfEnds(ILiteral[][] uses)
    {
        var ends = shop.Jobs.ToDictionary(job => job, _ => model.NewIntVar(0, shop.Horizon, ""));
        foreach (var (machine, from, to, used) in arcs)
        {
            model.Add(ends[to] >= (from == machine ? LinearExpr.Constant(0) : ends[from]) + Duration(machine, from, to))
                .OnlyEnforceIf(used);
        }

        foreach (var (machine, job) in shop.Starts.SelectMany(_ => shop.Jobs, (machine, job) => (machine, job)))
            model.Add(ends[job] >= shop.Release[job] + shop.Times[machine][job]).OnlyEnforceIf(uses[machine][job]);
        if (plant.Objective == Objective.Makespan) return Greatest(shop.Starts.Select(LoadOf).Concat(ends.Values));

        var cost = LinearExpr.NewBuilder();
        foreach (var job in shop.Jobs)
        {
            var tardiness = model.NewIntVar(0, shop.Horizon - Math.Min(0, shop.Due[job]), "");
            model.Add(tardiness >= ends[job] - shop.Due[job]);
            cost.AddTerm(tardiness, shop.Weight[job]);
        }

        return cost;
    }
}
