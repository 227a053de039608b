using OptRec.LeastSetup;
using OptRec.Schedules;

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
        ".TXT" => (schedule, writer) => writer.Write(string.Concat(schedule.Slots().Select(slot => slot.Job + "\n"))),
        _ => throw new InputException($"{path}: the extension names no output format. Use .csv, .tour, .json, .html or .txt."),
    };

    private static void WriteCsv(Schedule schedule, TextWriter writer)
    {
        object?[] Row(object?[] always, object?[] ifDue, object?[] ifClock) =>
            [.. always, .. schedule.HasDueDates ? ifDue : [], .. schedule.HasClock ? ifClock : []];
        var header = Row(
            ["position", "job", "setup", "start", "end", "product"], ["due", "lateness", "weight"], ["startsAt", "endsAt", "dueAt"]);
        var rows = schedule.Slots().Select(slot => Row(
            [slot.Position, slot.Job, slot.Setup, slot.Start, slot.End, slot.Product], [slot.Due, slot.Lateness, slot.Weight],
            [schedule.When(slot.Start), schedule.When(slot.End), schedule.When(slot.Due)]));
        Csv.Write(writer, rows.Prepend(header));
    }
}
