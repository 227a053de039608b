using OptRec.Schedules;

namespace OptRec.Writers;

/// <summary>A column of a table with a row for each job.</summary>
internal sealed record PlanColumn(string Heading, bool IsWanted, Func<Slot, object?> Value)
{
    /// <summary>
    /// The wanted columns, and then the list's own. Those avoid the unwanted headings too, so that a heading always means the same.
    /// </summary>
    public static (List<string> Headings, IEnumerable<object?[]> Rows) Tabulate(Schedule schedule, PlanColumn[] all)
    {
        var carried = CarriedColumn.Of(schedule.Reading, all.Select(column => column.Heading));
        var columns = all.Where(column => column.IsWanted).ToList();
        columns.AddRange(carried.Select(column => new PlanColumn(column.Heading, true, slot => column.Value(slot.Job))));
        var rows = schedule.Slots().Select(slot => columns.Select(column => column.Value(slot)).ToArray());
        return (columns.ConvertAll(column => column.Heading), rows);
    }
}
