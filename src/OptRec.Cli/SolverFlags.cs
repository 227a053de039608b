using System.CommandLine;
using OptRec.Cli.Commands;
using OptRec.Experiments.Solvers;

namespace OptRec.Cli;

/// <summary>A flag for every setting of a built-in solver.</summary>
internal static class SolverFlags
{
    private static readonly Option<string?> Lkh = Flags.Text("--lkh", "PATH", "Your LKH binary, in place of OPTREC_LKH.");
    private static readonly Option<string?> Concorde = Flags.Text(
        "--concorde", "PATH", "Your Concorde binary, in place of OPTREC_CONCORDE.");

    public static string Names => string.Join(", ", SolverCatalogue.Kinds.Select(kind => kind.Name));

    /// <summary>Those of <c>external</c>.</summary>
    public static Topic Outside => new(
        "Your own program",
        [.. Settings.Where(setting => IsOutside(setting.Key)).Select(setting => setting.Option)]);

    private static List<(string Key, Option Option)> Settings => field ??=
    [
        .. SolverCatalogue.Kinds
            .SelectMany(kind => kind.Settings, (kind, setting) => new Use(kind.Name, setting))
            .GroupBy(use => use.Setting.Key, (key, uses) => (key, Create(key, [.. uses]))),
    ];

    public static Topic BuiltIn(string? without = null) => new(
        "Settings of the built-in solvers",
        [.. Settings.Where(setting => !IsOutside(setting.Key) && setting.Key != without).Select(setting => setting.Option), Lkh, Concorde]);

    public static IEnumerable<(string Key, string Value)> Given(ParseResult parsed) =>
        from setting in Settings
        let result = parsed.GetResult(setting.Option)
        where result is { Implicit: false }
        select (setting.Key, result.Tokens is [var token] ? token.Value : "true");

    public static PeerPrograms Peers(ParseResult parsed, string[] external) =>
        new(parsed.GetValue(Lkh), external, parsed.GetValue(Concorde));

    private static bool IsOutside(string key) => SolverCatalogue.KindOf(SolverSpec.Parse(SolverCatalogue.Outside)).Takes(key);

    private static Option Create(string key, List<Use> uses)
    {
        var values = uses.Select(use => use.Setting.Values).Distinct().ToList();
        var help = uses.GroupBy(use => use.Setting, use => use.Solver, (setting, solvers) =>
            $"{string.Join(", ", solvers)}: {setting.Help}{(values.Count > 1 ? $", {setting.Values}" : "")}.");
        return values is [Setting.OnOrOff]
            ? new Option<bool>($"--{key}") { Description = string.Join('\n', help) }
            : Flags.Text($"--{key}", values is [var only] ? only : "NAME", string.Join('\n', help));
    }

    private sealed record Use(string Solver, Setting Setting);
}
