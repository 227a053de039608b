namespace OptRec.Batching;

/// <summary>
/// The search on order lists: coolings, one after another. They grow longer for as long as they disagree, and the last is fitted to the
/// time that is left. On a list too short to share out, each thread makes coolings of its own.
/// </summary>
internal sealed class ListSearch
{
    private const double FirstKicksPerJob = 3, Growth = 3;

    // Up to this many jobs a fresh start catches up soon, and is a second opinion. A longer list goes on from its best schedule.
    private const int MostRestartedJobs = 100;

    private readonly Shop shop;
    private readonly Budget budget;
    private readonly Annealer[] annealers;
    private readonly List<int>[] first;
    private readonly Func<List<int>[], Merit> meritOf;
    private readonly Lock gate = new();
    private double kicksPerJob = FirstKicksPerJob, secondsPerKick;
    private int confirmations, barren;

    /// <param name="shop">The shop.</param>
    /// <param name="start">Each machine's nodes, from its start to the end.</param>
    /// <param name="meritOf">Costs a schedule exactly. Calls take turns.</param>
    /// <param name="options">The seed and the threads.</param>
    /// <param name="budget">The budget.</param>
    public ListSearch(Shop shop, List<int>[] start, Func<List<int>[], Merit> meritOf, SolveOptions options, Budget budget)
    {
        (this.shop, first, this.meritOf, this.budget) = (shop, start, meritOf, budget);
        var (random, threads) = (new RandomSource(options.Seed), Math.Clamp(options.Threads ?? 1, 1, Environment.ProcessorCount));
        var together = Annealer.ThreadsFor(shop, threads);
        annealers = [.. Enumerable.Range(0, threads / together).Select(_ => new Annealer(shop, together, budget, random.Split()))];
        (Best, Merit) = (start, meritOf(start));
    }

    public List<int>[] Best { get; private set; }

    public Merit Merit { get; private set; }

    /// <summary>The rounds of coolings so far.</summary>
    public int Rounds { get; private set; }

    /// <summary>No schedule costs less, so the search ends there.</summary>
    public long Floor { get; init; } = -1;

    private bool IsDone => Merit.Cost <= Math.Max(budget.Target, Floor) || budget.Expired;

    /// <summary>Runs until so many further rounds have ended at the best cost, or twice as many have not beaten it.</summary>
    /// <param name="wantedConfirmations">That number.</param>
    /// <param name="mostRestarts">The rounds after the first, in place of that rule.</param>
    /// <param name="deadline">In the budget's seconds.</param>
    public void Run(int wantedConfirmations, int? mostRestarts, double deadline)
    {
        deadline = Math.Min(deadline, budget.Seconds + (budget.Remaining?.TotalSeconds ?? double.MaxValue));
        bool IsSettled() => mostRestarts is { } most ? Rounds > most : confirmations >= wantedConfirmations || barren >= 2 * wantedConfirmations;
        for (var isLast = false; !isLast && !IsDone && !IsSettled() && budget.Seconds < deadline;)
        {
            isLast = confirmations == 0 && budget.Seconds + (secondsPerKick * kicksPerJob * (1 + Growth)) > deadline;
            RunRound(isLast ? double.MaxValue : kicksPerJob, deadline);
        }
    }

    private static List<int>[] Copy(List<int>[] schedule) => [.. schedule.Select(line => line.ToList())];

    private void RunRound(double length, double deadline)
    {
        var (before, began) = (Merit.Cost, budget.Seconds);
        var start = shop.Jobs.Length <= MostRestartedJobs ? first : Best;
        var results = new (List<int>[] Schedule, Merit Merit)[annealers.Length];
        Workers.Run(annealers.Length, annealers.Length, task => results[task] = Cool(annealers[task], start, length, deadline), CancellationToken.None);
        foreach (var (schedule, merit) in results.Where(result => result.Merit.Beats(Merit))) (Best, Merit) = (schedule, merit);

        var isConfirmed = Merit.Cost == before && results.Any(result => result.Merit.Cost == before);
        (confirmations, barren) = Merit.Cost < before ? (0, 0) : (confirmations + (isConfirmed ? 1 : 0), barren + 1);
        secondsPerKick = (budget.Seconds - began) / kicksPerJob;
        if (!isConfirmed) kicksPerJob *= Growth;
        Rounds++;
    }

    private (List<int>[] Schedule, Merit Merit) Cool(Annealer annealer, List<int>[] start, double length, double deadline)
    {
        var (schedule, best) = (Copy(start), (Schedule: start, Merit: Merit.Worst));
        annealer.Cool(schedule, length, deadline, () =>
        {
            Merit merit;
            lock (gate) merit = meritOf(schedule);
            if (merit.Beats(best.Merit)) best = (Copy(schedule), merit);
            return merit.Cost > Math.Max(budget.Target, Floor);
        });
        return best;
    }
}
