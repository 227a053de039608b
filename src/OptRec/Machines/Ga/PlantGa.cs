using OptRec.Batching;
using OptRec.Ga;
using OptRec.LeastSetup.Ga;
using OptRec.Machines.Crossovers;
using OptRec.Machines.Proofs;

namespace OptRec.Machines.Ga;

/// <summary>
/// <c>ga</c> on several machines. Each member of the population comes from a cooling, has its lines ordered by the tour solver, and is
/// recombined by machine with all the others.
/// </summary>
internal sealed class PlantGa
{
    // Up to these sizes a fresh start catches up soon. A larger plant goes on from its best schedule.
    private const int MostRestartedDueJobs = 100, MostRestartedLoadJobs = 1000;

    // What a unit of any machine's time costs beside one past the target, where releases make the makespan a matter of timing.
    private const double TimePrice = 0.15;

    // The price guides a long search, but can outweigh the last unit of makespan. A plant this small needs no guide.
    private const int MostUnpricedJobs = 12;

    // With fewer jobs on a machine, its order is too simple to repay the assignment bound.
    private const double LeastAllocatedJobs = 4.5;

    // How much slower than its quickest a machine may be and still tempt a job: by shares of a job's time and of a good setup.
    private const double SpreadOfTime = 0.3, SpreadOfSetup = 2;

    private readonly PlantModel model;
    private readonly Budget budget;
    private readonly RandomSource random;
    private readonly Incumbent trace;
    private readonly MachineRecombination crossover;
    private readonly LineOrders orders;
    private readonly Coolings coolings;
    private readonly List<int[]> population = [];
    private readonly int populationSize;
    private readonly long[] dueDates;
    private long children;

    public PlantGa(Instance instance, GaOptions settings, SolveOptions options, Budget budget)
    {
        (model, this.budget, random, populationSize) = (PlantModel.Of(instance), budget, new(options.Seed), settings.Population);
        (trace, crossover, orders) = (new(instance.Jobs, budget), new(instance), new(model.Shop, options, budget, random.Split()));
        (dueDates, Bound) = ([.. model.Shop.Due], QuickPlantBound.Of(model));
        var first = ListSchedule();
        coolings = new(Coolers(first, options.UsableThreads), first, Look, budget)
        {
            StartsAfresh = instance.RealJobs <= (model.IsAboutLoads ? MostRestartedLoadJobs : MostRestartedDueJobs),
            Refine = Breed,

            // Where nothing is late, there is still setup to save.
            Floor = model.Objective == Objective.Tardiness ? -1 : Bound,
        };
    }

    public int[] Best { get; private set; } = [];

    public Merit Merit { get; private set; } = Merit.Worst;

    /// <summary>The bound that needs no search.</summary>
    public long Bound { get; }

    public int Rounds => coolings.Rounds;

    /// <inheritdoc cref="Coolings.Run"/>
    public void Run(int wantedConfirmations, int? mostRestarts, double deadline = double.MaxValue) =>
        coolings.Run(wantedConfirmations, mostRestarts, deadline);

    /// <summary>Ends the search at a bound from elsewhere.</summary>
    public void StopAt(long bound) => coolings.Floor = Math.Max(coolings.Floor, bound);

    /// <summary>Takes a schedule, and keeps it if it is the best so far.</summary>
    public Merit Look(List<int>[] schedule)
    {
        var sequence = model.SequenceOf(schedule);
        var merit = model.Evaluate(sequence);
        if (merit.Beats(Merit)) (Best, Merit) = (sequence, merit);
        trace.Offer(sequence, merit.Cost);
        if (model.Objective == Objective.Makespan) dueDates[model.Shop.End] = Math.Min(model.Shop.Horizon, Merit.Cost - 1);
        budget.Report("ga", Merit.Cost);
        return merit;
    }

    public SolverResult Result()
    {
        var notes = new Dictionary<string, string> { [NoteNames.Origin] = NoteNames.OriginOf(trace.Trace.Count > 1) };
        var isOnTime = model.Objective == Objective.Tardiness && Merit.Cost == 0;
        if (Merit.Cost == Bound) notes[NoteNames.Proof] = isOnTime ? NoteNames.NothingLate : NoteNames.CapacityBound;
        long[] counts = [Rounds, Math.Max(0, Rounds - 1), population.Count, children, 0];
        return new([.. Best])
        {
            LowerBound = Bound,
            Trace = trace.Trace,
            Notes = notes,
            Counters = GaSearch.CounterNames.Zip(counts).ToDictionary()
        };
    }

    private ICooler[] Coolers(List<int>[] first, int threads)
    {
        var shop = model.Shop;
        if (!model.IsAboutLoads)
        {
            return Annealer.ForThreads(model.Objective == Objective.Makespan
                ? shop with { Due = dueDates, TimePrice = shop.Jobs.Length > MostUnpricedJobs ? TimePrice : null }
                : shop, threads, budget, random);
        }

        var scales = Scales.Of(shop, random);
        var quickest = shop.Jobs.Average(job => shop.Times.Select(times => times[job]).Where(time => time != Shop.NotAllowed).Min());
        var jobsPerMachine = (double)shop.Jobs.Length / shop.Machines;
        var preferences =
            new MachinePreferences(shop, Math.Max(1, (SpreadOfTime * quickest) + (SpreadOfSetup * scales.Setup / (jobsPerMachine + 2))));
        var mostJobs = first.Max(line => line.Count);
        var allocates = jobsPerMachine >= LeastAllocatedJobs && AllocationSearch.Takes(model, mostJobs);
        ICooler Cooler(int thread) => allocates
            ? new AllocationSearch(model, preferences, mostJobs, random.Split(), budget)
            : new RuinAndRecreate(model, preferences, random.Split(), budget);
        return [.. Enumerable.Range(0, threads).Select(Cooler)];
    }

    // Each job in turn follows the last on the machine where it ends soonest. What it adds there counts twice.
    private List<int>[] ListSchedule()
    {
        var shop = model.Shop;
        var (lines, clocks) = (Array.ConvertAll(shop.Starts, machine => new List<int> { machine }), new long[shop.Machines]);
        var jobs = model.IsAboutLoads
            ? shop.Jobs.OrderBy(job => shop.GroupOf[job])
            : shop.Jobs.OrderBy(job => (shop.Due[job], shop.Release[job], shop.GroupOf[job]));
        foreach (var job in jobs)
        {
            long End(int machine) => shop.EndOf(machine, lines[machine][^1], clocks[machine], job);
            var chosen = shop.Starts.Where(machine => shop.Times[machine][job] != Shop.NotAllowed)
                .MinBy(machine => (2 * End(machine)) - clocks[machine]);
            clocks[chosen] = End(chosen);
            lines[chosen].Add(job);
        }

        Array.ForEach(lines, line => line.Add(shop.End));
        return lines;
    }

    /// <summary>A new member, after it has taken the better blocks of all the others.</summary>
    public List<int>[] Breed(List<int>[] schedule)
    {
        if (model.IsAboutLoads) orders.Improve(schedule = Coolings.Copy(schedule));
        var member = model.SequenceOf(schedule);
        var child = member;
        foreach (var mate in population)
        {
            var next = new int[member.Length];
            crossover.Cross(new(child, model.Cost(child)), new(mate, model.Cost(mate)), next, random);
            (child, children) = (next, children + 1);
        }

        population.Add(member);
        if (population.Count > populationSize) population.Remove(population.MaxBy(sequence => model.Cost(sequence))!);
        return model.LinesOf(child);
    }
}
