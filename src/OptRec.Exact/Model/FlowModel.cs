using OptRec.LeastSetup.Products;

namespace OptRec.Exact.Model;

/// <summary>
/// The model over products: x_kl counts the switches from product k to l. Each product is left and entered as often as it has jobs,
/// and every set of products is left at least once. Costs are the transport's reduced costs.
/// </summary>
internal sealed class FlowModel
{
    private readonly ProductProblem problem;
    private readonly long[] costs;
    private readonly List<ProgramRow> rows = [];
    private readonly HashSet<string> cutKeys = [];

    /// <summary>Keeps the switches that a sequence can make whose reduced costs sum to at most <paramref name="excess"/>.</summary>
    public FlowModel(ProductProblem problem, Transport transport, long excess)
    {
        this.problem = problem;
        var all = Enumerable.Range(0, problem.Count);
        Arcs = [.. all.SelectMany(from => all.Where(to => transport.Reduced(from, to) <= excess).Select(to => new Arc(from, to)))];
        costs = [.. Arcs.Select(arc => transport.Reduced(arc.From, arc.To))];
        var columns = Enumerable.Range(0, Arcs.Count);
        var degrees = columns.GroupBy(column => Arcs[column].From).Concat(columns.GroupBy(column => Arcs[column].To));
        rows.AddRange(degrees.Select(product => ProgramRow.Of(product, 1, Sense.Equal, problem.Visits[product.Key])));
    }

    public List<Arc> Arcs { get; }

    public int Cuts => cutKeys.Count;

    public IntegerProgram ToProgram() => new(costs, [.. rows]) { Most = [.. Arcs.Select(Most)] };

    /// <summary>Requires a switch out of each set, and returns how many of these cuts are new.</summary>
    public int AddCuts(IEnumerable<int[]> sets)
    {
        var before = Cuts;
        foreach (var set in sets.Select(set => NodeSets.SmallerSide(set, problem.Count)).Where(set => set.Length > 0))
        {
            var isNew = cutKeys.Add(NodeSets.Key(set));
            if (!isNew) continue;
            var members = set.ToHashSet();
            var leaving = Enumerable.Range(0, Arcs.Count).Where(i => members.Contains(Arcs[i].From) && !members.Contains(Arcs[i].To));
            rows.Add(ProgramRow.Of(leaving, -1, Sense.AtMost, -1));
        }

        return Cuts - before;
    }

    public int[] Encode(Flow flow) => [.. Arcs.Select(arc => flow[arc.From, arc.To])];

    public Flow Decode(int[] solution)
    {
        var flow = new Flow(problem.Count);
        foreach (var (column, arc) in Arcs.Index()) flow[arc.From, arc.To] = solution[column];
        var (leaving, entering) = flow.Degrees();
        return leaving.SequenceEqual(problem.Visits) && entering.SequenceEqual(problem.Visits) ? flow : throw ProgramOutcome.Broken();
    }

    // One job of each product must lead to another product.
    private int Most(Arc arc) =>
        arc.From == arc.To ? problem.Visits[arc.From] - 1 : Math.Min(problem.Visits[arc.From], problem.Visits[arc.To]);
}
