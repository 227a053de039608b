namespace OptRec;

/// <summary>Helpers for sequences, and for the cycles and components of nodes.</summary>
internal static class Sequences
{
    public static int[] Identity(int count) => [.. Enumerable.Range(0, count)];

    public static bool IsPermutation(ReadOnlySpan<int> sequence, int jobs) => IsPermutation(sequence, new bool[jobs]);

    /// <summary>The same check without allocation; <paramref name="seen"/> has one entry for each job.</summary>
    public static bool IsPermutation(ReadOnlySpan<int> sequence, Span<bool> seen)
    {
        if (sequence.Length != seen.Length) return false;
        seen.Clear();
        foreach (var job in sequence)
        {
            if ((uint)job >= (uint)seen.Length || seen[job]) return false;
            seen[job] = true;
        }

        return true;
    }

    public static int[] RotateTo(ReadOnlySpan<int> tour, int first)
    {
        var at = tour.IndexOf(first);
        return [.. tour[at..], .. tour[..at]];
    }

    public static void MoveToFront(Span<int> sequence, int job)
    {
        sequence[..sequence.IndexOf(job)].CopyTo(sequence[1..]);
        sequence[0] = job;
    }

    /// <summary>Each node's successor on a closed tour.</summary>
    public static int[] Successors(ReadOnlySpan<int> tour)
    {
        var next = new int[tour.Length];
        for (var i = 0; i < tour.Length; i++) next[tour[i]] = tour[(i + 1) % tour.Length];
        return next;
    }

    public static List<int[]> Cycles(ReadOnlySpan<int> successor)
    {
        var cycles = new List<int[]>();
        var seen = new bool[successor.Length];
        for (var start = 0; start < successor.Length; start++)
        {
            if (seen[start]) continue;
            var cycle = new List<int>();
            for (var node = start; !seen[node]; node = successor[node])
            {
                seen[node] = true;
                cycle.Add(node);
            }

            cycles.Add([.. cycle]);
        }

        return cycles;
    }

    /// <summary>The connected components of a graph, whatever the direction of its links.</summary>
    public static List<int[]> Components(int nodes, IEnumerable<(int From, int To)> links)
    {
        var sets = new DisjointSets(nodes);
        foreach (var (from, to) in links) sets.Join(from, to);
        return [.. Enumerable.Range(0, nodes).GroupBy(sets.Root).Select(group => group.ToArray())];
    }
}
