using OptRec.Crossovers.ByArcs;
using OptRec.Ga;
using OptRec.Tours;

namespace OptRec.LeastSetup.Ga;

/// <summary>One thread's operators and workspace. It reads the population and writes only to the individual that it is given.</summary>
internal sealed class Breeder(int nodes, GaOptions settings, Symmetry symmetry)
{
    private readonly StartBuilder starts = new(nodes);
    private readonly LocalSearch search = new(nodes, MovesOf(settings.LocalSearch), symmetry == Symmetry.Exact);

    // Undirected parents split into new cycles each time that they meet, so fewer children and more generations do better.
    private readonly IEdgeAssembly assembly = symmetry == Symmetry.None
        ? new EdgeAssembly(nodes, settings.Children)
        : new UndirectedAssembly(nodes, ((settings.Children - 1) / 2) + 1, symmetry);

    private readonly AdjacencyRecombination? adjacency = settings.Crossover == GaCrossover.Eax ? null : new(nodes);
    private readonly Tour scratch = new(nodes);

    public RandomSource Random { get; } = new(0);

    public long Children => assembly.Tried;

    public long OverBudget { get; private set; }

    public void Greedy(Tour tour, CandidateLists lists) => starts.Greedy(tour, lists, Random);

    public void Patch(Tour tour, ReadOnlySpan<int> assignment, CandidateLists lists, bool allArcs)
    {
        starts.Patch(tour, assignment, lists, allArcs);
        search.ImproveAll(tour, lists);
    }

    public void Start(Tour tour, int index, CandidateLists lists, Assignment assignment)
    {
        starts.Greedy(tour, lists, Random);
        var patched = settings.Starts == GaStarts.Assignment || (settings.Starts == GaStarts.Mixed && index % 16 == 0);
        if (patched && assignment.IsComplete) starts.Patch(tour, assignment.Successor, lists, allArcs: index == 0);
        search.ImproveAll(tour, lists);
    }

    /// <summary>Writes the successors of a tour that beats A and returns its cost, or returns A's cost.</summary>
    public long Breed(Tour a, Tour b, CandidateLists lists, ArcDiversity? diversity, Span<int> child)
    {
        var cost = settings.Crossover == GaCrossover.Adjacency ? a.Cost : assembly.Cross(a, b, lists, diversity, Random, child);
        if (cost == a.Cost && adjacency is not null)
        {
            // A child that only equals B would spread a copy of it.
            var optimal = adjacency.Cross(a, symmetry == Symmetry.Exact ? FacingLike(a, b) : b, lists.Setup, child);
            if (optimal < b.Cost) cost = optimal;
            OverBudget += adjacency.OverBudget ? 1 : 0;
        }

        if (cost < a.Cost || Random.NextDouble() >= settings.MutationRate) return cost;
        scratch.Follow(a.Next, a.Cost);
        search.Mutate(scratch, lists, Random);
        scratch.Next.CopyTo(child);
        return Math.Min(scratch.Cost, a.Cost);
    }

    private static Moves MovesOf(GaLocalSearch choice) => choice switch
    {
        GaLocalSearch.Or3Opt => Moves.Or3Opt,
        GaLocalSearch.OrOpt => Moves.OrOpt,
        _ => Moves.None,
    };

    // Where direction is free, B shares arcs with A either way round; a direction is drawn in proportion to them.
    private Tour FacingLike(Tour a, Tour b)
    {
        var node = Random.Next(nodes);
        if (a.Next[node] != b.Previous[node]) return b;
        scratch.Follow(b.Previous, b.Cost);
        return scratch;
    }
}
