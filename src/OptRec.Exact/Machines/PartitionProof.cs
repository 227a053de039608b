using OptRec.Exact.Model;
using OptRec.Machines.Proofs;

namespace OptRec.Exact.Machines;

/// <summary>
/// Decides whether a makespan can be met: it lists the sets of jobs that fit on each machine, and looks for a partition among them.
/// Where the sets are too many, it tries lower makespans, which raise the bound.
/// </summary>
internal sealed class PartitionProof(PlantProof proof, ProgramSolver solver)
{
    private const int MostListedSets = 5_000_000, MostModelSets = 150_000, MostRetreats = 3;

    public static bool Takes(PlantProof proof) =>
        proof is { Model: { Objective: Objective.Makespan, IsAboutLoads: true }, Relaxation: not null }
        && proof.Model.Shop.Jobs.Length <= FittingLines.MaxJobs;

    public void Run()
    {
        var (undecided, retreats) = (long.MaxValue, 0);
        while (!proof.IsOver && proof.Bound < undecided && retreats <= MostRetreats)
        {
            var makespan = undecided >= proof.Upper ? proof.Upper - 1 : proof.Bound + ((undecided - proof.Bound) / 2);
            if (!Decide(makespan)) undecided = makespan;
            if (undecided < proof.Upper) retreats++;
        }
    }

    /// <summary>Finds a schedule within the makespan, or raises the bound past it. Returns false if it can do neither.</summary>
    private bool Decide(long makespan)
    {
        var (shop, relaxation) = (proof.Model.Shop, proof.Relaxation!);
        var lines = new FittingLines(proof.Model, relaxation, makespan, proof.Budget);
        List<List<LineSet>> sets = [];
        foreach (var machine in shop.Starts)
        {
            if (sets.Sum(each => each.Count) > MostListedSets || lines.On(machine) is not { } fitting) return false;
            sets.Add(fitting);
            proof.Budget.Report("listing lines", proof.Upper, proof.Bound);
        }

        var isOpen = new LineFilter([.. sets], Array.ConvertAll(shop.Jobs, relaxation.JobValue)).Run(proof.Budget);
        var columns = sets.SelectMany((each, machine) => each.Select(set => (Machine: machine, Set: set))).ToList();
        var outcome = !isOpen ? ProgramOutcome.Infeasible : columns.Count <= MostModelSets ? Partition(columns) : null;
        if (outcome?.Solution is { } chosen)
        {
            var upper = proof.Upper;
            proof.Offer([.. columns.Where((_, column) => chosen[column] == 1).Select(column => lines.LineOf(column.Machine, column.Set))]);
            return proof.Upper < upper;
        }

        if (outcome == ProgramOutcome.Infeasible) proof.Raise(makespan + 1, NoteNames.Partition);
        return outcome == ProgramOutcome.Infeasible;
    }

    // Each machine takes one of its sets, and each job is in one that is taken.
    private ProgramOutcome? Partition(List<(int Machine, LineSet Set)> columns)
    {
        var shop = proof.Model.Shop;
        ProgramRow OneOf(Func<(int Machine, LineSet Set), bool> counts) =>
            ProgramRow.Of(Enumerable.Range(0, columns.Count).Where(column => counts(columns[column])), 1, Sense.Equal, 1);
        var ofMachines = shop.Starts.Select(machine => OneOf(column => column.Machine == machine));
        var ofJobs = shop.Jobs.Select((_, bit) => OneOf(column => ((column.Set.Jobs >> bit) & 1) == 1));
        var program = new IntegerProgram(new long[columns.Count], [.. ofMachines, .. ofJobs]) { MayBeInfeasible = true };
        return solver.Solve(program, hint: null, objective: 0, () => proof.Budget.Report("partition", proof.Upper, proof.Bound));
    }
}
