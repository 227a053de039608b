namespace OptRec.Experiments.Gate;

/// <summary>
/// The turns since any of a round's processes last compiled a method. The runtime compiles a method again, up to twice, after 30 calls
/// each, and starts to count them 100 to 200 ms after it last met new code. So a window that outlasts both shows that it has settled, and
/// the same turns are then the measurement.
/// </summary>
/// <param name="hosts">The number of processes.</param>
internal sealed class SettledWindow(int hosts)
{
    private const int CallsToPromotion = 32, Promotions = 2;

    // The median of three survives one disturbed turn.
    private const int LeastTurns = 3;

    private static readonly TimeSpan QuietTime = TimeSpan.FromMilliseconds(250);

    // One stall must not fill the window.
    private static readonly TimeSpan MostCountedOfTurn = TimeSpan.FromMilliseconds(100);

    // About as long as BenchmarkDotNet warms up. Code that the compiler has not reached by then is measured as it is, there and here.
    private static readonly TimeSpan LongestWarmUp = TimeSpan.FromSeconds(4);

    private readonly long[] compiled = new long[hosts];
    private TimeSpan quiet, worked, passed;
    private long calls;

    // The calls since the runtime must have begun to count.
    private long countedCalls;

    /// <summary>Each host's turns in the window.</summary>
    public List<Turn>[] Turns { get; } = [.. Enumerable.Range(0, hosts).Select(_ => new List<Turn>())];

    /// <summary>The slowest host's time for one call, at its quickest in the window.</summary>
    public TimeSpan Call { get; private set; } = TimeSpan.MaxValue;

    public bool IsComplete
    {
        get
        {
            if (calls == 0) return false;

            // No disturbance is large beside so long a call.
            if (Call >= QuietTime) return true;
            return quiet >= QuietTime && Turns[0].Count >= LeastTurns && !MayStillBePromoted;
        }
    }

    /// <summary>Whether a method that runs once in a call may yet be compiled again within the warm-up.</summary>
    private bool MayStillBePromoted => calls < CallsToPromotion && countedCalls < (CallsToPromotion * Promotions) + LeastTurns
        && Call * CallsToPromotion * Promotions <= LongestWarmUp;

    /// <summary>Takes one turn of each host, or starts afresh if one of them has compiled.</summary>
    /// <param name="turns">The turns.</param>
    /// <param name="callsEach">The calls in each.</param>
    /// <param name="took">The time that passed for all of them.</param>
    public void Add(Turn[] turns, long callsEach, TimeSpan took)
    {
        var longest = turns.Max(turn => turn.Length);
        var hasCompiled = turns.Index().Any(turn => turn.Item.CompiledMethods != compiled[turn.Index]);
        var isWarmingUp = hasCompiled && worked < LongestWarmUp;
        if (passed >= QuietTime) countedCalls += callsEach;
        passed += took;
        worked += longest;
        foreach (var (host, turn) in turns.Index()) compiled[host] = turn.CompiledMethods;
        if (isWarmingUp)
        {
            Clear();
            return;
        }

        foreach (var (host, turn) in turns.Index()) Turns[host].Add(turn);
        calls += callsEach;
        quiet += took < MostCountedOfTurn ? took : MostCountedOfTurn;
        if (longest / callsEach < Call) Call = longest / callsEach;
    }

    public void Clear()
    {
        foreach (var own in Turns) own.Clear();
        quiet = TimeSpan.Zero;
        calls = 0;
        Call = TimeSpan.MaxValue;
    }
}
