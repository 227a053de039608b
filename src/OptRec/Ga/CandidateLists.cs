namespace OptRec.Ga;

/// <summary>A promising successor and the reduced cost of the arc to it.</summary>
internal readonly record struct Candidate(int Node, long Reduced);

/// <summary>For each node, its few cheapest successors by reduced cost, cheapest first.</summary>
internal sealed class CandidateLists
{
    private readonly Candidate[] candidates;
    private readonly int width;

    public CandidateLists(Instance instance, Assignment duals, int count, RandomSource random)
    {
        (Setup, Duals, Nodes) = (instance.Matrix, duals, instance.Nodes);
        width = Math.Min(count, Nodes - 1);
        candidates = new Candidate[Nodes * width];
        var row = new long[Nodes];
        for (var from = 0; from < Nodes && width > 0; from++)
        {
            var list = candidates.AsSpan(from * width, width);
            list.Fill(new Candidate(from, long.MaxValue));
            Setup.CopyRow(from, row);
            row[from] = long.MaxValue / 2;

            // Ties go to whichever is met first. From a random start, they do not all go to the same few nodes.
            var start = random.Next(Nodes);
            Collect(list, row, start, Nodes, duals.RowDual[from], duals.ColumnDual);
            Collect(list, row, 0, start, duals.RowDual[from], duals.ColumnDual);
        }
    }

    public SetupMatrix Setup { get; }

    public Assignment Duals { get; }

    public int Nodes { get; }

    public ReadOnlySpan<Candidate> this[int node] => candidates.AsSpan(node * width, width);

    private static void Collect(Span<Candidate> list, long[] row, int start, int end, long rowDual, long[] columnDual)
    {
        var worst = list[^1].Reduced;
        for (var to = start; to < end; to++)
        {
            var reduced = row[to] - rowDual - columnDual[to];
            if (reduced >= worst) continue;
            var at = list.Length - 1;
            for (; at > 0 && list[at - 1].Reduced > reduced; at--) list[at] = list[at - 1];
            list[at] = new Candidate(to, reduced);
            worst = list[^1].Reduced;
        }
    }
}
