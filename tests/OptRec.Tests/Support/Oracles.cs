using OptRec.Experiments.Hunting;

namespace OptRec.Tests;

/// <summary>Slow and plain second methods that share no code with the product.</summary>
internal static class Oracles
{
    public static IEnumerable<int[]> Permutations(int jobs) => jobs == 0
        ? [[]]
        : Permutations(jobs - 1)
            .SelectMany(rest => Enumerable.Range(0, jobs).Select(at => (int[])[.. rest[..at], jobs - 1, .. rest[at..]]));

    public static IEnumerable<int[]> Children(int[] a, int[] b) =>
        Permutations(a.Length).Where(child => child.Index().All(at => at.Item == a[at.Index] || at.Item == b[at.Index]));

    public static IEnumerable<(int, int)> Arcs(Instance instance, IReadOnlyList<int> sequence) =>
        sequence.Zip(instance.IsClosed && sequence.Count > 1 ? [.. sequence.Skip(1), sequence[0]] : sequence.Skip(1));

    public static long Cost(Instance instance, IReadOnlyList<int> sequence) =>
        Arcs(instance, sequence).Sum(arc => instance.Setup(arc.Item1, arc.Item2));

    /// <summary>The cost of each machine's jobs, in the specimen's units; null if they are not allowed.</summary>
    public static long? Cost(Specimen specimen, IEnumerable<IReadOnlyList<int>> lines)
    {
        long setups = 0, tardiness = 0, makespan = 0;
        foreach (var (machine, line) in specimen.Machines.Zip(lines))
        {
            var (clock, row) = (machine.Ready, machine.FirstSetups);
            foreach (var (job, terms) in line.Select(job => (job, specimen.Jobs[job])))
            {
                if (row[terms.Product] == Specimen.NotAllowed || machine.Times[job] == Specimen.NotAllowed) return null;
                clock = Math.Max(clock + row[terms.Product], terms.Release) + machine.Times[job];
                setups += row[terms.Product];
                tardiness += terms.Weight * Math.Max(0, clock - terms.Due);
                makespan = Math.Max(makespan, clock);
                row = machine.Setups[terms.Product];
            }

            if (specimen.IsTour && line.Count > 1) setups += row[specimen.Jobs[line[0]].Product];
        }

        return specimen.Objective switch { Objective.Setup => setups, Objective.Tardiness => tardiness, _ => makespan };
    }

    public static long HeldKarp(Instance instance)
    {
        var n = instance.Jobs;
        var least = new long[1 << n, n];
        for (var set = 1; set < 1 << n; set++)
        {
            for (var last = 0; last < n; last++)
            {
                var rest = set & ~(1 << last);
                least[set, last] = rest == 0 && (last == 0 || !instance.IsClosed) ? 0 : long.MaxValue / 2;
                for (var before = 0; before < n && rest != set; before++)
                {
                    if (((rest >> before) & 1) == 1)
                        least[set, last] = Math.Min(least[set, last], least[rest, before] + instance.Setup(before, last));
                }
            }
        }

        return Enumerable.Range(0, n).Min(last => least[(1 << n) - 1, last] + (instance.IsClosed ? instance.Setup(last, 0) : 0));
    }
}
