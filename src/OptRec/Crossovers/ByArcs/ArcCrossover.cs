using OptRec.Tours;

namespace OptRec.Crossovers.ByArcs;

/// <summary>Lets the crossovers of <c>ga</c>, which work on linked tours, take plain sequences. Converting is part of their cost.</summary>
internal sealed class ArcCrossover(Instance instance, Func<Tour, Tour, int[], RandomSource, Offspring> cross) : ICrossover
{
    private readonly Tour better = new(instance.Nodes);
    private readonly Tour worse = new(instance.Nodes);
    private readonly int[] successor = new int[instance.Nodes];

    public static ArcCrossover Adjacency(Instance instance)
    {
        var adjacency = new AdjacencyRecombination(instance.Nodes);
        return new(
            instance, (a, b, child, _) => new(adjacency.Cross(a, b, instance.Matrix, child), adjacency.Cycles, adjacency.OverBudget));
    }

    public static ArcCrossover EdgeAssembly(Instance instance)
    {
        var assembly = new EdgeAssembly(instance.Nodes, ByArcs.EdgeAssembly.DefaultChildren);
        var lists = new CandidateLists(instance, Assignment.None(instance), CandidateLists.DefaultCount, new RandomSource(0));
        return new(instance, (a, b, child, random) => new(assembly.Cross(a, b, lists, null, random, child)));
    }

    public Offspring Cross(Parent a, Parent b, Span<int> child, RandomSource random)
    {
        Load(better, b.Setup < a.Setup ? b : a);
        Load(worse, b.Setup < a.Setup ? a : b);
        better.Next.CopyTo(successor, 0);
        var offspring = cross(better, worse, successor, random);
        var node = better.Order[^1];
        for (var i = 0; i < child.Length; i++) child[i] = node = successor[node];
        return offspring;
    }

    public static void Load(Tour tour, Parent parent)
    {
        // On a path the dummy job stays last; on a closed tour the sequence overwrites it.
        tour.Order[^1] = tour.Order.Length - 1;
        parent.Sequence.CopyTo(tour.Order);
        tour.Relink();
        tour.Cost = parent.Setup;
    }
}
