namespace OptRec.Exact.BranchCut.Cuts;

/// <summary>
/// A zero-half cut, or {0, 1/2}-Chvátal-Gomory cut: the degree equations of a handle of points plus some earlier cuts, the teeth, halved
/// and rounded down on both sides. It holds for every tour whatever was summed.
/// Blossoms and combs are of this kind, and in a directed graph so are odd closed alternating trails.
/// </summary>
internal sealed class ZeroHalfCut : Cut
{
    // A steeper cut burdens the LP more than it helps.
    private const int MostWeight = 10;

    private ZeroHalfCut(int[] handle, Cut[] teeth, byte[] classOf, int classes, sbyte[] weights, int side)
        : base(classOf, classes, weights, side)
    {
        (Handle, Teeth) = (handle, teeth);
        Rank = 1 + teeth.Select(tooth => tooth.Rank).DefaultIfEmpty().Max();
    }

    public int[] Handle { get; }

    public Cut[] Teeth { get; }

    public override int Rank { get; }

    /// <summary>Null for a cut with too many classes, or too steep.</summary>
    public static ZeroHalfCut? Of(TourGraph graph, int[] handle, Cut[] teeth)
    {
        var classOf = new byte[graph.Points];
        var members = Classify(classOf, handle, teeth);
        if (members is null) return null;

        var classes = members.Count;
        var inHandle = members.ConvertAll(point => point >= 0 && Array.BinarySearch(handle, point) >= 0 ? 1 : 0);
        var sums = new int[classes * classes];
        foreach (var tooth in teeth)
        {
            var touched = Enumerable.Range(1, classes - 1).Where(own => tooth.ClassOf[members[own]] != 0).ToArray();
            foreach (var one in touched)
            {
                foreach (var other in touched) sums[(one * classes) + other] += tooth.Weight(members[one], members[other]);
            }
        }

        var weights = new sbyte[sums.Length];
        for (var cell = 0; cell < sums.Length; cell++)
        {
            var weight = (sums[cell] + inHandle[cell / classes] + inHandle[cell % classes]) / 2;
            if (weight > MostWeight) return null;
            weights[cell] = (sbyte)weight;
        }

        return new(handle, teeth, classOf, classes, weights, ((graph.Degree * handle.Length) + teeth.Sum(tooth => tooth.Side)) / 2);
    }

    /// <summary>
    /// Points share a class when the handle and every tooth treat them alike. Returns one point of each class but the first.
    /// </summary>
    private static List<int>? Classify(byte[] classOf, int[] handle, Cut[] teeth)
    {
        var (labels, count) = (new int[classOf.Length], 2);
        foreach (var point in handle) labels[point] = 1;
        var refined = new Dictionary<int, int>();
        foreach (var tooth in teeth)
        {
            refined.Clear();
            foreach (var point in tooth.Points)
            {
                var key = (labels[point] << 8) | tooth.ClassOf[point];
                if (!refined.TryGetValue(key, out labels[point])) labels[point] = refined[key] = count++;
            }
        }

        var (members, numberOf) = (new List<int> { -1 }, new byte[count]);
        for (var point = 0; point < labels.Length; point++)
        {
            if (labels[point] == 0) continue;
            if (numberOf[labels[point]] == 0)
            {
                if (members.Count == MostClasses) return null;
                numberOf[labels[point]] = (byte)members.Count;
                members.Add(point);
            }

            classOf[point] = numberOf[labels[point]];
        }

        return members;
    }
}
