using System.CommandLine;
using OptRec.Experiments.Gate;

namespace OptRec.Cli.Commands;

/// <summary><c>optrec gate</c>.</summary>
internal sealed class GateCommand : ExampleCommand
{
    private readonly Option<string> against = new("--against") { HelpName = "REF", Description = "The commit to beat.", Required = true };
    private readonly Option<string?> project = Flags.Text("--project", "PATH", "The BenchmarkDotNet project (the only one).");
    private readonly Option<string[]> filter = new("--filter")
    {
        HelpName = "GLOB",
        Description = "The benchmarks to run, by one or more patterns as BenchmarkDotNet takes them (all).",
        AllowMultipleArgumentsPerToken = true,
    };

    private readonly Option<string[]> skippedJobs = new("--skip-job")
    {
        HelpName = "GLOB",
        Description = "Leave out the jobs of this name, or with a fact such as Runtime=net48. May be repeated.",
    };

    private readonly Option<bool> sameBenchmarks = new("--same-benchmarks") { Description = "Build the head's benchmarks on both sides." };
    private readonly Option<string[]> included = new("--include")
    {
        HelpName = "PATH",
        Description = "Copy a file or folder that git ignores to both sides. May be repeated.",
    };

    private readonly Option<double?> limit = Flags.Seconds("--time-limit", "How long to measure, builds apart (300; more for many cases).");
    private readonly Option<long?> rounds = Flags.Whole(
        "--rounds", "The pairs of processes in which a benchmark must pass (6; 4 far from the threshold).", 1, 1000);

    public GateCommand(string[] arguments)
        : base("gate", "Time a repository's working tree against a commit, and fail on a regression.")
    {
        Take([against, project, filter, skippedJobs, sameBenchmarks, included, limit, rounds, .. ComparisonFlags.All]);
        SetAction(parsed => Execute(parsed, arguments));
    }

    public override string Examples => """
        Examples:
          optrec gate --against main
          optrec gate --against origin/main --project bench/Mine --filter '*Parse*' --strict --markdown comment.md
          optrec gate --against main --allocations-only
          optrec gate --against main --same-benchmarks --include data/large.bin
          optrec gate --against main -- --anyCategories Fast

        What follows '--' goes to the benchmark program, which then chooses the cases and their jobs.
        """;

    private int Execute(ParseResult parsed, string[] arguments)
    {
        ComparisonFlags.CheckOutputs(parsed);
        var options = new GateOptions(parsed.GetValue(against)!);
        options = options with
        {
            Project = parsed.GetValue(project),
            Filters = parsed.GetValue(filter) is { Length: > 0 } globs ? globs : options.Filters,
            Arguments = new(arguments),
            Criteria = ComparisonFlags.Criteria(parsed),
            TimeLimit = parsed.Limit(limit),
            SkippedJobs = parsed.GetValue(skippedJobs) ?? [],
            SameBenchmarks = parsed.GetValue(sameBenchmarks),
            Included = parsed.GetValue(included) ?? [],
            Rounds = (int?)parsed.GetValue(rounds),
            Progress = Terminal.Note,
        };

        // Ctrl-C reaches the builds and the benchmarks too, which may die of it before this process knows.
        var cancellation = Interrupt.Watch(mustWindUp: true);
        try
        {
            return ComparisonFlags.Conclude(parsed, TimedGate.Run(Environment.CurrentDirectory, options, cancellation));
        }
        catch (InputException) when (cancellation.WaitHandle.WaitOne(50))
        {
            return ExitStatus.Interrupted;
        }
    }
}
