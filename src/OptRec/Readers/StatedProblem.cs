namespace OptRec.Readers;

/// <summary>A machine of a <see cref="StatedProblem"/>. Null stands for what is not allowed.</summary>
/// <param name="Ready">When its clock starts.</param>
/// <param name="Times">By job.</param>
/// <param name="FirstSetups">By product.</param>
/// <param name="Setups">From product to product.</param>
internal sealed record StatedMachine(decimal Ready, decimal?[] Times, decimal?[] FirstSetups, decimal?[][] Setups)
{
    public bool HasState => FirstSetups.Any(setup => setup != 0);

    public bool HasSetupsOf(StatedMachine other) => Setups.Zip(other.Setups).All(rows => rows.First.SequenceEqual(rows.Second));
}

/// <summary>What a problem's JSON says, in the input's own values, and the instance that this makes.</summary>
internal sealed record StatedProblem(JobSet Jobs, int[] ProductOf, IReadOnlyList<StatedMachine> Machines)
{
    public Objective Objective { get; init; }

    public bool IsTour { get; init; }

    private int Products => Machines[0].Setups.Length;

    /// <summary>The objective is not yet applied.</summary>
    public Instance ToInstance()
    {
        InputException.Require(
            !IsTour || (Objective == Objective.Setup && Machines is [{ HasState: false, Ready: 0 }]),
            "a tour is for the objective setup, on one machine without a state. Make the shape 'path'.");
        InputException.Require(Objective != Objective.Tardiness || Jobs.DueDates is not null, "tardiness needs due dates. Add 'due'.");
        decimal Shortest(int job) => Machines.Min(machine => machine.Times[job])
            ?? throw new InputException($"no machine can run job {job}. Give it a time on one.");
        var jobs = Jobs with { Times = [.. Enumerable.Range(0, ProductOf.Length).Select(Shortest)] };

        // Under the other objectives, a problem fills in due dates that weigh nothing.
        if (Objective != Objective.Tardiness && jobs.DueDates?.Weights.Max() == 0) jobs = jobs with { DueDates = null };

        // Only a plant's machines have clocks of their own.
        return Machines is [{ Ready: 0 } only] ? OnOneMachine(jobs, only) : new(jobs, AsPlant());
    }

    private Instance OnOneMachine(JobSet jobs, StatedMachine machine)
    {
        const int State = -1;
        int[] productOfNode = machine.HasState ? [State, .. ProductOf] : ProductOf;
        var groups = productOfNode.CountBy(product => product).Select(group => (Product: group.Key, Size: group.Value)).ToList();
        var groupOf = groups.Index().ToDictionary(group => group.Item.Product, group => group.Index);
        var groupOfNode = Array.ConvertAll(productOfNode, product => groupOf[product]);
        var matrix = new MatrixBuilder(groups.Count) { GroupOfJob = groups.Count < groupOfNode.Length ? groupOfNode : null };
        foreach (var (row, from) in groups.Index())
        {
            foreach (var (column, to) in groups.Index())
            {
                if (to.Product == State || (row == column && from.Size == 1)) continue;
                var setup = from.Product == State ? machine.FirstSetups[to.Product] : machine.Setups[from.Product][to.Product];
                if (setup is not { } allowed) matrix.Forbid(row, column);
                else if (matrix.Set(row, column, allowed) is { } problem) throw new InputException(problem);
            }
        }

        if (Objective == Objective.Setup && jobs.Times!.Value.Max() == 0) jobs = jobs with { Times = null };
        return new(jobs, matrix.ToSetups(), IsTour ? Machine.Cyclic : machine.HasState ? new() { State = "start" } : Machine.Free);
    }

    // Each state is one more product, with a row of its own. Machines with equal setups share a table, as in the plant that was written.
    private Plant AsPlant()
    {
        var withState = Machines.Where(machine => machine.HasState).ToList();
        List<(StatedMachine Owner, Func<int, int, decimal?> Setup)> tables = [];
        PlantMachine Convert(StatedMachine machine, int number)
        {
            var table = tables.Find(known => known.Owner.HasSetupsOf(machine)).Setup;
            if (table is null)
            {
                table = (from, to) => to >= Products ? 0
                    : from >= Products ? withState[from - Products].FirstSetups[to]
                    : machine.Setups[from][to];
                tables.Add((machine, table));
            }

            var state = machine.HasState ? Products + withState.IndexOf(machine) : (int?)null;
            return new($"M{number}", machine.Times, table) { State = state, Ready = machine.Ready };
        }

        return new([.. Machines.Select(Convert)], ProductOf, Products + withState.Count);
    }
}
