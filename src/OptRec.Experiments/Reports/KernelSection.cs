using System.Text.RegularExpressions;
using OptRec.Experiments.Benchmarks;
using OptRec.Experiments.Documents;

namespace OptRec.Experiments.Reports;

/// <summary>What the kernel costs, from the results of OptRec's own benchmark project.</summary>
internal static partial class KernelSection
{
    public const string GainMetric = "ChildGain";

    public static IEnumerable<Block> Blocks(BenchmarkResults results)
    {
        var classes = results.Benchmarks.Where(benchmark => !benchmark.Failed)
            .Select(benchmark => new Case(benchmark)).ToLookup(c => c.Class);
        Axis cost = new("time of a recombination (µs)", Logarithmic: true);
        Block[] blocks =
        [
            Recorded([.. classes["Recorded"]]),
            Operators([.. classes["Recorded"]]),
            new Figure("kernel-by-size", "Kernel cost against n, on random parents; 'evaluate' is one plain evaluation",
                new("n (jobs)", Logarithmic: true), cost, Lines(classes["BySize"], c => c["Operator"], "Jobs")),
            new Figure("kernel-by-blocks", "Kernel cost against q, at n = 100: blocks in a chain, or scattered so that most touch",
                new("q (blocks)"), cost, Lines(classes["ByBlocks"], c => $"{c["Operator"]}, {c["Layout"]}", "Blocks")),
            Pivot("kernel-blocks", "The same figures", classes["ByBlocks"], "Blocks", c => $"{c["Operator"]}, {c["Layout"]}"),
            Pivot("kernel-chain", "q = n/2 in a chain", classes["LongChain"], "Jobs", _ => "auto"),
            Pivot("kernel-phases", "auto, phase by phase, on recorded pairs; each column includes those before it", classes["Phases"],
                "Instance", c => c.Method),
            Pivot("kernel-tardiness", "Under tardiness, on recorded pairs", classes["Tardy"], "Instance", c => c["Operator"]),
            Pivot("kernel-machines", "On several machines, on recorded pairs", classes["SeveralMachines"], "Instance", c => c["Operator"]),
            Pivot("kernel-solvers", "Whole solvers", classes["WholeSolvers"], "Instance", c => c["Solver"]),
        ];
        return
        [
            new Heading("The kernel"),
            new Paragraph($"Medians from BenchmarkDotNet on {string.Join("; ", results.Machines)}."),
            .. blocks.Where(block => block is Table { Rows.Count: > 0 } or Figure { Series.Count: > 0 }),
        ];
    }

    /// <summary>The seconds of one optimal recombination against the number of jobs.</summary>
    public static Series BySize(BenchmarkResults results)
    {
        var cases = results.Benchmarks.Where(benchmark => !benchmark.Failed).Select(benchmark => new Case(benchmark))
            .Where(c => c.Class == "BySize" && c["Operator"] == "auto");
        var points = Lines(cases, _ => "", "Jobs").SelectMany(line => line.Points);
        return new("one recombination", [.. points.Select(point => (point.X, point.Y / 1e6))]);
    }

    private static Table Recorded(List<Case> cases) => new(
        "kernel-recorded",
        "Optimal recombination on pairs recorded from ga-paper",
        ["instance", "one evaluation", "auto", "auto in evaluations", "bytes", "gray", "enumerate"],
        [
            .. from instance in cases.GroupBy(c => c["Instance"])
               let time = instance.DistinctBy(c => c["Operator"]).ToDictionary(c => c["Operator"], c => (double?)c.Seconds).AsReadOnly()
               select new[]
               {
                   instance.Key, Show.Time(time.GetValueOrDefault("evaluate")), Show.Time(time.GetValueOrDefault("auto")),
                   Show.Number(time.GetValueOrDefault("auto") / time.GetValueOrDefault("evaluate")),
                   Show.Value(instance.FirstOrDefault(c => c["Operator"] == "auto")?.Benchmark.Bytes),
                   Show.Time(time.GetValueOrDefault("gray")), Show.Time(time.GetValueOrDefault("enumerate")),
               },
        ]);

    private static Table Operators(List<Case> cases) => Pivot(
        "kernel-operators", "Each crossover on the same pairs: its cost, and in brackets its child's mean gain over the better parent",
        cases.Where(c => c["Operator"] is not ("evaluate" or "gray" or "enumerate")), "Instance", c => c["Operator"]);

    private static Table Pivot(string id, string caption, IEnumerable<Case> cases, string rowParameter, Func<Case, string> column)
    {
        string[] columns = [.. cases.Select(column).Distinct()];
        static string Cell(Case? c) =>
            c is null
                ? Show.Nothing
                : Show.Time(c.Seconds) + (c.Benchmark.Metrics.TryGetValue(GainMetric, out var gain) ? $" ({Show.Percent(gain)})" : "");
        var rows = cases.GroupBy(c => c[rowParameter]).OrderBy(row => Numbers.TryParse(row.Key, out long number) ? number : 0);
        return new(id, caption, [rowParameter.ToLowerInvariant(), .. columns],
            [.. rows.Select(row => (string[])[row.Key, .. columns.Select(name => Cell(row.FirstOrDefault(c => column(c) == name)))])]);
    }

    private static List<Series> Lines(IEnumerable<Case> cases, Func<Case, string> name, string x) =>
    [
        .. cases.GroupBy(name).Select(line => new Series(
            line.Key, [.. line.Select(c => (Numbers.TryParse(c[x], out double value) ? value : double.NaN, c.Seconds * 1e6)).Order()])),
    ];

    [GeneratedRegex(@"^(?:OptRec\.Benchmarks\.(?<class>\w+)\.(?<method>\w+)\((?:(?<key>\w+): ""?(?<value>[^"",)]*)""?(?:, )?)*\))?")]
    private static partial Regex FullName();

    private sealed class Case(Benchmark benchmark)
    {
        private readonly GroupCollection name = FullName().Match(benchmark.Name).Groups;

        public Benchmark Benchmark => benchmark;

        public string Class => name["class"].Value;

        public string Method => name["method"].Value.ToLowerInvariant();

        public double Seconds => benchmark.Median / 1e9;

        public string this[string key] =>
            name["key"].Captures.Zip(name["value"].Captures).FirstOrDefault(pair => pair.First.Value == key).Second?.Value ?? "";
    }
}
