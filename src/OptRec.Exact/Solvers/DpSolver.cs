namespace OptRec.Exact;

/// <summary>
/// <c>dp</c>: proves the least weighted tardiness or makespan of up to 128 jobs, by a dynamic program from the sequence of <c>ga</c>.
/// Its bound is true at any time limit. It takes at most 2 GB, and stops at the bound reached if a proof would need more.
/// </summary>
public sealed class DpSolver : ISolver
{
    /// <inheritdoc/>
    public bool Serves(Objective objective) => objective is Objective.Tardiness or Objective.Makespan;

    /// <inheritdoc/>
    public bool ServesSeveralMachines(Objective objective) => true;

    /// <inheritdoc/>
    public SolverResult Solve(Instance instance, SolveOptions options, CancellationToken cancellation)
    {
        Referee.RequireServes(this, instance, "dp");
        return instance.Problem.Prover!.Solve(instance, options, cancellation);
    }
}
