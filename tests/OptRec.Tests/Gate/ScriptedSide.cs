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

/// <summary>Where a scripted case stands: in which of its side's processes, from 1, and how far that one has come.</summary>
/// <param name="Launch">The process among those of this case.</param>
/// <param name="Turn">Its turns so far.</param>
/// <param name="Worked">The nanoseconds of those turns.</param>
/// <param name="Unbroken">The same since its last pause.</param>
internal readonly record struct Moment(int Launch, int Turn, double Worked, double Unbroken);

/// <summary>A case whose calls take what a function says.</summary>
internal sealed record ScriptedCase(string Name, Func<Moment, double> Nanoseconds)
{
    public ScriptedCase(string name, double nanoseconds)
        : this(name, _ => nanoseconds)
    {
    }

    public Func<Moment, double> Bytes { get; init; } = _ => 0;

    public Func<int, string> Parameters { get; init; } = _ => "";

    public Func<Moment, long> Compiled { get; init; } = _ => 0;

    public GateJob Job { get; init; } = GateJob.Default;

    public int OperationsPerCall { get; init; } = 1;

    public Action OnSetUp { get; init; } = () => { };
}

/// <summary>A benchmark program in which nothing really runs.</summary>
internal sealed class ScriptedSide(ScriptedClock clock, params ScriptedCase[] cases) : ISide
{
    private const double LaunchNanoseconds = 2e8, RequestNanoseconds = 5e4;

    private readonly Dictionary<string, int> launches = [];
    private int listings;

    public int Alive { get; private set; }

    public string? BrokenBy { get; init; }

    public List<Unrunnable> Unrunnable { get; init; } = [];

    public Listing List()
    {
        listings++;
        ListedCase Listed(ScriptedCase one, int at) => new("Work", one.Name, one.Name + one.Parameters(listings))
        {
            Job = one.Job,
            OperationsPerCall = one.OperationsPerCall,
            Recipe = $"{at}",
        };
        return new([.. cases.Select(Listed)], BrokenBy is { } error ? new() { ["Work"] = error } : [], Environment.Version)
        {
            Unrunnable = Unrunnable,
        };
    }

    public IHost Launch(ListedCase listed, Func<bool> timeIsUp)
    {
        clock.Pass(LaunchNanoseconds);
        Alive++;
        launches[listed.Recipe] = launches.GetValueOrDefault(listed.Recipe) + 1;
        return new Host(this, clock, cases[int.Parse(listed.Recipe, null)], launches[listed.Recipe], timeIsUp);
    }

    private sealed class Host(ScriptedSide side, ScriptedClock clock, ScriptedCase script, int launch, Func<bool> timeIsUp) : IHost
    {
        private Moment now = new(launch, 0, 0, 0);
        private long lastEnd;

        public void SetUp(int layoutSeed, TimeSpan deadline) => script.OnSetUp();

        public Turn Run(long calls, TimeSpan deadline)
        {
            var moment = clock.GetTimestamp() == lastEnd ? now : now with { Unbroken = 0 };
            var time = calls * script.Nanoseconds(moment);
            clock.Pass(Math.Min(time, deadline.TotalNanoseconds) + RequestNanoseconds);
            if (timeIsUp()) throw new TimeoutException();
            if (time > deadline.TotalNanoseconds) throw new HostException("it hangs", []) { IsHang = true };
            now = new(launch, moment.Turn + 1, moment.Worked + time, moment.Unbroken + time);
            lastEnd = clock.GetTimestamp();
            var bytes = (long)(calls * script.Bytes(moment));
            return new(time, calls * script.OperationsPerCall, bytes, TimeSpan.FromMicroseconds(time / 1000), script.Compiled(moment));
        }

        public void CleanUp(TimeSpan deadline)
        {
        }

        public void Dispose() => side.Alive--;
    }
}
