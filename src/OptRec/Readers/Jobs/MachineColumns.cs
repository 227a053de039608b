using OptRec.Readers.Cells;

namespace OptRec.Readers.Jobs;

/// <summary>The columns of a list that say where a job may run: one of machines' names, or one for each machine.</summary>
internal static class MachineColumns
{
    private static readonly HashSet<string> PlaceWords = ["on", "where", "assigned"];

    /// <summary>A column for each machine that says yes or no; null if there are none.</summary>
    /// <param name="choice">The columns.</param>
    /// <param name="machines">The machines.</param>
    /// <param name="hasTimes">Whether the options say where the times come from.</param>
    public static List<ListColumn>? TakeTicks(ColumnChoice choice, NameIndex machines, bool hasTimes)
    {
        var columns = MachineHeadings.Columns(choice.Unnamed, machines).OfType<ListColumn>().ToList();
        return AreTicks(columns, hasTimes || choice.Free.Except(columns).Any(IsAboutWork)) ? TakeTimes(choice, machines) : null;
    }

    /// <summary>A column for each machine; null if there are none.</summary>
    public static List<ListColumn>? TakeTimes(ColumnChoice choice, NameIndex machines)
    {
        var columns = MachineHeadings.Columns(choice.Unnamed, machines);
        if (columns.Find(column => column is not null) is not { } found) return null;
        if (columns.IndexOf(null) is >= 0 and var lacking)
        {
            var name = InputException.Quote(machines.Names[lacking]);
            throw found.Error($"this column is a machine's, but none is headed {name}. Add it, blank if need be.");
        }

        choice.Free.RemoveAll(columns.Contains);
        return columns!;
    }

    /// <summary>The column of machines' names. Without machines, it is the one from which they are to be learnt.</summary>
    public static ListColumn? Find(ColumnChoice choice, NameIndex machines, bool isNeeded)
    {
        bool HoldsMachines(ListColumn column) => column.Filled.Exists(cell => machines.FindAll(cell.Text) is not null);

        // Before the machines are known, a heading such as "Line 1" may be that of a machine's times.
        var headed = Role.Machine.Candidates(choice.Free.Where(column => !column.Heading.Any(char.IsDigit) && !HoldsWords(column)));
        var meant = choice.Free.FindAll(column => column.Says(PlanningWords.Able, PlaceWords) && column.Numbers.Count == 0)
            .Union(headed).Where(column => HoldsMachines(column) && !column.Says(PlanningWords.Unable, PlanningWords.Past)).ToList();
        var candidates = meant.Count > 0 ? meant : headed;
        return candidates is [var one, var other] && AreIdAndName(one, other)
            ? candidates.MinBy(column => column.Numbers.Count)
            : choice.Only(Role.Machine, candidates, isNeeded);
    }

    /// <summary>Whether a cell names no machine, and so means any.</summary>
    public static bool MeansAny(Cell cell, NameIndex? machines) => machines?.Find(cell.Text) is null
        && (cell.IsVacant || cell.Text == "*" || Labels.Same(cell.Text, "any") || Labels.Same(cell.Text, "all"));

    /// <summary>For each job, the machines that it names; null for any.</summary>
    public static List<HashSet<int>?> Allowed(ListColumn column, NameIndex machines, ColumnChoice choice)
    {
        // Counted machines go by their numbers too.
        var counted = new NameIndex(machines.Names);
        foreach (var (number, name) in machines.Names.Index().Where(machine => machine.Item is ['M' or 'm', _, ..]))
            counted.AddAlias(name[1..], number);
        InputException Unknown(string name, int row) => column.Error(
            row,
            $"{InputException.Quote(name)} is not one of the machines {Labels.List(machines.Names)}.{Spelling.Hint(name, machines.Names)} "
            + $"Correct it, pass --machines listed, or pass {choice.Naming("machine", null)} to let every job run anywhere.");
        HashSet<int> Named(string cell, int row) => [.. machines.FindAll(cell) ?? counted.FindAll(cell)
            ?? throw Unknown(counted.NamesIn(cell).Find(name => counted.Find(name) is null) ?? cell, row)];
        return [.. column.Cells.Select((cell, row) => MeansAny(cell, machines) ? null : Named(cell.Text, row))];
    }

    /// <summary>A column of operations that an order has several of, in words; null if there is none.</summary>
    public static string? SeveralOperations(JobColumns columns)
    {
        var orders = columns.Choice.All.FindAll(
            column => column.Says(Vocabulary.Job, Vocabulary.Order) && !column.Says(PlanningWords.Stage) && !column.Says(Role.Measures));
        var found =
            from steps in columns.Choice.All
            where steps.Says(PlanningWords.Stage) && !steps.Says(Vocabulary.Time, Vocabulary.Rate) && steps.Index != columns.Product.Index
            from order in orders
            from rows in order.Cells.Zip(steps.Cells).GroupBy(row => row.First.Text, row => row.Second.Text)
            where rows.Key.Length > 0 && rows.Distinct().Count() > 1
            select steps.Error(
                $"{InputException.Quote(rows.Key)} has several operations. That is a job shop or a flow shop, a different problem: here "
                + "they could run in any order, or at once. Keep one stage with --where.").Message;
        return found.FirstOrDefault();
    }

    private static bool AreIdAndName(ListColumn one, ListColumn other)
    {
        var pairs = one.Cells.Zip(other.Cells, (first, second) => (One: first.Text, Other: second.Text)).Distinct().ToList();
        bool IsKey(Func<(string One, string Other), string> side) => pairs.DistinctBy(side).Count() == pairs.Count;
        var areOneToOne = IsKey(pair => pair.One) && IsKey(pair => pair.Other);
        return areOneToOne && one.Words.Except(Vocabulary.Name).SequenceEqual(other.Words.Except(Vocabulary.Name));
    }

    private static bool IsAboutWork(ListColumn column) => Role.Time.IsHeadingOf(column) || Role.Quantity.IsHeadingOf(column);

    private static bool HoldsWords(ListColumn column) => column.Filled.TrueForAll(cell => YesNo.IsWord(cell) && cell.Text.Length > 1);

    // Without times from elsewhere, numbers are times, unless they are ones and zeros and each job has a one.
    private static bool AreTicks(List<ListColumn> columns, bool hasOtherTimes)
    {
        if (YesNo.Read(columns) is not { } ticks) return false;
        var filled = columns.SelectMany(column => column.Filled).ToList();
        if (hasOtherTimes || filled.Exists(cell => cell.Kind != CellKind.Number && cell.Text is not ("x" or "X"))) return true;
        var hasPlaceForAll = Enumerable.Range(0, ticks[0].Count).All(row => ticks.Exists(machine => machine[row]));
        var holdsNumbers = filled.Exists(cell => cell.Kind == CellKind.Number);
        return !holdsNumbers || (hasPlaceForAll && filled.Exists(cell => cell.Text == "0") && filled.Exists(cell => cell.Text == "1"));
    }
}
