using OptRec.Batching;
using OptRec.Crossovers;
using OptRec.Crossovers.ByPosition;
using OptRec.Ga;
using OptRec.LeastSetup.Ga;
using OptRec.Tardiness.Crossovers;

namespace OptRec.Tardiness.Ga;

/// <summary><c>ga</c> under tardiness: populations of local optima, one after another and of growing size.</summary>
/// <remarks>An order list has the search on batches as its local search. A short or a long one gets coolings alone.</remarks>
internal sealed class TardinessGa
{
    // Few children get into a settled population, so it takes many generations to tell that none will.
    private const int LargestPopulation = 128, IdleGenerations = 20;

    // On more jobs, the search on batches is the better one even where no two jobs share a product.
    private const int MostExchangedJobs = 200;

    // A list of a size between these is bred. A shorter one needs no population, and on a longer one it gets too few children.
    private const int LeastBredListJobs = 65, MostBredListJobs = 400;

    // Up to this many jobs of a list, a fresh start catches up soon.
    private const int MostRestartedJobs = 130;

    // A child that copies a parent is always mutated, and any other at this share of the mutation rate.
    private const double MutatedShare = 0.2;

    private readonly Instance instance;
    private readonly TardinessModel model;
    private readonly GaOptions settings;
    private readonly SolveOptions options;
    private readonly Budget budget;
    private readonly RandomSource random;
    private readonly ITardinessLocalSearch search;
    private readonly ICrossover crossover;
    private readonly Incumbent trace;
    private readonly long bound;
    private readonly int[] child, noParent, byDueDate;
    private long children, generations;
    private int populations, size, confirmations, barren;
    private double deadline;
    private bool evolved;
    private Coolings? list;

    public TardinessGa(Instance instance, GaOptions settings, SolveOptions options, Budget budget)
    {
        (this.instance, model, this.settings, this.budget) = (instance, TardinessModel.Of(instance), settings, budget);
        this.options = options;
        (random, trace, child) = (new(options.Seed), new(instance.Jobs, budget), new int[instance.Jobs]);
        noParent = [.. Enumerable.Repeat(-1, model.End)];
        search = IsList || model.HasReleases || model.IsCapped
            ? new BatchLocalSearch(model, budget, random)
            : ITardinessLocalSearch.For(model, instance.Jobs, budget);
        crossover = CreateCrossover();
        bound = QuickBound.Of(model);
        byDueDate = [.. Enumerable.Range(0, model.FirstFree),
            .. model.FreeJobs.OrderBy(job => (model.Due[job], model.Release[job], model.GroupOf[job]))];
        Best = [.. byDueDate];
        Merit = model.Evaluate(Best);
        trace.Offer(Best, Merit.Cost);
    }

    /// <summary>The best sequence. It starts as the order of the due dates.</summary>
    public int[] Best { get; }

    public Merit Merit { get; private set; }

    /// <summary>The bound that needs no search.</summary>
    public long Bound => bound;

    /// <summary>Whether a list is cooled whatever its size, which gives a good sequence sooner.</summary>
    public bool PrefersCoolings { get; init; }

    /// <summary>Whether it works by coolings, which share the threads out themselves.</summary>
    public bool Cools => IsList && (PrefersCoolings || instance.Jobs is < LeastBredListJobs or > MostBredListJobs);

    // A crossover that is asked for by name is compared on the same local search as on any other instance.
    private bool IsList => settings.ChosenCrossover is null && (model.HasTwins || model.HasReleases || instance.Jobs > MostExchangedJobs);

    private bool MustStop => trace.MeetsTarget || (model.EndWeight > 0 && Merit.Cost <= bound)
        || budget.Expired || budget.Seconds > deadline || instance.Jobs - model.FirstFree < 2;

    /// <summary>Runs until so many further populations have ended at the best cost, or twice as many have not beaten it.</summary>
    public void Run(int wantedConfirmations, double seconds = double.MaxValue)
    {
        deadline = seconds;
        bool IsSettled() => settings.Restarts is { } most
            ? populations > most
            : confirmations >= wantedConfirmations || barren >= 2 * wantedConfirmations;
        if (Cools && !MustStop) SearchList(wantedConfirmations, settings.Restarts);
        while (!Cools && !MustStop && !IsSettled()) RunPopulation();
    }

    /// <summary>
    /// On an order list, makes one more round of coolings, which is longer than the last unless that agreed with the best.
    /// </summary>
    public void Continue(double seconds)
    {
        deadline = seconds;
        if (list is not null && !MustStop) SearchList(wantedConfirmations: 0, restarts: list.Rounds);
    }

    /// <summary>Takes a sequence from elsewhere, if it is better after a local search.</summary>
    public void Offer(int[] sequence) => Improve(sequence, fromEvolution: true);

    public SolverResult Result()
    {
        var notes = new Dictionary<string, string> { [NoteNames.Origin] = NoteNames.OriginOf(evolved) };
        if (Merit.Cost == bound)
            notes[NoteNames.Proof] = bound == 0 && model.EndWeight == 0 ? NoteNames.NothingLate : NoteNames.CapacityBound;
        long[] counts = [generations, Math.Max(0, populations - 1), size, children, 0];
        var counters = GaSearch.CounterNames.Zip(counts).ToDictionary();
        return new([.. Best]) { LowerBound = bound, Trace = trace.Trace, Notes = notes, Counters = counters };
    }

    private ICrossover CreateCrossover() => settings.ChosenCrossover switch
    {
        null or GaCrossover.Lox => ObjectiveAdapter.Around(new LinearOrderCrossover(instance), instance),
        GaCrossover.Position => new TardinessRecombination(instance, budget.Cancellation),
        GaCrossover.Both => throw new InputException("The crossover 'both' is for setups. Under tardiness, use lox or position."),
        var named => TardinessCrossovers.Create(Enum.Parse<CrossoverKind>($"{named}"), instance, budget.Cancellation),
    };

    private void SearchList(int wantedConfirmations, int? restarts)
    {
        Best.CopyTo(child, 0);
        Merit Look(List<int>[] lines)
        {
            model.Store(lines, child);
            var merit = Keep(child, model.Evaluate(child), fromEvolution: true);
            budget.Report("ga", Merit.Cost);
            return merit;
        }

        var threads = options.UsableThreads;
        list ??= new Coolings(Annealer.ForThreads(model.AsShop(), threads, budget, random), model.LinesOf(Best), Look, budget)
        {
            StartsAfresh = instance.Jobs <= MostRestartedJobs,

            // Where nothing is late, there is still setup to save.
            Floor = model.EndWeight > 0 ? bound : -1,
        };
        list.Run(wantedConfirmations, restarts, deadline);
        populations = list.Rounds;
    }

    private void RunPopulation()
    {
        var (before, population) = (Merit, new TardinessPopulation());
        size = populations++ == 0 ? settings.Population : Math.Max(size, Math.Min(size + (size / 2), LargestPopulation));
        while (population.Count < size && !MustStop) population.Add(Start(isFirst: populations == 1 && population.Count == 0));
        for (var idle = 0; idle < IdleGenerations && !MustStop && !(IsList && Merit.Cost == 0); generations++)
            idle = Breed(population) ? 0 : idle + 1;

        // A list with nothing late always has a little more setup to save, which must not keep the run going.
        var hasImproved = IsList ? Merit.Cost < before.Cost : Merit.Beats(before);
        barren = hasImproved ? 0 : barren + 1;
        confirmations = hasImproved ? 0 : confirmations + (population.Count > 0 && IsBest(population[0].Merit) ? 1 : 0);
    }

    private bool IsBest(Merit merit) => IsList ? merit.Cost == Merit.Cost : merit == Merit;

    // Random starts reach more valleys, but a long schedule would take too many moves from there. It starts near the best.
    private Member Start(bool isFirst)
    {
        const int ShuffledJobs = 100;
        Best.CopyTo(child, 0);
        var free = child.AsSpan(model.FirstFree);
        if (IsList && search is BatchLocalSearch batches)
        {
            byDueDate.CopyTo(child, 0);
            batches.Cool(child);
        }
        else if (!isFirst)
        {
            var length = free.Length <= 2 * ShuffledJobs ? free.Length : ShuffledJobs;
            random.Shuffle(free.Slice(random.Next(free.Length - length + 1), length));
            search.Quickly(child, noParent, noParent);
        }

        return Improve(child, fromEvolution: false);
    }

    /// <summary>One generation. Returns whether any child got in.</summary>
    private bool Breed(TardinessPopulation population)
    {
        var hasChanged = false;
        for (var bred = 0; bred < population.Count && !MustStop; bred++, children++)
        {
            var (i, j) = random.TwoDistinct(population.Count);
            var (a, b) = (population[i], population[j]);
            crossover.Cross(new(a.Sequence, a.Merit.Cost), new(b.Sequence, b.Merit.Cost), child, random);
            var isCopy = child.SequenceEqual(a.Sequence) || child.SequenceEqual(b.Sequence);
            if (isCopy || random.NextDouble() < settings.MutationRate * MutatedShare) Mutate(child.AsSpan(model.FirstFree));
            var merit = search.Quickly(child, a.Successors, b.Successors);
            if (merit is null || population.IsPromising(merit.Value)) hasChanged |= population.Offer(Improve(child, fromEvolution: true));
        }

        budget.Report("ga", Merit.Cost);
        return hasChanged;
    }

    // The local search would undo a single swap.
    private void Mutate(Span<int> free)
    {
        const int Swaps = 2;
        for (var swap = 0; swap < Swaps; swap++)
        {
            var (one, other) = random.TwoDistinct(free.Length);
            (free[one], free[other]) = (free[other], free[one]);
        }
    }

    private Member Improve(int[] sequence, bool fromEvolution) =>
        Member.Of(model, sequence, Keep(sequence, search.Fully(sequence, random), fromEvolution));

    private Merit Keep(int[] sequence, Merit merit, bool fromEvolution)
    {
        if (!merit.Beats(Merit)) return merit;
        sequence.CopyTo(Best, 0);
        (Merit, evolved) = (merit, fromEvolution);
        trace.Offer(sequence, merit.Cost);
        return merit;
    }
}
