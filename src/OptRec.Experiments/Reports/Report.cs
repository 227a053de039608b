using OptRec.Experiments.Benchmarks;
using OptRec.Experiments.Campaigns;
using OptRec.Experiments.Documents;
using OptRec.Experiments.Reports;
using OptRec.Experiments.Reports.Paper;
using OptRec.Writers;

namespace OptRec.Experiments;

/// <summary>A report on one campaign, on the benchmark project's results, or on both.</summary>
public sealed class Report
{
    private readonly List<Block> blocks = [];
    private readonly Results? results;
    private readonly List<Tally> tallies = [];
    private readonly PairwiseTests? pairwise;
    private readonly string title;

    /// <summary>Reads and merges the shards of a campaign.</summary>
    /// <param name="folders">Results folders, or folders that hold such.</param>
    /// <param name="benchmarks">A file or folder of BenchmarkDotNet's JSON from OptRec's benchmarks.</param>
    /// <exception cref="InputException">A folder holds no results, or the folders hold different plans.</exception>
    public Report(IReadOnlyCollection<string> folders, string? benchmarks = null)
    {
        List<string> warnings = [];
        Warnings = warnings;
        results = folders.Count == 0 && benchmarks is not null ? null : Results.Merge(folders, warnings.Add);
        var kernel = benchmarks is null ? null : BenchmarkResults.Read(benchmarks);
        title = results?.Plan.Title ?? "Benchmarks";
        blocks.Add(new Heading(title, 1));
        if (results is not null)
        {
            var standings = Array.ConvertAll(results.Plan.Instances, instance => Standing.Of(instance, results)).ToList();
            tallies = Tally.Of(results, standings);
            pairwise = new PairwiseTests(tallies);
            warnings.AddRange(AnswerSection.Warnings(results, standings, tallies));
            Contradicted = standings.Exists(standing => standing.Bracket.Contradicted);
            blocks.AddRange(AnswerSection.Blocks(results, standings, tallies));
            Answer = [.. blocks.Where(block => block is Table).Prepend(blocks[1])];
            blocks.AddRange(PaperSection.Blocks(tallies));
            blocks.AddRange(CurveSection.Blocks(standings, tallies));
            if (tallies.Exists(tally => tally.Best is not null))
                blocks.Add(SizeSection.Figure(standings, tallies, kernel is null ? null : KernelSection.BySize(kernel)));
            blocks.AddRange([.. DetailSection.Blocks(standings, tallies), .. pairwise.Blocks()]);
        }

        if (kernel is not null) blocks.AddRange(KernelSection.Blocks(kernel));
        if (results is not null) blocks.AddRange(DetailSection.Method(results));
    }

    /// <summary>Missing runs, failed runs, false claims and damaged records, in words.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>Whether some sequence costs less than a proven bound.</summary>
    internal bool Contradicted { get; }

    internal List<Block> Answer { get; } = [];

    /// <summary>
    /// Writes <c>report.html</c>, <c>report.md</c>, CSV files, <c>figures/</c> and <c>tables/</c>, and returns the page's path.
    /// </summary>
    /// <exception cref="InputException">The folder cannot be written.</exception>
    public string Write(string folder)
    {
        void WriteCsv(string name, IEnumerable<IEnumerable<object?>> rows) =>
            AtomicFile.Write(Path.Combine(folder, name), writer => Csv.Write(writer, rows));
        var svg = blocks.OfType<Figure>().ToDictionary(figure => figure.Id, SvgFigure.Render);
        foreach (var (id, drawing) in svg) AtomicFile.Write(Path.Combine(folder, "figures", $"{id}.svg"), drawing);
        foreach (var table in blocks.OfType<Table>())
        {
            AtomicFile.Write(Path.Combine(folder, "tables", $"{table.Id}.tex"), LatexTable.Render(table));
            WriteCsv(Path.Combine("tables", $"{table.Id}.csv"), table.Rows.Prepend(table.Columns));
        }

        if (results is not null)
        {
            WriteCsv("summary.csv", DetailSection.Summary(tallies));
            WriteCsv("pairwise.csv", pairwise!.Rows);
            WriteCsv(
                "missing.csv",
                results.Missing.Select(id => new object[] { id.Instance, id.Solver, id.Run }).Prepend(["instance", "solver", "run"]));

            // A results folder's own table belongs to its campaign.
            if (!Results.IsFolder(folder)) ResultsFolder.WriteTable(Path.Combine(folder, ResultsFolder.Table), results.Runs, results.Plan);
        }

        var page = Path.Combine(folder, "report.html");
        AtomicFile.Write(Path.Combine(folder, "report.md"), MarkdownPage.Render(blocks));
        AtomicFile.Write(page, HtmlPage.Render(title, blocks, figure => svg[figure.Id]));
        return page;
    }

    internal string ToJson(string page) => Json.Object(json =>
    {
        json.WriteString("page", page);
        json.WriteNumber("runs", results?.Runs.Count ?? 0);
        json.WriteStrings("missing", results?.Missing.Select(id => id.ToString()) ?? []);
        json.WriteNumber("falseClaims", tallies.Sum(tally => tally.FalseClaims().Count));
        json.WriteNumber("lateRuns", tallies.Sum(tally => tally.LateRuns));
        json.WriteStrings("warnings", Warnings);
    });
}
