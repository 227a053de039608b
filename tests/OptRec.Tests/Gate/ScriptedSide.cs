using OptRec.Experiments.Gate;

namespace OptRec.Tests.Gate;

/// <summary>A clock that moves only when a scripted program works.</summary>
internal sealed class ScriptedClock : TimeProvider
{
    private double nanoseconds;

    public override long TimestampFrequency => 1_000_000_000;

    public override long GetTimestamp() => (long)nanoseconds;

    public void Pass(double time) => nanoseconds += time;
}

/// <summary>Where a scripted case stands: in which of its side's processes, from 1, and in which of that one's turns.</summary>
internal readonly record struct Moment(int Launch, int Turn);

/// <summary>A case whose calls take what a function says.</summary>
internal sealed record ScriptedCase(string Name, Func<Moment, double> Nanoseconds)
{
    public ScriptedCase(string name, double nanoseconds)
        : this(name, _ => nanoseconds)
    {
    }

    public Func<Moment, double> Bytes { get; init; } = _ => 0;

    public Func<int, string> Parameters { get; init; } = _ => "";

    public Action OnSetUp { get; init; } = () => { };
}

/// <summary>A benchmark program in which nothing really runs.</summary>
internal sealed class ScriptedSide(ScriptedClock clock, params ScriptedCase[] cases) : ISide
{
    private const double LaunchNanoseconds = 2e8, RequestNanoseconds = 5e4;

    public int Launches { get; private set; }

    public int Alive { get; private set; }

    public string? BrokenBy { get; init; }

    public IHost Launch(IReadOnlyCollection<string> classes, Func<bool> timeIsUp)
    {
        clock.Pass(LaunchNanoseconds);
        Alive++;
        return new Host(this, clock, cases, ++Launches, timeIsUp);
    }

    private sealed class Host(ScriptedSide side, ScriptedClock clock, ScriptedCase[] cases, int launch, Func<bool> timeIsUp) : IHost
    {
        private ScriptedCase current = null!;
        private int turns;

        public Listing Listing => new(
            [.. cases.Select(one => new ListedCase("Work", one.Name, one.Name + one.Parameters(launch)))],
            side.BrokenBy is { } error ? new() { ["Work"] = error } : [], ["DefaultJob", "ShortRun"], Environment.Version);

        public void SetUp(int index, int layoutSeed)
        {
            (current, turns) = (cases[index], 0);
            current.OnSetUp();
        }

        public Turn Run(long calls)
        {
            var moment = new Moment(launch, turns++);
            var time = calls * current.Nanoseconds(moment);
            clock.Pass(time + RequestNanoseconds);
            return timeIsUp() ? throw new TimeoutException() : new(time, calls, (long)(calls * current.Bytes(moment)));
        }

        public void CleanUp() => current = null!;

        public void Dispose() => side.Alive--;
    }
}
