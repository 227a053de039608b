namespace OptRec.Experiments.Hunting;

/// <summary>A specimen's best schedule: each machine's jobs, and the cost in the specimen's units.</summary>
internal sealed record Optimum(long Cost, List<int>[] Lines);

/// <summary>
/// The optimum by Held and Karp's dynamic program for each machine, and then the best way to share the jobs out. It has no bounds and no
/// shortcuts, and shares no code with any solver, so that it can judge them all.
/// </summary>
internal sealed class PlainOptimum
{
    private const long Never = long.MaxValue / 4;
    private const int None = -1;

    private readonly List<Label> labels = [];

    /// <summary>Null if no schedule is allowed.</summary>
    public Optimum? Of(Specimen specimen, CancellationToken cancellation = default)
    {
        labels.Clear();
        var bestOrders = Array.ConvertAll(specimen.Machines, machine => BestOrders(specimen, machine, cancellation));
        var all = (1 << specimen.Jobs.Length) - 1;

        // For each machine: what each set costs on it and those before it, and the part of the set that it takes itself.
        List<(long Cost, int Part)[]> shares = [[.. bestOrders[0].Select((order, set) => (order.Cost, set))]];
        foreach (var own in bestOrders.Skip(1)) shares.Add(Share(shares[^1], own, specimen.Objective, cancellation));
        if (shares[^1][all].Cost >= Never) return null;

        var (lines, left) = (new List<int>[shares.Count], all);
        for (var machine = lines.Length - 1; machine >= 0; machine--)
        {
            var part = shares[machine][left].Part;
            lines[machine] = JobsUpTo(bestOrders[machine][part].Label);
            left ^= part;
        }

        return new(shares[^1][all].Cost, lines);
    }

    private static (long, int)[] Share((long Cost, int Part)[] before, Order[] own, Objective objective, CancellationToken cancellation)
    {
        var best = new (long Cost, int Part)[before.Length];
        for (var set = 0; set < best.Length; set++)
        {
            cancellation.ThrowIfCancellationRequested();
            best[set] = (before[set].Cost, 0);
            for (var part = set; part > 0; part = (part - 1) & set)
            {
                var (rest, taken) = (before[set ^ part].Cost, own[part].Cost);
                var cost = objective == Objective.Makespan ? Math.Max(rest, taken) : rest + taken;
                if (cost < best[set].Cost) best[set] = (cost, part);
            }
        }

        return best;
    }

    /// <summary>The best order of each set of jobs on one machine. A tour begins with job 0.</summary>
    private Order[] BestOrders(Specimen specimen, SpecimenMachine machine, CancellationToken cancellation)
    {
        var jobs = specimen.Jobs.Length;
        var best = new Order[1 << jobs];
        Array.Fill(best, new(Never, None));
        best[0] = new(0, None);

        // By set and last job: the first of its labels.
        var heads = new int[jobs << jobs];
        Array.Fill(heads, None);
        for (var job = 0; job < (specimen.IsTour ? 1 : jobs); job++) Append(specimen, machine, None, job, ref heads[(jobs << job) + job]);
        for (var state = jobs; state < heads.Length; state++)
        {
            cancellation.ThrowIfCancellationRequested();
            var set = state / jobs;
            for (var at = heads[state]; at != None; at = labels[at].Sibling)
            {
                var cost = labels[at].Cost + Closing(specimen, machine, labels[at].Job);
                if (cost < best[set].Cost) best[set] = new(cost, at);
                for (var job = 0; job < jobs; job++)
                {
                    if ((set & (1 << job)) == 0) Append(specimen, machine, at, job, ref heads[((set | (1 << job)) * jobs) + job]);
                }
            }
        }

        return best;
    }

    private static long Closing(Specimen specimen, SpecimenMachine machine, int last) =>
        specimen.IsTour && last != 0 ? machine.Setups[specimen.Jobs[last].Product][specimen.Jobs[0].Product] : 0;

    private void Append(Specimen specimen, SpecimenMachine machine, int origin, int job, ref int head)
    {
        var next = specimen.Jobs[job];
        var before = origin == None ? new Label(None, machine.Ready, 0, None, None) : labels[origin];
        var setup = origin == None ? machine.FirstSetups[next.Product] : machine.Setups[specimen.Jobs[before.Job].Product][next.Product];
        if (setup == Specimen.NotAllowed || machine.Times[job] == Specimen.NotAllowed) return;

        var end = Math.Max(before.End + setup, next.Release) + machine.Times[job];
        var cost = specimen.Objective switch
        {
            Objective.Setup => before.Cost + setup,
            Objective.Makespan => end,
            _ => before.Cost + (next.Weight * Math.Max(0, end - next.Due)),
        };
        Keep(new(job, specimen.Objective == Objective.Setup ? 0 : end, cost, origin, head), ref head);
    }

    // Of two orders of one set with the same last job, one that is no later and no dearer will do.
    private void Keep(Label label, ref int head)
    {
        for (var at = head; at != None; at = labels[at].Sibling)
        {
            var other = labels[at];
            if (other.End <= label.End && other.Cost <= label.Cost) return;
            if (label.End > other.End || label.Cost > other.Cost) continue;
            labels[at] = label with { Sibling = other.Sibling };
            return;
        }

        head = labels.Count;
        labels.Add(label);
    }

    private List<int> JobsUpTo(int label)
    {
        List<int> jobs = [];
        for (var at = label; at != None; at = labels[at].Origin) jobs.Insert(0, labels[at].Job);
        return jobs;
    }

    /// <summary>An order of a set: its last job, end and cost, the order without that job, and the next with the same last job.</summary>
    private readonly record struct Label(int Job, long End, long Cost, int Origin, int Sibling);

    private readonly record struct Order(long Cost, int Label);
}
