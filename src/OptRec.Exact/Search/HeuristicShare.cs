using OptRec.LeastSetup.Ga;

namespace OptRec.Exact.Search;

/// <summary>
/// Lets the GA go on, a population at a time, beside a proof. The incumbent that a long proof starts from may not be optimal.
/// </summary>
internal sealed class HeuristicShare(GaSearch heuristic, Budget budget)
{
    // Of the time so far. Once larger populations have confirmed the incumbent, it is most likely optimal.
    private const double WhileImproving = 0.3, OnceSettled = 0.05;

    private double spent = budget.Seconds;

    /// <summary>The GA's best tour, if it has had a turn.</summary>
    public int[]? TakeTurn(long bound)
    {
        var start = budget.Seconds;
        if (spent > start * (heuristic.HasSettled ? OnceSettled : WhileImproving)) return null;
        heuristic.Bound = Math.Max(heuristic.Bound, bound);
        heuristic.RunUntil(heuristic.Populations + 1);
        spent += budget.Seconds - start;
        return heuristic.Best.Order.ToArray();
    }
}
