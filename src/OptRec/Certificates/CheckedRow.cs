namespace OptRec.Certificates;

/// <summary>
/// An inequality over the edges between points: their weights sum to at most the side. Points of one kind are alike in it, and an edge
/// at a point of kind 0 weighs nothing.
/// </summary>
internal sealed class CheckedRow(byte[] kindOf, int kinds, int[] weights, long side)
{
    private const int MostKinds = 256;

    public int[] Touched { get; } = [.. Enumerable.Range(0, kindOf.Length).Where(point => kindOf[point] != 0)];

    public byte[] KindOf => kindOf;

    public long Side => side;

    public long Size => kindOf.Length + (4L * (weights.Length + Touched.Length));

    public ReadOnlySpan<int> WeightsAt(int point) => weights.AsSpan(kindOf[point] * kinds, kinds);

    /// <summary>Weighs the edges that have one end in each of two sets of points.</summary>
    public static CheckedRow Between(int points, IEnumerable<int> one, IEnumerable<int> other, int weight, long side)
    {
        const int InOne = 1, InOther = 2, Kinds = 4;
        var kindOf = new byte[points];
        foreach (var point in one) kindOf[point] |= InOne;
        foreach (var point in other) kindOf[point] |= InOther;
        static bool Links(int first, int second) => (first & InOne) != 0 && (second & InOther) != 0;
        var weights = Enumerable.Range(0, Kinds * Kinds)
            .Select(cell => Links(cell / Kinds, cell % Kinds) || Links(cell % Kinds, cell / Kinds) ? weight : 0);
        return new(kindOf, Kinds, [.. weights], side);
    }

    /// <summary>The degree equations of the handle and the teeth, summed, halved and rounded down. Null past 256 kinds of point.</summary>
    public static CheckedRow? ZeroHalf(int points, Func<int, int> degree, int[] handle, List<CheckedRow> teeth)
    {
        var (inHandle, kind) = (new int[points], new int[points]);
        foreach (var point in handle) inHandle[point] = kind[point] = 1;
        var fresh = 2;
        foreach (var tooth in teeth)
        {
            var renamed = new Dictionary<long, int>();
            foreach (var point in tooth.Touched)
            {
                var pair = ((long)kind[point] * MostKinds) + tooth.KindOf[point];
                if (!renamed.ContainsKey(pair)) renamed[pair] = fresh++;
                kind[point] = renamed[pair];
            }
        }

        List<int> examples = [-1, .. Enumerable.Range(0, points).Where(point => kind[point] != 0).DistinctBy(point => kind[point])];
        if (examples.Count > MostKinds) return null;
        var numberOf = examples.Index().ToDictionary(example => example.Item < 0 ? 0 : kind[example.Item], example => (byte)example.Index);
        var side = handle.Sum(degree) + teeth.Sum(tooth => tooth.Side);
        return new(Array.ConvertAll(kind, own => numberOf[own]), examples.Count, ZeroHalfWeights(examples, inHandle, teeth), side / 2);
    }

    // An edge with one end untouched sums to at most 1, which rounds down to 0.
    private static int[] ZeroHalfWeights(List<int> examples, int[] inHandle, List<CheckedRow> teeth)
    {
        var kinds = examples.Count;
        var sums = new int[kinds * kinds];
        var real = Enumerable.Range(1, kinds - 1).ToList();
        foreach (var tooth in teeth)
        {
            var touched = real.FindAll(own => tooth.KindOf[examples[own]] != 0);
            foreach (var one in touched)
            {
                var weights = tooth.WeightsAt(examples[one]);
                foreach (var other in touched)
                    sums[(one * kinds) + other] = checked(sums[(one * kinds) + other] + weights[tooth.KindOf[examples[other]]]);
            }
        }

        foreach (var one in real)
        {
            foreach (var other in real)
            {
                sums[(one * kinds) + other] =
                    checked(sums[(one * kinds) + other] + inHandle[examples[one]] + inHandle[examples[other]]) / 2;
            }
        }

        return sums;
    }
}
