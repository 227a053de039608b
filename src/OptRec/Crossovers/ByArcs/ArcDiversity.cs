namespace OptRec.Crossovers.ByArcs;

/// <summary>The entropy of a population's arcs, and what a child would take from it (after Nagata and Kobayashi, 2013).</summary>
internal sealed class ArcDiversity
{
    private const double LeastLoss = 1e-9;
    private readonly int size;

    // Each node's successor in every individual, side by side, so that counting an arc is one vector scan.
    private readonly ushort[] successors;

    // At f: the growth of f ln f from f to f + 1.
    private readonly double[] growth;

    public ArcDiversity(int nodes, int size)
    {
        this.size = size;
        successors = new ushort[nodes * size];
        growth = new double[size + 1];
        double log = 0;
        for (var f = 1; f <= size; f++)
        {
            var step = LogOfRatio(f);
            log += step;
            growth[f] = log + (f * step);
        }
    }

    public void Record(int individual, ReadOnlySpan<int> next)
    {
        for (var node = 0; node < next.Length; node++) successors[(node * size) + individual] = (ushort)next[node];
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
            var users = Users(one, other) + Users(other, one);
            loss += isGained ? growth[users] : -growth[Math.Max(users - 1, 0)];
        }

        return Math.Max(loss, LeastLoss);
    }

    private int Users(int from, int to) => ((ReadOnlySpan<ushort>)successors.AsSpan(from * size, size)).Count((ushort)to);

    // ln((f + 1) / f) by its series: Math.Log may round differently on another platform, and a seed must give the same run.
    private static double LogOfRatio(int f)
    {
        double x = 1.0 / ((2 * f) + 1), square = x * x;
        return 2 * x * (1 + (square * ((1.0 / 3) + (square * ((1.0 / 5) + (square / 7))))));
    }
}
