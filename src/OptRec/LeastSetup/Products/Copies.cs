namespace OptRec.LeastSetup.Products;

/// <summary>
/// A small ordinary instance with a few jobs of each product. The cycles that a flow repeats many times are set aside, and any tour
/// of the copies makes a sequence together with them.
/// </summary>
internal sealed class Copies
{
    private readonly Flow aside;
    private readonly int[] productOfCopy;
    private readonly int products;

    /// <param name="problem">The problem.</param>
    /// <param name="flow">A whole sequence, which the copies can always make again.</param>
    /// <param name="kept">How many times each of its switches stays among the copies.</param>
    public Copies(ProductProblem problem, Flow flow, int kept)
    {
        products = problem.Count;
        var excess = new Flow(products);
        foreach (var (from, to, count) in flow.Arcs()) excess[from, to] = Math.Max(0, count - kept);
        aside = CyclesOf(excess);
        var away = aside.Degrees().Leaving;
        productOfCopy = [.. problem.Visits.SelectMany((visits, product) => Enumerable.Repeat(product, visits - away[product]))];
        Tours = Instance.TourOf(productOfCopy.Length, (from, to) => problem[productOfCopy[from], productOfCopy[to]]);
    }

    public Instance Tours { get; }

    public Flow Follow(IEnumerable<int> tour)
    {
        var flow = new Flow(products);
        flow.AddCycle([.. tour.Select(copy => productOfCopy[copy])]);
        return flow.Plus(aside);
    }

    // Walks along the excess. Coming back to a product closes a cycle, and an arc into a dead end lies on none.
    private Flow CyclesOf(Flow excess)
    {
        var cycles = new Flow(products);
        var next = new int[products];
        for (var start = 0; start < products; start++)
        {
            List<int> path = [start];
            while (path.Count > 0)
            {
                var at = path[^1];
                while (next[at] < products && excess[at, next[at]] == 0) next[at]++;
                if (next[at] == products) Retreat(path, excess);
                else if (path.Contains(next[at])) TakeCycle(path, path.IndexOf(next[at]), excess, cycles);
                else path.Add(next[at]);
            }
        }

        return cycles;
    }

    private static void Retreat(List<int> path, Flow excess)
    {
        if (path is [.., var before, var deadEnd]) excess[before, deadEnd] = 0;
        path.RemoveAt(path.Count - 1);
    }

    private static void TakeCycle(List<int> path, int first, Flow excess, Flow cycles)
    {
        var cycle = path[first..];
        var times = cycle.Select((from, at) => excess[from, cycle[(at + 1) % cycle.Count]]).Min();
        excess.AddCycle(cycle, -times);
        cycles.AddCycle(cycle, times);
        path.RemoveRange(first + 1, cycle.Count - 1);
    }
}
