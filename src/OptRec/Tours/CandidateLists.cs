namespace OptRec.Tours;

/// <summary>A promising successor and the reduced cost of the arc to it.</summary>
internal readonly record struct Candidate(int Node, long Reduced);

/// <summary>For each node, its few cheapest successors by reduced cost, cheapest first.</summary>
internal sealed class CandidateLists
{
    public const int DefaultCount = 12;

    private readonly Candidate[] candidates;
    private readonly int[] lengths;
    private readonly int width;
    private readonly Lazy<NearestNodes> nearestNodes;

    public CandidateLists(Instance instance, Assignment duals, int count, RandomSource random, ClusterExits? exits = null)
    {
        (Setup, Duals, Nodes) = (instance.Matrix, duals, instance.Nodes);
        var nearest = Math.Min(count, Nodes - 1);
        width = nearest + (exits?.Count ?? 0);
        nearestNodes = new(() => new(this));
        candidates = new Candidate[Nodes * width];
        lengths = new int[Nodes];
        var row = new long[Nodes];
        for (var from = 0; from < Nodes && width > 0; from++)
        {
            var list = candidates.AsSpan(from * width, width);
            list.Fill(new Candidate(from, long.MaxValue));
            Setup.CopyRow(from, row);
            row[from] = long.MaxValue / 2;

            // Ties go to whichever is met first. From a random start, they do not all go to the same few nodes.
            var start = random.Next(Nodes);
            Collect(list[..nearest], row, start, Nodes, duals.RowDual[from], duals.ColumnDual);
            Collect(list[..nearest], row, 0, start, duals.RowDual[from], duals.ColumnDual);
            var length = nearest;
            foreach (var cluster in exits?.Neighbours(from) ?? [])
            {
                var exit = new Candidate(from, long.MaxValue);
                var offset = random.Next(cluster.Length);
                for (var i = 0; i < cluster.Length; i++)
                {
                    var to = cluster[(i + offset) % cluster.Length];
                    if (duals.Reduced(from, to) < exit.Reduced) exit = new Candidate(to, duals.Reduced(from, to));
                }

                if (!list[..nearest].Contains(exit)) Insert(list[..++length], exit);
            }

            lengths[from] = length;
        }
    }

    public SetupMatrix Setup { get; }

    public Assignment Duals { get; }

    public int Nodes { get; }

    public NearestNodes Nearest => nearestNodes.Value;

    public ReadOnlySpan<Candidate> this[int node] => candidates.AsSpan(node * width, lengths[node]);

    private static void Collect(Span<Candidate> list, long[] row, int start, int end, long rowDual, long[] columnDual)
    {
        var worst = list[^1].Reduced;
        for (var to = start; to < end; to++)
        {
            var reduced = row[to] - rowDual - columnDual[to];
            if (reduced >= worst) continue;
            Insert(list, new Candidate(to, reduced));
            worst = list[^1].Reduced;
        }
    }

    // Puts the candidate in order, in place of the list's last entry.
    private static void Insert(Span<Candidate> list, Candidate candidate)
    {
        var at = list.Length - 1;
        for (; at > 0 && list[at - 1].Reduced > candidate.Reduced; at--) list[at] = list[at - 1];
        list[at] = candidate;
    }
}
