using OptRec.Experiments.Documents;
using OptRec.Readers;
using OptRec.Schedules;

namespace OptRec.Cli;

/// <summary>What <c>solve</c> prints.</summary>
internal static class ScheduleView
{
    // A longer list is shown by its runs of one product.
    private const int MostJobRows = 100;

    public static void Print(Schedule schedule, bool verbose)
    {
        var (run, instance) = (schedule.Run, schedule.Run.Instance);
        Fact("instance", $"{schedule.Name}, {Show.Count(instance.RealJobs, "job")}{(instance.Shape == Shape.Tour ? ", closed tour" : "")}");
        PrintReading(schedule.Reading);
        Fact("solver", $"{schedule.Solver}, seed {schedule.Seed}, {Show.Time(run.Seconds)}");
        Fact("status", run.Status + (run.Result.Notes.TryGetValue(NoteNames.Proof, out var proof) ? $", proven by the {proof}" : ""));
        Fact("setup", Show.Value(run.Setup));
        if (!run.IsOptimal && run.LowerBound is > 0 and var bound)
            Fact("bound", $"{Show.Value(bound)}, a gap of at most {Show.Percent(Gaps.Percent(run.Setup, bound))}");
        if (schedule.Makespan is { } makespan) Fact("makespan", Show.Value(makespan));
        Fact("saving", schedule.ListedSetup is { } listed
            ? $"{Show.Value(listed - run.Setup)} ({Show.Percent(0 - Gaps.Percent(run.Setup, listed))}) over the order as listed, "
                + $"whose setup is {Show.Value(listed)}"
            : "the order as listed has a forbidden switch");
        if (verbose) PrintWork(run);
        if (instance.Products is null || instance.RealJobs <= MostJobRows)
            Fact("sequence", string.Join(", ", instance.LabelsOf(run.Sequence)));
        if (instance.Products is not null) Terminal.Print(instance.RealJobs <= MostJobRows ? ByJob(schedule) : ByProduct(schedule));
    }

    public static void PrintReading(Reading? reading)
    {
        if (reading is not { IsWorthShowing: true }) return;
        foreach (var (name, line) in ((string[])["read", "jobs"]).Zip(reading.Lines())) Fact(name, line);
    }

    private static void Fact(string name, string value) => Terminal.Line($"{name,-10}{value}");

    private static Table ByJob(Schedule schedule) => new(
        "schedule", "", ["job", "product", "setup", "start", "end"],
        schedule.Slots().ToList().ConvertAll<string[]>(slot =>
            [slot.Job, slot.Product, Show.Value(slot.Setup), Show.Value(slot.Start), Show.Value(slot.End)]));

    private static Table ByProduct(Schedule schedule)
    {
        var runs = new List<List<Slot>>();
        foreach (var slot in schedule.Slots())
        {
            if (runs is not [.., var last] || last[0].Product != slot.Product) runs.Add([]);
            runs[^1].Add(slot);
        }

        return new("schedule", "", ["product", "setup", "start", "end", "count", "jobs"], runs.ConvertAll<string[]>(run =>
        [
            run[0].Product, Show.Value(run.Sum(slot => slot.Setup)), Show.Value(run[0].Start), Show.Value(run[^1].End),
            Numbers.Format(run.Count), string.Join(", ", run.Select(slot => slot.Job)),
        ]));
    }

    private static void PrintWork(Run run)
    {
        var result = run.Result;
        if (result.Notes.TryGetValue(NoteNames.Origin, out var origin)) Fact("origin", origin);
        if (result.Notes.TryGetValue(NoteNames.Backend, out var backend)) Fact("back end", backend);
        if (result.Counters.Count > 0) Fact("work", string.Join(", ", result.Counters.Select(counter => $"{counter.Key} {counter.Value}")));
        if (result.BlockSamples.Count > 0)
            Fact("q", string.Join(", ", result.BlockSamples.Select(sample => $"{sample.Blocks} at {sample.Iteration}")));
        foreach (var (index, round) in result.Rounds.Index())
        {
            Fact($"round {index + 1}",
                $"bound {Show.Value(run.Instance.ToValue(round.Bound))}, {Show.Count(round.Cuts, "cut")}, {Show.Time(round.Seconds)}");
        }
    }
}
