using OptRec.LeastSetup;
using OptRec.Schedules;
using OptRec.Writers.Chart;

namespace OptRec.Writers;

/// <summary>The files in which a user takes a schedule away.</summary>
internal static class ScheduleFiles
{
    /// <summary>The writer for a file's extension; asking before solving refuses a wrong one early.</summary>
    public static Action<Schedule, TextWriter> WriterFor(string path) => Path.GetExtension(path).ToUpperInvariant() switch
    {
        ".CSV" => WriteCsv,
        ".TOUR" => (schedule, writer) => TsplibWriter.WriteTour(writer, schedule.Name, schedule.Run),
        ".JSON" => (schedule, writer) => writer.Write(ScheduleJson.Write(schedule)),
        ".HTML" or ".HTM" => GanttChart.Write,
        ".TXT" => WriteText,
        _ => throw new InputException($"{path}: the extension names no output format. Use .csv, .tour, .json, .html or .txt."),
    };

    // With several machines, each has a line, which begins with its name.
    private static void WriteText(Schedule schedule, TextWriter writer) => writer.Write(string.Concat(schedule.HasSeveralMachines
        ? schedule.Machines.Select(machine => $"{machine.Name}:{string.Concat(machine.Slots.Select(slot => "\t" + slot.Job))}\n")
        : schedule.Slots().Select(slot => slot.Job + "\n")));

    private static void WriteCsv(Schedule schedule, TextWriter writer)
    {
        (string Heading, bool IsWanted, Func<Slot, object?> Value)[] all =
        [
            ("machine", schedule.HasSeveralMachines, slot => slot.Machine),
            ("position", true, slot => slot.Position),
            ("job", true, slot => slot.Job),
            ("setup", true, slot => slot.Setup),
            ("start", true, slot => slot.Start),
            ("end", true, slot => slot.End),
            ("product", true, slot => slot.Product),
            ("due", schedule.HasDueDates, slot => slot.Due),
            ("lateness", schedule.HasDueDates, slot => slot.Lateness),
            ("weight", schedule.HasDueDates, slot => slot.Weight),
            ("startsAt", schedule.Clock is not null, schedule.StartsAt),
            ("endsAt", schedule.Clock is not null, schedule.EndsAt),
            ("dueAt", schedule.Clock is not null, schedule.DueAt),
            ("release", schedule.HasReleases, slot => slot.Release),
        ];
        var columns = Array.FindAll(all, column => column.IsWanted);
        var loads = schedule.Machines.ToDictionary(machine => machine.Name, machine => machine.Load);
        if (schedule.HasSeveralMachines) columns = [.. columns, ("machineLoad", true, slot => loads[slot.Machine])];
        var rows = schedule.Slots().Select(slot => Array.ConvertAll(columns, column => column.Value(slot)));
        Csv.Write(writer, rows.Prepend([.. columns.Select(column => column.Heading)]));
    }
}
