using System.Text.Json;

namespace OptRec.Tests.Cli;

/// <summary>Runs the command on the files of <c>Cases</c>. Each folder's <c>cases.json</c> has the right results.</summary>
public class CaseTests
{
    public static TheoryData<string, string> All(bool needsPython)
    {
        var all = new TheoryData<string, string>();
        foreach (var folder in Directory.GetDirectories(Checkout.At("tests/OptRec.Tests/Cases")).Select(Path.GetFileName))
        {
            var runs = Cases(folder!).Select(entry => entry.GetProperty("run").GetString()!);
            foreach (var run in runs.Where(run => run.Contains("python3") == needsPython)) all.Add(folder!, run);
        }

        return all;
    }

    [Theory]
    [MemberData(nameof(All), false)]
    public void A_case_has_its_right_result(string folder, string run) => AssertRight(folder, run);

    [Theory]
    [MemberData(nameof(All), true)]
    public void A_case_with_a_Python_peer_has_its_right_result(string folder, string run) => AssertRight(folder, run);

    private static void AssertRight(string folder, string run)
    {
        var wanted = Cases(folder).Single(entry => entry.GetProperty("run").GetString() == run);
        JsonElement? Wanted(string key) => wanted.TryGetProperty(key, out var value) ? value : null;
        var words = run.Split(' ', 2);
        var outcome = InProcess.Run(Checkout.At($"tests/OptRec.Tests/Cases/{folder}"), $"{words[0]} --json {words[1]}");
        Assert.True(outcome.Status == (Wanted("exit")?.GetInt32() ?? 0), $"Exit {outcome.Status}: {outcome.Errors}");
        Assert.Contains(Wanted("says")?.GetString() ?? "", outcome.Errors, StringComparison.OrdinalIgnoreCase);
        if (Wanted("json") is not { } fields) return;
        var result = words[0] == "verify" ? outcome.Json.GetProperty("instances")[0] : outcome.Json;
        Assert.All(fields.EnumerateObject(), field => Assert.True(
            JsonElement.DeepEquals(field.Value, result.GetProperty(field.Name)), $"{field.Name} is {result.GetProperty(field.Name)}"));
    }

    private static List<JsonElement> Cases(string folder) =>
        [.. JsonElement.Parse(File.ReadAllText(Checkout.At($"tests/OptRec.Tests/Cases/{folder}/cases.json"))).EnumerateArray()];
}
