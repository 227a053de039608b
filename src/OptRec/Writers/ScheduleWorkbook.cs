using OptRec.Schedules;

namespace OptRec.Writers;

/// <summary>A schedule as a workbook for the shop floor: the jobs in running order, the totals, and each machine's load.</summary>
internal sealed class ScheduleWorkbook(Schedule schedule)
{
    private const string PlanName = "Plan";

    private readonly ShownFigures shown = new(schedule);

    public static void Write(Schedule schedule, Stream stream)
    {
        using var workbook = new MemoryStream();
        WorkbookFile.Write(workbook, new ScheduleWorkbook(schedule).Sheets());
        WorkbookPrinting.SetUp(workbook, PlanName, RowsBeforeAnotherMachine(schedule));
        workbook.WriteTo(stream);
    }

    // Under the headings, the job with index i is in row i + 2.
    private static List<int> RowsBeforeAnotherMachine(Schedule schedule) =>
        [.. schedule.Slots().Index().Skip(1).Where(entry => entry.Item.Position == 1).Select(entry => entry.Index + 1)];

    private static object? Cell(ShownTime? time) => (object?)time?.Moment ?? time?.Work;

    private IEnumerable<WorkbookSheet> Sheets()
    {
        yield return Plan();
        yield return new("Totals", ["Schedule for", schedule.Name], Totals());
        if (schedule.HasSeveralMachines) yield return Machines();
    }

    private string WithUnit(string heading) => schedule.Reading?.Unit is { } unit ? $"{heading} ({unit.Symbol})" : heading;

    private string TimeHeading(string heading) => schedule.Clock is null ? WithUnit(heading) : heading;

    // A solution is read back by the headings Machine, Position and Job.
    private WorkbookSheet Plan()
    {
        PlanColumn[] all =
        [
            new("Machine", schedule.HasSeveralMachines, slot => slot.Machine),
            new("Position", true, slot => slot.Position),
            new("Job", true, slot => slot.Job),
            new("Product", schedule.Run.Instance.Products is not null, slot => slot.Product),
            new(TimeHeading("Setup starts"), true, slot => Cell(shown.SetupStart(slot))),
            new(WithUnit("Setup"), true, slot => shown.Amount(slot.Setup)),
            new(TimeHeading("Start"), true, slot => Cell(shown.Start(slot))),
            new(TimeHeading("End"), true, slot => Cell(shown.End(slot))),
            new(TimeHeading("Due"), schedule.HasDueDates, slot => Cell(shown.Due(slot))),
            new(WithUnit("Late by"), schedule.HasDueDates, slot => shown.LateBy(slot)),
            new("Weight", schedule.Slots().Any(slot => slot.Weight != 1), slot => slot.Weight),
            new(TimeHeading("Earliest start"), schedule.HasReleases, EarliestStart),
        ];
        var (headings, rows) = PlanColumn.Tabulate(schedule, all);
        return new(PlanName, headings, rows);
    }

    private object? EarliestStart(Slot slot) => slot.Release > 0 ? Cell(shown.Beginning(slot.Release)) : null;

    private IEnumerable<object?[]> Totals()
    {
        var run = schedule.Run;
        yield return ["Objective", run.Instance.CostFunction.Name];
        yield return ["Status", run.Status];
        if (!run.IsOptimal && run.LowerBound is > 0 and { } bound) yield return ["Lower bound", shown.Amount(bound)];
        yield return ["Jobs", run.Instance.RealJobs];
        yield return [WithUnit("Total setup"), shown.Amount(run.Setup)];
        if (schedule.ClosingSetup > 0)
        {
            yield return [WithUnit("Closing setup"), shown.Amount(schedule.ClosingSetup)];
            yield return [TimeHeading("Closing setup starts"), Cell(shown.Beginning(schedule.Machines[0].End ?? 0))];
        }

        if (schedule.Makespan is { } makespan) yield return [WithUnit("Makespan"), shown.Amount(makespan)];
        if (schedule.HasDueDates)
        {
            yield return ["Late jobs", schedule.LateJobs];
            yield return [WithUnit("Weighted tardiness"), shown.Amount(schedule.WeightedTardiness)];
        }

        if (schedule.Clock?.Start is { } start) yield return ["Start", start];
        if (schedule.Clock?.Calendar is not null) yield return ["Durations count", "working time"];
    }

    private WorkbookSheet Machines() => new(
        "Machines",
        ["Machine", "Jobs", WithUnit("Setup"), WithUnit("Load"), TimeHeading("End")],
        schedule.Machines.Select(machine => (object?[])
        [
            machine.Name, machine.Slots.Count, shown.Amount(machine.Setup), shown.Amount(machine.Load),
            machine.Slots is [.., var last] ? Cell(shown.End(last)) : null,
        ]));
}
