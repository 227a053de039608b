using OptRec.Crossovers.ByArcs;
using OptRec.Ga;
using OptRec.Tours;

namespace OptRec.LeastSetup.Ga;

/// <summary>
/// One population, from its starts to its convergence. A generation breeds every individual against the population as it stood,
/// each from a random stream of its own, so the outcome is the same on any number of threads.
/// </summary>
internal sealed class Population
{
    private readonly Breeder[] breeders;
    private readonly CandidateLists lists;
    private readonly RandomSource random;
    private readonly Budget budget;
    private readonly Tour[] tours;
    private readonly int[][] children;
    private readonly long[] childCosts;
    private readonly int[] ring, changed;
    private readonly ArcDiversity? diversity;
    private readonly Action<Breeder, int> breed;

    public Population(int size, GaSelection selection, Breeder[] breeders, CandidateLists lists, RandomSource random, Budget budget)
    {
        (this.breeders, this.lists, this.random, this.budget) = (breeders, lists, random, budget);
        (tours, children, childCosts, ring) = (new Tour[size], new int[size][], new long[size], Sequences.Identity(size));
        foreach (var breeder in breeders) breeder.Serve(size);
        changed = new int[lists.Nodes];
        diversity = selection == GaSelection.Diverse ? new ArcDiversity(lists.Nodes, size, breeders[0].IsDirected) : null;
        breed = (breeder, at) =>
        {
            Tour a = tours[ring[at]], b = tours[ring[(at + 1) % size]];
            childCosts[ring[at]] = MustStop ? a.Cost : breeder.Breed(a, b, lists, diversity, children[ring[at]]);
        };
    }

    public Tour Best { get; private set; } = new(0) { Cost = long.MaxValue };

    public bool AllCostTheSame => !childCosts.AsSpan().ContainsAnyExcept(Best.Cost);

    // On small instances a generation is over sooner than the clock is worth reading.
    private bool MustStop => lists.Nodes > 500 && budget.Expired;

    /// <summary>Builds the starts. Returns false, with at least one built, if one costs <paramref name="goal"/> or time is up.</summary>
    public bool Start(Assignment assignment, long goal)
    {
        var key = random.NextBits();
        for (var first = 0; first < tours.Length; first += breeders.Length)
        {
            var end = Math.Min(tours.Length, first + breeders.Length);
            ForEach(first, end, key, (breeder, i) => breeder.Start(tours[i] = new Tour(lists.Nodes), i, lists, assignment));
            for (var i = first; i < end; i++)
            {
                children[i] = new int[lists.Nodes];
                Admit(i, tours[i].Order);
                if (Best.Cost <= goal || budget.Expired) return false;
            }
        }

        return true;
    }

    /// <summary>Starts from copies of some tours, one for each individual.</summary>
    public void Start(IReadOnlyList<Tour> starts)
    {
        for (var i = 0; i < tours.Length; i++)
        {
            (tours[i], children[i]) = (new Tour(lists.Nodes), new int[lists.Nodes]);
            tours[i].CopyFrom(starts[i]);
            Admit(i, tours[i].Order);
        }
    }

    /// <summary>Runs one generation and returns how many individuals improved.</summary>
    public int Advance()
    {
        random.Shuffle(ring);
        ForEach(0, tours.Length, random.NextBits(), breed);
        var improved = 0;
        for (var i = 0; i < tours.Length; i++)
        {
            if (childCosts[i] == tours[i].Cost) continue;
            Admit(i, tours[i].Become(children[i], childCosts[i], breeders[0].IsDirected, changed));
            improved++;
        }

        return improved;
    }

    private void Admit(int individual, ReadOnlySpan<int> changedNodes)
    {
        var tour = tours[individual];
        childCosts[individual] = tour.Cost;
        diversity?.Record(individual, tour, changedNodes);
        if (tour.Cost < Best.Cost) Best = tour;
    }

    private void ForEach(int first, int end, ulong key, Action<Breeder, int> work)
    {
        if (breeders.Length == 1) Work(0, first, end, key, work);
        else InParallel(first, end, key, work);
    }

    // Apart from ForEach, so that a single thread does not allocate this closure.
    private void InParallel(int first, int end, ulong key, Action<Breeder, int> work) =>
        Parallel.For(0, breeders.Length, thread => Work(thread, first, end, key, work));

    private void Work(int thread, int first, int end, ulong key, Action<Breeder, int> work)
    {
        for (var task = first + thread; task < end; task += breeders.Length)
        {
            breeders[thread].Random.Restart(key, task);
            work(breeders[thread], task);
        }
    }
}
