using System.Numerics;

namespace OptRec.Exact.BranchCut.Cuts;

/// <summary>
/// Looks for light, odd solutions of equations modulo 2. With the unknowns in order of weight, elimination gives the lightest basis, and
/// each other unknown closes one circuit with it, as an edge does with a minimum spanning tree. An odd circuit is then made lighter by
/// adding even ones.
/// </summary>
internal sealed class OddCircuits
{
    // Less than this is the rounding of the running sums.
    private const float LeastGain = 1e-4f;

    private readonly float[] weights;

    // The members of the circuit that each unknown closes, and the circuits that each is a member of. A basic unknown closes none.
    private readonly int[][] circuits, memberOf;
    private readonly bool[] isOdd;
    private readonly float[] circuitWeights;

    // What adding each circuit would change in the weight of the empty solution, and of the present one. Only even circuits may be added.
    private readonly float[] firstChanges, changes;
    private readonly bool[] chosen;
    private readonly List<int> touched = [];

    /// <param name="equations">Each says that an even number of its unknowns is chosen. They are reduced in place.</param>
    /// <param name="weights">The unknowns' weights.</param>
    /// <param name="odd">Whether each unknown changes the parity of a solution.</param>
    public OddCircuits(BitRows equations, float[] weights, bool[] odd)
    {
        var count = weights.Length;
        this.weights = weights;
        (circuits, memberOf, isOdd, circuitWeights) = (new int[count][], new int[count][], new bool[count], new float[count]);
        equations.Reduce();
        ListMemberships(equations);
        ListCircuits(odd);

        var padded = ((count / Vector<float>.Count) + 1) * Vector<float>.Count;
        (firstChanges, changes, chosen) = (new float[padded], new float[padded], new bool[count]);
        Array.Fill(firstChanges, float.PositiveInfinity);
        for (var closer = 0; closer < count; closer++)
        {
            if (circuits[closer].Length > 0 && !isOdd[closer]) firstChanges[closer] = circuitWeights[closer];
        }
    }

    /// <summary>The solutions that the lightest odd circuits lead to, each as its unknowns in ascending order.</summary>
    public IEnumerable<int[]> Find(int starts) => Enumerable.Range(0, weights.Length)
        .Where(closer => isOdd[closer]).OrderBy(closer => circuitWeights[closer]).Take(starts).Select(Lighten);

    private void ListMemberships(BitRows equations)
    {
        for (var row = 0; row < equations.Count; row++)
        {
            if (equations.Columns(row) is [var basic, ..] columns) memberOf[basic] = columns[1..];
        }

        for (var unknown = 0; unknown < weights.Length; unknown++) memberOf[unknown] ??= [unknown];
    }

    private void ListCircuits(bool[] odd)
    {
        var sizes = new int[weights.Length];
        foreach (var closers in memberOf)
        {
            foreach (var closer in closers) sizes[closer]++;
        }

        for (var closer = 0; closer < sizes.Length; closer++) circuits[closer] = new int[sizes[closer]];
        for (var unknown = sizes.Length - 1; unknown >= 0; unknown--)
        {
            foreach (var closer in memberOf[unknown])
            {
                circuits[closer][--sizes[closer]] = unknown;
                circuitWeights[closer] += weights[unknown];
                isOdd[closer] ^= odd[unknown];
            }
        }
    }

    private int[] Lighten(int start)
    {
        firstChanges.CopyTo(changes, 0);
        for (var closer = start; closer >= 0; closer = BestToAdd())
        {
            foreach (var unknown in circuits[closer]) Flip(unknown);
        }

        var solution = new List<int>();
        foreach (var unknown in touched)
        {
            if (chosen[unknown]) solution.Add(unknown);
            chosen[unknown] = false;
        }

        touched.Clear();
        solution.Sort();
        return [.. solution];
    }

    private void Flip(int unknown)
    {
        var (step, changes) = ((chosen[unknown] ? 2 : -2) * weights[unknown], this.changes);
        chosen[unknown] ^= true;
        touched.Add(unknown);
        foreach (var closer in memberOf[unknown]) changes[closer] += step;
    }

    /// <summary>The circuit that takes most weight off, or -1.</summary>
    private int BestToAdd()
    {
        var least = Vector<float>.Zero;
        for (var at = 0; at < changes.Length; at += Vector<float>.Count) least = Vector.MinNative(least, new Vector<float>(changes, at));
        float best = 0;
        for (var lane = 0; lane < Vector<float>.Count; lane++) best = Math.Min(best, least[lane]);
        return best < -LeastGain ? Array.IndexOf(changes, best) : -1;
    }
}
