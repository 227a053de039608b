namespace OptRec.LeastSetup.Products;

/// <summary>
/// The cheapest way from each product to each other, where spare jobs of third products may bridge a costly switch. Every sequence
/// passes through all products by such ways, so the best tour over them bounds it. The tour is itself a sequence whenever there are
/// enough spare jobs and the rest of each product can stay together for nothing.
/// </summary>
internal sealed class Bridges
{
    private readonly ProductProblem problem;
    private readonly long[][] costs;
    private readonly int[][] firstStep;

    /// <summary>Floyd and Warshall's method, on the transport's reduced costs.</summary>
    public Bridges(ProductProblem problem, Transport transport, Func<bool> stop)
    {
        this.problem = problem;
        var all = Sequences.Identity(problem.Count);
        costs = Array.ConvertAll(all, from => Array.ConvertAll(all, to => from == to ? 0 : transport.Reduced(from, to)));
        firstStep = Array.ConvertAll(all, _ => Sequences.Identity(problem.Count));
        IsComplete = true;
        foreach (var bridge in all.Where(product => problem.Visits[product] > 1))
        {
            IsComplete = !stop();
            if (!IsComplete) break;
            foreach (var from in all) ShortenThrough(bridge, from);
        }

        Tours = Instance.TourOf(problem.Count, (from, to) => costs[from][to]);
    }

    /// <summary>False if time ran out, so that some ways may be costlier than need be, and their best tour is no bound.</summary>
    public bool IsComplete { get; }

    /// <summary>The products once each, with the cheapest ways as setups.</summary>
    public Instance Tours { get; }

    /// <summary>The switches of a tour and its bridges. A product is left out of a bridge once it has no job to spare.</summary>
    public Flow Follow(IReadOnlyList<int> tour)
    {
        var spare = Array.ConvertAll(problem.Visits, visits => visits - 1);
        var walk = new List<int>();
        for (var at = 0; at < tour.Count; at++)
        {
            var (from, to) = (tour[at], tour[(at + 1) % tour.Count]);
            walk.Add(from);
            for (var step = firstStep[from][to]; step != to; step = firstStep[step][to])
            {
                if (spare[step] == 0) continue;
                spare[step]--;
                walk.Add(step);
            }
        }

        var flow = new Flow(problem.Count);
        flow.AddCycle(walk);
        return flow;
    }

    private void ShortenThrough(int bridge, int from)
    {
        var (row, onward, steps) = (costs[from], costs[bridge], firstStep[from]);
        var (toBridge, step) = (row[bridge], steps[bridge]);
        for (var to = 0; to < row.Length; to++)
        {
            if (toBridge + onward[to] < row[to]) (row[to], steps[to]) = (toBridge + onward[to], step);
        }
    }
}
