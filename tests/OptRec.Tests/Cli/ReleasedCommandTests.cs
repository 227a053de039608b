using System.Text.Json;
using System.Text.RegularExpressions;
using OptRec.Tests.Experiments;

namespace OptRec.Tests.Cli;

/// <summary>The flags and JSON fields of the first release, as its own build printed them. Scripts rely on each.</summary>
public class ReleasedCommandTests : Scratch
{
    private static readonly JsonElement Released =
        JsonDocument.Parse(File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "Stored", "commands-1.json"))).RootElement;

    [Fact]
    public void Every_released_flag_is_still_offered() => Assert.All(Released.GetProperty("flags").EnumerateObject(), command =>
    {
        var offered = Regex.Matches(Optrec($"{command.Name} --help").Output, @"(?m)^  (--[a-z-]+)").Select(flag => flag.Groups[1].Value);
        Assert.Empty(command.Value.GetString()!.Split(' ').Except(offered));
    });

    [Fact]
    public void Every_released_JSON_field_is_still_written_with_its_type()
    {
        Write("benchmarks.json", CompareTests.Results(("a", [1, 2, 3], 8)));
        Assert.All(Released.GetProperty("fields").EnumerateObject(), command =>
            Assert.Empty(command.Value.GetString()!.Split(' ').Except(Fields(Optrec($"{command.Name} --json").Json, ""))));
    }

    private static IEnumerable<string> Fields(JsonElement value, string path) => value.ValueKind switch
    {
        JsonValueKind.Object => value.EnumerateObject().SelectMany(member => Fields(member.Value, $"{path}.{member.Name}")),
        JsonValueKind.Array => value.EnumerateArray().SelectMany(item => Fields(item, $"{path}[]")).Append($"{path}:list"),
        JsonValueKind.True or JsonValueKind.False => [$"{path}:bool"],
        var kind => [$"{path}:{Choices.Name(kind)}"],
    };
}
