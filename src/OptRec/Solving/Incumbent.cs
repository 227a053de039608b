namespace OptRec;

/// <summary>The best order seen in a run, and the trace of its improvements. Offering one allocates nothing.</summary>
internal sealed class Incumbent(int length, Budget budget)
{
    private const int TraceCapacity = 128;
    private readonly int[] order = new int[length];
    private readonly List<TracePoint> trace = new(TraceCapacity);

    public long Setup { get; private set; } = long.MaxValue;

    public ReadOnlySpan<int> Order => order;

    public IReadOnlyList<TracePoint> Trace => trace;

    public bool MeetsTarget => Setup <= budget.Target;

    /// <summary>Keeps <paramref name="candidate"/> if it is strictly better, and says whether it was.</summary>
    public bool Offer(ReadOnlySpan<int> candidate, long setup)
    {
        if (setup >= Setup) return false;
        Setup = setup;
        candidate.CopyTo(order);
        if (trace.Count == TraceCapacity)
        {
            for (var i = 1; i < TraceCapacity / 2; i++) trace[i] = trace[2 * i];
            trace.RemoveRange(TraceCapacity / 2, TraceCapacity / 2);
        }

        trace.Add(new TracePoint(budget.Seconds, setup));
        return true;
    }
}
