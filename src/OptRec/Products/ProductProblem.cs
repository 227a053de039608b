namespace OptRec.Products;

/// <summary>
/// An instance over its products: a closed walk that visits each as often as it has jobs. Its size does not depend on the number
/// of jobs. A path's dummy job is one more product.
/// </summary>
internal sealed class ProductProblem
{
    // With fewer twins than one job in four, the solvers on single jobs are as fast. The products' own tables are dense.
    private const double MostProductsPerJob = 0.75;
    private const int MostProducts = 2000;

    private readonly SetupMatrix table;
    private readonly int[][] members;

    public ProductProblem(Instance instance, Twins twins)
    {
        (Instance, table) = (instance, twins.Table);
        var jobs = Enumerable.Range(0, instance.Nodes).ToLookup(job => job < instance.Jobs ? twins.GroupOfJob[job] : twins.Groups);
        members = [.. jobs.OrderBy(group => group.Key).Select(group => group.ToArray())];
        Visits = Array.ConvertAll(members, group => group.Length);
    }

    public Instance Instance { get; }

    public int Count => members.Length;

    /// <summary>Each product's number of jobs.</summary>
    public int[] Visits { get; }

    public long this[int from, int to] => table[from, to];

    /// <summary>The problem over products, or null where the instance has too few twins to gain by it.</summary>
    public static ProductProblem? Of(Instance instance)
    {
        var most = Math.Min(MostProducts, (int)(MostProductsPerJob * instance.Jobs));
        var twins = instance.Twins ?? TwinFinder.Find(instance.Matrix, instance.Jobs, most);
        return twins?.Groups <= most ? new ProductProblem(instance, twins) : null;
    }

    public long Cost(Flow flow) => flow.Arcs().Sum(arc => arc.Count * table[arc.From, arc.To]);

    /// <summary>The tour of all nodes for a connected flow. A product's jobs keep the order in which they are listed.</summary>
    public int[] TourOf(Flow flow)
    {
        var used = new int[Count];
        return [.. flow.Walk().Select(product => members[product][used[product]++])];
    }
}
