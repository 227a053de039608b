using OptRec.Formats.Tsplib;

namespace OptRec.Formats;

/// <summary>A job in its place: the setup before it, and when its processing starts and ends.</summary>
internal sealed record Slot(int Position, string Job, decimal Setup, decimal Start, decimal End);

/// <summary>A solved instance as a user takes it away: JSON, CSV, a TSPLIB tour or a Gantt chart.</summary>
internal sealed record Schedule(string Name, string Solver, long Seed, Run Run)
{
    private const int JsonVersion = 1;

    private Instance Instance => Run.Instance;

    public decimal? Makespan => Instance.Makespan(Run.Units);

    /// <summary>The setup of the jobs in the order of the input, or null if that order has a forbidden switch.</summary>
    public decimal? ListedSetup =>
        Instance.Evaluate(Sequences.Identity(Instance.Jobs)) is var units && !Instance.UsesForbiddenSwitch(units)
            ? Instance.ToValue(units)
            : null;

    /// <summary>Jobs without processing times take none.</summary>
    public IEnumerable<Slot> Slots()
    {
        decimal clock = 0;
        for (var at = Instance.FirstRealJob; at < Instance.Jobs; at++)
        {
            var job = Run.Sequence[at];
            var setup = at == 0 ? 0 : Instance.ToValue(Instance.Matrix[Run.Sequence[at - 1], job]);
            var start = clock + setup;
            clock = start + (Instance.ProcessingTimes?[job] ?? 0);
            yield return new Slot(at + 1 - Instance.FirstRealJob, Instance.Labels[job], setup, Numbers.Trim(start), Numbers.Trim(clock));
        }
    }

    /// <summary>The writer for a file's extension; asking before solving refuses a wrong one early.</summary>
    public static Action<Schedule, TextWriter> WriterFor(string path) => Path.GetExtension(path).ToUpperInvariant() switch
    {
        ".CSV" => (schedule, writer) => Csv.Write(writer, schedule.Slots()
            .Select(slot => new object[] { slot.Position, slot.Job, slot.Setup, slot.Start, slot.End })
            .Prepend(["position", "job", "setup", "start", "end"])),
        ".TOUR" => (schedule, writer) => TsplibWriter.WriteTour(writer, schedule.Name, schedule.Run),
        ".JSON" => (schedule, writer) => writer.Write(schedule.ToJson()),
        ".HTML" or ".HTM" => GanttChart.Write,
        ".TXT" => (schedule, writer) => writer.Write(string.Concat(schedule.Slots().Select(slot => slot.Job + "\n"))),
        _ => throw new InputException($"{path}: the extension names no output format. Use .csv, .tour, .json, .html or .txt."),
    };

    public string ToJson() => Json.Object(json =>
    {
        json.WriteNumber("version", JsonVersion);
        json.WriteString("instance", Name);
        json.WriteNumber("jobs", Instance.RealJobs);
        json.WriteString("solver", Solver);
        json.WriteNumber("seed", Seed);
        json.WriteString("status", Run.Status);
        json.WriteNumber("setup", Run.Setup);
        json.WriteOptional("lowerBound", Run.LowerBound);
        json.WriteOptional("makespan", Makespan);
        json.WriteStrings("sequence", Instance.LabelsOf(Run.Sequence));
        json.WriteNumber("seconds", Run.Seconds);
        json.WriteBoolean("closed", Instance.Shape == Shape.Tour);
        json.WriteOptional("listedSetup", ListedSetup);
        json.WriteStartObject("notes");
        foreach (var (name, note) in Run.Result.Notes) json.WriteString(name, note);
        json.WriteEndObject();
        json.WriteStartObject("counters");
        foreach (var (name, count) in Run.Result.Counters) json.WriteNumber(name, count);
        json.WriteEndObject();
        json.WriteObjects("rounds", Run.Result.Rounds, round =>
        {
            json.WriteNumber("bound", Instance.ToValue(round.Bound));
            json.WriteNumber("cuts", round.Cuts);
            json.WriteNumber("seconds", round.Seconds);
        });
        json.WriteObjects("blockSamples", Run.Result.BlockSamples, sample =>
        {
            json.WriteNumber("iteration", sample.Iteration);
            json.WriteNumber("blocks", sample.Blocks);
        });
    });
}
