using OptRec.Schedules;

namespace OptRec.Writers;

/// <summary>The CSV of <c>solve</c>. Programs rely on the names and places of its columns, so a new one goes last.</summary>
internal static class ScheduleCsv
{
    public static void Write(Schedule schedule, TextWriter writer)
    {
        var loads = schedule.Machines.ToDictionary(machine => machine.Name, machine => machine.Load);
        PlanColumn[] all =
        [
            new("machine", schedule.HasSeveralMachines, slot => slot.Machine),
            new("position", true, slot => slot.Position),
            new("job", true, slot => slot.Job),
            new("setup", true, slot => slot.Setup),
            new("start", true, slot => slot.Start),
            new("end", true, slot => slot.End),
            new("product", true, slot => slot.Product),
            new("due", schedule.HasDueDates, slot => slot.Due),
            new("lateness", schedule.HasDueDates, slot => slot.Lateness),
            new("weight", schedule.HasDueDates, slot => slot.Weight),
            new("startsAt", schedule.Clock is not null, schedule.StartsAt),
            new("endsAt", schedule.Clock is not null, schedule.EndsAt),
            new("dueAt", schedule.Clock is not null, schedule.DueAt),
            new("release", schedule.HasReleases, slot => slot.Release),
            new("machineLoad", schedule.HasSeveralMachines, slot => loads[slot.Machine]),
            new("setupStart", true, slot => slot.SetupStart),
            new("setupStartsAt", schedule.Clock is not null, schedule.SetupStartsAt),
        ];
        var (headings, rows) = PlanColumn.Tabulate(schedule, all);
        Csv.Write(writer, rows.Prepend([.. headings]));
    }
}
