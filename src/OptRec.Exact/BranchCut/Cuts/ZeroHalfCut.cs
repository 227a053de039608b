namespace OptRec.Exact.BranchCut.Cuts;

/// <summary>
/// A zero-half cut, or {0, 1/2}-Chvátal-Gomory cut: the degree equations of a handle of points plus some earlier cuts, the teeth, halved
/// and rounded down on both sides. It holds for every tour whatever was summed.
/// Blossoms and combs are of this kind, and in a directed graph so are odd closed alternating trails.
/// </summary>
internal sealed class ZeroHalfCut : Cut
{
    // A steeper cut burdens the LP more than it helps.
    private const int MostWeight = 20;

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
        var sums = SumOfTeeth(classOf, members, teeth);
        var inHandle = new int[classes];
        foreach (var point in handle) inHandle[classOf[point]] = 1;
        var weights = new sbyte[sums.Length];
        for (var one = 1; one < classes; one++)
        {
            for (var other = 1; other < classes; other++)
            {
                var weight = (sums[(one * classes) + other] + inHandle[one] + inHandle[other]) / 2;
                if (weight > MostWeight) return null;
                weights[(one * classes) + other] = (sbyte)weight;
            }
        }

        return new(handle, teeth, classOf, classes, weights, (handle.Sum(graph.DegreeOf) + teeth.Sum(tooth => tooth.Side)) / 2);
    }

    private static int[] SumOfTeeth(byte[] classOf, List<int> members, Cut[] teeth)
    {
        var classes = members.Count;
        var sums = new int[classes * classes];
        Span<(byte Own, byte InTooth)> room = stackalloc (byte, byte)[classes];
        foreach (var tooth in teeth)
        {
            var count = 0;
            foreach (var point in tooth.Points)
            {
                if (members[classOf[point]] == point) room[count++] = (classOf[point], tooth.ClassOf[point]);
            }

            var touched = room[..count];
            foreach (var (one, _) in touched)
            {
                var row = sums.AsSpan(one * classes, classes);
                var weights = tooth.WeightsAt(members[one]);
                foreach (var (other, inTooth) in touched) row[other] += weights[inTooth];
            }
        }

        return sums;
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
            var (lastKey, label) = (-1, 0);
            foreach (var point in tooth.Points)
            {
                var key = (labels[point] << 8) | tooth.ClassOf[point];
                if (key != lastKey && !refined.TryGetValue(key, out label)) label = refined[key] = count++;
                (lastKey, labels[point]) = (key, label);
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
