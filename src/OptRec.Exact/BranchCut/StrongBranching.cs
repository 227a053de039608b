using OptRec.Exact.BranchCut.Cuts;
using OptRec.Exact.Model;
using OptRec.Tours;

namespace OptRec.Exact.BranchCut;

/// <summary>
/// Strong branching: chooses a split by a few simplex iterations on both sides of several. A split is on an edge, on how often a set is
/// left, or on the switches between two clusters. Edges are shortlisted by their pseudocosts.
/// </summary>
internal sealed class StrongBranching(TourGraph graph, Clusters? clusters)
{
    // A flow nearer than this to a whole number hardly moves the LP on one side.
    private const double LeastFraction = 0.1;

    // More trials, or longer ones, make the tree smaller but the proof no sooner.
    private const int EdgesTried = 4, SetsTried = 6, FlowsTried = 4, Iterations = 40;

    // A side that gains nothing counts as this share of the gap, so that the other side still ranks the split.
    private const double LeastGainShare = 1e-4, LeastGap = 1e-3;

    // Larger sets move more of the LP, so their size counts to this power.
    private const double SizePower = 0.2;

    private const int MostGoodSets = 400;

    // Pseudocosts: what each edge's two sides gained when last tried, for each unit that they moved it.
    private readonly Dictionary<Edge, (double Fewer, double More)> gains = [];
    private readonly Dictionary<string, (Split Split, double Score)> goodSets = [];

    /// <summary>Null only over products, where a solution in whole numbers leaves nothing to split on.</summary>
    public Branching? Choose(NodeLp lp, Support support, List<BorderedSet> sets, double cutoff, IReadOnlyList<Edge> required)
    {
        var value = lp.Value;
        var edges = Edges(support);
        List<Split> splits = [.. Flows(support), .. Sets(support, sets), .. edges.Select(edge => SplitOf(support, edge))];
        if (splits.Count == 0) return graph.Products is null ? OnWholeSolution(support, value, required) : null;

        var tried = lp.Try(splits, cutoff, Iterations);
        foreach (var (branching, edge) in tried.Where(branching => branching.Split.IsEdge).Zip(edges))
        {
            var x = support.Values[edge];
            gains[support.Edges[edge]] = (Gain(branching.Fewer, value, cutoff) / x, Gain(branching.More, value, cutoff) / (1 - x));
        }

        foreach (var branching in tried.Where(branching => !branching.Split.IsEdge))
            Remember(branching.Split, Score(branching, value, cutoff));
        return tried.MaxBy(branching => Score(branching, value, cutoff))!;
    }

    /// <summary>The best split on the switches between two clusters, or null if there is none.</summary>
    public Branching? ChooseOnClusters(NodeLp lp, Support support, double cutoff)
    {
        var (value, splits) = (lp.Value, Flows(support).ToList());
        return splits.Count == 0 ? null : lp.Try(splits, cutoff, Iterations).MaxBy(branching => Score(branching, value, cutoff));
    }

    private static double Gain(double side, double value, double cutoff) =>
        Math.Max(side - value, LeastGainShare * Math.Max(cutoff - value, LeastGap));

    private static double Score(Branching branching, double value, double cutoff) =>
        Gain(branching.Fewer, value, cutoff) * Gain(branching.More, value, cutoff);

    private void Remember(Split split, double score)
    {
        goodSets[Key(split)] = (split, score);
        if (goodSets.Count <= MostGoodSets) return;
        foreach (var worse in goodSets.OrderBy(entry => entry.Value.Score).Take(MostGoodSets / 2).ToList()) goodSets.Remove(worse.Key);
    }

    private static string Key(Split split) => NodeSets.Key([.. split.From, .. split.To]);

    private static double Fraction(double value) => Support.Fraction(value);

    private Split SplitOf(Edge edge, int most = 0) => new([edge.U], [graph.NodeOf(edge.V)], most) { IsEdge = graph.Products is null };

    private Split SplitOf(Support support, int edge) => SplitOf(support.Edges[edge], (int)support.Values[edge]);

    // Rounding error can keep an exact bound short of a tour that the LP has found. Requiring its edges one by one ends that.
    private Branching OnWholeSolution(Support support, double value, IReadOnlyList<Edge> required) =>
        new(SplitOf(support.Edges.Except(required).First()), value, value);

    // Half are the edges that promise most from earlier trials, and half have not been tried yet.
    private List<int> Edges(Support support)
    {
        var fractional = Enumerable.Range(0, support.Edges.Length)
            .Where(edge => Fraction(support.Values[edge]) >= Support.Tolerance).ToList();
        double Balance(int edge) => Fraction(support.Values[edge]) * (1 - Fraction(support.Values[edge]));
        double Length(int edge) => Math.Sqrt(1 + graph.Cost(support.Edges[edge].U, support.Edges[edge].V));
        var known = fractional.Where(edge => gains.ContainsKey(support.Edges[edge]))
            .OrderByDescending(edge => Balance(edge) * gains[support.Edges[edge]].Fewer * gains[support.Edges[edge]].More).ToList();
        var fresh = fractional.Except(known).OrderByDescending(edge => Balance(edge) * Balance(edge) * Length(edge));
        return [.. known.Take(EdgesTried / 2).Concat(fresh).Union(known).Take(EdgesTried)];
    }

    private IEnumerable<Split> Sets(Support support, List<BorderedSet> sets)
    {
        var known = goodSets.Values
            .Select(entry => (entry.Split, entry.Score, Flow: entry.Split.Most - support.Slack(new BranchRow(graph, entry.Split, false))))
            .Where(entry => Fraction(entry.Flow) > LeastFraction).OrderByDescending(entry => entry.Score * Fraction(entry.Flow))
            .Select(entry => entry.Split with { Most = (int)entry.Flow }).Take(SetsTried / 2);
        var fresh = sets.Where(set => set.Nodes.Length > 2 && Fraction(set.Border / 2) > LeastFraction)
            .OrderByDescending(set => Fraction(set.Border / 2) * Math.Pow(set.Nodes.Length, SizePower))
            .Select(set => new Split(set.Nodes, set.Nodes, (int)(graph.VisitsOf(set.Nodes) - (set.Border / 2))));
        return known.Concat(fresh).DistinctBy(Key).Take(SetsTried);
    }

    // Where jobs form families, the gap lies in the order of the families, and each single switch has hundreds of near twins.
    private IEnumerable<Split> Flows(Support support)
    {
        if (clusters is null) return [];
        (int, int) Ends(Edge edge)
        {
            var (from, to) = (clusters.IndexOf(edge.U), clusters.IndexOf(graph.NodeOf(edge.V)));
            return graph.IsDirected || from < to ? (from, to) : (to, from);
        }

        return support.Edges.Index().AggregateBy(edge => Ends(edge.Item), 0.0, (sum, edge) => sum + support.Values[edge.Index])
            .Where(flow => Fraction(flow.Value) > LeastFraction).OrderByDescending(flow => Fraction(flow.Value))
            .Select(flow => new Split(clusters.Members[flow.Key.Item1], clusters.Members[flow.Key.Item2], (int)flow.Value))
            .Where(split => split.From.Length + split.To.Length > 2).Take(FlowsTried);
    }
}
