using OptRec.Schedules;
using static OptRec.Writers.Chart.Lanes;

namespace OptRec.Writers.Chart;

/// <summary>The text in a job's row. Those of the list's own columns that would crowd out the bars stand on a line under it.</summary>
internal sealed class JobCells
{
    // In em.
    private const double OwnColumnsWidth = 20, CharacterWidth = 0.62, Padding = 1.1;

    // A cell has two lines, so it holds twice the characters of its width.
    private const int WidestColumn = 14, LongestCell = 2 * WidestColumn;

    private static readonly string[] Reserved = ["Machine", "Job", "Product", "Setup", "Setup starts", "Start", "End", "Due", "Late by"];

    private readonly Schedule schedule;
    private readonly ShownFigures shown;
    private readonly List<(CarriedColumn Column, string Style, double Width)> beside = [];
    private readonly List<CarriedColumn> under = [];

    public JobCells(Schedule schedule, ShownFigures shown)
    {
        this.schedule = schedule;
        this.shown = shown;
        foreach (var column in CarriedColumn.Of(schedule.Reading, Reserved))
        {
            var longest = Math.Max(column.Heading.Length, schedule.Slots().Max(slot => column.Text(slot.Job).Length));
            var width = Padding + (CharacterWidth * Math.Min(longest, WidestColumn));
            var style = schedule.Slots().Any(slot => column.Value(slot.Job) is decimal) ? "own" : "own text";
            if (longest <= LongestCell && beside.Sum(other => other.Width) + width <= OwnColumnsWidth) beside.Add((column, style, width));
            else under.Add(column);
        }
    }

    /// <summary>Whether the list's own columns take much of the lane's room.</summary>
    public bool AreWide => beside.Sum(entry => entry.Width) > OwnColumnsWidth / 2;

    /// <summary>The cells of a row, with its lane.</summary>
    public int Count => (schedule.HasDueDates ? 5 : 4) + beside.Count;

    public static string TwoLines(string first, string second) => $"{first}<br><small>{second}</small>";

    /// <summary>The columns' widths, which are the same in every table, so that the machines' axes line up.</summary>
    public string Widths()
    {
        var time = $"<col class=\"{(schedule.Clock is null ? "number" : shown.Beginning(0).HasSeconds ? "seconds" : "time")}\">";
        var own = beside.Select(entry => $"<col style=\"width:{Numbers.Format(entry.Width, "0.#")}em\">");
        return $"<col class=\"name\">{string.Concat(own)}{time}{time}{(schedule.HasDueDates ? time : "")}<col>";
    }

    public string Headings() =>
        $"<th class=\"text\">{TwoLines("Job", "Product")}</th>"
        + string.Concat(beside.Select(entry => $"<th class=\"{entry.Style}\">{Encode(entry.Column.Heading)}</th>"))
        + $"<th>{TwoLines("Setup starts", "Setup")}</th><th>{TwoLines("Start", "End")}</th>"
        + (schedule.HasDueDates ? $"<th>{TwoLines("Due", "Late by")}</th>" : "");

    public string Of(Slot slot)
    {
        var lateness = $"<span class=\"lateness\">{(slot.IsLate ? Show.Value(shown.LateBy(slot)) : "&nbsp;")}</span>";
        return $"<td class=\"text\">{TwoLines(Encode(slot.Job), Encode(slot.Product))}</td>"
            + string.Concat(beside.Select(entry => $"<td class=\"{entry.Style}\">{Encode(entry.Column.Text(slot.Job))}</td>"))
            + $"<td>{TwoLines($"{shown.SetupStart(slot)}", shown.Text(slot.Setup))}</td>"
            + $"<td>{TwoLines($"{shown.Start(slot)}", $"{shown.End(slot)}")}</td>"
            + (schedule.HasDueDates ? $"<td>{TwoLines($"{shown.Due(slot)}", lateness)}</td>" : "");
    }

    /// <summary>The row under the job's, or nothing.</summary>
    public string Notes(Slot slot)
    {
        var notes = under.Where(column => column.Text(slot.Job).Length > 0)
            .Select(column => $"<span><small>{Encode(column.Heading)}:</small> {Encode(column.Text(slot.Job))}</span>").ToList();
        return notes.Count == 0 ? "" : $"<tr><td class=\"text notes\" colspan=\"{Count}\">{string.Join(' ', notes)}</td></tr>";
    }
}
