using OptRec.Batching;

namespace OptRec.Tardiness.Ga;

/// <summary>The descent of the search on order lists, as a population's local search. Unlike the other, it knows of releases.</summary>
internal sealed class BatchLocalSearch(TardinessModel model, Budget budget, RandomSource random) : ITardinessLocalSearch
{
    private readonly Lazy<Annealer> annealer = new(() => new(model.AsShop(), threads: 1, budget, random));

    public Merit? Quickly(Span<int> sequence, int[] oneParent, int[] otherParent) => null;

    public Merit Fully(Span<int> sequence, RandomSource random)
    {
        var schedule = model.LinesOf(sequence);
        annealer.Value.Descend(schedule);
        model.Store(schedule, sequence);
        return model.Evaluate(sequence);
    }
}
