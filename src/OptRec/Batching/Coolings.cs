namespace OptRec.Batching;

/// <summary>
/// Rounds of coolings, one for each cooler at once. They grow longer for as long as they disagree, and the last is fitted to the time
/// that is left.
/// </summary>
/// <param name="coolers">One for each thread.</param>
/// <param name="first">Each machine's nodes, from its start to the end.</param>
/// <param name="meritOf">Costs a schedule exactly. Calls take turns.</param>
/// <param name="budget">The budget.</param>
internal sealed class Coolings(ICooler[] coolers, List<int>[] first, Func<List<int>[], Merit> meritOf, Budget budget)
{
    private const double FirstEffort = 3, Growth = 3;

    // Time for what follows a cooling.
    private const double SparedShare = 0.02;

    private readonly List<int>[] origin = first;
    private readonly Lock gate = new();
    private double effort = FirstEffort, secondsPerEffort = coolers[0].SecondsPerEffort;
    private int confirmations, barren;

    public List<int>[] Best { get; private set; } = first;

    public Merit Merit { get; private set; } = meritOf(first);

    public int Rounds { get; private set; }

    /// <summary>Whether each round begins anew, as a second opinion. Otherwise it goes on from the best schedule.</summary>
    public bool StartsAfresh { get; init; }

    /// <summary>No schedule costs less, so the search ends there.</summary>
    public long Floor { get; set; } = -1;

    /// <summary>Takes each cooling's result, and returns one that is no worse.</summary>
    public Func<List<int>[], List<int>[]> Refine { get; init; } = schedule => schedule;

    private bool IsDone => Merit.Cost <= Math.Max(budget.Target, Floor) || budget.Expired;

    public static List<int>[] Copy(List<int>[] schedule) => [.. schedule.Select(line => line.ToList())];

    /// <summary>Runs until so many further rounds have ended at the best cost, or twice as many have not beaten it.</summary>
    /// <param name="wantedConfirmations">That number.</param>
    /// <param name="mostRestarts">The rounds after the first, in place of that rule.</param>
    /// <param name="deadline">In the budget's seconds.</param>
    public void Run(int wantedConfirmations, int? mostRestarts, double deadline)
    {
        if (budget.Remaining is { } left) deadline = Math.Min(deadline, budget.Seconds + (left.TotalSeconds * (1 - SparedShare)));
        bool IsSettled() =>
            mostRestarts is { } most ? Rounds > most : confirmations >= wantedConfirmations || barren >= 2 * wantedConfirmations;
        for (var isLast = false; !isLast && !IsDone && !IsSettled() && budget.Seconds < deadline;)
        {
            // The longest cooling is the best, so the shorter ones together get a small part of the time.
            isLast = confirmations == 0 && mostRestarts is null
                && budget.Seconds + (secondsPerEffort * effort * Growth * Growth) > deadline;
            RunRound(isLast && Merit.Cost > 0 ? double.MaxValue : effort, deadline);
            isLast &= Merit.Cost > 0;
        }
    }

    private void RunRound(double length, double deadline)
    {
        var (before, began, start) = (Merit.Cost, budget.Seconds, StartsAfresh ? origin : Best);
        var results = new List<int>[coolers.Length][];
        Workers.Run(coolers.Length, coolers.Length, task => results[task] = Cool(coolers[task], start, length, deadline), default);
        var isReached = results.Any(result => meritOf(result).Cost == before);
        foreach (var result in results.Select(Refine))
        {
            if (meritOf(result) is var merit && merit.Beats(Merit)) (Best, Merit) = (result, merit);
        }

        var isConfirmed = Merit.Cost == before && isReached;
        (confirmations, barren) = Merit.Cost < before ? (0, 0) : (confirmations + (isConfirmed ? 1 : 0), barren + 1);
        if (length == effort) secondsPerEffort = (budget.Seconds - began) / effort;
        if (!isConfirmed && Merit.Cost > 0) effort *= Growth;
        Rounds++;
    }

    private List<int>[] Cool(ICooler cooler, List<int>[] start, double length, double deadline)
    {
        var (schedule, best) = (Copy(start), (Schedule: start, Merit: Merit.Worst));
        cooler.Cool(schedule, length, deadline, () =>
        {
            Merit merit;
            lock (gate) merit = meritOf(schedule);
            if (merit.Beats(best.Merit)) best = (Copy(schedule), merit);

            // Once nothing is late, short coolings save what setup there is to save.
            return merit.Cost > Math.Max(budget.Target, length == double.MaxValue ? Math.Max(Floor, 0) : Floor);
        });
        return best.Schedule;
    }
}
