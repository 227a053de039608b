using OptRec.Batching;

namespace OptRec.Tardiness.Ga;

/// <summary>The search on order lists, in the service of a population. Unlike the other local search, it knows of releases.</summary>
internal sealed class BatchLocalSearch(TardinessModel model, Budget budget, RandomSource random) : ITardinessLocalSearch
{
    // Kicks for each job: of the cooling that makes a first member, and of the quench that follows a child's descent.
    private const double StartKicks = 6, ChildKicks = 0.05;

    private readonly Lazy<Annealer> annealer = new(() => new(model.AsShop(), threads: 1, budget, random));

    public void Cool(Span<int> sequence)
    {
        var schedule = model.LinesOf(sequence);
        annealer.Value.Cool(schedule, StartKicks, deadline: double.MaxValue, look: () => true);
        model.Store(schedule, sequence);
    }

    public Merit? Quickly(Span<int> sequence, int[] oneParent, int[] otherParent) => null;

    public Merit Fully(Span<int> sequence, RandomSource random)
    {
        var schedule = model.LinesOf(sequence);
        annealer.Value.Quench(schedule, ChildKicks);
        model.Store(schedule, sequence);
        return model.Evaluate(sequence);
    }
}
