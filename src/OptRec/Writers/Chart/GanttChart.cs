using OptRec.Schedules;
using static OptRec.Writers.Chart.Lanes;

namespace OptRec.Writers.Chart;

/// <summary>A schedule as one self-contained page: a lane for each machine, and then each machine's jobs with a row for each.</summary>
internal sealed class GanttChart
{
    // Beside the list's own columns, an axis has room for fewer.
    private const int MostTicks = 10, MostTicksWhenNarrow = 7;

    private readonly Schedule schedule;
    private readonly TextWriter writer;
    private readonly Dictionary<string, int> products;
    private readonly ShownFigures shown;
    private readonly JobCells cells;

    private GanttChart(Schedule schedule, TextWriter writer)
    {
        (this.schedule, this.writer) = (schedule, writer);
        products = schedule.Slots().Select(slot => slot.Product).Distinct().Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        shown = new(schedule);
        cells = new(schedule, shown);
    }

    public static void Write(Schedule schedule, TextWriter writer) => new GanttChart(schedule, writer).Write();

    private static string Key(string style, string name) => $"<span><i class=\"key {style}\"></i> {Encode(name)}</span>";

    private void Write()
    {
        var colours = products.Values.Select(product => $".p{product} {{ background: {ProductColours.Fill(product)} }}");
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
        var periods = Period.Of(schedule);
        foreach (var machine in schedule.Machines.Where(machine => machine.Slots.Count > 0)) WriteMachine(machine, periods);
        writer.Write("</body></html>\n");
    }

    private string Summary()
    {
        string Figure(Objective objective, string name, decimal value) =>
            $"{name} {shown.Text(value)}{(schedule.Run.Instance.Objective == objective ? $" ({schedule.Run.Status})" : "")}";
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

    private Lanes LanesBetween(decimal from, decimal to, int mostTicks)
    {
        var isSexagesimal = schedule.Reading?.Unit?.Symbol is null or "min" or "s";
        return new(new TimeAxis(from, to, schedule.Clock, isSexagesimal) { MostTicks = mostTicks }, products);
    }

    private void WriteOverview()
    {
        var lanes = LanesBetween(0, schedule.End, MostTicks);
        writer.Write($"<table style=\"{lanes.Backgrounds}\"><col class=\"name\"><col class=\"number\"><col><thead><tr>");
        writer.Write($"<th class=\"text\">{(schedule.HasSeveralMachines ? "Machine" : "")}</th><th>Load</th>{lanes.Axis}</tr></thead>\n");
        foreach (var machine in schedule.Machines)
        {
            var name = schedule.HasSeveralMachines ? Encode(machine.Name) : "All jobs";
            writer.Write($"<tbody><tr><th class=\"text\">{JobCells.TwoLines(name, Show.Count(machine.Slots.Count, "job"))}</th>");
            writer.Write($"<td>{shown.Text(machine.Load)}</td>{lanes.Overview(machine, schedule.ClosingSetup)}</tr></tbody>\n");
        }

        writer.Write("</table>\n");
    }

    private void WriteMachine(MachinePlan machine, List<Period> periods)
    {
        writer.Write(schedule.HasSeveralMachines ? "<section class=\"machine\">\n" : "<section>\n");
        var ticks = cells.AreWide ? MostTicksWhenNarrow : MostTicks;
        foreach (var period in periods.Where(period => period.SlotsByMachine.Contains(machine.Name)))
            WriteJobs(machine, [.. period.SlotsByMachine[machine.Name]], LanesBetween(period.From, period.To, ticks));
        if (schedule.ClosingSetup > 0)
        {
            var start = shown.Beginning(machine.End ?? 0);
            writer.Write($"<p>A closing setup of {shown.Text(schedule.ClosingSetup)} starts at {start}.</p>\n");
        }

        writer.Write("</section>\n");
    }

    // The title is in the table's head, so that it is printed on each page of a long table.
    private void WriteJobs(MachinePlan machine, Slot[] part, Lanes lanes)
    {
        var jobs = part.Length == machine.Slots.Count ? Show.Count(part.Length, "job") : $"Jobs {part[0].Position} to {part[^1].Position}";
        var title = schedule.HasSeveralMachines ? $"{Encode(machine.Name)}: {jobs}" : jobs;
        writer.Write($"<table class=\"jobs{(cells.AreWide ? " wide" : "")}\" style=\"{lanes.Backgrounds}\">{cells.Widths()}<thead>");
        writer.Write($"<tr><th class=\"text\" colspan=\"{cells.Count}\"><h2>{title}</h2></th></tr>");
        writer.Write($"<tr>{cells.Headings()}{lanes.Axis}</tr></thead>\n");
        foreach (var slot in part)
        {
            var closing = slot == machine.Slots[^1] ? schedule.ClosingSetup : 0;
            string[] bars = [lanes.Work(slot), lanes.Dates(slot), lanes.Setup(slot.End, closing)];
            writer.Write($"<tbody{(slot.IsLate ? " class=\"late\"" : "")}>");
            writer.Write($"<tr>{cells.Of(slot)}{Cell(bars)}</tr>{cells.Notes(slot)}</tbody>\n");
        }

        writer.Write("</table>\n");
    }
}
