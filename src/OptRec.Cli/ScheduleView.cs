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
        Fact("instance", $"{schedule.Name}, {Show.Count(instance.RealJobs, "job")}{Shape(instance)}");
        PrintReading(schedule.Reading);
        Fact("solver", $"{schedule.Solver}, seed {schedule.Seed}, {Show.Time(run.Seconds)}");
        Fact("status", run.Status + (run.Result.Notes.TryGetValue(NoteNames.Proof, out var proof) ? $", proven by the {proof}" : ""));
        var isSetup = instance.Objective == Objective.Setup;
        Fact(instance.CostFunction.Name, Show.Value(run.Value));
        if (!run.IsOptimal && run.LowerBound is > 0 and var bound)
            Fact("bound", $"{Show.Value(bound)}, a gap of at most {Show.Percent(Gaps.Percent(run.Value, bound))}");
        if (!isSetup) Fact("setup", Show.Value(run.Setup));
        if (instance.Objective != Objective.Makespan && schedule.Makespan is { } makespan) Fact("makespan", Show.Value(makespan));
        if (instance.CostFunction.IsTourLength) Fact("saving", Saving(schedule));
        if (schedule.HasDueDates) Fact("late", Lateness(schedule));
        if (verbose) PrintWork(run);
        if (schedule.HasSeveralMachines) Terminal.Print(Loads(schedule));
        else if (instance.Products is null || instance.RealJobs <= MostJobRows)
            Fact("sequence", string.Join(", ", instance.LabelsOf(run.Sequence)));
        if (instance.Products is null && !schedule.HasDueDates) return;

        var byJob = instance.RealJobs <= MostJobRows || instance.Objective == Objective.Tardiness;
        foreach (var machine in schedule.Machines.Where(machine => machine.Slots.Count > 0))
        {
            var table = byJob ? ByJob(schedule, machine) : ByProduct(schedule, machine);
            Terminal.Print(schedule.HasSeveralMachines ? table with { Caption = machine.Name } : table);
        }
    }

    public static void PrintReading(Reading? reading)
    {
        if (reading is not { IsWorthShowing: true }) return;
        foreach (var (name, line) in reading.Facts()) Fact(name, line);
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

    private static string Shape(Instance instance) =>
        instance.Plant is not null ? $" on {Show.Count(instance.Machines, "machine")}" : instance.Machine.IsCyclic ? ", closed tour" : "";

    // Jobs without products or due dates have no tables of their own, so they are listed here.
    private static Table Loads(Schedule schedule)
    {
        var listsJobs = schedule.Run.Instance.Products is null && !schedule.HasDueDates;
        return new("machines", "", ["machine", "count", "setup", "load", "end", .. listsJobs ? ["jobs"] : (string[])[]],
        [
            .. schedule.Machines.Select(machine => (string[])
            [
                machine.Name, Numbers.Format(machine.Slots.Count), Show.Value(machine.Setup), Show.Value(machine.Load),
                machine.Slots is [.., var last] ? schedule.EndsAt(last) : "",
                .. listsJobs ? [string.Join(", ", machine.Slots.Select(slot => slot.Job))] : (string[])[],
            ]),
        ]);
    }

    private static Table ByJob(Schedule schedule, MachinePlan machine)
    {
        string[] Row(string job, string product, string[] times, string[] lateness) =>
            [job, .. schedule.Run.Instance.Products is null ? [] : (string[])[product], .. times, .. schedule.HasDueDates ? lateness : []];
        return new(
            "schedule", "", Row("job", "product", ["setup", "start", "end"], ["due", "late by"]),
            machine.Slots.ConvertAll(slot => Row(
                slot.Job, slot.Product, [Show.Value(slot.Setup), schedule.StartsAt(slot), schedule.EndsAt(slot)],
                [schedule.DueAt(slot), slot.IsLate ? Show.Value(slot.Lateness) : ""])));
    }

    private static Table ByProduct(Schedule schedule, MachinePlan machine) => new(
        "schedule", "", ["product", "setup", "start", "end", "count", "jobs"], machine.Batches().ConvertAll<string[]>(batch =>
        [
            batch[0].Product, Show.Value(batch.Sum(slot => slot.Setup)), schedule.StartsAt(batch[0]), schedule.EndsAt(batch[^1]),
            Numbers.Format(batch.Count), string.Join(", ", batch.Select(slot => slot.Job)),
        ]));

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
