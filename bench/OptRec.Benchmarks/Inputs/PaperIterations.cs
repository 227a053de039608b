using OptRec.PaperGa;

namespace OptRec.Benchmarks.Inputs;

/// <summary>
/// An endless run of the paper's GA. Mutation keeps the population from collapsing, so every segment of it does like work.
/// </summary>
internal static class PaperIterations
{
    public static PaperGaSearch Start(Instance instance)
    {
        var settings = new PaperGaOptions { Mutation = Mutation.Shift, MutationRate = 1, Iterations = 20_000 };
        var search = new PaperGaSearch(instance, settings, new RandomSource(1), new Budget(instance, new SolveOptions(), default), default);
        search.Populate();
        search.Evolve();
        return search;
    }
}
