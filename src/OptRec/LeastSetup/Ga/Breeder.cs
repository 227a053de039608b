using OptRec.Crossovers.ByArcs;
using OptRec.Ga;
using OptRec.Tours;

namespace OptRec.LeastSetup.Ga;

/// <summary>One thread's operators and workspace. It reads the population and writes only to the individual that it is given.</summary>
internal sealed class Breeder(int nodes, GaOptions settings, Symmetry symmetry, SpanningEdges spanning, Budget budget)
{
    // A smaller tour is patched sooner than the clock is worth reading.
    private const int LeastTimedNodes = 500;

    // The last two are in multiples of the children that the settings name.
    private const double IndividualsForAllChildren = 80, FewestChildren = 0.5, MostChildren = 1.5;

    private readonly StartBuilder starts = new(nodes, nodes < LeastTimedNodes ? null : () => budget.Expired);
    private readonly LocalSearch search = new(nodes, MovesOf(settings.LocalSearch), symmetry == Symmetry.Exact);

    private readonly EdgeAssembly? directed = symmetry == Symmetry.None ? new(nodes, settings.Children) : null;
    private readonly UndirectedAssembly? undirected = symmetry == Symmetry.None ? null : new(nodes, settings.Children, symmetry, spanning);
    private readonly int[] successors = new int[nodes];
    private readonly AdjacencyRecombination? adjacency = settings.Crossover == GaCrossover.Eax ? null : new(nodes);
    private readonly Tour scratch = new(nodes);

    public RandomSource Random { get; } = new(0);

    public bool IsDirected => undirected is null;

    public long Children => undirected?.Tried ?? directed!.Tried;

    public long OverBudget { get; private set; }

    /// <summary>
    /// Undirected parents split into new cycles each time that they meet, so a small population does better with fewer children and more
    /// generations. A large one keeps its diversity for longer with more children to choose from.
    /// </summary>
    public void Serve(int individuals)
    {
        var factor = Math.Clamp(individuals / IndividualsForAllChildren, FewestChildren, MostChildren);
        undirected?.Children = (int)Math.Ceiling(settings.Children * factor);
    }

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

    /// <summary>Writes the order of a tour that beats A and returns its cost, or returns A's cost.</summary>
    public long Breed(Tour a, Tour b, CandidateLists lists, ArcDiversity? diversity, Span<int> child)
    {
        var cost = settings.Crossover == GaCrossover.Adjacency ? a.Cost : Assemble(a, b, lists, diversity, child);
        if (cost == a.Cost && adjacency is not null)
        {
            // A child that only equals B would spread a copy of it.
            var optimal = adjacency.Cross(a, symmetry == Symmetry.Exact ? FacingLike(a, b) : b, lists.Setup, successors);
            if (optimal < b.Cost) cost = optimal;
            if (cost != a.Cost) WriteOrder(child);
            OverBudget += adjacency.OverBudget ? 1 : 0;
        }

        if (cost < a.Cost || Random.NextDouble() >= settings.MutationRate) return cost;
        scratch.CopyFrom(a);
        search.Mutate(scratch, lists, Random);
        if (scratch.Cost >= a.Cost) return a.Cost;
        scratch.Order.CopyTo(child);
        return scratch.Cost;
    }

    private long Assemble(Tour a, Tour b, CandidateLists lists, ArcDiversity? diversity, Span<int> child)
    {
        if (undirected is not null) return undirected.Cross(a, b, lists, diversity, Random, child);
        var cost = directed!.Cross(a, b, lists, diversity, Random, successors);
        if (cost < a.Cost) WriteOrder(child);
        return cost;
    }

    private void WriteOrder(Span<int> child)
    {
        for (int at = 0, node = 0; at < child.Length; at++, node = successors[node]) child[at] = node;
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
