using System.Text.Json;
using System.Text.RegularExpressions;
using OptRec.Tests.Experiments;

namespace OptRec.Tests.Cli;

/// <summary>The flags, JSON fields and files of each release, as its own build wrote them. Scripts and users rely on each.</summary>
public class ReleasedCommandTests : Scratch
{
    private const string DatedOrders =
        "changeovers.csv --jobs dated-orders.csv --first Vanilla --unit min --objective tardiness --start 2027-03-01T06:00";

    private const string Plant = "changeovers.csv --jobs week-orders.csv --rates plant-rates.csv --machines plant-lines.csv --unit min "
        + "--objective tardiness --start 2027-03-01T06:00";

    private static readonly string Stored = Path.Combine(AppContext.BaseDirectory, "Stored");

    [Theory]
    [InlineData("commands-1.json")]
    [InlineData("commands-2.json")]
    [InlineData("commands-3.json")]
    [InlineData("commands-4.json")]
    public void Every_released_flag_is_still_offered(string release) => Assert.All(Released(release, "flags"), command =>
    {
        var offered = Regex.Matches(Optrec($"{command.Name} --help").Output, @"(?m)^  (--[a-z-]+)").Select(flag => flag.Groups[1].Value);
        Assert.Empty(command.Value.GetString()!.Split(' ').Except(offered));
    });

    [Theory]
    [InlineData("commands-1.json", null)]
    [InlineData("commands-2.json", "release-2")]
    [InlineData("commands-3.json", "release-3")]
    [InlineData("commands-4.json", "release-4")]
    public void Every_released_JSON_field_is_still_written_with_its_type(string release, string? files)
    {
        if (files is not null) CopyStored(files);
        Write("benchmarks.json", CompareTests.Results(("a", [1, 2, 3], 8)));
        Assert.All(Released(release, "fields"), command =>
            Assert.Empty(command.Value.GetString()!.Split(' ').Except(Fields(Optrec($"{command.Name} --json").Json, ""))));
    }

    [Theory]
    [InlineData("release-2")]
    [InlineData("release-3")]
    [InlineData("release-4")]
    public void A_released_campaign_resumes_with_nothing_left_to_run(string release)
    {
        CopyStored(release);
        var outcome = Optrec("run plan.json --out results --threads 1 --json").Json;
        Assert.Equal((6, 6), (outcome.GetProperty("planned").GetInt32(), outcome.GetProperty("resumed").GetInt32()));
        Assert.Equal(6, Optrec("report results --json").Json.GetProperty("runs").GetInt32());
    }

    [Theory]
    [InlineData("results", 2)]
    [InlineData("fresh", 0)]
    public void So_does_one_whose_times_were_rounded_to_the_nearest(string folder, int resumed)
    {
        CopyStored("release-4/thirds");
        const string Campaign = "--instances two.csv --jobs thirds.csv --rate 900/h --objective tardiness --start 2027-03-01T06:00";
        var outcome = Optrec($"run {Campaign} --solvers ga --runs 2 --out {folder} --json");
        Assert.Equal(resumed, outcome.Json.GetProperty("resumed").GetInt32());
        Assert.Equal(resumed > 0, File.ReadAllText(At($"{folder}/runs.csv")).Contains("0.000001"));
    }

    [Theory]
    [InlineData("release-2", DatedOrders, "solution.json")]
    [InlineData("release-2", DatedOrders, "solution.csv")]
    [InlineData("release-2", DatedOrders, "solution.tour")]
    [InlineData("release-2", DatedOrders, "solution.txt")]
    [InlineData("release-3", Plant, "solution.json")]
    [InlineData("release-3", Plant, "solution.csv")]
    [InlineData("release-3", Plant, "solution.txt")]
    public void A_released_solution_is_still_optimal(string release, string problem, string file)
    {
        CopyStored(release);
        var result = Quickly($"verify {problem} --solution {file} --json").Json.GetProperty("instances")[0];
        var stored = JsonElement.Parse(File.ReadAllText(At("solution.json"))).GetProperty("value").GetDecimal();
        Assert.Equal(("optimal", stored), (result.GetProperty("verdict").GetString(), result.GetProperty("best").GetDecimal()));
    }

    [Theory]
    [InlineData("release-2", "families:24 path-certificate.json")]
    [InlineData("release-2", "crane:20 tour-certificate.json --closed")]
    [InlineData("release-2", "changeovers.csv orders-certificate.json --jobs orders.csv --first Vanilla")]
    [InlineData("release-4", "changeovers.csv products-certificate.json --jobs many-orders.csv")]
    public void A_released_certificate_still_proves_its_optimum(string release, string arguments)
    {
        CopyStored(release);
        Assert.Equal("optimal", Quickly($"check {arguments} --json").Json.GetProperty("status").GetString());
    }

    [UnixFact]
    public void The_JSON_that_an_outside_solver_got_for_a_plant_keeps_its_values_and_reads_as_an_instance()
    {
        CopyStored("release-4");
        Optrec($"solve {Plant} --solver external -- cp {{instance}} now.json");
        var now = JsonElement.Parse(File.ReadAllText(At("now.json")));
        Assert.All(
            JsonElement.Parse(File.ReadAllText(At("plant.json"))).EnumerateObject(),
            member => Assert.True(JsonElement.DeepEquals(member.Value, now.GetProperty(member.Name)), member.Name));
        decimal Optimum(string problem) => Quickly($"solve {problem} --json").Json.GetProperty("value").GetDecimal();
        Assert.Equal(Optimum(Plant), Optimum("plant.json"));
    }

    private static JsonElement.ObjectEnumerator Released(string release, string part) =>
        JsonElement.Parse(File.ReadAllText(Path.Combine(Stored, release))).GetProperty(part).EnumerateObject();

    private void CopyStored(string name)
    {
        var folder = Path.Combine(Stored, name);
        foreach (var file in Directory.GetFiles(folder, "*", SearchOption.AllDirectories))
            Write(Path.GetRelativePath(folder, file), File.ReadAllText(file));
    }

    private static IEnumerable<string> Fields(JsonElement value, string path) => value.ValueKind switch
    {
        JsonValueKind.Object => value.EnumerateObject().SelectMany(member => Fields(member.Value, $"{path}.{member.Name}")),
        JsonValueKind.Array => value.EnumerateArray().SelectMany(item => Fields(item, $"{path}[]")).Append($"{path}:list"),
        JsonValueKind.True or JsonValueKind.False => [$"{path}:bool"],
        var kind => [$"{path}:{Choices.Name(kind)}"],
    };
}
