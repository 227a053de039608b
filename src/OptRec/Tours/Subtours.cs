using System.Numerics;

namespace OptRec.Tours;

/// <summary>The subtours that arise when a tour is cut after some nodes and its segments are joined differently.</summary>
internal sealed class Subtours(int nodes)
{
    private const int None = -1;

    // Segment s ends at position cuts[s] and starts after the cut before it; segment 0 wraps round the end of the tour.
    private readonly int[] cuts = new int[nodes];
    private readonly ulong[] cutBits = new ulong[(nodes + 63) / 64];
    private readonly int[] segmentStartingAt = new int[nodes];
    private readonly int[] subtourOf = new int[nodes];
    private readonly int[] sizes = new int[nodes];
    private readonly int[] someNode = new int[nodes];
    private readonly int[] mergedInto = new int[nodes];
    private int segments, traced;

    public int Count { get; private set; }

    public int NodeOf(int subtour) => someNode[subtour];

    public void Trace(Tour tour, ReadOnlySpan<int> tails, ReadOnlySpan<int> next)
    {
        int[] order = tour.Order;
        foreach (var tail in tails) cutBits[tour.Position[tail] >> 6] |= 1UL << tour.Position[tail];
        var count = 0;
        for (var word = 0; count < tails.Length; word++)
        {
            for (var bits = cutBits[word]; bits != 0; bits &= bits - 1)
            {
                var cut = (word * 64) + BitOperations.TrailingZeroCount(bits);
                subtourOf[count] = None;
                cuts[count++] = cut;
                segmentStartingAt[tour.Next[order[cut]]] = count == tails.Length ? 0 : count;
            }

            cutBits[word] = 0;
        }

        var found = 0;
        for (var first = 0; first < count; first++)
        {
            if (subtourOf[first] != None) continue;
            var size = 0;
            for (var s = first; subtourOf[s] == None; s = segmentStartingAt[next[order[cuts[s]]]])
            {
                subtourOf[s] = found;
                size += cuts[s] - (s == 0 ? cuts[count - 1] - nodes : cuts[s - 1]);
            }

            (sizes[found], someNode[found], mergedInto[found]) = (size, order[cuts[first]], found);
            found++;
        }

        (segments, traced, Count) = (count, found, found);
    }

    public int Smallest()
    {
        var smallest = 0;
        for (var subtour = 1; subtour < traced; subtour++)
        {
            if (sizes[subtour] < sizes[smallest]) smallest = subtour;
        }

        return smallest;
    }

    /// <summary>Joins <paramref name="subtour"/> to the one that holds <paramref name="position"/> of the original tour.</summary>
    public void Merge(int subtour, int position)
    {
        if (--Count == 1) return;
        var segment = cuts.AsSpan(0, segments).BinarySearch(position);
        if (segment < 0) segment = ~segment;
        var other = subtourOf[segment == segments ? 0 : segment];
        while (mergedInto[other] != other) other = mergedInto[other];
        mergedInto[subtour] = other;
        sizes[other] += sizes[subtour];
        sizes[subtour] = int.MaxValue;
    }
}
