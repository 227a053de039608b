using Google.OrTools.Sat;
using OptRec.Tardiness;

namespace OptRec.Exact;

/// <summary>Weighted tardiness on top of CP-SAT's circuit: an arc that is used sets when its head ends.</summary>
internal static class SatTardiness
{
    /// <summary>Adds the ends and the tardiness of all nodes, and returns the cost.</summary>
    public static LinearExpr Add(CpModel model, TardinessModel jobs, List<((int From, int To) Arc, BoolVar Used)> arcs)
    {
        InputException.Require(!jobs.IsCapped, "In cpsat, the cost could overflow. Use auto, or a larger unit of time.");

        // Each switch may be a forbidden one, so that an instance without an allowed sequence is proven to be such.
        var latest = jobs.ForbiddenCost is null ? jobs.Horizon : jobs.Horizon + (jobs.End * ((2 * jobs.Horizon) + 1));
        var ends = Enumerable.Range(0, jobs.End + 1).Select(node => model.NewIntVar(jobs.EarliestEnd(node), latest, "")).ToList();
        model.Add(ends[jobs.Start] == jobs.EarliestEnd(jobs.Start));
        foreach (var ((from, head), used) in arcs)
        {
            var to = head == jobs.Start ? jobs.End : head;
            var unhindered = ends[from] + jobs.Duration(from, to);
            model.Add(jobs.Release[to] > 0 ? ends[to] >= unhindered : ends[to] == unhindered).OnlyEnforceIf(used);
        }

        // The circuit implies this, but only once it is complete. Each job takes at least its shortest setup.
        var shortest = arcs.Where(entry => entry.Arc.To != jobs.Start)
            .GroupBy(entry => entry.Arc.To, entry => jobs.Duration(entry.Arc.From, entry.Arc.To))
            .Select(all => (Job: all.Key, Time: all.Min()));
        model.AddNoOverlap(shortest.Select(least => model.NewFixedSizeIntervalVar(ends[least.Job] - least.Time, least.Time, "")));

        var cost = LinearExpr.NewBuilder();
        foreach (var (node, end) in ends.Index().Where(entry => jobs.Weight[entry.Index] > 0))
        {
            var tardiness = model.NewIntVar(0, latest - Math.Min(0, jobs.Due[node]), "");
            model.Add(tardiness >= end - jobs.Due[node]);
            cost.AddTerm(tardiness, jobs.Weight[node]);
        }

        return cost;
    }
}
