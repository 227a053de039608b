namespace OptRec.Exact.BranchCut.Cuts;

/// <summary>
/// An inequality: the weights of a tour's edges sum to at most the side. Points fall into a few classes, and an edge's weight depends
/// only on the classes of its ends. Class 0 holds the points that the cut does not touch, whose edges weigh nothing.
/// </summary>
internal abstract class Cut
{
    public const int MostClasses = 255;

    private readonly sbyte[] weights;

    /// <param name="classOf">Each point's class.</param>
    /// <param name="classes">The number of classes.</param>
    /// <param name="weights">The weights between classes, row by row.</param>
    /// <param name="side">The side.</param>
    protected Cut(byte[] classOf, int classes, sbyte[] weights, int side)
    {
        (ClassOf, Classes, this.weights, Side) = (classOf, classes, weights, side);
        Points = new int[classOf.Length - classOf.AsSpan().Count((byte)0)];
        var print = (ulong)side;
        for (int found = 0, point = 0; found < Points.Length; point++)
        {
            if (classOf[point] == 0) point += classOf.AsSpan(point).IndexOfAnyExcept((byte)0);
            Points[found++] = point;
            print += RandomSource.Mix(((ulong)point << 8) + classOf[point]);
        }

        Fingerprint = RandomSource.Mix(print);
    }

    public int Classes { get; }

    public byte[] ClassOf { get; }

    /// <summary>The points outside class 0, in ascending order.</summary>
    public int[] Points { get; }

    public int Side { get; }

    /// <summary>Equal for cuts that were built alike. A collision would only lose a cut.</summary>
    public ulong Fingerprint { get; }

    /// <summary>How many roundings it rests on, one after another.</summary>
    public virtual int Rank => 0;

    /// <summary>The weights of the edges at a point, by the class of their other end.</summary>
    public ReadOnlySpan<sbyte> WeightsAt(int point) => weights.AsSpan(ClassOf[point] * Classes, Classes);

    public int Weight(int u, int v) => weights[(ClassOf[u] * Classes) + ClassOf[v]];

    protected static byte[] ClassesOf(int points, params (int[] Points, int Bit)[] sets)
    {
        var classOf = new byte[points];
        foreach (var (members, bit) in sets)
        {
            foreach (var point in members) classOf[point] |= (byte)bit;
        }

        return classOf;
    }
}

/// <summary>Inside a set of some, but not all, nodes, a tour has fewer edges than visits.</summary>
internal sealed class SubtourCut(TourGraph graph, int[] nodes)
    : Cut(ClassesOf(graph.Points, (graph.PointsOf(nodes), 1)), 2, [0, 0, 0, 1], graph.VisitsOf(nodes) - 1)
{
    public int[] Nodes => nodes;
}

/// <summary>A division of the tours: at most <paramref name="Most"/> switches lead from one set of nodes to another, or more do.</summary>
internal sealed record Split(int[] From, int[] To, int Most)
{
    /// <summary>Whether it forbids or requires one edge, which needs no row in the LP.</summary>
    public bool IsEdge { get; init; }
}

/// <summary>A row that limits the tours of one node of the tree and of those below it. It stays in their LPs.</summary>
internal abstract class LocalRow(byte[] classOf, int classes, sbyte[] weights, int side) : Cut(classOf, classes, weights, side);

/// <summary>One side of a split.</summary>
internal sealed class BranchRow(TourGraph graph, Split split, bool isMore) : LocalRow(
    ClassesOf(graph.Points, (split.From, 1), ([.. split.To.Select(graph.Entering)], 2)), 4, Between((sbyte)(isMore ? -1 : 1)),
    isMore ? -(split.Most + 1) : split.Most)
{
    // The classes are: in neither set, in the first, in the second, in both.
    private static sbyte[] Between(sbyte w) => [0, 0, 0, 0, 0, 0, w, w, 0, w, 0, w, 0, w, w, w];
}
