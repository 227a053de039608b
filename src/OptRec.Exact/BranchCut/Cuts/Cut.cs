namespace OptRec.Exact.BranchCut.Cuts;

/// <summary>
/// An inequality: the weights of a tour's edges sum to at most the side. Points fall into a few classes, and an edge's weight depends
/// only on the classes of its ends. Class 0 holds the points that the cut does not touch, whose edges weigh nothing.
/// </summary>
internal abstract class Cut
{
    public const int MostClasses = 255;

    private readonly sbyte[] weights;
    private readonly int classes;

    protected Cut(byte[] classOf, int classes, sbyte[] weights, int side)
    {
        (ClassOf, this.classes, this.weights, Side) = (classOf, classes, weights, side);
        var (points, print) = (new List<int>(), (ulong)side);
        for (var point = 0; point < classOf.Length; point++)
        {
            if (classOf[point] == 0) continue;
            points.Add(point);
            print = RandomSource.Mix(print + ((ulong)point << 8) + classOf[point]);
        }

        foreach (var weight in weights) print = (print * 31) + (ulong)weight;
        (Points, Fingerprint) = ([.. points], print);
    }

    public byte[] ClassOf { get; }

    /// <summary>The points outside class 0, in ascending order.</summary>
    public int[] Points { get; }

    public int Side { get; }

    /// <summary>Equal for cuts that were built alike. A collision would only lose a cut.</summary>
    public ulong Fingerprint { get; }

    /// <summary>How many roundings it rests on, one after another.</summary>
    public virtual int Rank => 0;

    /// <summary>The weights of the edges at a point, by the class of their other end.</summary>
    public ReadOnlySpan<sbyte> WeightsAt(int point) => weights.AsSpan(ClassOf[point] * classes, classes);

    public int Weight(int u, int v) => weights[(ClassOf[u] * classes) + ClassOf[v]];

    protected static byte[] Classes(int points, params (int[] Points, int Bit)[] sets)
    {
        var classOf = new byte[points];
        foreach (var (members, bit) in sets)
        {
            foreach (var point in members) classOf[point] |= (byte)bit;
        }

        return classOf;
    }
}

/// <summary>A tour has at most |S| - 1 edges inside a set S of some, but not all, nodes.</summary>
internal sealed class SubtourCut(TourGraph graph, int[] nodes)
    : Cut(Classes(graph.Points, (graph.PointsOf(nodes), 1)), 2, [0, 0, 0, 1], nodes.Length - 1)
{
    public int[] Nodes => nodes;
}

/// <summary>A division of the tours: at most <paramref name="Most"/> switches lead from one set of nodes to another, or more do.</summary>
internal sealed record Split(int[] From, int[] To, int Most)
{
    public bool IsEdge => From.Length == 1 && To.Length == 1;
}

/// <summary>One side of a split, which holds only below the node of the tree that made it.</summary>
internal sealed class BranchRow(TourGraph graph, Split split, bool isMore) : Cut(
    Classes(graph.Points, (split.From, 1), ([.. split.To.Select(graph.Entering)], 2)), 4, Between((sbyte)(isMore ? -1 : 1)),
    isMore ? -(split.Most + 1) : split.Most)
{
    // The classes are: in neither set, in the first, in the second, in both.
    private static sbyte[] Between(sbyte w) => [0, 0, 0, 0, 0, 0, w, w, 0, w, 0, w, 0, w, w, w];
}
