using OptRec.Batching;
using OptRec.Exact.Model;
using OptRec.Machines;
using OptRec.Machines.Proofs;

namespace OptRec.Exact.Machines;

/// <summary>
/// The paper's model, extended to several machines: y says which machine has a job, and x which job follows which there. It has only the
/// arcs that a schedule below some cost can use, by their reduced costs. Subtours are cut off as they appear.
/// </summary>
internal sealed class ArcModel
{
    // Loads stand in the rows, where a back end's tolerance of 10^-6 must not reach a unit. Longer ones are rounded down to coarser units.
    private const long MostLoad = 100_000;

    private readonly Shop shop;
    private readonly bool isMakespan;
    private readonly List<(int Machine, int From, int To)> arcs;
    private readonly Dictionary<(int Machine, int From, int To), int> columnOfArc;
    private readonly Dictionary<(int Machine, int Job), int> columnOfUse;
    private readonly List<ProgramRow> rows = [];
    private readonly int mostCost;

    /// <param name="model">The problem.</param>
    /// <param name="kept">The arcs.</param>
    /// <param name="upper">Only schedules that cost less are wanted.</param>
    public ArcModel(PlantModel model, List<(int Machine, int From, int To)> kept, long upper)
    {
        (shop, isMakespan, arcs) = (model.Shop, model.Objective == Objective.Makespan, kept);
        var divisor = Math.Max(1, arcs.Select(Duration).Aggregate(0L, Numbers.CommonDivisor));
        Unit = divisor * (((upper - 1) / divisor / MostLoad) + 1);
        mostCost = (int)((upper - 1) / Unit);
        columnOfArc = arcs.Index().ToDictionary(arc => arc.Item, arc => arc.Index);
        columnOfUse = arcs.Select(arc => (arc.Machine, arc.To)).Distinct().Index()
            .ToDictionary(use => use.Item, use => arcs.Count + use.Index);
        AddDegreeRows();
        AddLoadRows();
    }

    /// <summary>The units of cost in one of the model's.</summary>
    public long Unit { get; }

    public int Cuts { get; private set; }

    private int CostColumn => arcs.Count + columnOfUse.Count;

    /// <summary>The arcs that a schedule which costs less than <paramref name="upper"/> may have. They come lazily.</summary>
    public static IEnumerable<(int Machine, int From, int To)> Arcs(PlantModel model, LoadBound relaxation, long upper)
    {
        var (shop, slack) = (model.Shop, relaxation.Slack(upper - 1));
        return from machine in shop.Starts
               from last in shop.Jobs.Where(job => shop.Times[machine][job] != Shop.NotAllowed).Prepend(machine)
               from job in shop.Jobs
               where job != last && model.Allows(machine, last, job) && relaxation.ReducedCost(machine, last, job) <= slack
               where shop.Times[machine][last] + shop.Setup(machine, last, job) + shop.Times[machine][job] < upper
               select (machine, last, job);
    }

    public IntegerProgram ToProgram() => new([.. new long[CostColumn], 1], [.. rows])
    {
        MayBeInfeasible = true,
        Most = [.. Enumerable.Repeat(1, CostColumn), mostCost],
    };

    /// <summary>Cuts off the cycles of two jobs in advance, where their reduced costs make them tempting.</summary>
    public void CutPairs(LoadBound relaxation, double slack)
    {
        foreach (
            var (machine, from, to) in arcs.Where(arc => arc.From < arc.To && columnOfArc.ContainsKey((arc.Machine, arc.To, arc.From))))
        {
            if (relaxation.ReducedCost(machine, from, to) + relaxation.ReducedCost(machine, to, from) <= slack) Cut(machine, [from, to]);
        }
    }

    /// <summary>Cuts off a solution's subtours, and returns its machines' lines with those simply appended.</summary>
    public List<int>[] CutSubtours(int[] solution)
    {
        var used = arcs.Where((_, column) => solution[column] == 1).ToList();
        if (used.Count != shop.Jobs.Length || used.DistinctBy(arc => arc.To).Count() != used.Count
            || used.DistinctBy(arc => arc.From).Count() != used.Count)
        {
            throw ProgramOutcome.Broken();
        }

        var next = used.ToDictionary(arc => arc.From, arc => arc.To);
        List<int> Follow(int node)
        {
            List<int> jobs = [];
            while (next.Remove(node, out node)) jobs.Add(node);
            return jobs;
        }

        var lines = Array.ConvertAll(shop.Starts, machine => (List<int>)[machine, .. Follow(machine)]);
        foreach (var (machine, from, _) in used.Where(arc => next.ContainsKey(arc.From)))
        {
            var cycle = Follow(from);
            Cut(machine, cycle);
            lines[machine].AddRange(cycle);
        }

        Array.ForEach(lines, line => line.Add(shop.End));
        return lines;
    }

    private long Duration((int Machine, int From, int To) arc) =>
        shop.Setup(arc.Machine, arc.From, arc.To) + shop.Times[arc.Machine][arc.To];

    // On the machine, a set has fewer arcs than jobs as soon as it has the job that the row leaves out.
    private void Cut(int machine, List<int> jobs)
    {
        const int MostRows = 3;
        var inside = jobs.SelectMany(_ => jobs, (from, to) => columnOfArc.GetValueOrDefault((machine, from, to), -1))
            .Where(column => column >= 0).ToList();
        foreach (var spared in jobs.Take(MostRows))
        {
            var uses = jobs.Where(job => job != spared).Select(job => (columnOfUse[(machine, job)], -1));
            rows.Add(new([.. inside.Select(column => (column, 1)), .. uses], Sense.AtMost, 0));
        }

        Cuts++;
    }

    // A job is on one machine, where it has one predecessor and at most one successor. A state has at most one successor too.
    private void AddDegreeRows()
    {
        var (entering, leaving) =
            (columnOfArc.ToLookup(arc => (arc.Key.Machine, arc.Key.To)), columnOfArc.ToLookup(arc => (arc.Key.Machine, arc.Key.From)));
        var usesOf = columnOfUse.ToLookup(use => use.Key.Job, use => use.Value);
        rows.AddRange(shop.Jobs.Select(job => ProgramRow.Of(usesOf[job], 1, Sense.Equal, 1)));
        foreach (var (use, column) in columnOfUse)
            rows.Add(new([.. entering[use].Select(arc => (arc.Value, 1)), (column, -1)], Sense.Equal, 0));
        foreach (var node in leaving)
        {
            (int, int)[] use = columnOfUse.TryGetValue(node.Key, out var column) ? [(column, -1)] : [];
            rows.Add(new([.. node.Select(arc => (arc.Value, 1)), .. use], Sense.AtMost, node.Key.From < shop.Machines ? 1 : 0));
        }
    }

    private void AddLoadRows()
    {
        foreach (var load in columnOfArc.GroupBy(arc => isMakespan ? arc.Key.Machine : 0))
            rows.Add(new([.. load.Select(arc => (arc.Value, (int)(Duration(arc.Key) / Unit))), (CostColumn, -1)], Sense.AtMost, 0));
    }
}
