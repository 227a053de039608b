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
        var shown = new ShownFigures(schedule);
        Fact("instance", $"{schedule.Name}, {Show.Count(instance.RealJobs, "job")}{Shape(instance)}");
        PrintReading(schedule.Reading);
        Fact("solver", $"{schedule.Solver}, seed {schedule.Seed}, {Show.Time(run.Seconds)}");
        Fact("status", run.Status + (run.Result.Notes.TryGetValue(NoteNames.Proof, out var proof) ? $", proven by the {proof}" : ""));
        var isSetup = instance.Objective == Objective.Setup;
        Fact(instance.CostFunction.Name, shown.Text(run.Value));
        if (!run.IsOptimal && run.LowerBound is > 0 and { } bound)
            Fact("bound", $"{shown.Text(bound)}, a gap of at most {Show.Percent(Gaps.Percent(run.Value, bound))}");
        if (!isSetup) Fact("setup", shown.Text(run.Setup));
        if (instance.Objective != Objective.Makespan && schedule.Makespan is { } makespan) Fact("makespan", shown.Text(makespan));
        if (instance.CostFunction.IsTourLength) Fact("saving", Saving(schedule, shown));
        if (schedule.HasDueDates) Fact("late", Lateness(schedule, shown));
        if (verbose) PrintWork(run);
        if (schedule.HasSeveralMachines) Terminal.Print(Loads(schedule, shown));
        else if (instance.Products is null || instance.RealJobs <= MostJobRows)
            Fact("sequence", string.Join(", ", instance.LabelsOf(run.Sequence)));
        if (instance.Products is null && !schedule.HasDueDates) return;

        var byJob = instance.RealJobs <= MostJobRows || instance.Objective == Objective.Tardiness;
        foreach (var machine in schedule.Machines.Where(machine => machine.Slots.Count > 0))
        {
            var table = byJob ? ByJob(schedule, machine, shown) : ByProduct(machine, shown);
            Terminal.Print(schedule.HasSeveralMachines ? table with { Caption = machine.Name } : table);
        }
    }

    public static void PrintReading(Reading? reading)
    {
        if (reading is not { IsWorthShowing: true }) return;
        if (reading.Jobs is { Work: { } work } jobs)
            reading = reading with { Jobs = jobs with { Work = ShownFigures.Amount(work, reading) } };
        foreach (var (name, line) in reading.Facts()) Fact(name, line);
    }

    private static void Fact(string name, string value) => Terminal.Line($"{name,-10}{value}");

    private static string Saving(Schedule schedule, ShownFigures shown) => schedule.ListedSetup is { } listed
        ? $"{shown.Text(listed - schedule.Run.Setup)} ({Show.Percent(0 - Gaps.Percent(schedule.Run.Setup, listed))}) "
            + $"over the order as listed, whose setup is {shown.Text(listed)}"
        : "the order as listed has a forbidden switch";

    private static string Lateness(Schedule schedule, ShownFigures shown)
    {
        var count = $"{schedule.LateJobs} of {Show.Count(schedule.Run.Instance.RealJobs, "job")}";
        return schedule.LateJobs == 0 || schedule.Run.Instance.Objective == Objective.Tardiness
            ? count
            : $"{count}, a weighted tardiness of {shown.Text(schedule.WeightedTardiness)}; to minimise that, pass --objective tardiness";
    }

    private static string Shape(Instance instance) =>
        instance.Plant is not null ? $" on {Show.Count(instance.Machines, "machine")}" : instance.Machine.IsCyclic ? ", closed tour" : "";

    // Jobs without products or due dates have no tables of their own, so they are listed here.
    private static Table Loads(Schedule schedule, ShownFigures shown)
    {
        var listsJobs = schedule.Run.Instance.Products is null && !schedule.HasDueDates;
        return new("machines", "", ["machine", "count", "setup", "load", "end", .. listsJobs ? ["jobs"] : (string[])[]],
        [
            .. schedule.Machines.Select(machine => (string[])
            [
                machine.Name, Numbers.Format(machine.Slots.Count), shown.Text(machine.Setup), shown.Text(machine.Load),
                machine.Slots is [.., var last] ? $"{shown.End(last)}" : "",
                .. listsJobs ? [string.Join(", ", machine.Slots.Select(slot => slot.Job))] : (string[])[],
            ]),
        ]);
    }

    private static Table ByJob(Schedule schedule, MachinePlan machine, ShownFigures shown)
    {
        string[] Row(string job, string product, string[] times, string[] lateness) =>
            [job, .. schedule.Run.Instance.Products is null ? [] : (string[])[product], .. times, .. schedule.HasDueDates ? lateness : []];
        return new(
            "schedule", "", Row("job", "product", ["setup", "start", "end"], ["due", "late by"]),
            machine.Slots.ConvertAll(slot => Row(
                slot.Job, slot.Product, [shown.Text(slot.Setup), $"{shown.Start(slot)}", $"{shown.End(slot)}"],
                [$"{shown.Due(slot)}", slot.IsLate ? Show.Value(shown.LateBy(slot)) : ""])));
    }

    private static Table ByProduct(MachinePlan machine, ShownFigures shown) => new(
        "schedule", "", ["product", "setup", "start", "end", "count", "jobs"], machine.Batches().ConvertAll<string[]>(batch =>
        [
            batch[0].Product, shown.Text(batch.Sum(slot => slot.Setup)), $"{shown.Start(batch[0])}", $"{shown.End(batch[^1])}",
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
