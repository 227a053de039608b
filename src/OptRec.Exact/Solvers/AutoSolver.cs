namespace OptRec.Exact;

/// <summary>
/// <c>auto</c>: <c>ga</c>, then the proof of <c>mip</c> from that sequence. Without a time limit it takes 60 seconds at most.
/// </summary>
/// <param name="settings">The settings of the proof.</param>
public sealed class AutoSolver(MipOptions? settings = null) : ISolver
{
    private readonly MipSolver solver = new(settings) { HeuristicFirst = true };

    /// <inheritdoc/>
    public SolverResult Solve(Instance instance, SolveOptions options, CancellationToken cancellation) =>
        solver.Solve(instance, options with { TimeLimit = options.TimeLimit ?? TimeSpan.FromSeconds(60) }, cancellation);
}
