using OptRec.LeastSetup;
using OptRec.Schedules;
using OptRec.Writers.Chart;

namespace OptRec.Writers;

/// <summary>The files in which a user takes a schedule away.</summary>
internal static class ScheduleFiles
{
    /// <summary>What writes a schedule to a path, by its extension; asking before solving refuses a wrong one early.</summary>
    public static Action<Schedule> WriterFor(string path) => Path.GetExtension(path).ToUpperInvariant() switch
    {
        ".CSV" => AsText(path, ScheduleCsv.Write),
        ".XLSX" => schedule => AtomicFile.WriteBytes(path, stream => ScheduleWorkbook.Write(schedule, stream)),
        ".TOUR" => AsText(path, (schedule, writer) => TsplibWriter.WriteTour(writer, schedule.Name, schedule.Run)),
        ".JSON" => schedule => AtomicFile.Write(path, ScheduleJson.Write(schedule)),
        ".HTML" or ".HTM" => AsText(path, GanttChart.Write),
        ".TXT" => AsText(path, WriteText),
        _ => throw new InputException($"{path}: the extension names no output format. Use .csv, .xlsx, .tour, .json, .html or .txt."),
    };

    private static Action<Schedule> AsText(string path, Action<Schedule, TextWriter> write) =>
        schedule => AtomicFile.Write(path, writer => write(schedule, writer));

    // With several machines, each has a line, which begins with its name.
    private static void WriteText(Schedule schedule, TextWriter writer) => writer.Write(string.Concat(schedule.HasSeveralMachines
        ? schedule.Machines.Select(machine => $"{machine.Name}:{string.Concat(machine.Slots.Select(slot => "\t" + slot.Job))}\n")
        : schedule.Slots().Select(slot => slot.Job + "\n")));
}
