namespace OptRec.Exact.BranchCut.Cuts;

/// <summary>Picks the cuts that are most violated for their size, and unlike each other.</summary>
internal static class CutChoice
{
    /// <param name="support">The LP's solution.</param>
    /// <param name="cuts">The cuts to choose from.</param>
    /// <param name="most">How many to take.</param>
    /// <param name="mostOverlap">The largest cosine between two that are taken, over the edges that cross their classes.</param>
    public static List<Cut> Best(Support support, IEnumerable<Cut> cuts, int most, double mostOverlap)
    {
        var ranked = cuts.Select(cut => (Cut: cut, Violation: -support.Slack(cut), Profile: Profile(support, cut)))
            .Where(entry => entry.Violation > Support.Tolerance)
            .Select(entry => (entry.Cut, entry.Violation, entry.Profile,
                Norm: Math.Sqrt(entry.Profile.Sum(edge => edge.Weight * edge.Weight))))
            .OrderByDescending(entry => entry.Violation / entry.Norm);
        var (chosen, dense) = (new List<(Cut Cut, List<(int Edge, int Weight)> Profile, double Norm)>(), new int[support.Edges.Length]);
        foreach (var (cut, _, profile, norm) in ranked.TakeWhile(_ => chosen.Count < most))
        {
            foreach (var (edge, weight) in profile) dense[edge] = weight;
            var isAlike = chosen.Exists(other => Product(other.Profile, dense) > mostOverlap * norm * other.Norm);
            foreach (var (edge, _) in profile) dense[edge] = 0;
            if (!isAlike) chosen.Add((cut, profile, norm));
        }

        return chosen.ConvertAll(entry => entry.Cut);
    }

    private static int Product(List<(int Edge, int Weight)> profile, int[] dense)
    {
        var sum = 0;
        foreach (var (edge, weight) in profile) sum += weight * dense[edge];
        return sum;
    }

    private static List<(int Edge, int Weight)> Profile(Support support, Cut cut)
    {
        var (profile, shifts) = (new List<(int, int)>(), LpRow.BorderShifts(support.Graph, cut));
        for (var edge = 0; edge < support.Edges.Length; edge++)
        {
            var (u, v) = support.Edges[edge];
            var weight = (2 * cut.Weight(u, v)) - shifts[u] - shifts[v];
            if (weight != 0) profile.Add((edge, weight));
        }

        return profile;
    }
}
