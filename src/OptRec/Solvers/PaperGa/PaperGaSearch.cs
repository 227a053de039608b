using OptRec.Crossovers;

namespace OptRec.PaperGa;

/// <summary>The state of one run of the paper's algorithm 1.</summary>
internal sealed class PaperGaSearch(
    Instance instance, PaperGaOptions settings, RandomSource random, Budget budget, CancellationToken crossoverStop)
{
    private const int MaxSamples = 100_000;

    private readonly int[][] population = [.. Enumerable.Range(0, settings.Population).Select(_ => new int[instance.Jobs])];
    private readonly long[] setups = new long[settings.Population];
    private readonly int[] firstMutant = new int[instance.Jobs];
    private readonly int[] secondMutant = new int[instance.Jobs];
    private readonly ArbitraryInsertion insertion = new(instance, settings.Insertion);
    private readonly Incumbent best = new(instance.Jobs, budget);
    private readonly List<BlockSample> samples = new(16);
    private readonly ICrossover crossover = settings.CustomCrossover is { } create
        ? ObjectiveAdapter.Around(new CheckedCrossover(instance, create(instance)), instance, readsSetups: true)
        : settings.Crossover.Create(instance, crossoverStop);

    private int[] child = new int[instance.Jobs];
    private long iterations, starts, blockSum, mostBlocks, overBudget;
    private bool evolved;

    /// <summary>Step 1. Returns false when the run is to stop.</summary>
    public bool Populate()
    {
        starts++;
        for (var i = 0; i < population.Length; i++)
        {
            insertion.Build(population[i], random, budget);
            setups[i] = instance.Cost(population[i]);
            if (best.Offer(population[i], setups[i])) evolved = false;
            if (!GoesOn()) return false;
        }

        return true;
    }

    /// <summary>Step 2. Returns false when the run is to stop.</summary>
    public bool Evolve()
    {
        var limit = settings.Iterations ?? (instance.Jobs > 300 ? 8000 : 4000);
        var period = settings.SampleEvery ?? Math.Max(1, limit / 10);
        for (long t = 1, nextSample = period; t <= limit; t++)
        {
            var blocks = Iterate();
            if (t == nextSample && samples.Count < MaxSamples)
            {
                samples.Add(new BlockSample(iterations, blocks));
                nextSample += period;
            }

            // Reading the clock costs a tenth of a small iteration, so it is read rarely unless the iteration may be slow.
            if (best.MeetsTarget || ((t % 16 == 0 || blocks > 12) && !GoesOn())) return false;
        }

        return true;
    }

    /// <summary>Steps 2.1 to 2.5. Returns the number of blocks.</summary>
    public int Iterate()
    {
        var (i, j) = random.TwoDistinct(population.Length);
        var a = Mutated(i, firstMutant);
        var b = Mutated(j, secondMutant);
        var offspring = crossover.Cross(a, b, child, random);
        evolved |= best.Offer(child, offspring.Setup);

        var (better, worse) = a.Setup <= b.Setup ? (i, j) : (j, i);
        var replaced = ReplacementRule.Choose(
            settings.Replacement, settings.A, Math.Min(a.Setup, b.Setup), Math.Max(a.Setup, b.Setup), offspring.Setup, random);
        if (replaced != Replaced.Neither)
        {
            var slot = replaced == Replaced.Worse ? worse : better;
            (population[slot], child, setups[slot]) = (child, population[slot], offspring.Setup);
        }

        iterations++;
        blockSum += offspring.Blocks;
        mostBlocks = Math.Max(mostBlocks, offspring.Blocks);
        overBudget += offspring.OverBudget ? 1 : 0;
        return offspring.Blocks;
    }

    public SolverResult Result() => new([.. best.Order])
    {
        Trace = best.Trace,
        BlockSamples = samples,
        Notes = new Dictionary<string, string> { [NoteNames.Origin] = NoteNames.OriginOf(evolved) },
        Counters = new Dictionary<string, long>
        {
            ["iterations"] = iterations,
            ["restarts"] = starts - 1,
            ["blocks"] = blockSum,
            ["maxBlocks"] = mostBlocks,
            ["unprovenRecombinations"] = overBudget,
        },
    };

    private bool GoesOn()
    {
        budget.Report("ga-paper", best.Setup);
        return !best.MeetsTarget && !budget.Expired;
    }

    // Mutation works on a copy: the parent that the child does not replace stays as it was.
    private Parent Mutated(int individual, int[] copy)
    {
        if (settings.Mutation == Mutation.None || random.NextDouble() >= settings.MutationRate)
            return new Parent(population[individual], setups[individual]);
        population[individual].CopyTo(copy, 0);
        settings.Mutation.Apply(copy, random);
        if (instance.CostFunction.FirstFree == 1) Sequences.MoveToFront(copy, 0);
        return new Parent(copy, instance.Cost(copy));
    }
}
