using OptRec.Experiments.Benchmarks;
using OptRec.Experiments.Regression;

namespace OptRec.Experiments.Gate;

/// <summary>Pairs the cases of the base with those of the head.</summary>
internal sealed class Lineup
{
    /// <param name="before">The base's cases.</param>
    /// <param name="after">The head's.</param>
    /// <param name="listBaseAgain">The base's cases in another process. It is asked only if some method's cases have other names.</param>
    public Lineup(Listing before, Listing after, Func<Listing> listBaseAgain)
    {
        var bases = Named(before, after);
        var heads = Named(after, before);
        var matching = new Matching(new([.. bases.Keys], []), new([.. heads.Keys], []));
        Pairs = matching.Pairs.ConvertAll(pair => new CasePair(bases[pair.Base], heads[pair.Head]));
        Removed = matching.Removed.ConvertAll(one => bases[one]);
        Added = matching.Added.ConvertAll(one => heads[one]);
        (Warnings, Doubts) = (matching.Warnings, matching.Doubts);
        PairUnsteadyNames(new Lazy<Listing>(listBaseAgain));
        BrokenInBoth = after.BrokenClasses.Where(broken => !Pairs.Exists(pair => pair.Head.Listed.Class == broken.Key)).ToDictionary();
    }

    public List<CasePair> Pairs { get; }

    public List<SideCase> Added { get; }

    public List<SideCase> Removed { get; }

    /// <summary>The head's error for each class of which neither side lists a case.</summary>
    public Dictionary<string, string> BrokenInBoth { get; }

    public List<string> Warnings { get; }

    public List<string> Doubts { get; }

    /// <summary>A class that a side cannot list has the other side's cases, and fails in each of them.</summary>
    private static Dictionary<Benchmark, SideCase> Named(Listing own, Listing other)
    {
        List<ListedCase> cases = [.. own.Cases, .. other.Cases.Where(one => own.BrokenClasses.ContainsKey(one.Class))];
        var jobs = cases.ToLookup(one => one.FullName, one => (one.Job.Label, one.Job.ForMatching.AllSettings));
        var plain = cases.ConvertAll(one => new Benchmark(one.FullName, one.Job.ForMatching, Timings.None, null));
        var numbered = BenchmarkResults.Numbered(plain).ToList();
        var alike = numbered.CountBy(one => (one with { Ordinal = 0 }).Identity).ToDictionary();
        string Name(ListedCase listed, Benchmark benchmark)
        {
            var ownJobs = jobs[listed.FullName].Distinct().ToList();
            var isLabelShared = ownJobs.Count(job => job.Label == listed.Job.Label) > 1;
            var job = ownJobs.Count == 1 ? "" : $" [{(isLabelShared ? benchmark.Job : listed.Job.Label)}]";
            var ordinal = alike[(benchmark with { Ordinal = 0 }).Identity] == 1 ? "" : $" #{benchmark.Ordinal + 1}";
            return listed.FullName + ordinal + job;
        }

        return cases.Zip(numbered, (listed, benchmark) =>
                new SideCase(listed, benchmark with { Name = Name(listed, benchmark) }, own.BrokenClasses.GetValueOrDefault(listed.Class)))
            .ToDictionary(one => one.Benchmark);
    }

    // A parameter that prints differently in every process has not been changed. Its cases are matched by their places.
    private void PairUnsteadyNames(Lazy<Listing> baseAgain)
    {
        static (string, string, int, string) Position(SideCase one) =>
            (one.Listed.Class, one.Listed.Method, one.Listed.Place, one.Benchmark.Job.AllSettings);
        static SideCase Unsteady(SideCase one) => one with { Listed = one.Listed with { IsUnsteady = true } };
        foreach (var old in Removed.ToList())
        {
            if (Added.Find(one => Position(one) == Position(old)) is not { } now) continue;
            if (baseAgain.Value.Cases.Exists(again => again.FullName == old.Listed.FullName)) continue;
            Pairs.Add(new(Unsteady(old), Unsteady(now)));
            Removed.Remove(old);
            Added.Remove(now);
            var warning = $"{old.Listed.Class}.{old.Listed.Method}: its parameters print differently in each process, "
                + "so its cases are matched by their order.";
            if (!Warnings.Contains(warning)) Warnings.Add(warning);
        }
    }
}
