namespace OptRec.LeastSetup.Products;

/// <summary>
/// An instance over its products: a closed walk that visits each as often as it has jobs. Its size does not depend on the number
/// of jobs. A path's dummy job is one more product.
/// </summary>
internal sealed class ProductProblem
{
    // With fewer twins than one job in four, the solvers on single jobs are as fast. The products' own tables are dense.
    private const double MostProductsPerJob = 0.75;
    private const int MostProducts = 2000;

    // Up to this size, the solvers on single jobs are an alternative.
    private const int MostSingleJobs = 4000;

    private readonly SetupMatrix table;
    private readonly int[][] members;
    private readonly Twins twins;

    public ProductProblem(Instance instance, Twins twins)
    {
        (Instance, table, this.twins) = (instance, twins.Table, twins);
        var jobs = Enumerable.Range(0, instance.Nodes).ToLookup(ProductOf);
        members = [.. jobs.OrderBy(group => group.Key).Select(group => group.ToArray())];
        Visits = Array.ConvertAll(members, group => group.Length);
    }

    public Instance Instance { get; }

    public SetupMatrix Table => table;

    public int Count => members.Length;

    /// <summary>Each product's number of jobs.</summary>
    public int[] Visits { get; }

    /// <summary>
    /// The flow lets a lone job follow itself, and the tour of the products makes up for that only if twins are best kept together. Where
    /// they are not and many jobs are alone, the assignment of single jobs bounds far better.
    /// </summary>
    private bool HasWeakBound
    {
        get
        {
            const int ManyOneIn = 4;
            var products = Enumerable.Range(0, Count).ToList();
            var repeated = products.FindAll(product => Visits[product] > 1);
            var others = Instance.IsClosed ? products : products[..^1];
            var scattered = repeated.Count(from => others.Exists(to => table[from, to] < table[from, from]));
            return ManyOneIn * (others.Count - repeated.Count) > Count && 2 * scattered > repeated.Count;
        }
    }

    public long this[int from, int to] => table[from, to];

    /// <summary>The problem over products, or null where the instance has too few twins to gain by it.</summary>
    public static ProductProblem? Of(Instance instance)
    {
        var most = Math.Min(MostProducts, (int)(MostProductsPerJob * instance.Jobs));
        var twins = instance.Twins ?? TwinFinder.Find(instance.Matrix, instance.Jobs, most);
        var problem = twins?.Groups <= most ? new ProductProblem(instance, twins) : null;
        return instance.Jobs <= MostSingleJobs && problem is { HasWeakBound: true } ? null : problem;
    }

    public int ProductOf(int job) => job < Instance.Jobs ? twins.GroupOfJob[job] : twins.Groups;

    public long Cost(Flow flow) => flow.Arcs().Sum(arc => arc.Count * table[arc.From, arc.To]);

    /// <summary>The tour of all nodes for a connected flow. A product's jobs keep the order in which they are listed.</summary>
    public int[] TourOf(Flow flow)
    {
        var used = new int[Count];
        return [.. flow.Walk().Select(product => members[product][used[product]++])];
    }
}
