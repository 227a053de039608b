using OptRec.Ga;

namespace OptRec.LeastSetup.Ga;

/// <summary><c>ga</c> on single jobs, whether or not they have twins.</summary>
/// <param name="settings">The settings.</param>
/// <param name="brief">Whether to stop as soon as the sequence is good enough as the upper bound of a proof.</param>
internal sealed class JobGa(GaOptions settings, bool brief = false) : ISolver
{
    public SolverResult Solve(Instance instance, SolveOptions options, CancellationToken cancellation) =>
        Solve(instance, options, new Budget(instance, options, cancellation));

    public SolverResult Solve(Instance instance, SolveOptions options, Budget budget)
    {
        var search = new GaSearch(instance, settings, options, budget);
        if (brief) search.RunUntilStagnation();
        else search.RunToEnd();
        return search.Result();
    }
}
