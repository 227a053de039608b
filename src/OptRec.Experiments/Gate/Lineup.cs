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
        // A class that one side cannot list has the other side's cases, and fails in each of them.
        var bases = Named([.. before.Cases, .. after.Cases.Where(one => before.BrokenClasses.ContainsKey(one.Class))]);
        var heads = Named([.. after.Cases, .. before.Cases.Where(one => after.BrokenClasses.ContainsKey(one.Class))]);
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

    private static Dictionary<Benchmark, SideCase> Named(List<ListedCase> cases)
    {
        var job = BenchmarkJob.Of("", [], null, "");
        var numbered = BenchmarkResults.Numbered(cases.Select(one => new Benchmark(one.FullName, job, Timings.None, null))).ToList();
        var alike = numbered.CountBy(one => one.Method).ToDictionary();
        var places = new Dictionary<(string, string), int>();
        var named = new Dictionary<Benchmark, SideCase>();
        foreach (var (listed, plain) in cases.Zip(numbered))
        {
            var benchmark = alike[plain.Method] == 1 ? plain : plain with { Name = $"{plain.FullName} #{plain.Ordinal + 1}" };
            var place = places.GetValueOrDefault((listed.Class, listed.Method));
            places[(listed.Class, listed.Method)] = place + 1;
            named[benchmark] = new(listed, benchmark, place);
        }

        return named;
    }

    // A parameter that prints differently in every process has not been changed. Its cases are matched by their places.
    private void PairUnsteadyNames(Lazy<Listing> baseAgain)
    {
        static (string, string, int) Position(SideCase one) => (one.Listed.Class, one.Listed.Method, one.Place);
        foreach (var old in Removed.ToList())
        {
            if (Added.Find(one => Position(one) == Position(old)) is not { } now || baseAgain.Value.Cases.Contains(old.Listed)) continue;
            Pairs.Add(new(old, now));
            Removed.Remove(old);
            Added.Remove(now);
            var warning = $"{old.Listed.Class}.{old.Listed.Method}: its parameters print differently in each process, "
                + "so its cases are matched by their order.";
            if (!Warnings.Contains(warning)) Warnings.Add(warning);
        }
    }
}
