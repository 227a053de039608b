using OptRec.Tours;

namespace OptRec.Crossovers.ByArcs;

/// <summary>
/// AB-cycles of two undirected tours: closed walks that take an edge of A and an edge of B by turns. There are many ways to split the
/// parents' differences into such cycles, and a random walk draws one, a cycle at a time.
/// </summary>
internal sealed class EdgeCycles(int nodes)
{
    private const int None = -1;

    // Four places a node: its two unused edges of A, then those of B. The first of each two is filled first.
    private readonly int[] unused = new int[4 * nodes];
    private readonly int[] differing = new int[nodes];
    private readonly int[] walk = new int[(2 * nodes) + 1];
    private readonly int[] cycle = new int[2 * nodes];

    // Where the walk last left a node by an edge of A, and by one of B. An entry counts only if the walk confirms it.
    private readonly int[] leftAt = new int[2 * nodes];
    private int starts, length;

    /// <summary>The number of nodes whose neighbours differ between the parents.</summary>
    public int Differences { get; private set; }

    public void Begin(Tour a, Tour b)
    {
        ReadOnlySpan<int> nextA = a.Next, previousA = a.Previous, nextB = b.Next, previousB = b.Previous;
        (starts, length) = (0, 0);
        for (var node = 0; node < nextA.Length; node++)
        {
            int a1 = nextA[node], a2 = previousA[node], b1 = nextB[node], b2 = previousB[node];
            if ((a1 + a2 == b1 + b2) & ((a1 ^ b1) * (a1 ^ b2) == 0)) continue;
            differing[starts++] = node;
            KeepOwn(4 * node, a1, a2, b1, b2);
            KeepOwn((4 * node) + 2, b1, b2, a1, a2);
        }

        Differences = starts;
    }

    /// <summary>The nodes of a further cycle, whose first edge is A's. Empty when all edges are used.</summary>
    public ReadOnlySpan<int> Next(RandomSource random)
    {
        if (length <= 1 && !BeginWalk(random)) return [];
        while (true)
        {
            int at = length - 1, node = walk[at];
            leftAt[(2 * node) + (at & 1)] = at;
            var reached = walk[length++] = TakeEdge(node, at & 1, random);
            var earlier = leftAt[(2 * reached) + (~at & 1)];
            if (earlier < at && (at - earlier) % 2 == 1 && walk[earlier] == reached) return CutOff(earlier);
        }
    }

    private void KeepOwn(int place, int one, int other, int shared, int alsoShared)
    {
        if (other == shared || other == alsoShared) other = None;
        if (one == shared || one == alsoShared) (one, other) = (other, None);
        (unused[place], unused[place + 1]) = (one, other);
    }

    private bool BeginWalk(RandomSource random)
    {
        while (starts > 0)
        {
            var pick = random.Next(starts);
            (walk[0], length) = (differing[pick], 1);
            if (unused[4 * walk[0]] != None) return true;
            differing[pick] = differing[--starts];
        }

        return false;
    }

    private int TakeEdge(int node, int parent, RandomSource random)
    {
        var place = (4 * node) + (2 * parent);
        var reached = unused[unused[place + 1] == None ? place : place + random.Next(2)];
        Remove(place, reached);
        Remove((4 * reached) + (2 * parent), node);
        return reached;
    }

    private void Remove(int place, int neighbour)
    {
        if (unused[place] == neighbour) unused[place] = unused[place + 1];
        unused[place + 1] = None;
    }

    private ReadOnlySpan<int> CutOff(int earlier)
    {
        var size = length - 1 - earlier;
        walk.AsSpan(earlier + (earlier & 1), size).CopyTo(cycle);
        length = earlier + 1;
        return cycle.AsSpan(0, size);
    }
}
