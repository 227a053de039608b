using System.Globalization;
using System.Text.RegularExpressions;
using OptRec.Writers.Chart;

namespace OptRec.Tests.Writers;

public class GanttChartTests : PlanScratch
{
    private const string LabelText = "class=\"label[ \"].*?>(.*?)</";

    [Fact]
    public void A_row_has_the_start_of_its_setup_and_the_own_columns_as_text()
    {
        var note = new string('n', 80);
        var page = Written($"job,product,time,<i>,note|J1,A,60,<b>,|J2,B,30,=1+1,<u>{note}", Monday, "plan.html");
        Assert.Contains(">&lt;i&gt;</th>", page);
        Assert.Contains(">&lt;b&gt;</td>", page);
        Assert.Contains(">=1+1</td><td>2027-03-01 07:00<br><small>10</small>", page);
        Assert.Contains($"<small>note:</small> &lt;u&gt;{note}", page);
    }

    [Fact]
    public void The_overview_names_each_job_and_its_product() =>
        Assert.Equal(["J1<br>A", "J2<br>B"], All(Written("job,product,time|J1,A,60|J2,B,30", "", "plan.html"), LabelText));

    [Fact]
    public void A_crowded_overview_names_the_runs_of_one_product() =>
        Assert.Equal(["50 jobs<br>A", "50 jobs<br>B"], All(Written(Many(100), "", "plan.html"), LabelText).Order());

    [Fact]
    public void Machines_share_one_axis_though_one_ends_sooner()
    {
        var page = Written("job,product,time|J1,A,600|J2,B,150", "--machines 2", "plan.html");
        var widths = All(page[page.IndexOf("<section", StringComparison.Ordinal)..], "class=\"work [^>]*width:([0-9.]+)%");
        Assert.Equal([25, 100], widths.Select(width => double.Parse(width, CultureInfo.InvariantCulture)).Order());
    }

    [Fact]
    public void A_long_plan_is_cut_into_periods_that_all_machines_share()
    {
        var sections = Written(Many(100), "--machines 2 --time-limit 1", "plan.html").Split("<section")[1..];
        var axes = Array.ConvertAll(sections, section => All(section, "class=\"axis\">(.*?)</div>"));
        Assert.Equal(2, axes[0].Distinct().Count());
        Assert.Equal(axes[0], axes[1]);
        Assert.Equal(100, sections.Sum(section => All(section, "class=\"(work) ").Count));
    }

    [Theory]
    [InlineData("", 0)]
    [InlineData("--machines 2", 2)]
    public void Each_of_several_machines_starts_a_printed_page(string machines, int pages)
    {
        var page = Written("job,product,time|J1,A,60|J2,B,30", machines, "plan.html");
        Assert.Contains(".machine { break-before: page }", page);
        Assert.Equal(pages, All(page, "<section class=\"(machine)\">").Count);
    }

    [Fact]
    public void Any_two_of_sixty_products_differ_in_their_stripes_or_clearly_in_colour()
    {
        // As a distance between red, green and blue values of 0 to 255.
        const int Clearly = 60;
        var fills = Enumerable.Range(0, 60).Select(ProductColours.Fill)
            .Select(fill => (Stripes: fill[..^6], Colour: Convert.FromHexString(fill[^6..]))).ToList();
        var distances =
            from one in fills.Index()
            from other in fills.Take(one.Index)
            where one.Item.Stripes == other.Stripes
            select Math.Sqrt(one.Item.Colour.Zip(other.Colour, (a, b) => (a - b) * (a - b)).Sum());
        Assert.InRange(distances.Min(), Clearly, double.MaxValue);
    }

    private static string Many(int jobs) =>
        "job,product,time" + string.Concat(Enumerable.Range(0, jobs).Select(job => $"|J{job},{"AB"[job % 2]},{20 + (job % 7)}"));

    private static List<string> All(string page, string pattern) =>
        [.. Regex.Matches(page, pattern).Select(match => match.Groups[1].Value)];
}
