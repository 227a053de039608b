using OptRec.Exact.Model;

namespace OptRec.Exact.Bounding;

/// <summary>
/// Finds the mod-k cuts of Caprara, Fischetti and Letchford (2000): multipliers for the tight rows under which rounding takes
/// nothing from any arc in use, but something from the side. That is a linear system modulo a prime. Its unknowns are the
/// multipliers of the tight cuts, since along a spanning forest of the arcs in use those decide the degree rows' own.
/// </summary>
internal sealed class RoundedCutSeparator
{
    private readonly int nodes, prime;
    private readonly List<Inequality> rows;
    private readonly List<int>[] rowsAt;

    // Ends 0 to n - 1 are the nodes' leaving rows, and n to 2n - 1 their entering rows. Each one's multiplier, as a linear form.
    private readonly int[]?[] forms;
    private readonly List<List<int>> trees = [];
    private readonly Dictionary<int, int[]> pivots = [];

    private RoundedCutSeparator(int nodes, List<Inequality> rows, int prime)
    {
        (this.nodes, this.rows, this.prime, forms) = (nodes, rows, prime, new int[]?[2 * nodes]);
        rowsAt = [.. Enumerable.Range(0, nodes).Select(_ => new List<int>())];
        foreach (var (index, row) in rows.Index()) Array.ForEach(row.From, node => rowsAt[node].Add(index));
    }

    public static List<RoundedCut> Find(int nodes, List<(Arc Arc, double Value)> support, IEnumerable<Inequality> cuts)
    {
        var leaving = support.ToLookup(entry => entry.Arc.From);
        bool IsTight(Inequality cut) =>
            cut.From.SelectMany(node => leaving[node])
                .Sum(entry => entry.Value * cut.Weight(entry.Arc.From, entry.Arc.To)) > cut.Side - 1e-6;
        var pairs = support.Where(entry => entry.Value < 1 - 1e-6)
            .Select(entry => NodeSets.SmallerSide([entry.Arc.From, entry.Arc.To], nodes));
        var known = cuts.OfType<FlowLimit>().Select(cut => cut.From);
        var subtourCuts = pairs.Concat(known).DistinctBy(NodeSets.Key).OrderBy(set => set.Length).Select(FlowLimit.SubtourCut);
        List<Inequality> tight = [.. subtourCuts.Concat<Inequality>(cuts.OfType<RoundedCut>()).Where(IsTight)];
        int[] primes = [2, 3, 5, 7];
        return [.. primes.SelectMany(prime => new RoundedCutSeparator(nodes, tight, prime).Solve([.. support.Select(entry => entry.Arc)]))];
    }

    private IEnumerable<RoundedCut> Solve(List<Arc> arcs)
    {
        GrowForest(arcs);
        foreach (var arc in arcs) AddEquation(Plus(Through(arc, forms[arc.From]!), forms[nodes + arc.To]!, 1));
        int[] side = [.. rows.Select(row => row.Side % prime)];
        foreach (var form in forms) Plus(side, form!, 1);

        // Each free unknown gives one solution of the system. It is a cut if the side leaves a remainder, best made the largest.
        for (var free = 0; free < rows.Count; free++)
        {
            if (pivots.ContainsKey(free)) continue;
            List<(int Row, int Multiplier)> terms = [(free, 1),
                .. pivots.Where(row => row.Value[free] != 0).Select(row => (row.Key, prime - row.Value[free]))];
            if (Evaluate(side, terms) is not 0 and var remainder
                && Build(terms.ConvertAll(term => (term.Row, term.Multiplier * Negated(remainder) % prime))) is { } cut)
            {
                yield return cut;
            }
        }
    }

    private void GrowForest(List<Arc> arcs)
    {
        var at = arcs.SelectMany(arc => new[] { (End: arc.From, Arc: arc), (End: nodes + arc.To, Arc: arc) })
            .ToLookup(link => link.End, link => link.Arc);
        foreach (var root in Enumerable.Range(0, forms.Length).Where(end => forms[end] is null))
        {
            List<int> tree = [root];
            forms[root] = new int[rows.Count];
            for (var i = 0; i < tree.Count; i++)
            {
                foreach (var arc in at[tree[i]])
                {
                    var other = tree[i] < nodes ? nodes + arc.To : arc.From;
                    if (forms[other] is not null) continue;
                    forms[other] = Plus(new int[rows.Count], Through(arc, forms[tree[i]]!), prime - 1);
                    tree.Add(other);
                }
            }

            trees.Add(tree);
        }
    }

    // Gauss and Jordan. The smallest cuts become pivots, which keeps the cuts small.
    private void AddEquation(int[] equation)
    {
        foreach (var (unknown, row) in pivots) Plus(equation, row, prime - equation[unknown]);
        if (equation.AsSpan().IndexOfAnyExcept(0) is not (>= 0 and var pivot)) return;
        var scaled = Plus(new int[rows.Count], equation, prime - Negated(equation[pivot]));
        foreach (var row in pivots.Values) Plus(row, scaled, prime - row[pivot]);
        pivots[pivot] = scaled;
    }

    // Adding a number to a tree's leaving rows and taking it from its entering rows changes nothing, so the most are made zero.
    private RoundedCut? Build(List<(int Row, int Multiplier)> terms)
    {
        var multipliers = Array.ConvertAll(forms, form => Evaluate(form!, terms));
        foreach (var tree in trees.Where(tree => tree.Exists(end => multipliers[end] != 0)))
        {
            int Shifted(int end, int shift) => (multipliers[end] + (end < nodes ? shift : prime - shift)) % prime;
            var best = Enumerable.Range(0, prime).MinBy(shift => tree.Sum(end => Shifted(end, shift)));
            foreach (var end in tree) multipliers[end] = Shifted(end, best);
        }

        return RoundedCut.Of(
            multipliers[..nodes], multipliers[nodes..], terms.ConvertAll(term => (rows[term.Row], term.Multiplier)), prime);
    }

    /// <summary>A copy of the form, plus the arc's weight in each cut.</summary>
    private int[] Through(Arc arc, int[] form)
    {
        int[] sum = [.. form];
        foreach (var row in rowsAt[arc.From]) sum[row] = (sum[row] + rows[row].Weight(arc.From, arc.To)) % prime;
        return sum;
    }

    private int[] Plus(int[] target, int[] form, int factor)
    {
        for (var i = 0; i < target.Length && factor != prime; i++)
        {
            if (form[i] != 0) target[i] = (target[i] + (factor * form[i])) % prime;
        }

        return target;
    }

    private int Evaluate(int[] form, List<(int Row, int Multiplier)> terms) => terms.Sum(term => form[term.Row] * term.Multiplier) % prime;

    /// <summary>The factor that turns a value into -1.</summary>
    private int Negated(int value) => Enumerable.Range(1, prime - 1).First(factor => factor * value % prime == prime - 1);
}
