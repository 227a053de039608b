namespace OptRec.Exact.BranchCut.Cuts;

/// <summary>
/// Finds violated <see cref="ZeroHalfCut"/>s. Halving an odd side gains 1/2, and loses half of each tooth's slack and half of each edge
/// whose weight was odd. Along a spanning forest of the heaviest edges the teeth decide the handle, so they are the only unknowns.
/// </summary>
internal sealed class ZeroHalfSeparator
{
    // A cut that is violated by less than a hundredth is not worth its row.
    private const double MostLoss = 0.98;

    private readonly Support support;
    private readonly TourGraph graph;
    private readonly RandomSource random;
    private readonly double noise;

    // An unknown is a tooth or, where that is null, the leave for one edge of the forest to be odd.
    private readonly List<(Cut? Tooth, double Slack)> unknowns = [];
    private readonly List<int>[] oddOn;
    private readonly List<int> chords = [];
    private readonly List<List<int>> trees = [];

    // For each point, the unknowns that each put it into the handle or take it out again.
    private readonly ulong[][] inHandle;

    /// <param name="support">The LP's solution.</param>
    /// <param name="teeth">Cuts that it meets with little slack.</param>
    /// <param name="random">Randomness.</param>
    /// <param name="noise">How far the order of the losses is shaken, so that another pass finds other cuts.</param>
    public ZeroHalfSeparator(Support support, List<(Cut Cut, double Slack)> teeth, RandomSource random, double noise)
    {
        (this.support, graph, this.random, this.noise) = (support, support.Graph, random, noise);
        oddOn = Array.ConvertAll(support.Edges, _ => new List<int>());
        inHandle = new ulong[graph.Points][];
        foreach (var (tooth, slack) in teeth) AddTooth(tooth, slack);
        SpreadAlong(FindForest());
    }

    /// <summary>The most violated and smallest cuts first. They are built as they are asked for.</summary>
    public IEnumerable<ZeroHalfCut> Find()
    {
        var losses = chords.Select(edge => (Weight: support.Values[edge], Causes: ParitySystem.Members(Parity(edge))))
            .Concat(unknowns.Select((unknown, index) => (Weight: unknown.Slack, Causes: new List<int> { index })))
            .Where(loss => loss.Weight > Support.Tolerance).OrderByDescending(loss => Shaken(loss.Weight)).ToList();
        var system = new ParitySystem([.. losses.Select(loss => loss.Weight)], OddSides());
        foreach (var (index, loss) in losses.Index()) loss.Causes.ForEach(unknown => system.Set(unknown, index));
        var sums = system.Solve(MostLoss).Select(found => (found.Sum, found.Loss, Members: ParitySystem.Members(found.Sum)));
        return sums.OrderByDescending(found => (1 - found.Loss) / Math.Sqrt(found.Members.Count + 3))
            .Select(found => Build(found.Sum, found.Members)).OfType<ZeroHalfCut>();
    }

    private double Shaken(double weight) => weight + (noise * random.NextDouble());

    private void AddTooth(Cut tooth, double slack)
    {
        foreach (var point in tooth.Points)
        {
            for (var edge = support.Starts[point]; edge < support.Starts[point + 1]; edge++)
            {
                if (tooth.Weight(point, support.Edges[edge].V) % 2 != 0) oddOn[edge].Add(unknowns.Count);
            }
        }

        unknowns.Add((tooth, slack));
    }

    private List<int>[] FindForest()
    {
        var (sets, edgesAt) = (new DisjointSets(graph.Points), Array.ConvertAll(inHandle, _ => new List<int>()));
        foreach (var edge in Enumerable.Range(0, support.Edges.Length).OrderByDescending(edge => Shaken(support.Values[edge])))
        {
            var ((u, v), value) = (support.Edges[edge], support.Values[edge]);
            var joined = sets.Join(u, v);
            if (!joined)
            {
                chords.Add(edge);
                continue;
            }

            edgesAt[u].Add(edge);
            edgesAt[v].Add(edge);
            if (value >= MostLoss) continue;
            oddOn[edge].Add(unknowns.Count);
            unknowns.Add((null, value));
        }

        return edgesAt;
    }

    private void SpreadAlong(List<int>[] edgesAt)
    {
        for (var root = 0; root < graph.Points; root++)
        {
            if (inHandle[root] is not null) continue;
            List<int> tree = [root];
            inHandle[root] = new ulong[ParitySystem.Words(unknowns.Count)];
            for (var i = 0; i < tree.Count; i++)
            {
                foreach (var edge in edgesAt[tree[i]])
                {
                    var other = support.Edges[edge].U + support.Edges[edge].V - tree[i];
                    if (inHandle[other] is not null) continue;
                    inHandle[other] = Through(edge, inHandle[tree[i]]);
                    tree.Add(other);
                }
            }

            trees.Add(tree);
        }
    }

    private ulong[] Through(int edge, ulong[] set)
    {
        ulong[] sum = [.. set];
        foreach (var unknown in oddOn[edge]) sum[unknown / 64] ^= 1UL << unknown;
        return sum;
    }

    /// <summary>The unknowns that each change the parity of an edge's weight.</summary>
    private ulong[] Parity(int edge)
    {
        var sum = Through(edge, inHandle[support.Edges[edge].U]);
        ParitySystem.Xor(sum, inHandle[support.Edges[edge].V]);
        return sum;
    }

    private bool[] OddSides()
    {
        var handles = new ulong[ParitySystem.Words(unknowns.Count)];
        foreach (var set in graph.Degree == 1 ? inHandle : []) ParitySystem.Xor(handles, set);
        return [.. unknowns.Select((unknown, i) => ((unknown.Tooth?.Side ?? 0) + (int)((handles[i / 64] >> i) & 1)) % 2 != 0)];
    }

    // Either side of a tree will do as the handle, and the smaller makes the sparser cut.
    private ZeroHalfCut? Build(ulong[] sum, List<int> members)
    {
        var used = Enumerable.Range(0, sum.Length).Where(word => sum[word] != 0).ToArray();
        var (handle, inside, outside) = (new List<int>(), new List<int>(), new List<int>());
        foreach (var tree in trees)
        {
            inside.Clear();
            outside.Clear();
            foreach (var point in tree)
            {
                ulong parity = 0;
                foreach (var word in used) parity ^= inHandle[point][word] & sum[word];
                (ulong.PopCount(parity) % 2 == 1 ? inside : outside).Add(point);
            }

            handle.AddRange(inside.Count <= outside.Count ? inside : outside);
        }

        handle.Sort();
        return ZeroHalfCut.Of(graph, [.. handle], [.. members.Select(unknown => unknowns[unknown].Tooth).OfType<Cut>()]);
    }
}
