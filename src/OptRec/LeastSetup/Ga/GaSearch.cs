using OptRec.Ga;
using OptRec.LeastSetup.Ga.Clustered;
using OptRec.Tours;

namespace OptRec.LeastSetup.Ga;

/// <summary>
/// The state of one run of <c>ga</c>: populations of growing size, one after another. An exact solver may pause and resume it.
/// </summary>
internal sealed class GaSearch
{
    // Up to this size, the first population is over before clusters or branching could repay their cost.
    private const int SmallNodes = 150;

    private readonly Instance instance;
    private readonly GaOptions settings;
    private readonly Budget budget;
    private readonly RandomSource random;
    private readonly Breeder[] breeders;
    private readonly Restarts restarts;
    private readonly Relaxation ranking;
    private readonly Lazy<ClusterExits?> exits;
    private readonly PartSolver parts;
    private readonly Lazy<ClusterSearch?> clusterSearch;

    // Exactly or nearly so.
    private readonly bool symmetric;
    private readonly List<Tour> winners = [];
    private long generations;
    private bool evolved;
    private AssignmentTree? tree;

    public GaSearch(Instance instance, GaOptions settings, SolveOptions options, Budget budget)
    {
        (this.instance, this.settings, this.budget) = (instance, settings, budget);
        random = new RandomSource(options.Seed);
        Best = new Incumbent(instance.Nodes, budget);
        var symmetry = SymmetryOf(instance);
        symmetric = symmetry != Symmetry.None;

        // On a large symmetric instance, breeding the winners of more populations gains more than a larger one does.
        restarts = new Restarts(instance.Nodes, settings, hasTarget: budget.Target >= 0, symmetric && instance.Nodes > SmallNodes);
        var spanning = new SpanningEdges(instance.Matrix, instance.Nodes);
        breeders = new Breeder[options.UsableThreads];
        for (var i = 0; i < breeders.Length; i++) breeders[i] = new Breeder(instance.Nodes, settings, symmetry, spanning, budget);
        Relaxation = new Relaxation(instance, SolveAssignment());

        // On a symmetric matrix the assignment pairs jobs off, and its prices say little about a tour.
        ranking = settings.Ranking == GaRanking.Reduced && !symmetric ? Relaxation : new Relaxation(instance, Assignment.None(instance));
        exits = new(FindExits);
        parts = new PartSolver(settings, options.Clock, budget, random);
        clusterSearch = new(FindClusterSearch);
        Bound = Math.Max(0, Relaxation.Assignment.Bound);
    }

    public static string[] CounterNames { get; } = ["generations", "restarts", "population", "children", "unprovenRecombinations"];

    public Relaxation Relaxation { get; }

    /// <summary>The best tour of all nodes.</summary>
    public Incumbent Best { get; }

    /// <summary>A proven bound, at which the search stops. It starts as the assignment bound.</summary>
    public long Bound { get; set; }

    public int Populations => restarts.Populations;

    public long Children => breeders.Sum(breeder => breeder.Children) + parts.Children;

    public bool HasSettled => restarts.Finished;

    private bool HasTour => Best.Setup < long.MaxValue;

    private bool MustStop => Best.Setup <= Goal || (HasTour && budget.Expired);

    private long Goal => Math.Max(Bound, budget.Target);

    public void RunToEnd()
    {
        while (!MustStop && !restarts.Finished) RunPopulation();
    }

    public void RunUntilStagnation()
    {
        while (!MustStop && !restarts.HasStagnated) RunPopulation();
    }

    /// <summary>Runs until the search has had so many populations in all.</summary>
    public void RunUntil(int populations)
    {
        while (!MustStop && restarts.Populations < populations) RunPopulation();
    }

    /// <summary>Runs one population with all aids, however small the instance.</summary>
    public void RunOneIntensified() => RunPopulation(intensified: true);

    public static SolverResult Result(Instance instance, Incumbent best, long bound, bool evolved, Dictionary<string, long> counters)
    {
        var notes = new Dictionary<string, string> { [NoteNames.Origin] = NoteNames.OriginOf(evolved) };
        if (best.Setup == bound) notes[NoteNames.Proof] = NoteNames.AssignmentBound;
        return new([.. instance.FromTour(best.Order)]) { LowerBound = bound, Trace = best.Trace, Notes = notes, Counters = counters };
    }

    public SolverResult Result()
    {
        long[] counts = [generations, restarts.Populations - 1, restarts.Size, Children, breeders.Sum(breeder => breeder.OverBudget)];
        var counters = new Dictionary<string, long>();
        for (var i = 0; i < counts.Length; i++) counters[CounterNames[i]] = counts[i];
        return Result(instance, Best, Bound, evolved, counters);
    }

    private static Symmetry SymmetryOf(Instance instance) =>
        instance.Matrix.IsSymmetric() ? Symmetry.Exact
        : instance.Nodes > SmallNodes && NearSymmetry.Holds(instance) ? Symmetry.Near
        : Symmetry.None;

    private void RunPopulation() => RunPopulation(intensified: restarts.Populations > 0 || instance.Nodes > SmallNodes);

    private void RunPopulation(bool intensified)
    {
        var before = Best.Setup;
        restarts.BeginPopulation();
        var lists = new CandidateLists(instance, ranking.Assignment, settings.Candidates, random, intensified ? exits.Value : null);
        if (intensified && settings.Branching && ranking.Assignment.IsOptimal) PatchNextBestAssignments(lists);

        // Whole tours cost far more to evolve, so they wait for as long as the clusters' parts gain.
        var partsGained = SearchClusters(lists);
        if (!partsGained && !MustStop) EvolveWholeTours(lists);
        restarts.EndPopulation(improved: Best.Setup < before);
    }

    private void EvolveWholeTours(CandidateLists lists)
    {
        var population = new Population(restarts.Size, settings.Selection, breeders, lists, random, budget);
        var complete = population.Start((symmetric ? ranking : Relaxation).Assignment, Goal);
        Keep(population.Best, fromEvolution: false);
        if (complete) Evolve(population);
        if (complete && instance.Nodes > SmallNodes) BreedWinners(population.Best, lists);
    }

    // On a large instance, each population gets some parts right that the others missed.
    private void BreedWinners(Tour winner, CandidateLists lists)
    {
        winners.Add(winner);
        if (winners.Count < 2 || MustStop) return;
        List<Tour> starts = [.. winners, .. winners];
        var population = new Population(starts.Count, settings.Selection, breeders, lists, random, budget);
        population.Start(starts);
        Evolve(population);
        if (population.Best.Cost < winner.Cost) winners.Add(population.Best);
    }

    private void Evolve(Population population)
    {
        var convergence = new Convergence();
        while (!convergence.Reached && !MustStop)
        {
            var improved = population.Advance();
            Keep(population.Best, fromEvolution: true);
            budget.Report("ga", Best.Setup, Bound);
            convergence.Record(improved, population.AllCostTheSame);

            // The counter holds the generations that left some variety to work on.
            if (!population.AllCostTheSame) generations++;
        }
    }

    private void PatchNextBestAssignments(CandidateLists lists)
    {
        tree ??= new AssignmentTree(lists);
        var (breeder, tour, start) = (breeders[0], new Tour(instance.Nodes), tree.Work);
        breeder.Random.Restart(random.NextBits(), 0);
        breeder.Greedy(tour, lists);
        while (!MustStop && tree.Work - start < tree.Worth(Best.Setup) * restarts.Size)
        {
            var found = tree.Advance(Best.Setup);
            if (!found) return;

            // Patching many clusters over all arcs takes long, and the search in parts would undo it.
            breeder.Patch(tour, tree.Successor, lists, allArcs: !HasTour && clusterSearch.Value is null);
            Keep(tour, fromEvolution: false);
        }
    }

    /// <summary>Returns whether that gave a better tour, and further orders of the clusters are worth trying.</summary>
    private bool SearchClusters(CandidateLists lists)
    {
        if (MustStop || clusterSearch.Value is not { IsSpent: false } search) return false;
        if (!HasTour)
        {
            var start = new Tour(instance.Nodes);
            breeders[0].Greedy(start, lists);
            Keep(start, fromEvolution: false);
        }

        var before = Best.Setup;
        foreach (var tour in search.Tours(Best, restarts.Size))
        {
            Keep(tour, fromEvolution: true);
            budget.Report("ga", Best.Setup, Bound);
            if (MustStop) break;
        }

        winners.Add(Tour.Of(Best.Order, instance.Matrix));
        return Best.Setup < before && !search.IsSpent;
    }

    private void Keep(Tour tour, bool fromEvolution)
    {
        var better = Best.Offer(tour.Order, tour.Cost);
        if (better) evolved = fromEvolution;
    }

    // The relaxation may take two thirds of a time limit; the rest is kept for building tours.
    private Assignment SolveAssignment()
    {
        if (instance.Nodes < 2) return Assignment.None(instance);
        var kept = budget.Remaining?.TotalSeconds / 3;
        return Assignment.Solve(instance, () => budget.Expired || budget.Remaining?.TotalSeconds < kept, secondsAllowed: 2 * kept);
    }

    private ClusterExits? FindExits() => settings.ClusterExits > 0 && ranking is { Clusters: { } clusters, Switches: { } switches }
        ? new ClusterExits(clusters, switches, settings.ClusterExits)
        : null;

    // Undirected edge assembly on whole tours does better than parts, which are directed.
    private ClusterSearch? FindClusterSearch()
    {
        if (symmetric || instance.Nodes <= SmallNodes || settings.ClusterExits == 0) return null;
        if (ranking is not { Clusters: { } clusters, Switches: { } switches } || !switches.AreFarApart()) return null;
        return new ClusterSearch(instance, clusters, switches, parts, budget, random);
    }
}
