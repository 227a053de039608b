namespace OptRec.Ga;

/// <summary>
/// The state of one run of <c>ga</c>: populations of growing size, one after another. An exact solver may pause and resume it.
/// </summary>
internal sealed class GaSearch
{
    // A population has converged after this many generations in which no individual improved.
    private const int IdleGenerations = 3;

    // Individuals times nodes, at 22 bytes each.
    private const int MaxPopulationCells = 3_000_000;

    private readonly Instance instance;
    private readonly GaOptions settings;
    private readonly Budget budget;
    private readonly RandomSource random;
    private readonly Breeder[] breeders;
    private readonly Assignment ranking;
    private readonly Lazy<Clusters?> clusters;
    private long generations;
    private int size, confirmations;
    private bool evolved, calm;
    private AssignmentTree? tree;

    public GaSearch(Instance instance, GaOptions settings, SolveOptions options, Budget budget)
    {
        (this.instance, this.settings, this.budget) = (instance, settings, budget);
        random = new RandomSource(options.Seed);
        Best = new Incumbent(instance.Nodes, budget);
        var symmetric = IsSymmetric(instance);
        breeders = new Breeder[Math.Clamp(options.Threads ?? 1, 1, Environment.ProcessorCount)];
        for (var i = 0; i < breeders.Length; i++) breeders[i] = new Breeder(instance.Nodes, settings, symmetric);

        // The relaxation may take half of a time limit; the rest is kept for building tours.
        var share = budget.Remaining?.TotalSeconds / 2;
        Assignment = instance.Nodes < 2
            ? Assignment.None(instance)
            : Assignment.Solve(instance, () => budget.Expired || budget.Remaining?.TotalSeconds < share);
        ranking = settings.Ranking == GaRanking.Reduced ? Assignment : Assignment.None(instance);
        clusters = new(() => Clusters.Find(instance, ranking, settings.ClusterExits));
        Bound = Math.Max(0, Assignment.Bound);
    }

    public Assignment Assignment { get; }

    public int Populations { get; private set; }

    /// <summary>The best tour of all nodes.</summary>
    public Incumbent Best { get; }

    /// <summary>A proven bound, at which the search stops. It starts as the assignment bound.</summary>
    public long Bound { get; set; }

    public bool MustStop => Best.Setup <= Goal || (Best.Setup < long.MaxValue && budget.Expired);

    private long Goal => Math.Max(Bound, budget.Target);

    // The stopping rule: populations that are large enough to be trusted have come back with nothing better.
    private bool Settled => confirmations >= (budget.Target >= 0 ? 4 : 2);

    private int TrustedSize => Math.Min(128, Math.Max(16, instance.Nodes * 2));

    public void RunToEnd()
    {
        while (!MustStop && (settings.Restarts is { } restarts ? Populations <= restarts : !Settled)) RunPopulation();
    }

    /// <summary>Runs until a population of moderate size brings nothing better: good enough as the upper bound of a proof.</summary>
    public void RunUntilCalm()
    {
        while (!MustStop && !calm) RunPopulation();
    }

    public void RunPopulation()
    {
        var limit = Math.Max(settings.Population, Math.Min(4 * TrustedSize, MaxPopulationCells / instance.Nodes));
        size = Populations++ == 0 ? settings.Population : Math.Min(2 * size, limit);
        var before = Best.Setup;

        // On a small instance, the first population is over before clusters or branching could repay their cost.
        var thorough = Populations > 1 || instance.Nodes > 150;
        var lists = new CandidateLists(instance, ranking, settings.Candidates, random, thorough ? clusters.Value : null);
        if (thorough && settings.Branching && ranking.IsOptimal) SearchAssignments(lists);
        if (MustStop) return;
        var population = new Population(size, settings.Selection, breeders, lists, random, budget);
        var complete = population.Start(Assignment, Goal);
        if (Best.Offer(population.Best.Order, population.Best.Cost)) evolved = false;
        for (var idle = 0; complete && idle < IdleGenerations && !MustStop; generations++)
        {
            idle = population.Advance() == 0 ? idle + 1 : 0;
            evolved |= Best.Offer(population.Best.Order, population.Best.Cost);
            budget.Report("ga", Best.Setup, Bound);
            if (population.AllCostTheSame) break;
        }

        calm = Best.Setup == before && size >= Math.Min(limit, TrustedSize / 2);
        confirmations = Best.Setup < before ? 0 : confirmations + (size >= Math.Min(limit, TrustedSize) ? 1 : 0);
    }

    private void SearchAssignments(CandidateLists lists)
    {
        tree ??= new AssignmentTree(lists);
        var (tour, start) = (new Tour(instance.Nodes), tree.Work);
        breeders[0].Random.Restart(random.NextBits(), 0);
        breeders[0].Greedy(tour, lists);
        while (!MustStop && tree.Work - start < tree.Worth(Best.Setup) * size && tree.Advance(Best.Setup))
        {
            breeders[0].Patch(tour, tree.Successor, lists, thorough: Best.Setup == long.MaxValue);
            if (Best.Offer(tour.Order, tour.Cost)) evolved = false;
        }
    }

    public SolverResult Result()
    {
        var notes = new Dictionary<string, string> { [NoteNames.Origin] = NoteNames.OriginOf(evolved) };
        if (Best.Setup == Bound) notes[NoteNames.Proof] = NoteNames.AssignmentBound;
        return new SolverResult([.. instance.FromTour(Best.Order)])
        {
            LowerBound = Bound,
            Trace = Best.Trace,
            Notes = notes,
            Counters = new Dictionary<string, long>
            {
                ["generations"] = generations,
                ["restarts"] = Populations - 1,
                ["population"] = size,
                ["children"] = breeders.Sum(breeder => breeder.Children),
                ["unprovenRecombinations"] = breeders.Sum(breeder => breeder.OverBudget),
            },
        };
    }

    private static bool IsSymmetric(Instance instance)
    {
        // Tile by tile, because a whole column of a large matrix does not stay in cache.
        const int Tile = 64;
        var setup = instance.Matrix;
        for (var first = 0; first < instance.Jobs; first += Tile)
        {
            for (var from = first; from < instance.Jobs; from++)
            {
                for (var to = first; to < Math.Min(from, first + Tile); to++)
                {
                    if (setup[from, to] != setup[to, from]) return false;
                }
            }
        }

        return true;
    }
}
