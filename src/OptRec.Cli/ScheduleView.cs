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
        Fact("instance", $"{schedule.Name}, {Show.Count(instance.RealJobs, "job")}{(instance.Machine.IsCyclic ? ", closed tour" : "")}");
        PrintReading(schedule.Reading);
        Fact("solver", $"{schedule.Solver}, seed {schedule.Seed}, {Show.Time(run.Seconds)}");
        Fact("status", run.Status + (run.Result.Notes.TryGetValue(NoteNames.Proof, out var proof) ? $", proven by the {proof}" : ""));
        var isSetup = instance.CostFunction.IsTourLength;
        Fact(Choices.Name(instance.Objective), Show.Value(run.Value));
        if (!run.IsOptimal && run.LowerBound is > 0 and var bound)
            Fact("bound", $"{Show.Value(bound)}, a gap of at most {Show.Percent(Gaps.Percent(run.Value, bound))}");
        if (!isSetup) Fact("setup", Show.Value(run.Setup));
        if (schedule.Makespan is { } makespan) Fact("makespan", Show.Value(makespan));
        if (isSetup) Fact("saving", Saving(schedule));
        if (schedule.HasDueDates) Fact("late", Lateness(schedule));
        if (verbose) PrintWork(run);
        var byJob = instance.RealJobs <= MostJobRows || !isSetup;
        if (instance.Products is null || instance.RealJobs <= MostJobRows)
            Fact("sequence", string.Join(", ", instance.LabelsOf(run.Sequence)));
        if (instance.Products is not null || schedule.HasDueDates) Terminal.Print(byJob ? ByJob(schedule) : ByProduct(schedule));
    }

    public static void PrintReading(Reading? reading)
    {
        if (reading is not { IsWorthShowing: true }) return;
        foreach (var (name, line) in ((string[])["read", "jobs", "rates"]).Zip(reading.Lines())) Fact(name, line);
    }

    private static void Fact(string name, string value) => Terminal.Line($"{name,-10}{value}");

    private static string Saving(Schedule schedule) => schedule.ListedSetup is { } listed
        ? $"{Show.Value(listed - schedule.Run.Setup)} ({Show.Percent(0 - Gaps.Percent(schedule.Run.Setup, listed))}) "
            + $"over the order as listed, whose setup is {Show.Value(listed)}"
        : "the order as listed has a forbidden switch";

    private static string Lateness(Schedule schedule)
    {
        var count = $"{schedule.LateJobs} of {Show.Count(schedule.Run.Instance.RealJobs, "job")}";
        return schedule.LateJobs == 0 || schedule.Run.Instance.Objective == Objective.Tardiness
            ? count
            : $"{count}, a weighted tardiness of {Show.Value(schedule.WeightedTardiness)}; to minimise that, pass --objective tardiness";
    }

    private static Table ByJob(Schedule schedule)
    {
        string[] Row(string job, string product, string[] times, string[] lateness) =>
            [job, .. schedule.Run.Instance.Products is null ? [] : (string[])[product], .. times, .. schedule.HasDueDates ? lateness : []];
        return new(
            "schedule", "", Row("job", "product", ["setup", "start", "end"], ["due", "late by"]),
            schedule.Slots().ToList().ConvertAll(slot => Row(
                slot.Job, slot.Product, [Show.Value(slot.Setup), schedule.When(slot.Start), schedule.When(slot.End)],
                [schedule.When(slot.Due), slot.IsLate ? Show.Value(slot.Lateness) : ""])));
    }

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
            run[0].Product, Show.Value(run.Sum(slot => slot.Setup)), schedule.When(run[0].Start), schedule.When(run[^1].End),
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
