using OptRec.Tours;

namespace OptRec.LeastSetup.Families;

/// <summary>
/// Finds product families by single linkage: the minimum spanning tree of the jobs is cut where its lengths jump. Unlike the clusters of
/// the candidate lists, a family may have only one or two jobs.
/// </summary>
internal static class FamilyFinder
{
    // With fewer families, or larger ones, the plain tree is as quick. More have too many orders.
    private const int FewestFamilies = 4, MostFamilies = 120, MostMembers = 80;

    // A switch between families costs at least so many times the dearest one that holds a family together.
    private const double LeastJump = 1.5;

    /// <summary>A path's dummy job is one more family. Null unless most switches within one are cheaper than any between two.</summary>
    public static Clusters? Find(Instance instance)
    {
        if (instance.Jobs <= FewestFamilies) return null;
        var tree = SpanningTree(instance);
        tree.Sort((one, other) => other.Length.CompareTo(one.Length));
        double Jump(int cuts) => (tree[cuts - 1].Length + 1.0) / (tree[cuts].Length + 1.0);
        var cuts = Enumerable.Range(FewestFamilies - 1, Math.Min(MostFamilies, tree.Count) - FewestFamilies + 1).MaxBy(Jump);
        if (Jump(cuts) < LeastJump) return null;

        var families = Sequences.Components(instance.Nodes, tree.Skip(cuts).Select(edge => (edge.From, edge.To)));
        if (families.Exists(jobs => jobs.Length > MostMembers)) return null;
        var within = from jobs in families from one in jobs from other in jobs where one != other select instance.Matrix[one, other];
        var areMostCheaper = 2 * within.Count(setup => setup < tree[cuts - 1].Length) > within.Count();
        return areMostCheaper ? new Clusters(instance.Nodes, families) : null;
    }

    // Prim's method, where two jobs are as near as the cheaper of their two switches.
    private static List<(int From, int To, long Length)> SpanningTree(Instance instance)
    {
        var (setup, tree) = (instance.Matrix, new List<(int From, int To, long Length)>());
        var nearest = Enumerable.Range(1, instance.Jobs - 1).Select(job => (From: 0, To: job, Length: long.MaxValue)).ToArray();
        for (int left = nearest.Length, added = 0; left > 0; left--)
        {
            var best = 0;
            for (var place = 0; place < left; place++)
            {
                var job = nearest[place].To;
                var length = Math.Min(setup[added, job], setup[job, added]);
                if (length < nearest[place].Length) nearest[place] = (added, job, length);
                if (nearest[place].Length < nearest[best].Length) best = place;
            }

            tree.Add(nearest[best]);
            (added, nearest[best]) = (nearest[best].To, nearest[left - 1]);
        }

        return tree;
    }
}
