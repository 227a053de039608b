namespace OptRec.Tests;

internal sealed class FakeSolver(Func<Instance, SolveOptions, SolverResult> solve) : ISolver
{
    public static FakeSolver Shuffler { get; } = new(
        (instance, options) => new([.. new RandomSource(options.Seed).Permutation(instance.Jobs)]));

    public SolverResult Solve(Instance instance, SolveOptions options, CancellationToken cancellation) => solve(instance, options);
}
