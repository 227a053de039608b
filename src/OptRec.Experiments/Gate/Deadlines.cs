namespace OptRec.Experiments.Gate;

/// <summary>When a case is taken to hang. The head gets many times as long as the base has needed.</summary>
/// <param name="timeLimit">The gate's time limit.</param>
internal sealed class Deadlines(TimeSpan timeLimit)
{
    private const int TimesTheBase = 20;

    // No pause of a busy machine is this long.
    private static readonly TimeSpan LeastForTurn = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan LeastWithoutModel = TimeSpan.FromSeconds(30);

    private TimeSpan? longestTurn, longestStep;

    /// <summary>So little of the limit that a second attempt on each side still leaves time for other cases.</summary>
    private TimeSpan ShareOfLimit => timeLimit / 5;

    /// <summary>For the base, and for a head whose base has shown nothing.</summary>
    private TimeSpan WithoutModel => ShareOfLimit > LeastWithoutModel ? ShareOfLimit : LeastWithoutModel;

    public TimeSpan ForTurn(bool isBase) => isBase ? WithoutModel : (LeastForTurn + (TimesTheBase * longestTurn)) ?? WithoutModel;

    /// <summary>For a global setup or cleanup. Those are not measured, so the head's may well take longer.</summary>
    public TimeSpan ForStep(bool isBase) =>
        isBase ? WithoutModel : (LeastForTurn + ShareOfLimit + (TimesTheBase * longestStep)) ?? WithoutModel;

    public void NoteBaseTurn(TimeSpan took) => longestTurn = longestTurn > took ? longestTurn : took;

    public void NoteBaseStep(TimeSpan took) => longestStep = longestStep > took ? longestStep : took;
}

/// <summary>A host whose every request has a deadline.</summary>
internal sealed class WatchedHost(IHost host, bool isBase, Deadlines deadlines, TimeProvider clock) : IDisposable
{
    public void SetUp(int layoutSeed) => Step(deadline => host.SetUp(layoutSeed, deadline));

    public Turn Run(long calls)
    {
        var turn = host.Run(calls, deadlines.ForTurn(isBase));
        if (isBase) deadlines.NoteBaseTurn(turn.Length);
        return turn;
    }

    public void CleanUp() => Step(host.CleanUp);

    public void Dispose() => host.Dispose();

    private void Step(Action<TimeSpan> step)
    {
        var start = clock.GetTimestamp();
        step(deadlines.ForStep(isBase));
        if (isBase) deadlines.NoteBaseStep(clock.GetElapsedTime(start));
    }
}
