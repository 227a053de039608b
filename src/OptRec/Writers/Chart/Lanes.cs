using System.Net;
using OptRec.Schedules;

namespace OptRec.Writers.Chart;

/// <summary>The markup of an axis, and of the bars that are drawn against it.</summary>
internal sealed class Lanes(TimeAxis axis, IReadOnlyDictionary<string, int> products)
{
    /// <summary>For the table that holds the lanes: the lines at the ticks, and the shading of the breaks.</summary>
    public string Backgrounds =>
        $"--grid:{Gradient(axis.Ticks.Select(tick => GridLine(tick.Place)))};--breaks:{Gradient(axis.Breaks.Select(Shade))}";

    public string Axis =>
        $"<th class=\"lane\"><div class=\"axis\">{string.Concat(axis.Ticks.Select(tick => Tick(tick.Place, tick.Lines)))}</div></th>";

    public static string Encode(string text) => WebUtility.HtmlEncode(Show.Plain(text));

    public static string Cell(IEnumerable<string> bars) => $"<td class=\"lane\"><div class=\"bars\">{string.Concat(bars)}</div></td>";

    /// <summary>All of a machine's jobs on one lane, with their names.</summary>
    public string Overview(MachinePlan machine, decimal closingSetup)
    {
        var labels = BarLabel.Of(machine, axis);
        var style = labels.Exists(label => label.IsBelow) ? "labelled twice" : "labelled";
        var parts = machine.Slots.Select(Work).Append(Setup(machine.End ?? 0, closingSetup)).Concat(labels.Select(Label));
        return $"<td class=\"lane\"><div class=\"bars {style}\">{string.Concat(parts)}</div></td>";
    }

    public string Setup(decimal start, decimal length) => length == 0 ? "" : Bar("setup", start, start + length);

    public string Work(Slot slot) =>
        Setup(slot.SetupStart, slot.Setup) + Bar($"work p{products[slot.Product]}", slot.Start, slot.End, $"{slot.Job}, {slot.Product}");

    /// <summary>A mark at the release and one at the due date, where they lie on the axis, and a line for the lateness.</summary>
    public string Dates(Slot slot)
    {
        var release = slot.Release > 0 ? Mark("release", axis.PlaceOf(slot.Release, isEnd: false)) : "";
        if (slot.Due is not { } due) return release;
        var place = axis.PlaceOfDue(due, slot.DueSeconds);
        return release + Mark("due", place) + (slot.IsLate ? Span("overdue", place, axis.PlaceOf(slot.End, isEnd: true)) : "");
    }

    // Clear white, since clear black leaves dark edges in a PDF.
    private static string Gradient(IEnumerable<string> stops) =>
        stops.ToList() is [_, ..] all ? $"linear-gradient(to right,#fff0 0,{string.Join(',', all)})" : "none";

    private static string Css(double percent) => Numbers.Format(percent, "0.###") + "%";

    private static string Label(BarLabel label) =>
        $"<span class=\"label{(label.IsBelow ? " below" : "")}{(label.IsFlipped ? " flipped" : "")}\" "
        + $"style=\"left:{Css(label.Left)};width:{Css(label.Width)}\">{string.Join("<br>", label.Lines.Select(Encode))}</span>";

    private string At(decimal place) => Css(axis.Percent(place));

    private string GridLine(decimal place) => $"#fff0 {At(place)},{ChartStyle.GridColour} 0 calc({At(place)} + 1px),#fff0 0";

    private string Shade((decimal Begin, decimal End) pause) =>
        $"#fff0 {At(pause.Begin)},{ChartStyle.BreakColour} 0 {At(pause.End)},#fff0 0";

    private string Tick(decimal place, string[] lines) => $"<span style=\"left:{At(place)}\">{string.Join("<br>", lines)}</span>";

    private string Mark(string style, decimal place) => axis.Holds(place) ? Span(style, place, place) : "";

    private string Bar(string style, decimal start, decimal end, string? title = null) =>
        Span(style, axis.PlaceOf(start, isEnd: false), axis.PlaceOf(end, isEnd: end > start), title);

    private string Span(string style, decimal from, decimal to, string? title = null) =>
        $"<div class=\"{style}\" style=\"left:{At(from)};width:{Css(Math.Max(0, axis.Percent(to) - axis.Percent(from)))}\""
        + $"{(title is null ? "" : $" title=\"{Encode(title)}\"")}></div>";
}
