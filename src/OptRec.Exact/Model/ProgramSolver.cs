using OptRec.Exact.Native;

namespace OptRec.Exact.Model;

/// <summary>Solves the programs of one cut loop with the chosen back end, or in integers once floating point will not do.</summary>
internal sealed class ProgramSolver(MipBackend backend, Budget budget, ProofLog log)
{
    // A back end may give up just short of the time limit, which is no sign of trouble.
    private static readonly TimeSpan LastMoments = TimeSpan.FromSeconds(1);

    private bool needsIntegers;

    /// <summary>Null when the budget ended first, or the proof has given up.</summary>
    /// <param name="program">The program.</param>
    /// <param name="hint">A solution to start from.</param>
    /// <param name="objective">The incumbent's value in the program.</param>
    /// <param name="onWait">Called now and then during the solve.</param>
    public ProgramOutcome? Solve(IntegerProgram program, int[]? hint, long objective, Action onWait)
    {
        if (log.Stopped is not null) return null;
        needsIntegers |= !LinearBackend.CanResolve(program, objective);
        var integers = needsIntegers;
        var outcome = NativeCall.Run(
            budget,
            stop => integers ? SatBackend.Solve(program, hint, budget, stop) : LinearBackend.Solve(program, backend, hint, budget, stop),
            onWait);
        if (outcome is not null)
            log.Backend = integers ? "cp-sat (the setups span too many digits for floating point)" : Choices.Name(backend);
        return outcome;
    }

    /// <summary>Takes a round that did not end the proof. One without a cut has run into the back end's tolerances.</summary>
    public void AfterOpenRound(ProgramOutcome outcome, int cuts)
    {
        if (!outcome.Finished && budget.Remaining < LastMoments) budget.WaitOut();
        if (cuts > 0 || budget.Expired) return;
        if (needsIntegers) log.Stopped = "the integer model brought neither a cut nor the proof";
        needsIntegers = true;
    }
}
