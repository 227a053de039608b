namespace OptRec;

/// <summary>Any way of sequencing jobs: exact, heuristic or external. Run one through <see cref="Referee"/>.</summary>
public interface ISolver
{
    /// <summary>
    /// Returns the best sequence found. A time limit or a cancellation ends the search but is no error. Campaigns call one
    /// solver from several threads at once, so keep search state inside the call.
    /// </summary>
    SolverResult Solve(Instance instance, SolveOptions options, CancellationToken cancellation);

    /// <summary>
    /// Whether the solver minimises this objective. One that does not say serves the setup alone. Its bounds and traces are in the units
    /// of <see cref="Instance.Cost"/>.
    /// </summary>
    bool Serves(Objective objective) => objective == Objective.Setup;

    /// <summary>
    /// Whether the solver minimises this objective on several machines, whose sequences <see cref="Instance"/> describes. One that does
    /// not say serves one machine alone.
    /// </summary>
    bool ServesSeveralMachines(Objective objective) => false;
}
