using System.Diagnostics;
using System.Xml.Linq;
using OptRec.Experiments;
using OptRec.Ga;

namespace OptRec.Tests.Experiments;

public class ReportTests : Scratch
{
    [Fact]
    public void Names_stay_text_in_every_format()
    {
        var page = File.ReadAllText(WriteReport());
        Assert.DoesNotContain("<b>", page);
        Assert.Contains("a_b&amp;c", page);
        Assert.DoesNotMatch("<script|<link|src=|href=\"[^#]", page);
        Assert.Contains(@"a\_b&amp;c", File.ReadAllText(At("report/report.md")));
        Assert.Contains(@"\textless{}b\textgreater{} & a\_b\&c", File.ReadAllText(At("report/tables/runs.tex")));
        Assert.All(
            ["out/runs.csv", "report/summary.csv", "report/pairwise.csv"], file => Assert.Contains("'=1+1", File.ReadAllText(At(file))));
        Assert.Contains(XDocument.Load(At("report/figures/time-to-target.svg")).Descendants(), element => element.Value == "a_b&c");
    }

    [Fact]
    public void The_report_opens_with_the_answer_and_finds_the_better_solver()
    {
        WriteReport();
        var lines = File.ReadAllLines(At("report/report.md"));
        Assert.StartsWith(@"a\_b&amp;c reaches the optimum most often, in 10 of 10 runs.", lines[2]);
        Assert.Contains(@"| =1+1 | a\_b&amp;c | 0 | 1 | 0 |", lines);
    }

    [Fact]
    public void No_winner_is_named_among_solvers_that_always_hit()
    {
        new Campaign([new("one", Samples.Load("uniform:12"))], [new("a", new GaSolver()), new("b", new GaSolver())]).Run(At("out"));
        var page = File.ReadAllText(new Report([At("out")]).Write(At("report")));
        Assert.Contains("in 10 of 10 runs; the test does not separate it from", page);
        Assert.DoesNotContain("most often", page);
    }

    [Fact]
    public void Without_a_proof_no_run_counts_as_optimal()
    {
        new Campaign([new("x", Samples.Load("uniform:3"))], [new("random", FakeSolver.Shuffler)]) { Exact = null }.Run(At("out"));
        Assert.Contains("No run can be held against a proven optimum", File.ReadAllText(new Report([At("out")]).Write(At("report"))));
    }

    [DataFact]
    public void The_papers_claims_get_verdicts_from_the_data()
    {
        Assert.Equal(0, Optrec("run paper --instances ftv35 --runs 50 --out out").Status);
        Assert.Equal(0, Optrec("report out").Status);
        var claims = File.ReadAllText(At("out/report/tables/claims.csv"));
        Assert.Contains("The optima are those of table 1,reproduced", claims);
        Assert.Contains("over 30% of runs,not reproduced", claims);
        Assert.Contains("at iteration 800\",not tested", claims);
    }

    [OptInFact("OPTREC_BROWSER")]
    public void A_narrow_browser_shows_every_figure_without_sideways_scrolling()
    {
        const string Probe = """
            <iframe id="page" src="report/report.html" width="360" onload="
              const d = page.contentDocument, root = d.documentElement;
              const drawn = [...d.querySelectorAll('figure > svg')].filter(svg => svg.getBoundingClientRect().height > 100).length;
              document.title = `figures ${drawn}, overflow ${root.scrollWidth - root.clientWidth}, bold ${d.querySelectorAll('b').length}`"></iframe>
            """;
        WriteReport();
        string[] flags =
        [
            "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync", "--allow-file-access-from-files", $"--user-data-dir={At("profile")}",
            .. Environment.IsPrivilegedProcess ? ["--no-sandbox"] : Array.Empty<string>(),
            "--dump-dom", new Uri(Write("probe.html", Probe)).AbsoluteUri,
        ];
        var browser = new ProcessStartInfo(Environment.GetEnvironmentVariable("OPTREC_BROWSER")!, flags)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true
        };
        Assert.Contains("<title>figures 2, overflow 0, bold 0</title>", Finish(Process.Start(browser)!).Output);
    }

    private string WriteReport()
    {
        new Campaign([new("<b>", Samples.Load("uniform:12"))],
            [new("=1+1", FakeSolver.Shuffler), new("a_b&c", new GaSolver())])
        { Title = "<b>" }.Run(At("out"));
        return new Report([At("out")]).Write(At("report"));
    }
}
