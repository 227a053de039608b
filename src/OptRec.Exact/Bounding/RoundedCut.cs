using OptRec.Exact.Model;

namespace OptRec.Exact.Bounding;

/// <summary>
/// A sum of degree equations and earlier cuts, divided by a whole number and rounded down on both sides (Chvatal and Gomory).
/// Every tour meets it whatever the multipliers, so an error in choosing them cannot cost the proof.
/// </summary>
internal sealed record RoundedCut(int[] From, int[] To, int Side, byte[] Weights) : Inequality(From, To, Side)
{
    private const int MaxArcs = 40_000;
    private const int MaxWeight = 12;

    /// <summary>
    /// The multipliers, of each node's two degree equations and of each cut, must not be negative, nor the cuts' weights.
    /// Null for a cut so wide or so steep that it would burden the LP.
    /// </summary>
    public static RoundedCut? Of(int[] leaving, int[] entering, List<(Inequality Cut, int Multiplier)> terms, int divisor)
    {
        int[] Involved(int[] degrees, Func<Inequality, int[]> ends) =>
            [.. Enumerable.Range(0, degrees.Length).Where(node => degrees[node] > 0)
                .Union(terms.SelectMany(term => ends(term.Cut))).Order()];
        var (from, to) = (Involved(leaving, cut => cut.From), Involved(entering, cut => cut.To));
        if (from.Length * to.Length is 0 or > MaxArcs) return null;
        var sums = new int[from.Length * to.Length];
        for (var arc = 0; arc < sums.Length; arc++) sums[arc] = leaving[from[arc / to.Length]] + entering[to[arc % to.Length]];
        foreach (var (cut, multiplier) in terms)
        {
            var columns = Array.ConvertAll(cut.To, node => Array.BinarySearch(to, node));
            foreach (var (row, start) in cut.From.Select(node => Array.BinarySearch(from, node) * to.Length).Index())
            {
                for (var column = 0; column < columns.Length; column++)
                    sums[start + columns[column]] += multiplier * cut.WeightAt(row, column);
            }
        }

        var side = leaving.Sum() + entering.Sum() + terms.Sum(term => term.Multiplier * term.Cut.Side);
        return sums.Max() / divisor > MaxWeight
            ? null
            : new(from, to, side / divisor, Array.ConvertAll(sums, sum => (byte)(sum / divisor)));
    }

    public override int WeightAt(int row, int column) => Weights[(row * To.Length) + column];
}
