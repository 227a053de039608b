namespace OptRec.Exact.BranchCut.Cuts;

/// <summary>One thread's search for violated cuts: subtour cuts, then cuts that have served before, then new zero-half cuts.</summary>
internal sealed class Separator(TourGraph graph, CutPool pool, RandomSource random)
{
    private const double LeastViolation = 1e-4, LeastPoolViolation = 0.01;

    // A pair of nodes that is joined more weakly has too much slack for a tooth.
    private const double LeastPairValue = 0.2;

    // A tooth with more slack rarely leaves a violation.
    private const double MostToothSlack = 0.5;

    // Cuts that rest on longer chains of roundings are dense, and add little.
    private const int MostToothRank = 2;

    // Cuts on the same few edges say much the same, and slow the LP down.
    private const int MostBuiltPerPass = 100, MostPerRound = 60;
    private const double MostOverlap = 0.9;

    // A pass that shakes the order more finds cuts that are less violated, but elsewhere.
    private static readonly double[] Noises = [0.001, 0.2];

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
    public List<Cut> Others(Support support, IEnumerable<Cut> rows)
    {
        var known = pool.All().Select(cut => (Cut: cut, Slack: support.Slack(cut))).ToList();
        var found = known.Where(entry => entry.Slack < -LeastPoolViolation).Select(entry => entry.Cut).ToList();
        var teeth = Teeth(support, rows, known);
        foreach (var noise in Noises) found.AddRange(new ZeroHalfSeparator(support, teeth, random, noise).Find().Take(MostBuiltPerPass));
        return CutChoice.Best(support, found.DistinctBy(cut => cut.Fingerprint), MostPerRound, MostOverlap);
    }

    private List<(Cut Cut, double Slack)> Teeth(Support support, IEnumerable<Cut> rows, List<(Cut Cut, double Slack)> known)
    {
        var thin = Sets.Where(set => set.Border < 2 + (2 * MostToothSlack) && set.Nodes.Length > 2)
            .Select(set => new SubtourCut(graph, set.Nodes));
        var cuts = rows.Where(cut => cut.Rank <= MostToothRank).Concat(thin).Select(cut => (Cut: cut, Slack: support.Slack(cut)));
        var all = cuts.Concat(known.Where(entry => entry.Cut.Rank == 0)).Where(entry => entry.Slack < MostToothSlack);
        return
        [
            .. Pairs(support).Concat(all.OrderBy(entry => (entry.Cut.Rank, entry.Cut.Points.Length)))
                .DistinctBy(entry => entry.Cut.Fingerprint).Select(entry => (entry.Cut, Math.Max(0, entry.Slack))),
        ];
    }

    // One whole edge serves for its whole path. In a directed graph, a lone arc's bound follows from the degrees.
    private IEnumerable<(Cut Cut, double Slack)> Pairs(Support support)
    {
        var used = support.Edges.Index()
            .GroupBy(edge => EndsOf(edge.Item), edge => support.Values[edge.Index])
            .Where(pair => graph.Nodes > 2 && (!graph.IsDirected || pair.Count() == 2))
            .Select(pair => (pair.Key.One, pair.Key.Other, Value: pair.Sum()))
            .ToLookup(pair => !graph.IsDirected && pair.Value > 1 - Support.Tolerance);
        var (whole, fractional) = (used[true], used[false].Where(pair => pair.Value > LeastPairValue));

        var paths = new DisjointSets(graph.Nodes);
        foreach (var pair in whole) paths.Join(pair.One, pair.Other);
        var chosen = whole.GroupBy(pair => paths.Root(pair.One), (_, path) => path.ElementAt(random.Next(path.Count())));
        foreach (var (one, other, value) in chosen.Concat(fractional))
        {
            if (!pairs.TryGetValue((one, other), out var cut)) cut = pairs[(one, other)] = new SubtourCut(graph, [one, other]);
            yield return (cut, 1 - value);
        }
    }

    private (int One, int Other) EndsOf(Edge edge) => (Math.Min(edge.U, graph.NodeOf(edge.V)), Math.Max(edge.U, graph.NodeOf(edge.V)));
}
