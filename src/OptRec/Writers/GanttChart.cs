using System.Net;
using OptRec.Schedules;

namespace OptRec.Writers;

/// <summary>A schedule as one self-contained page: the machine's whole day in a strip, and then a row for each job.</summary>
internal sealed class GanttChart
{
    private const string Style = """
        body { font: 15px system-ui, sans-serif; margin: 1.5rem auto; padding: 0 1rem; max-width: 75rem; color: #1a1a1a; background: #fff }
        h1 { font-size: 1.4rem } h1, .text, .legend { overflow-wrap: anywhere }
        table { border-collapse: collapse; width: 100% }
        thead { position: sticky; top: 0; background: #fff; z-index: 1 }
        th, td { padding: .2rem .4rem; border-bottom: 1px solid #e4e4e4; text-align: right; font-variant-numeric: tabular-nums }
        .text { text-align: left; min-width: 5.5em } .lane { width: 55%; padding: 0 1.5rem 0 1rem }
        .axis, .bars { position: relative; height: 1.5rem }
        .axis span { position: absolute; bottom: 0; transform: translateX(-50%); font-weight: normal; font-size: .8rem; white-space: nowrap }
        .axis span::after { content: ""; display: block; width: 1px; height: 4px; margin: auto; background: #1a1a1a }
        .bars { background: linear-gradient(to right, #d8d8d8 1px, transparent 1px) 0 0 / var(--step) 100% }
        .bars div { position: absolute; top: .25rem; height: 1rem } .work { min-width: 2px }
        .legend span { display: inline-block; margin-right: .8rem } .key { display: inline-block; width: .8rem; height: .8rem }
        .setup { background: repeating-linear-gradient(135deg, #555 0 2px, #ddd 2px 4px) }
        .time { white-space: nowrap; font-size: .85em } table:has(.time) .lane { width: 35% }
        .late td { background: #fdeceb } .late .lateness { color: #b3000f; font-weight: bold }
        .bars .due { top: 0; height: 1.5rem; border-left: 2px solid #1a1a1a } .key.due { width: 0; border-left: 2px solid #1a1a1a }
        .overdue { background: #b3000f } .bars .overdue { top: 1.25rem; height: .25rem } .key.overdue { height: .25rem }
        @media (max-width: 40rem) { body { font-size: 12px; padding: 0 .3rem } .axis span:nth-child(even) { display: none } }
        """;

    // Okabe and Ito's colours suit colour-blind readers. Further products get hues that the golden angle keeps apart.
    private static readonly string[] Colours = ["#0072B2", "#E69F00", "#009E73", "#CC79A7", "#56B4E9", "#D55E00", "#F0E442"];

    private readonly Schedule schedule;
    private readonly TextWriter writer;
    private readonly List<Slot> slots;
    private readonly Dictionary<string, int> products;
    private readonly TimeAxis axis;

    private GanttChart(Schedule schedule, TextWriter writer)
    {
        (this.schedule, this.writer, slots) = (schedule, writer, [.. schedule.Slots()]);
        products = slots.Select(slot => slot.Product).Distinct().Index().ToDictionary(product => product.Item, product => product.Index);
        axis = new TimeAxis(slots[^1].End + schedule.ClosingSetup, isSexagesimal: schedule.Reading?.Unit?.Symbol is null or "min" or "s");
    }

    public static void Write(Schedule schedule, TextWriter writer) => new GanttChart(schedule, writer).Write();

    private static string Encode(string text) => WebUtility.HtmlEncode(Show.Plain(text));

    private static string Colour(int product) =>
        product < Colours.Length ? Colours[product] : $"hsl({product * 137 % 360} 60% {35 + (product % 3 * 12)}%)";

    private void Write()
    {
        var (title, run) = (Encode(schedule.Name), schedule.Run);
        var makespan = schedule.Makespan is { } value ? $", makespan {Numbers.Format(value)}" : "";
        var origin = schedule.HasClock ? $" from {schedule.When(0)}" : "";
        var colours = string.Join('\n', products.Values.Select(product => $".p{product} {{ background: {Colour(product)} }}"));
        var legend = run.Instance.Products is null ? [] : products.Select(product => Key($"p{product.Value}", product.Key));
        var ticks = axis.Ticks.Select(tick => $"<span style=\"left:{axis.Percent(tick)}\">{Numbers.Format(tick)}</span>");
        writer.Write($"""
            <!DOCTYPE html>
            <html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
            <title>Schedule for {title}</title><style>{Style}
            {colours}</style></head><body>
            <h1>Schedule for {title}</h1>
            <p>Total setup {Numbers.Format(run.Setup)}{StatusOf(Objective.Setup)}{makespan}.{LatenessSummary()}
            Times are in {schedule.Reading?.Unit?.Name ?? "the unit of the input"}{origin}.</p>
            <p class="legend">{string.Concat([Key("setup", "setup"), .. legend])}{IfDue(Key("due", "due") + Key("overdue", "late"))}</p>
            <table style="--step:{axis.Percent(axis.Step)}"><thead><tr>
            <th class="text">Job</th><th class="text">Product</th><th>Setup</th><th>Start</th><th>End</th>{IfDue("<th>Due</th><th>Late by</th>")}
            <th class="lane"><div class="axis">{string.Concat(ticks)}</div></th></tr></thead><tbody>

            """);
        var heading = $"<th class=\"text\" colspan=\"5\">All jobs</th>{IfDue("<th></th><th></th>")}";
        WriteRow(heading, string.Concat(Runs().Select(Bars)) + Closing(), isLate: false);
        foreach (var slot in slots) WriteRow(Cells(slot), Bars(slot) + DueMarks(slot) + (slot == slots[^1] ? Closing() : ""), slot.IsLate);
        writer.Write("</tbody></table></body></html>\n");
    }

    /// <summary>The slots, with jobs of one product that follow without a setup joined into one.</summary>
    private List<Slot> Runs()
    {
        var runs = new List<Slot>();
        foreach (var slot in slots)
        {
            if (runs is [.., var last] && last.Product == slot.Product && slot.Setup == 0) runs[^1] = last with { End = slot.End };
            else runs.Add(slot);
        }

        return runs;
    }

    private static string Key(string style, string name) => $"<span><i class=\"key {style}\"></i> {Encode(name)}</span>";

    private string IfDue(string markup) => schedule.HasDueDates ? markup : "";

    private string StatusOf(Objective objective) => schedule.Run.Instance.Objective == objective ? $" ({schedule.Run.Status})" : "";

    private string LatenessSummary() => IfDue(
        $" <b>{schedule.LateJobs} of {slots.Count} late</b>, "
        + $"weighted tardiness {Numbers.Format(schedule.WeightedTardiness)}{StatusOf(Objective.Tardiness)}.");

    private string Cells(Slot slot)
    {
        string Time(decimal? time) =>
            schedule.HasClock ? $"<td class=\"time\">{schedule.When(time)}</td>" : $"<td>{schedule.When(time)}</td>";
        var names = $"<td class=\"text\">{Encode(slot.Job)}</td><td class=\"text\">{Encode(slot.Product)}</td>";
        var lateness = $"<td class=\"lateness\">{(slot.IsLate ? Show.Value(slot.Lateness) : "")}</td>";
        return $"{names}<td>{Numbers.Format(slot.Setup)}</td>{Time(slot.Start)}{Time(slot.End)}{IfDue(Time(slot.Due) + lateness)}";
    }

    // A due date before the start is drawn at the start, and one after the last job is not drawn.
    private string DueMarks(Slot slot)
    {
        if (slot.Due is not { } due || due > slots[^1].End) return "";
        due = Math.Max(due, 0);
        return Bar("due", due, due) + (slot.IsLate ? Bar("overdue", due, slot.End) : "");
    }

    private void WriteRow(string cells, string bars, bool isLate) =>
        writer.Write($"<tr{(isLate ? " class=\"late\"" : "")}>{cells}<td class=\"lane\"><div class=\"bars\">{bars}</div></td></tr>\n");

    private string Bars(Slot slot) =>
        (slot.Setup == 0 ? "" : Bar("setup", slot.Start - slot.Setup, slot.Start))
        + Bar($"work p{products[slot.Product]}", slot.Start, slot.End);

    private string Closing() => schedule.ClosingSetup == 0 ? "" : Bar("setup", slots[^1].End, slots[^1].End + schedule.ClosingSetup);

    private string Bar(string style, decimal start, decimal end) =>
        $"<div class=\"{style}\" style=\"left:{axis.Percent(start)};width:{axis.Percent(end - start)}\"></div>";
}
