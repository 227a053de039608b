using System.Diagnostics;
using OptRec.Experiments.Benchmarks;
using OptRec.Experiments.Regression;

namespace OptRec.Experiments.Gate;

/// <summary>The options of the timed gate.</summary>
internal sealed record GateOptions(string Against)
{
    public string? Project { get; init; }

    public IReadOnlyList<string> Filters { get; init; } = ["*"];

    /// <summary>The benchmark program's own arguments.</summary>
    public IReadOnlyList<string> Arguments { get; init; } = [];

    public Threshold Threshold { get; init; } = Threshold.Default;

    /// <summary>How long to measure, builds apart.</summary>
    public TimeSpan TimeLimit { get; init; } = TimeSpan.FromMinutes(5);

    /// <summary>The rounds that every benchmark gets.</summary>
    public int Rounds { get; init; } = QuietLaunches.LeastRounds;

    public Action<string>? Progress { get; init; }
}

/// <summary>Launches two builds in turns, and goes on with the undecided benchmarks until none is left or the time is up.</summary>
internal sealed class TimedRounds(BenchmarkProgram before, BenchmarkProgram after, string folder, GateOptions options)
{
    /// <summary>Builds a commit and the working tree of the repository around <paramref name="start"/>, and times them.</summary>
    public static Comparison Run(string start, GateOptions options, CancellationToken cancellation)
    {
        var root = Checkouts.FindRoot(start);
        var project = BenchmarkProgram.FindProject(root, options.Project);
        using var checkouts = new Checkouts(root);
        var commit = checkouts.FindCommit(options.Against);
        BenchmarkProgram Build(string tree, string name)
        {
            InputException.Require(File.Exists(Path.Combine(tree, project)), $"{name} has no {project}. Name another commit or project.");
            options.Progress?.Invoke($"Building {name}");
            return BenchmarkProgram.Build(Path.Combine(tree, project), options.Arguments, cancellation);
        }

        var (baseTree, headTree) = (checkouts.OfCommit(commit), checkouts.OfWorkingTree());
        var (before, after) = (Build(baseTree, options.Against), Build(headTree, "the working tree"));
        return new TimedRounds(before, after, Path.Combine(checkouts.Folder, "results"), options).Measure(cancellation);
    }

    public Comparison Measure(CancellationToken cancellation)
    {
        var clock = Stopwatch.StartNew();
        Comparison? latest = null;
        var filters = options.Filters;
        for (var round = 1; filters.Count > 0; round++)
        {
            // The first round always ends, so that there is something to report.
            bool MustStop() => cancellation.IsCancellationRequested || (round > 1 && clock.Elapsed > options.TimeLimit);
            var complete = LaunchBoth(round, filters, MustStop);
            cancellation.ThrowIfCancellationRequested();
            if (!complete) break;
            latest = Update(latest, round);
            options.Progress?.Invoke($"Round {round}: {latest.Undecided.Count} of {latest.Rows.Count} undecided");
            if (round >= options.Rounds) filters = [.. latest.Undecided.Select(row => row.Head.FullName).Distinct()];
        }

        var open = latest!.Undecided.Count;
        if (open > 0) latest.Warnings.Add($"The time ended with {Show.Count(open, "benchmark")} undecided. Allow more with --time-limit.");
        return latest with { MustDecideAll = true };
    }

    // The order is base, head, head, base, and so on, so that a drift of the machine falls on both alike.
    private bool LaunchBoth(int round, IReadOnlyList<string> filters, Func<bool> stop)
    {
        (BenchmarkProgram Program, string Side)[] turns = [(before, "base"), (after, "head")];
        foreach (var (program, side) in round % 2 == 1 ? turns : [turns[1], turns[0]])
        {
            var finished = program.Launch(filters, Path.Combine(folder, side, Numbers.Format(round).PadLeft(5, '0')), stop);
            if (!finished) return false;
        }

        return true;
    }

    // A verdict stands once it is made. A program that ignores the filter measures its benchmark on, and could undo it for ever.
    private Comparison Update(Comparison? earlier, int round)
    {
        var (bases, heads) = (BenchmarkResults.Read(Path.Combine(folder, "base")), BenchmarkResults.Read(Path.Combine(folder, "head")));
        var now = BenchmarkComparison.Of(bases, heads, options.Threshold, inTurns: true);
        if (earlier is null || round <= options.Rounds) return now;
        var decided = earlier.Rows.Except(earlier.Undecided).ToDictionary(row => row.Head.Identity);
        return now with { Rows = now.Rows.ConvertAll(row => decided.GetValueOrDefault(row.Head.Identity, row)) };
    }
}
