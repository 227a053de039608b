using OptRec.Experiments.Benchmarks;

namespace OptRec.Experiments.Regression;

/// <summary>Pairs the cases of two sides. Within one method, jobs are matched by ever fewer of their facts, but only one to one.</summary>
internal sealed class Matching
{
    private static readonly Func<BenchmarkJob, string?>[] Likenesses =
    [
        job => $"{job}\n{job.Machine}",
        job => $"{job.AllSettings}\n{job.Machine}",
        job => $"{job}",
        job => job.AllSettings,
        job => $"{job.Id}\n{job.Substance}",
        job => job.Substance,
        job => job.Id.Length > 0 ? job.Id : null,
    ];

    public Matching(BenchmarkResults before, BenchmarkResults after)
    {
        var (bases, heads) = (before.Benchmarks.ToLookup(one => one.Method), after.Benchmarks.ToLookup(one => one.Method));
        foreach (var method in bases.Concat(heads).Select(cases => cases.Key).Distinct()) Match(Jobs(bases[method]), Jobs(heads[method]));
    }

    public List<(Benchmark Base, Benchmark Head)> Pairs { get; } = [];

    public List<Benchmark> Added { get; } = [];

    public List<Benchmark> Removed { get; } = [];

    public List<string> Warnings { get; } = [];

    /// <summary>What could not be matched without a guess.</summary>
    public List<string> Doubts { get; } = [];

    /// <summary>Each job's cases: one, or several whose parameters print alike.</summary>
    private static List<Benchmark[]> Jobs(IEnumerable<Benchmark> cases) =>
        [.. cases.GroupBy(one => (one with { Ordinal = 0 }).Identity, (_, alike) => alike.OrderBy(one => one.Ordinal).ToArray())];

    private void Match(List<Benchmark[]> bases, List<Benchmark[]> heads)
    {
        // With one job a side, a change of job is the change that is being judged.
        if (bases is [var only] && heads is [var other])
        {
            Pair(only, other);
            return;
        }

        foreach (var likeness in Likenesses)
        {
            var (ofBase, ofHead) = (bases.ToLookup(job => likeness(job[0].Job)), heads.ToLookup(job => likeness(job[0].Job)));
            foreach (var key in ofBase.Select(group => group.Key).Where(key => key is not null))
            {
                if (ofBase[key].ToList() is not [var first] || ofHead[key].ToList() is not [var second]) continue;
                Pair(first, second);
                bases.Remove(first);
                heads.Remove(second);
            }
        }

        if (bases.Count > 0 && heads.Count > 0)
        {
            static string List(List<Benchmark[]> jobs) => Labels.Few(jobs.ConvertAll(job => $"[{job[0].Job}]"));
            Doubts.Add($"{bases[0][0].FullName}: the base's {List(bases)} cannot be matched with the head's {List(heads)}. "
                + "Give a job the same id on both sides, or leave it out of one.");
        }

        Removed.AddRange(bases.SelectMany(job => job));
        Added.AddRange(heads.SelectMany(job => job));
    }

    private void Pair(Benchmark[] before, Benchmark[] after)
    {
        var (name, old, now) = (before[0].FullName, before[0].Job, after[0].Job);
        if (before.Length != after.Length)
        {
            Doubts.Add($"{name}: {before.Length} cases in the base and {after.Length} in the head print alike, so they cannot be matched. "
                + "Give the parameter's type a ToString that tells them apart.");
            return;
        }

        if (before.Length > 1) Warnings.Add($"{name}: {before.Length} cases print alike, and are matched by their order.");
        if (old.Substance != now.Substance) Warnings.Add($"The job changed from [{old}] to [{now}], which may explain any change.");
        Pairs.AddRange(before.Zip(after));
    }
}
