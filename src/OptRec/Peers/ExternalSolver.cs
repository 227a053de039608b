namespace OptRec.Peers;

/// <summary>
/// <c>external</c>: any program that reads an instance and prints the jobs' numbers in order, or an answer in JSON. Its arguments may hold
/// <c>{instance}</c> (a TSPLIB full matrix, or the usual format of its problem), <c>{problem}</c> (JSON), <c>{output}</c>, <c>{seed}</c>,
/// <c>{time-limit}</c>, <c>{shape}</c> and <c>{objective}</c>. Of several answers the last counts, or at the time limit the best. Its time
/// includes its start-up. With several machines, it prints a list for each.
/// </summary>
public sealed class ExternalSolver : ISolver, IOutsideSolver
{
    /// <summary>Creates the solver from the program and its arguments.</summary>
    /// <exception cref="InputException">The list is empty, or has an unknown placeholder.</exception>
    public ExternalSolver(IEnumerable<string> command)
        : this(new ExternalProgram(command, new()))
    {
    }

    internal ExternalSolver(ExternalProgram program) => Program = program;

    /// <summary>Whether the program reads the instance's own file, and not the one that is written for it.</summary>
    internal bool ReadsOwnFile => Program.Uses(Placeholders.OwnFile);

    bool IOutsideSolver.GetsProblem => Program.Uses(Placeholders.Problem);

    bool IOutsideSolver.GetsOnlyProblem => Program.ReadsProblem;

    /// <summary>Whether its command has a place for the instance.</summary>
    internal bool GetsInstance => Program.Uses(Placeholders.Instance) || Program.Uses(Placeholders.Problem) || ReadsOwnFile;

    private ExternalProgram Program { get; }

    /// <inheritdoc/>
    public bool Serves(Objective objective) => true;

    /// <inheritdoc/>
    public bool ServesSeveralMachines(Objective objective) => true;

    /// <inheritdoc/>
    public SolverResult Solve(Instance instance, SolveOptions options, CancellationToken cancellation) =>
        new OneShotRun(Program, Program.Pose(instance), options).Make(cancellation);

    bool IOutsideSolver.TakesMakespan(Instance instance) => Program.TakesMakespan(instance);

    void IOutsideSolver.RequireFit(Instance instance) => Program.Pose(instance);

    /// <summary>The same program, for the instance that is in this file.</summary>
    internal ExternalSolver On(string? file) => new(Program with { OwnFile = file });
}
