using OptRec.Cli.Commands;

namespace OptRec.Cli;

/// <summary>
/// Reads the command lines that scripts run by the thousand: <c>solve</c>, an instance, and the command's own flags. Building the full
/// parser takes longer than solving a small instance. Any other command line is left to that parser, and so is every mistake.
/// </summary>
internal static class PlainSolve
{
    /// <summary>Null unless the command line is plain and sound.</summary>
    public static SolveRequest? Read(string[] words)
    {
        if (words is not ["solve", var instance, ..] || !IsValue(instance)) return null;
        SolveRequest? request = new(instance);
        List<string> seen = [];
        for (var at = 2; at < words.Length && request is not null; at++)
        {
            var parts = words[at].Split('=', 2);
            var flag = parts[0];
            if (seen.Contains(flag)) return null;
            seen.Add(flag);
            var takesNext = parts.Length == 1 && at + 1 < words.Length && IsValue(words[at + 1]);
            var value = takesNext ? words[++at] : parts is [_, var attached] ? attached : null;
            request = value is null ? WithSwitch(request, flag) : IsValue(value) ? WithValue(request, flag, value) : null;
        }

        return request;
    }

    private static bool IsValue(string word) => word is [not '-', ..];

    private static SolveRequest? WithSwitch(SolveRequest request, string flag) => flag switch
    {
        "--json" => request with { Json = true },
        "--verbose" => request with { Verbose = true },
        _ => null,
    };

    private static SolveRequest? WithValue(SolveRequest request, string flag, string value) => flag switch
    {
        "--solver" => request with { Solver = value },
        "--out" => request with { Output = value },
        "--certificate" => request with { Certificate = value },
        "--seed" when FlagValues.Whole(value) is { } seed => request with { Seed = seed },
        "--threads" when FlagValues.Whole(value, 1, FlagValues.MostThreads) is { } threads => request with { Threads = threads },
        "--time-limit" when FlagValues.Seconds(value) is { } seconds => request with { Seconds = seconds },
        "--target" when FlagValues.Amount(value) is { } target => request with { Target = target },
        _ => null,
    };
}
