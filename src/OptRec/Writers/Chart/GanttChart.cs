using OptRec.Schedules;
using static OptRec.Writers.Chart.Lanes;

namespace OptRec.Writers.Chart;

/// <summary>A schedule as one self-contained page: a lane for each machine, and then each machine's jobs with a row for each.</summary>
internal sealed class GanttChart
{
    // On a longer axis the bars are too thin to read, so a machine's jobs come in parts, each with an axis of its own.
    private const int MostPartJobs = 40;

    private readonly Schedule schedule;
    private readonly TextWriter writer;
    private readonly Dictionary<string, int> products;

    private GanttChart(Schedule schedule, TextWriter writer)
    {
        (this.schedule, this.writer) = (schedule, writer);
        products = schedule.Slots().Select(slot => slot.Product).Distinct().Index().ToDictionary(entry => entry.Item, entry => entry.Index);
    }

    public static void Write(Schedule schedule, TextWriter writer) => new GanttChart(schedule, writer).Write();

    private static string Key(string style, string name) => $"<span><i class=\"key {style}\"></i> {Encode(name)}</span>";

    private static string TwoLines(string first, string second) => $"{first}<br><small>{second}</small>";

    private void Write()
    {
        var colours = products.Values.Select(product => $".p{product} {{ background: {ChartStyle.Colour(product)} }}");
        writer.Write($"""
            <!DOCTYPE html>
            <html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
            <title>Schedule for {Encode(schedule.Name)}</title><style>{ChartStyle.Sheet}
            {string.Join('\n', colours)}</style></head><body>
            <h1>Schedule for {Encode(schedule.Name)}</h1>
            <p>{Summary()}</p>
            <p class="legend">{string.Concat(Legend())}</p>

            """);
        WriteOverview();
        foreach (var machine in schedule.Machines.Where(machine => machine.Slots.Count > 0))
        {
            var parts = (machine.Slots.Count + MostPartJobs - 1) / MostPartJobs;
            foreach (var part in machine.Slots.Chunk((machine.Slots.Count + parts - 1) / parts)) WriteJobs(machine, part);
        }

        writer.Write("</body></html>\n");
    }

    private string Summary()
    {
        string Figure(Objective objective, string name, decimal value) =>
            $"{name} {Numbers.Format(value)}{(schedule.Run.Instance.Objective == objective ? $" ({schedule.Run.Status})" : "")}";
        var makespan = schedule.Makespan is { } value ? ", " + Figure(Objective.Makespan, "makespan", value) : "";
        var lateness = !schedule.HasDueDates ? ""
            : $" <b>{schedule.LateJobs} of {schedule.Run.Instance.RealJobs} late</b>, "
                + $"{Figure(Objective.Tardiness, "weighted tardiness", schedule.WeightedTardiness)}.";
        var origin = schedule.Clock?.Start is { } start ? $" from {Readers.Moments.Dates.Format(start)}" : "";
        return $"{Figure(Objective.Setup, "Total setup", schedule.Run.Setup)}{makespan}.{lateness}\n"
            + $"Times are in "
            + $"{schedule.Reading?.Unit?.Name ?? "the unit of the input"}{(schedule.Clock?.Calendar is null ? "" : " of work")}{origin}.";
    }

    private IEnumerable<string> Legend()
    {
        yield return Key("setup", "setup");
        foreach (var (name, product) in schedule.Run.Instance.Products is null ? [] : products) yield return Key($"p{product}", name);
        if (schedule.HasDueDates) yield return Key("due", "due") + Key("overdue", "late");
        if (schedule.HasReleases) yield return Key("release", "released");
        if (schedule.Clock?.Calendar is not null) yield return Key("pause", "break");
    }

    private Lanes LanesBetween(decimal from, decimal to) =>
        new(new TimeAxis(from, to, schedule.Clock, isSexagesimal: schedule.Reading?.Unit?.Symbol is null or "min" or "s"), products);

    private void WriteOverview()
    {
        var lanes = LanesBetween(0, schedule.End);
        BeginTable(lanes, $"<th class=\"text\">{(schedule.HasSeveralMachines ? "Machine" : "")}</th><th class=\"number\">Load</th>");
        foreach (var machine in schedule.Machines)
        {
            var name = TwoLines(schedule.HasSeveralMachines ? Encode(machine.Name) : "All jobs", Show.Count(machine.Slots.Count, "job"));
            var bars = machine.Slots.Select(lanes.Work).Append(lanes.Setup(machine.End ?? 0, schedule.ClosingSetup));
            writer.Write($"<tr><th class=\"text\">{name}</th><td>{Show.Value(decimal.Round(machine.Load, 1))}</td>{Cell(bars)}</tr>\n");
        }

        writer.Write("</tbody></table>\n");
    }

    private void WriteJobs(MachinePlan machine, Slot[] part)
    {
        var closing = part[^1] == machine.Slots[^1] ? schedule.ClosingSetup : 0;
        var isWhole = part.Length == machine.Slots.Count;
        var lanes = LanesBetween(part[0].SetupStart, part[^1].End + closing);
        var jobs = isWhole ? Show.Count(part.Length, "job") : $"Jobs {part[0].Position} to {part[^1].Position}";
        writer.Write($"<h2>{(schedule.HasSeveralMachines ? $"{Encode(machine.Name)}: " : "")}{jobs}</h2>\n");

        var time = schedule.Clock is null ? "number" : "time";
        var dueHeading = schedule.HasDueDates ? $"<th class=\"{time}\">{TwoLines("Due", "Late by")}</th>" : "";
        BeginTable(
            lanes,
            $"<th class=\"text\">{TwoLines("Job", "Product")}</th><th class=\"number\">Setup</th>"
            + $"<th class=\"{time}\">{TwoLines("Start", "End")}</th>{dueHeading}");
        foreach (var slot in part)
        {
            string[] bars = [lanes.Work(slot), lanes.Dates(slot), lanes.Setup(slot.End, slot == part[^1] ? closing : 0)];
            writer.Write($"<tr{(slot.IsLate ? " class=\"late\"" : "")}>{Cells(slot)}{Cell(bars)}</tr>\n");
        }

        writer.Write("</tbody></table>\n");
    }

    private void BeginTable(Lanes lanes, string headings) =>
        writer.Write($"<table style=\"{lanes.Backgrounds}\"><thead><tr>{headings}{lanes.Axis}</tr></thead><tbody>\n");

    private string Cells(Slot slot)
    {
        var lateness = $"<span class=\"lateness\">{(slot.IsLate ? Show.Value(slot.Lateness) : "&nbsp;")}</span>";
        return $"<td class=\"text\">{TwoLines(Encode(slot.Job), Encode(slot.Product))}</td><td>{Numbers.Format(slot.Setup)}</td>"
            + $"<td>{TwoLines(schedule.StartsAt(slot), schedule.EndsAt(slot))}</td>"
            + (schedule.HasDueDates ? $"<td>{TwoLines(schedule.DueAt(slot), lateness)}</td>" : "");
    }
}
