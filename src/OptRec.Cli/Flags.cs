using System.CommandLine;
using OptRec.Experiments;

namespace OptRec.Cli;

/// <summary>Options that several commands share, and options that check their own values.</summary>
internal static class Flags
{
    public static Option<bool> Json { get; } = new("--json") { Description = "Print one JSON document and nothing else." };

    public static Option<long?> Seed { get; } = Whole("--seed", "The seed of all randomness (1).", long.MinValue, long.MaxValue);

    public static Option<string?> Data { get; } = Text(
        "--data", "DIR", "Where the catalogue's files are, before OPTREC_DATA and the download folder.");

    public static Option<string?> Text(string name, string value, string help) => new(name) { HelpName = value, Description = help };

    public static Option<long?> Runs(string help) => Whole("--runs", help, 1, Verifier.MaxRuns);

    public static Option<long?> Threads(string help) => Whole("--threads", help, 1, FlagValues.MostThreads);

    public static Option<double?> Seconds(string name, string help) =>
        Parsed(name, "SECONDS", help, "a number of seconds above 0", FlagValues.Seconds);

    public static Option<decimal?> Amount(string name, string value, string help) =>
        Parsed(name, value, help, "a number of 0 or more", text => FlagValues.Amount(value == "PERCENT" ? text.TrimEnd('%') : text));

    public static Option<T?> Choice<T>(string name, string help)
        where T : struct, Enum =>
        Parsed<T>(name, Choices.List<T>(), help, $"one of {Choices.List<T>()}", text => Choices.TryParse(text, out T value) ? value : null);

    public static TimeSpan? Limit(this ParseResult parsed, Option<double?> option) =>
        parsed.GetValue(option) is { } seconds ? Budget.Limit(seconds) : null;

    public static Option<long?> Whole(string name, string help, long least, long most) =>
        Parsed<long>(name, "N", help, least == long.MinValue ? "a whole number" : $"a whole number from {least} to {most}",
            text => FlagValues.Whole(text, least, most));

    private static Option<T?> Parsed<T>(string name, string value, string help, string wanted, Func<string, T?> parse)
        where T : struct => new(name)
        {
            HelpName = value,
            Description = help,
            CustomParser = result =>
            {
                var parsed = parse(result.Tokens[0].Value);
                if (parsed is null) result.AddError($"{name} cannot be {InputException.Quote(result.Tokens[0].Value)}. Give {wanted}.");
                return parsed;
            },
        };
}
