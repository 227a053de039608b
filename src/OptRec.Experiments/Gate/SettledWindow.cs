namespace OptRec.Experiments.Gate;

/// <summary>What earlier rounds have shown of how one side's case warms up.</summary>
internal sealed class WarmUpRecord
{
    /// <summary>The fewest methods that were compiled after the first turn, in a round that waited in full; null before any.</summary>
    public long? Compilations { get; set; }
}

/// <summary>
/// The turns since any of a round's processes last compiled a method. The runtime compiles a method again, up to twice, after 30 calls
/// each. It pauses for 100 to 200 ms whenever it meets new code, even precompiled code, and such pauses can follow one another. So a window
/// that outlasts them shows that it has settled, and the same turns are then the measurement.
/// </summary>
/// <param name="records">One for each process.</param>
internal sealed class SettledWindow(WarmUpRecord[] records)
{
    private const int CallsToPromotion = 32, Promotions = 2;

    // The median of three survives one disturbed turn.
    private const int LeastTurns = 3;

    // The number of compilations varies a little from process to process.
    private const double ExpectedShare = 0.95;

    // The short wait outlasts one pause. It does only where each process has compiled as much as it is known to.
    private static readonly TimeSpan ShortWait = TimeSpan.FromMilliseconds(220), FullWait = TimeSpan.FromMilliseconds(650);

    // About as long as BenchmarkDotNet warms up. Code that the compiler has not reached by then is measured as it is, there and here.
    private static readonly TimeSpan LongestWarmUp = TimeSpan.FromSeconds(4);

    private long[] compiledAtFirst = [], compiled = [];

    // Of the whole round: the slowest host's work, and the time that has passed.
    private TimeSpan worked, passed;

    // Of the window.
    private TimeSpan length, longestTook, secondLongestTook;
    private long calls;

    // The calls since the runtime's first pause.
    private long countedCalls;

    /// <summary>Each host's turns in the window.</summary>
    public List<Turn>[] Turns { get; } = Array.ConvertAll(records, _ => new List<Turn>());

    /// <summary>The slowest host's time for one call, at its quickest in the window.</summary>
    public TimeSpan Call { get; private set; } = TimeSpan.MaxValue;

    public bool IsComplete
    {
        get
        {
            if (calls == 0) return false;

            // No disturbance is large beside a call that outlasts a pause.
            var hasEnoughTurns = Call >= ShortWait || (Turns[0].Count >= LeastTurns && !MayStillBePromoted);
            return hasEnoughTurns && Quiet >= (HasCompiledAsExpected ? ShortWait : FullWait);
        }
    }

    /// <summary>The window's length. One stall must not fill it, so its longest turn counts no more than the second longest.</summary>
    private TimeSpan Quiet => Turns[0].Count == 1 ? length : length - longestTook + secondLongestTook;

    private bool HasCompiledAsExpected =>
        records.Index().All(record => Compilations(record.Index) >= record.Item.Compilations * ExpectedShare);

    /// <summary>Whether a method that runs once in a call may yet be compiled again within the warm-up.</summary>
    private bool MayStillBePromoted => calls < CallsToPromotion && countedCalls < (CallsToPromotion * Promotions) + LeastTurns
        && Call * CallsToPromotion * Promotions <= LongestWarmUp;

    /// <summary>Takes one turn of each host, or starts afresh if one of them has compiled.</summary>
    /// <param name="turns">The turns.</param>
    /// <param name="callsEach">The calls in each.</param>
    /// <param name="took">The time that passed for all of them.</param>
    public void Add(Turn[] turns, long callsEach, TimeSpan took)
    {
        var counts = Array.ConvertAll(turns, turn => turn.CompiledMethods);
        var isWarmingUp = !counts.SequenceEqual(compiled) && worked < LongestWarmUp;
        if (compiled.Length == 0) compiledAtFirst = counts;
        compiled = counts;

        var longest = turns.Max(turn => turn.Length);
        if (passed >= ShortWait) countedCalls += callsEach;
        passed += took;
        worked += longest;
        if (isWarmingUp)
        {
            Clear();
            return;
        }

        foreach (var (host, turn) in turns.Index()) Turns[host].Add(turn);
        length += took;
        if (took > secondLongestTook) secondLongestTook = took < longestTook ? took : longestTook;
        if (took > longestTook) longestTook = took;
        calls += callsEach;
        if (longest / callsEach < Call) Call = longest / callsEach;
    }

    public void Clear()
    {
        foreach (var own in Turns) own.Clear();
        length = longestTook = secondLongestTook = TimeSpan.Zero;
        calls = 0;
        Call = TimeSpan.MaxValue;
    }

    /// <summary>Tells later rounds what to expect, if this complete window was waited for in full.</summary>
    public void Record()
    {
        if (Quiet < FullWait) return;
        foreach (var (host, record) in records.Index())
            record.Compilations = Math.Min(record.Compilations ?? long.MaxValue, Compilations(host));
    }

    private long Compilations(int host) => compiled[host] - compiledAtFirst[host];
}
