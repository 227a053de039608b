using OptRec.Readers;
using OptRec.Readers.Cells;
using OptRec.Readers.Jobs;

namespace OptRec.Writers;

/// <summary>One of the list's own columns in a plan, under a heading that no other column has.</summary>
internal sealed record CarriedColumn(string Heading, OwnColumn Source)
{
    /// <param name="reading">How the list was read.</param>
    /// <param name="reserved">The plan's own headings. A list's "start" then becomes "start (list)".</param>
    public static List<CarriedColumn> Of(Reading? reading, IEnumerable<string> reserved)
    {
        var taken = reserved.ToHashSet(StringComparer.OrdinalIgnoreCase);
        List<CarriedColumn> columns = [];
        foreach (var column in reading?.Jobs?.OwnColumns ?? [])
        {
            var heading = column.Heading;
            for (var copy = 1; !taken.Add(heading); copy++) heading = $"{column.Heading} (list{(copy == 1 ? "" : $" {copy}")})";
            columns.Add(new(heading, column));
        }

        return columns;
    }

    /// <summary>A job's cell as the list has it.</summary>
    public string Text(string job) => Source.CellOf.TryGetValue(job, out var cell) ? cell.Text : "";

    /// <summary>A job's cell as a decimal, or else as its text.</summary>
    public object Value(string job) =>
        Source.CellOf.GetValueOrDefault(job) is { Kind: CellKind.Number, Value: { } number } ? number : Text(job);
}
