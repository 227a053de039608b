using OptRec.Experiments.Solvers;

namespace OptRec.Experiments;

/// <summary>Checks a heuristic, or one given sequence, against a proven optimum. The heuristic never learns of the proof.</summary>
public static class Verifier
{
    internal const int MaxRuns = 1_000_000;

    /// <summary>Proves the optimum and runs <paramref name="heuristic"/>. When cancelled, it judges the runs made so far.</summary>
    /// <exception cref="InputException">An option is out of range, or no sequence avoids the forbidden switches.</exception>
    /// <exception cref="SolverException">An exact solver failed.</exception>
    public static Verification Verify(
        Instance instance, ISolver heuristic, VerifyOptions? options = null, CancellationToken cancellation = default)
    {
        options ??= new VerifyOptions();
        InputException.Require(options.Runs is >= 1 and <= MaxRuns, $"The number of runs must be from 1 to {MaxRuns}.");
        RequireReachable(options.MinHits, options.Runs);
        Referee.RequireServes(heuristic, instance);
        WarmUp.Compile(heuristic);
        var proofs = Prove(instance, options, cancellation);
        var attempts = new Attempt?[options.Runs];
        var (clock, done) = (new Budget(instance, options.Solve, cancellation), 0);
        var best = proofs.Min(proof => (decimal?)proof.Value);
        Workers.Run(options.Runs, options.Solve.Threads ?? 1, k =>
        {
            var solve = options.Solve with { Seed = unchecked(options.Solve.Seed + k), Threads = 1 };
            var attempt = Attempt.Make(heuristic, instance, solve, cancellation);
            if (attempt.Run is null && cancellation.IsCancellationRequested) return;
            lock (clock)
            {
                if (attempt.Run?.Value < best) best = attempt.Run.Value;
                attempts[k] = options.Review(attempt, best);
                clock.Report($"{++done} of {options.Runs} runs");
            }
        }, cancellation);
        return new Verification(proofs, [.. attempts.OfType<Attempt>()], options);
    }

    /// <summary>Proves the optimum and judges one sequence, made elsewhere.</summary>
    /// <exception cref="SolverException">The sequence is invalid, or an exact solver failed.</exception>
    public static Verification Judge(
        Instance instance, IEnumerable<int> sequence, VerifyOptions? options = null, CancellationToken cancellation = default)
    {
        options ??= new VerifyOptions();
        RequireReachable(options.MinHits, runs: 1);
        var run = Referee.Check(instance, new SolverResult([.. sequence]), 0);
        if (run.ForbiddenSwitch is { } forbidden) throw new SolverException($"The sequence makes the forbidden switch {forbidden}.");
        return new Verification(Prove(instance, options, cancellation), [new Attempt(run, null, 0)], options);
    }

    private static void RequireReachable(int? minHits, int runs) => InputException.Require(
        minHits is null || (minHits >= 0 && minHits <= runs),
        $"{minHits} hits cannot come from {Show.Count(runs, "run")}. Give --min-hits from 0 to {runs}, or make more runs.");

    private static List<Run> Prove(Instance instance, VerifyOptions options, CancellationToken cancellation)
    {
        InputException.Require(options.Exact.Count > 0, "Name at least one exact solver.");
        foreach (var solver in options.Exact) Referee.RequireServes(solver, instance);
        var solve = options.Solve with { TimeLimit = options.ExactTimeLimit ?? options.Solve.TimeLimit, Target = null };
        return [.. options.Exact.Select(solver => Referee.Run(solver, instance, solve, cancellation).RequireFeasible())];
    }
}
