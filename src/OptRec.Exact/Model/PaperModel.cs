namespace OptRec.Exact.Model;

/// <summary>An ordered pair of nodes.</summary>
internal readonly record struct Arc(int From, int To);

/// <summary>
/// The paper's model (3)-(7) on chosen pairs: x_ij says that j follows i in a tour of the jobs, and y_ij that this arc is the one
/// dropped to leave a path. A closed tour has no y. Where a pair may only be the dropped arc, one column serves as x and y.
/// </summary>
internal sealed class PaperModel
{
    private readonly Instance instance;
    private readonly List<Column> columns = [];
    private readonly List<ProgramRow> rows = [];
    private readonly List<int>[] leaving;
    private readonly HashSet<string> cutKeys = [];
    private bool limited;

    /// <param name="instance">An instance of at least two jobs.</param>
    /// <param name="arcs">The switches between jobs that a sequence may make.</param>
    /// <param name="ends">The pairs (last, first) that a path may have.</param>
    public PaperModel(Instance instance, IEnumerable<Arc> arcs, IEnumerable<Arc> ends)
    {
        this.instance = instance;
        columns.AddRange(arcs.Select(arc => new Column(arc, IsX: true, IsY: false)));
        var xOf = columns.Index().ToDictionary(entry => (entry.Item.Arc.From * instance.Jobs) + entry.Item.Arc.To, entry => entry.Index);
        foreach (var end in ends)
        {
            var hasX = xOf.TryGetValue((end.From * instance.Jobs) + end.To, out var x);
            if (hasX) rows.Add(new([(columns.Count, 1), (x, -1)], Sense.AtMost, 0)); // (7)
            columns.Add(new Column(end, IsX: !hasX, IsY: true));
        }

        leaving = GroupX(arc => arc.From);
        rows.AddRange(leaving.Concat(GroupX(arc => arc.To)).Select(group => ProgramRow.Of(group, 1, Sense.Equal, 1))); // (4), (5)
        if (!instance.IsClosed)
            rows.Add(ProgramRow.Of(Enumerable.Range(0, columns.Count).Where(i => columns[i].IsY), 1, Sense.Equal, 1)); // (6)
    }

    public int Cuts => cutKeys.Count;

    /// <summary>Forbids a cycle on <paramref name="jobs"/>, a proper subset. Returns false if that cut is there already.</summary>
    public bool AddCut(IEnumerable<int> jobs)
    {
        // With the degrees fixed, a set and its complement give the same cut.
        var set = NodeSets.SmallerSide(jobs, instance.Jobs);
        if (set.Length < 2 || !cutKeys.Add(NodeSets.Key(set))) return false;
        var members = set.ToHashSet();
        var inside = set.SelectMany(job => leaving[job]).ToLookup(column => members.Contains(columns[column].Arc.To));

        // "At most |S| - 1 arcs inside" and "at least one arc out" are also the same cut; the shorter is written.
        rows.Add(inside[true].Count() <= inside[false].Count()
            ? ProgramRow.Of(inside[true], 1, Sense.AtMost, set.Length - 1)
            : ProgramRow.Of(inside[false], -1, Sense.AtMost, -1));
        return true;
    }

    /// <summary>Adds an inequality on the tour through the dummy job.</summary>
    /// <param name="weightOf">The weight of an arc.</param>
    /// <param name="side">The most that a tour's weights sum to.</param>
    /// <param name="limitsTours">Whether it keeps to one case of a proof, which may be empty.</param>
    public void Add(Func<int, int, long> weightOf, int side, bool limitsTours)
    {
        var terms = Weigh(weightOf).Select((weight, column) => (column, Weight: (int)weight));
        rows.Add(new([.. terms.Where(term => term.Weight != 0)], Sense.AtMost, side));
        limited |= limitsTours;
    }

    /// <summary>The program under arc costs that cover the dummy job too. With the setups themselves its objective is (3).</summary>
    public IntegerProgram ToProgram(Func<int, int, long> cost) => new(Weigh(cost), [.. rows]) { MayBeInfeasible = limited };

    public string Name(int column) => $"{(columns[column].IsY ? 'y' : 'x')}_{columns[column].Arc.From + 1}_{columns[column].Arc.To + 1}";

    /// <summary>The columns that a tour of all nodes switches on, or null if the model lacks one of its arcs.</summary>
    public int[]? Encode(ReadOnlySpan<int> tour)
    {
        var sequence = instance.FromTour(tour);
        var next = Sequences.Successors(sequence);
        int[] solution = [.. columns.Select(
            column => next[column.Arc.From] == column.Arc.To && (!column.IsY || column.Arc.From == sequence[^1]) ? 1 : 0)];
        return rows.TrueForAll(row => row.Sense != Sense.Equal || row.Terms.Sum(term => solution[term.Column]) == 1) ? solution : null;
    }

    /// <summary>The cycles of x, and the successors of all nodes once the dummy job takes the place of the arc that y marks.</summary>
    public (List<int[]> Cycles, int[] Successor) Decode(int[] solution)
    {
        var chosen = columns.Where((_, i) => solution[i] == 1).ToList();
        var successor = new int[instance.Nodes];
        foreach (var column in chosen.Where(column => column.IsX)) successor[column.Arc.From] = column.Arc.To;
        var cycles = Sequences.Cycles(successor.AsSpan(0, instance.Jobs));
        foreach (var column in chosen.Where(column => column.IsY))
            (successor[column.Arc.From], successor[instance.Jobs]) = (instance.Jobs, column.Arc.To);
        return Sequences.IsPermutation(successor, instance.Nodes) ? (cycles, successor) : throw ProgramOutcome.Broken();
    }

    // Marking an arc with y trades it for the two arcs through the dummy job.
    private long[] Weigh(Func<int, int, long> weight) =>
    [
        .. from column in columns
           let arc = column.Arc
           let ends = column.IsY ? weight(arc.From, instance.Jobs) + weight(instance.Jobs, arc.To) - weight(arc.From, arc.To) : 0
           select ends + (column.IsX ? weight(arc.From, arc.To) : 0),
    ];

    private List<int>[] GroupX(Func<Arc, int> job)
    {
        List<int>[] groups = [.. Enumerable.Range(0, instance.Jobs).Select(_ => new List<int>())];
        for (var i = 0; i < columns.Count; i++)
        {
            if (columns[i].IsX) groups[job(columns[i].Arc)].Add(i);
        }

        return groups;
    }

    private readonly record struct Column(Arc Arc, bool IsX, bool IsY);
}
