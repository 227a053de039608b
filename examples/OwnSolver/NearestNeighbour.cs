using OptRec;

namespace OwnSolver;

/// <summary>From a random job, always on to the cheapest one left.</summary>
internal sealed class NearestNeighbour : ISolver
{
    public SolverResult Solve(Instance instance, SolveOptions options, CancellationToken cancellation)
    {
        List<int> sequence = [new RandomSource(options.Seed).Next(instance.Jobs)];
        while (sequence.Count < instance.Jobs)
            sequence.Add(Enumerable.Range(0, instance.Jobs).Except(sequence).MinBy(job => instance.Setup(sequence[^1], job)));
        return new SolverResult([.. sequence]);
    }
}
