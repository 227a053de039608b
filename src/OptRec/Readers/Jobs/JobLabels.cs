using OptRec.Readers.Cells;

namespace OptRec.Readers.Jobs;

/// <summary>Gives each job of a list a label of its own.</summary>
internal static class JobLabels
{
    /// <summary>A list without ids takes its products' names. A name that repeats is counted: A#1, A#2.</summary>
    public static List<string> Of(JobColumns columns, List<Row> rows)
    {
        var column = (columns.Job ?? columns.Product).Index;
        if (columns.Job is { } labels) Check(labels.Of(rows), columns.Product.Index);
        var counts = rows.CountBy(row => row[column], StringComparer.OrdinalIgnoreCase).ToDictionary(StringComparer.OrdinalIgnoreCase);
        var (taken, last) = (counts.Keys.ToHashSet(StringComparer.OrdinalIgnoreCase), Labels.NewIndex());
        string Counted(string name)
        {
            while (true)
            {
                last[name] = last.GetValueOrDefault(name) + 1;
                var label = $"{name}#{last[name]}";
                var isNew = taken.Add(label);
                if (isNew) return label;
            }
        }

        return [.. rows.Select(row => counts[row[column]] == 1 ? row[column] : Counted(row[column]))];
    }

    // An order may have a line for each of its products. Any other label that repeats is a job listed twice.
    private static void Check(ListColumn labels, int product)
    {
        var (sheet, rows, column, hasLines) = (labels.Sheet, labels.Rows, labels.Index, labels.Says(Vocabulary.Order));
        var lineOf = new Dictionary<string, long>(StringComparer.OrdinalIgnoreCase);
        foreach (var row in rows)
        {
            if (row[column].Length == 0)
            {
                throw sheet.Error(row, column, "the job has no label. Give it one, or pass --job-columns job=none.")
                    .Guessing("job-columns", "job=none");
            }

            var key = hasLines ? $"{row[column]}\n{row[product]}" : row[column];
            var isNew = lineOf.TryAdd(key, row.Line);
            if (isNew) continue;
            throw sheet.Error(
                row, column,
                $"the job {InputException.Quote(row[column])} is also on line {lineOf[key]}. Give each job a label of its own, "
                + "or pass --job-columns job=none to number them.").Guessing("job-columns", "job=none");
        }
    }
}
