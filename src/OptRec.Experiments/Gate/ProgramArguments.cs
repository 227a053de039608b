namespace OptRec.Experiments.Gate;

/// <summary>
/// What follows <c>--</c>. The program chooses its cases by these words; two of BenchmarkDotNet's options bind the gate too.
/// </summary>
internal sealed record ProgramArguments(IReadOnlyList<string> Words)
{
    /// <summary>The length of a turn, from <c>--iterationTime</c>.</summary>
    public TimeSpan? IterationTime =>
        Values("--iterationTime").FirstOrDefault() is { } text && Numbers.TryParse(text, out double milliseconds) && milliseconds > 0
            ? Budget.Limit(milliseconds / 1000)
            : null;

    /// <summary>The variables of <c>--envVars KEY:VALUE ...</c>.</summary>
    public IEnumerable<(string Name, string Value)> Environment =>
        Values("--envVars").Select(pair => pair.Split(':', 2)).Where(pair => pair.Length == 2).Select(pair => (pair[0], pair[1]));

    private IEnumerable<string> Values(string option) => Words
        .SelectMany(word => word.StartsWith("--", StringComparison.Ordinal) ? word.Split('=', 2) : [word])
        .SkipWhile(word => !Labels.Same(word, option))
        .Skip(1)
        .TakeWhile(word => !word.StartsWith('-'));
}
