using OptRec.Tours;

namespace OptRec.Crossovers.ByArcs;

/// <summary>The entropy of a population's arcs, and what a child would take from it (after Nagata and Kobayashi, 2013).</summary>
internal sealed class ArcDiversity
{
    private const double LeastLoss = 1e-9;
    private readonly int size;

    // Each node's successor in every individual, side by side, so that counting an arc is one vector scan. Where direction does not
    // count, its predecessors follow, and the two may stand in either order.
    private readonly ushort[] neighbours;
    private readonly int width;

    // At f: the growth of f ln f from f to f + 1.
    private readonly double[] growth;

    public ArcDiversity(int nodes, int size, bool isDirected)
    {
        (this.size, width) = (size, isDirected ? size : 2 * size);
        neighbours = new ushort[nodes * width];
        growth = new double[size + 1];
        double log = 0;
        for (var f = 1; f <= size; f++)
        {
            var step = LogOfRatio(f);
            log += step;
            growth[f] = log + (f * step);
        }
    }

    /// <summary>Notes an individual's neighbours at the nodes where they have changed.</summary>
    public void Record(int individual, Tour tour, ReadOnlySpan<int> changed)
    {
        foreach (var node in changed)
        {
            neighbours[(node * width) + individual] = (ushort)tour.Next[node];
            if (width > size) neighbours[(node * width) + size + individual] = (ushort)tour.Previous[node];
        }
    }

    /// <summary>
    /// The entropy lost when an individual changes from <paramref name="before"/> to <paramref name="after"/>; always positive.
    /// </summary>
    public double Loss(ReadOnlySpan<int> changed, ReadOnlySpan<int> before, ReadOnlySpan<int> after)
    {
        double loss = 0;
        foreach (var node in changed)
        {
            if (before[node] == after[node]) continue;
            loss += growth[Users(node, after[node])] - growth[Users(node, before[node]) - 1];
        }

        return Math.Max(loss, LeastLoss);
    }

    /// <summary>The same for undirected changes.</summary>
    public double Loss(ReadOnlySpan<EdgeChange> changes)
    {
        double loss = 0;
        foreach (var (one, other, isGained) in changes)
        {
            var users = Users(one, other);
            loss += isGained ? growth[users] : -growth[Math.Max(users - 1, 0)];
        }

        return Math.Max(loss, LeastLoss);
    }

    private int Users(int from, int to) => ((ReadOnlySpan<ushort>)neighbours.AsSpan(from * width, width)).Count((ushort)to);

    // ln((f + 1) / f) by its series: Math.Log may round differently on another platform, and a seed must give the same run.
    private static double LogOfRatio(int f)
    {
        double x = 1.0 / ((2 * f) + 1), square = x * x;
        return 2 * x * (1 + (square * ((1.0 / 3) + (square * ((1.0 / 5) + (square / 7))))));
    }
}
