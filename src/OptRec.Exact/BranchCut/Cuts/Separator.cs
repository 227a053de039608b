namespace OptRec.Exact.BranchCut.Cuts;

/// <summary>One thread's search for violated cuts: subtour cuts, then cuts that have served before, then new zero-half cuts.</summary>
internal sealed class Separator(TourGraph graph, CutPool pool, RandomSource random)
{
    private const double LeastViolation = 1e-4, LeastPoolViolation = 0.01;

    // A pair of nodes that is joined more weakly has too much slack for a tooth.
    private const double LeastPairValue = 0.2;

    // A tooth with more slack rarely leaves a violation.
    private const double MostToothSlack = 0.9;

    // A certificate holds the whole chain of roundings that a cut rests on, and longer ones add little.
    private const int MostToothRank = 20;

    // A deep search also takes rounded cuts that have left the LP as teeth, up to this slack.
    private const double MostPoolToothSlack = 0.5;

    // Cuts on the same few edges say much the same, and slow the LP down.
    private const int MostBuilt = 200, MostPerRound = 60;
    private const double MostOverlap = 0.7;

    private readonly ZeroHalfSeparator zeroHalf = new(graph, random);
    private readonly Dictionary<(int, int), SubtourCut> pairs = [];

    /// <summary>The sets with a thin border in the last solution.</summary>
    public List<BorderedSet> Sets { get; private set; } = [];

    public List<Cut> Subtours(Support support)
    {
        Sets = ShrunkGraph.FindSets(support, random);
        var violated = Sets.Where(set => set.Border < 2 - (2 * LeastViolation) && set.Nodes.Length > 1);
        return [.. violated.Select(set => new SubtourCut(graph, set.Nodes)).DistinctBy(cut => cut.Fingerprint)];
    }

    /// <param name="support">A solution whose subtour cuts have just been looked for.</param>
    /// <param name="rows">The cuts of the LP.</param>
    /// <param name="deep">Whether to search among more teeth. That gives denser cuts, which pay only where the usual ones stall.</param>
    public List<Cut> Others(Support support, IEnumerable<Cut> rows, bool deep)
    {
        var known = pool.All().Select(cut => (Cut: cut, Slack: support.Slack(cut))).ToList();
        var found = known.Where(entry => entry.Slack < -LeastPoolViolation).Select(entry => entry.Cut).ToList();
        var pooledTeeth = known.Where(entry => entry.Cut.Rank == 0 || (deep && IsDeepTooth(entry.Cut, entry.Slack)));
        found.AddRange(zeroHalf.Find(support, Teeth(support, rows, pooledTeeth)).Take(MostBuilt));
        return CutChoice.Best(support, found.DistinctBy(cut => cut.Fingerprint), MostPerRound, MostOverlap);
    }

    private static bool IsDeepTooth(Cut cut, double slack) =>
        cut.Rank <= MostToothRank && slack is > -Support.Tolerance and < MostPoolToothSlack;

    private List<(Cut Cut, double Slack)> Teeth(Support support, IEnumerable<Cut> rows, IEnumerable<(Cut Cut, double Slack)> pooled)
    {
        var thin = Sets.Where(set => set.Border < 2 + (2 * MostToothSlack) && set.Nodes.Length > 2)
            .Select(set => new SubtourCut(graph, set.Nodes));
        var cuts = Loops().Concat(Pairs(support)).Concat(rows.Where(cut => cut.Rank <= MostToothRank)).Concat(thin);
        return
        [
            .. cuts.Select(cut => (Cut: cut, Slack: support.Slack(cut))).Concat(pooled)
                .Where(entry => entry.Slack < MostToothSlack).DistinctBy(entry => entry.Cut.Fingerprint)
                .Select(entry => (entry.Cut, Math.Max(0, entry.Slack))),
        ];
    }

    // A node that is visited several times must be left at least once.
    private IEnumerable<Cut> Loops() => Enumerable.Range(0, graph.Nodes)
        .Where(node => graph.Nodes > 1 && graph.Visits[node] > 1).Select(node => new SubtourCut(graph, [node]));

    // One whole edge serves for its whole path. In a directed graph, a lone arc's bound follows from the degrees.
    private IEnumerable<Cut> Pairs(Support support)
    {
        if (graph.Nodes <= 2) yield break;
        var paths = new DisjointSets(graph.Nodes);
        bool IsOnPath(int edge) => !graph.IsDirected && support.Values[edge] > 1 - Support.Tolerance;
        foreach (var (edge, (u, v)) in support.Edges.Index())
        {
            if (IsOnPath(edge)) paths.Join(u, v);
        }

        var isServed = new bool[graph.Nodes];
        foreach (var edge in random.Permutation(support.Edges.Length))
        {
            var (one, other) = (support.Edges[edge].U, graph.NodeOf(support.Edges[edge].V));
            var back = graph.IsDirected ? support.ValueOf(graph.EdgeOf(other, one)) : 0;
            if (one >= other || (graph.IsDirected && back == 0) || support.Values[edge] + back <= LeastPairValue) continue;
            if (IsOnPath(edge) && isServed[paths.Root(one)]) continue;
            if (IsOnPath(edge)) isServed[paths.Root(one)] = true;
            if (!pairs.TryGetValue((one, other), out var cut)) cut = pairs[(one, other)] = new SubtourCut(graph, [one, other]);
            yield return cut;
        }
    }
}
