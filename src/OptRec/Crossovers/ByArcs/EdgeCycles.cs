using System.Numerics;
using System.Runtime.Intrinsics;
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
    private readonly int[] cycle = new int[(2 * nodes) + 1];

    // Where the walk last left a node by an edge of A, and by one of B. An entry counts only if the walk confirms it.
    private readonly int[] leftAt = new int[2 * nodes];

    // A walk meets few of the nodes, so a node's places are filled only then. This holds the pair of parents that they are filled for.
    private readonly long[] filledFor = new long[nodes];
    private Tour a = null!, b = null!;
    private long pair;
    private int starts, length;

    /// <summary>The number of nodes whose neighbours differ between the parents.</summary>
    public int Differences { get; private set; }

    public void Begin(Tour first, Tour second)
    {
        (a, b, starts, length) = (first, second, 0, 0);
        pair++;
        var node = 0;
        for (; Vector256.IsHardwareAccelerated && node <= nodes - Vector256<int>.Count; node += Vector256<int>.Count)
        {
            Vector256<int> a1 = Vector256.Create(a.Next, node), a2 = Vector256.Create(a.Previous, node);
            Vector256<int> b1 = Vector256.Create(b.Next, node), b2 = Vector256.Create(b.Previous, node);
            var alike = (Vector256.Equals(a1, b1) & Vector256.Equals(a2, b2)) | (Vector256.Equals(a1, b2) & Vector256.Equals(a2, b1));
            for (var rest = (~alike).ExtractMostSignificantBits(); rest != 0; rest &= rest - 1)
                differing[starts++] = node + BitOperations.TrailingZeroCount(rest);
        }

        for (; node < nodes; node++)
        {
            var (ofA, ofB) = ((a.Next[node], a.Previous[node]), (b.Next[node], b.Previous[node]));
            if (ofA != ofB && ofA != (ofB.Item2, ofB.Item1)) differing[starts++] = node;
        }

        Differences = starts;
    }

    /// <summary>A further cycle, from a node along an edge of A and back to that node. Empty when all edges are used.</summary>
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

    private void Meet(int node)
    {
        if (filledFor[node] == pair) return;
        filledFor[node] = pair;
        int a1 = a.Next[node], a2 = a.Previous[node], b1 = b.Next[node], b2 = b.Previous[node];
        KeepOwn(4 * node, a1, a2, b1, b2);
        KeepOwn((4 * node) + 2, b1, b2, a1, a2);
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
            Meet(walk[0]);
            if (unused[4 * walk[0]] != None) return true;
            differing[pick] = differing[--starts];
        }

        return false;
    }

    private int TakeEdge(int node, int parent, RandomSource random)
    {
        var place = (4 * node) + (2 * parent);
        var reached = unused[unused[place + 1] == None ? place : place + random.Next(2)];
        Meet(reached);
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
        (cycle[size], length) = (cycle[0], earlier + 1);
        return cycle.AsSpan(0, size + 1);
    }
}
