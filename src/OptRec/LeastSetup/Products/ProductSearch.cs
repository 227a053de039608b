namespace OptRec.LeastSetup.Products;

/// <summary>The best sequence and bound of a problem over products. It improves them with any solver of ordinary tours.</summary>
internal sealed class ProductSearch
{
    // One spare job a product serves most bridges. Where that brings nothing, two are tried before giving up.
    private const int MostKept = 2;

    // Finding the bridges grows with the cube of the products, and must leave time for the tour over them.
    private const double BridgesShare = 0.25;

    private readonly SolveOptions options;
    private readonly Budget budget;
    private readonly long transportCost;

    public ProductSearch(ProductProblem problem, SolveOptions options, Budget budget)
    {
        (Problem, this.options, this.budget) = (problem, options, budget);
        Best = new Incumbent(problem.Instance.Nodes, budget);
        BestFlow = new Flow(problem.Count);
        BestFlow.AddCycle(Sequences.Identity(problem.Count));
        Complete(BestFlow);
        Transport = Transport.Solve(problem, problem.Visits, problem.Visits, () => budget.Expired);
        if (Transport is null) return;
        Bound = transportCost = problem.Cost(Transport.Flow);
        if (Transport.Flow.IsConnected) Keep(Transport.Flow);
        var deadline = budget.Seconds + (budget.Remaining?.TotalSeconds * BridgesShare);
        if (!IsDone) Bridges = new Bridges(problem, Transport, () => budget.Expired || budget.Seconds > deadline);
    }

    public ProductProblem Problem { get; }

    /// <summary>The best tour of all nodes.</summary>
    public Incumbent Best { get; }

    public Flow BestFlow { get; private set; }

    /// <summary>Null only if time ran out.</summary>
    public Transport? Transport { get; }

    /// <summary>Null only if the search was done before they were needed.</summary>
    public Bridges? Bridges { get; }

    public long Bound { get; private set; }

    public bool IsDone => Best.Setup <= Bound || Best.MeetsTarget || budget.Expired;

    /// <summary>The best setup above the transport's, which is what reduced costs sum to.</summary>
    public long Excess => Best.Setup - transportCost;

    /// <summary>Takes a bound on the sum of the reduced costs.</summary>
    public void RaiseBound(long excess) => Bound = Math.Min(Best.Setup, Math.Max(Bound, transportCost + excess));

    /// <summary>Solves the tour over bridges and, if no sequence achieves it, searches among copies. Returns the solver's runs.</summary>
    public List<SolverResult> Improve(ISolver solver)
    {
        if (IsDone) return [];
        var overBridges = SolveBridges(solver);
        var achieved = Excess <= Bridges!.Tours.Evaluate(overBridges.Sequence.AsSpan());
        return achieved ? [overBridges] : [overBridges, .. SearchCopies(solver)];
    }

    /// <summary>Takes the solver's tour over the bridges, and its bound.</summary>
    public SolverResult SolveBridges(ISolver solver)
    {
        var result = Run(solver, Bridges!.Tours, budget.Target >= transportCost ? budget.Target - transportCost : null);
        Complete(Bridges.Follow(result.Sequence));
        if (Bridges.IsComplete) RaiseBound(result.LowerBound ?? 0);
        return result;
    }

    /// <summary>Keeps a connected flow of all jobs if it is the best so far.</summary>
    public void Keep(Flow flow)
    {
        var cost = Problem.Cost(flow);
        if (cost >= Best.Setup) return;
        Best.Offer(Problem.TourOf(flow), cost);
        BestFlow = flow;
    }

    private List<SolverResult> SearchCopies(ISolver solver)
    {
        var runs = new List<SolverResult>();
        for (var kept = 1; kept <= MostKept && !IsDone;)
        {
            var (before, copies) = (Best.Setup, new Copies(Problem, BestFlow, kept));
            runs.Add(Run(solver, copies.Tours, target: null));
            var flow = copies.Follow(runs[^1].Sequence);
            Keep(flow);
            Complete(SpanningTree(flow));
            budget.Report("products", Best.Setup, Bound);
            if (Best.Setup == before) kept++;
        }

        return runs;
    }

    /// <summary>Adds the cheapest switches for the jobs that a connected part of a flow leaves out.</summary>
    private void Complete(Flow part)
    {
        var (leaving, entering) = part.Degrees();
        int[] Rest(int[] used) => [.. Problem.Visits.Zip(used, (visits, taken) => visits - taken)];
        var (supply, demand) = (Rest(leaving), Rest(entering));
        if (supply.SequenceEqual(demand))
        {
            var together = new Flow(Problem.Count);
            for (var product = 0; product < supply.Length; product++) together[product, product] = supply[product];
            Keep(part.Plus(together));
        }

        var rest = Transport.Solve(Problem, supply, demand, () => budget.Expired);
        if (rest is not null) Keep(part.Plus(rest.Flow));
    }

    // A balanced flow is connected as soon as it holds a spanning tree, whatever the directions of its arcs.
    private Flow SpanningTree(Flow flow)
    {
        var (tree, sets) = (new Flow(Problem.Count), new DisjointSets(Problem.Count));
        foreach (var (from, to, _) in flow.Arcs().OrderBy(arc => Transport!.Reduced(arc.From, arc.To)))
        {
            var joined = sets.Join(from, to);
            if (joined) tree[from, to] = 1;
        }

        return tree;
    }

    // The smaller instance has setups of its own, so its progress is shown as this search's.
    private SolverResult Run(ISolver solver, Instance tours, long? target) => solver.Solve(
        tours,
        options with { TimeLimit = budget.Remaining, Target = target, Progress = _ => budget.Report("products", Best.Setup, Bound) },
        budget.Cancellation);
}
