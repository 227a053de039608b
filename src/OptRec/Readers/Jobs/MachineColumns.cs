using OptRec.Readers.Cells;

namespace OptRec.Readers.Jobs;

/// <summary>The columns of a list that say where a job may run: one of machines' names, or one of times for each machine.</summary>
internal static class MachineColumns
{
    private static readonly HashSet<string> OperationWords = ["operation", "operations", "op", "step", "stage", "arbeitsgang", "vorgang"];

    /// <summary>A column for each machine, headed by its name and perhaps a word for time or a unit; null if none is.</summary>
    public static List<ListColumn>? TakeTimes(ColumnChoice choice, IReadOnlyList<string> machines)
    {
        ListColumn? ColumnOf(string machine) => choice.All.Find(column => Labels.Same(column.Heading, machine))
            ?? choice.All.Find(column => Core(column.Heading) is { Length: > 0 } core && Labels.Same(core, Core(machine)));
        var columns = machines.Select(ColumnOf).ToList();
        if (choice.IsNamed(Role.Time.Key) || columns.Find(column => column is not null) is not { } found) return null;
        if (columns.IndexOf(null) is >= 0 and var lacking)
        {
            throw found.Error(
                $"this column has a machine's times, but none is headed {InputException.Quote(machines[lacking])}. "
                + "Add it, blank if need be.");
        }

        choice.Free.RemoveAll(columns.Contains);
        return columns!;
    }

    /// <summary>The names in a cell. A blank, which means any machine, has none.</summary>
    public static List<string> Names(Cell cell) =>
        cell.IsVacant || cell.Text == "*" ? [] : [.. cell.Text.Split('|').Select(Labels.Clean).Where(name => name.Length > 0)];

    /// <summary>For each job, the machines that it names; null for any.</summary>
    public static List<HashSet<int>?> Allowed(ListColumn column, IReadOnlyList<string> machines, ColumnChoice choice)
    {
        var numberOf = machines.Index().ToDictionary(entry => entry.Item, entry => entry.Index, StringComparer.OrdinalIgnoreCase);
        int Find(string name, int row) => numberOf.TryGetValue(name, out var machine) || numberOf.TryGetValue($"M{name}", out machine)
            ? machine
            : throw column.Error(
                    row,
                    $"{InputException.Quote(name)} is not one of the machines {Labels.List(machines)}. Correct it, put | between "
                    + $"several, pass --machines listed, or pass {choice.Naming("machine", null)} to let every job run anywhere.");
        return [.. column.Cells.Select((cell, row) =>
            Names(cell) is [_, ..] names ? names.Select(name => Find(name, row)).ToHashSet() : null)];
    }

    /// <summary>A column of operations that an order has several of, in words; null if there is none.</summary>
    public static string? SeveralOperations(JobColumns columns)
    {
        var orders = columns.Choice.All.FindAll(
            column => column.Says(Vocabulary.Job, Vocabulary.Order) && !column.Says(OperationWords) && !column.Says(Role.Measures));
        var found =
            from steps in columns.Choice.All
            where steps.Says(OperationWords) && !steps.Says(Vocabulary.Time, Vocabulary.Rate) && steps.Index != columns.Product.Index
            from order in orders
            from rows in order.Cells.Zip(steps.Cells).GroupBy(row => row.First.Text, row => row.Second.Text)
            where rows.Key.Length > 0 && rows.Distinct().Count() > 1
            select steps.Error(
                $"{InputException.Quote(rows.Key)} has several operations. That is a job shop or a flow shop, a different problem: here "
                + "they could run in any order, or at once. Keep one stage with --where.").Message;
        return found.FirstOrDefault();
    }

    /// <summary>A heading's letters and digits, without its words for time and units: "L1" of "Time on L1 (min)".</summary>
    private static string Core(string heading)
    {
        static bool IsFiller(string word) =>
            word.Length > 1 && (Vocabulary.Time.Contains(word) || Unit.Named(word) is not null || word is "on" or "in");
        if (heading.Split('(', '[') is [var name, var unit] && Unit.Named(unit.TrimEnd(')', ']')) is not null) heading = name;
        var words = string.Concat(heading.Select(c => char.IsLetterOrDigit(c) ? char.ToLowerInvariant(c) : ' ')).Split(' ');
        return string.Concat(words.Where(word => !IsFiller(word)));
    }
}
