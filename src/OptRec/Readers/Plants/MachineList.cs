using OptRec.Formats;
using OptRec.Readers.Cells;
using OptRec.Readers.Moments;

namespace OptRec.Readers.Plants;

/// <summary>The machines of <c>--machines</c>: their names, the products that they are set up for, and when they are ready.</summary>
internal sealed class MachineList
{
    private static readonly HashSet<string> StateWords = ["current", "state", "initial", "running", "last", "mounted", "loaded"];
    private static readonly HashSet<string> AbilityWords = ["eligible", "allowed", "can", "capable", "makes", "products", "qualified"];
    private static readonly HashSet<string> FreeWords = ["free", "from", "start", "starts", "until"];

    private readonly ListColumn? ready;

    private MachineList(List<string> names, List<string?> states, ListColumn? ready = null)
    {
        if (Plant.SizeProblem(1, names.Count, 1, 1) is { } problem) throw new InputException($"--machines: {problem}");
        (Names, States, this.ready) = (names, states, ready);
    }

    public List<string> Names { get; }

    /// <summary>Null for a machine whose first job needs no setup.</summary>
    public List<string?> States { get; }

    public static MachineList Named(IEnumerable<string> names) => new([.. names], [.. names.Select(_ => (string?)null)]);

    public static MachineList Identical(long count) => Plant.SizeProblem(1, count, 1, 1) is { } problem
        ? throw new InputException($"--machines: {problem}")
        : Named(Enumerable.Range(1, (int)count).Select(number => $"M{number}"));

    public static MachineList Read(string path, ReadOptions options)
    {
        InputException.Require(
            File.Exists(path),
            $"--machines {InputException.Quote(path)} is no file. Give a number, a file with a row for each machine, or 'listed'.");
        var source = SheetSource.Of(InputFile.Open(path, options));
        var index = source.Names.Count == 1
            ? 0
            : source.Names.FindIndex(name => Headings.Has(name, Vocabulary.Machine) && !name.Any(char.IsDigit));
        return index >= 0
            ? Read(WithWholeNames(source.Open(index), source.File), options)
            : throw source.File.Error(
                $"none of the sheets {Labels.List(source.Names)} is called 'machines'. Call the list of machines so.");
    }

    /// <summary>When each is ready, in working time.</summary>
    public List<decimal> ReadyTimes(PlanClock clock, decimal work, ReadOptions options)
    {
        if (ready is null) return Names.ConvertAll(_ => 0m);
        var context = new MomentContext(options, clock, "ready time", IsDeadline: false, options.Warn ?? (_ => { }))
        {
            Work = work * clock.Unit.Seconds,
        };
        var moments = new MomentColumn(ready, null, context).Read();
        return [.. moments.Seconds.Select(seconds => seconds is { } known ? Math.Max(0, clock.WorkUntil(known)) : 0)];
    }

    // A file of names alone has no delimiter, and a space belongs to the name, as in "Line 1".
    private static Sheet WithWholeNames(Sheet sheet, InputFile file)
    {
        var hasColumns = sheet.Format != SheetFormat.Text || file.ReadAll().AsSpan().ContainsAny(",;\t|")
            || sheet.Head.Take(1).Any(row =>
                row.Cells.Any(cell => Headings.Has(cell, Vocabulary.Product) || Headings.Has(cell, Vocabulary.Release)));
        return hasColumns ? sheet : new(
            sheet.Name, sheet.Format, sheet.Bytes, () => sheet.Rows.Select(row => new Row(row.Line, [string.Join(' ', row.Cells)])));
    }

    private static MachineList Read(Sheet sheet, ReadOptions options)
    {
        static bool IsHeading(string cell) => !cell.Any(char.IsDigit) && Headings.Words(cell) is var words
            && words.TrueForAll(word => word.Length > 1)
            && words.Exists(word => Vocabulary.Machine.Contains(word) || Vocabulary.Name.Contains(word) || word == "id")
            && words.TrueForAll(word => Vocabulary.All.Contains(word) || word == "id");
        var widest = sheet.Head.Select(row => row.Filled).DefaultIfEmpty().Max();
        var header = sheet.Head.FirstOrDefault(row => row.Filled == widest && row.Cells.Any(IsHeading));
        List<Row> rows = [.. sheet.Rows.Where(row => row.Line > (header?.Line ?? 0)).Take(Plant.MaxMachines + 1)];
        if (rows.Count == 0) throw sheet.Error("the file names no machine. Give each a row.");

        var columns = ListColumn.AllOf(sheet, header, header is null ? [.. rows.OrderByDescending(row => row.Width)] : rows)
            .ConvertAll(column => new ListColumn(sheet, header, rows, column.Index)).FindAll(column => column.Filled.Count > 0);
        var name = columns.Find(column => IsHeading(column.Heading) && !column.Says(Vocabulary.Product)) ?? columns[0];
        columns.Remove(name);
        var ready = Only(columns, "says when a machine is ready", column => header is null ? column.Index == 2 : IsReady(column));
        var state =
            Only(columns, "holds the current product", column => column != ready && (header is null ? column.Index == 1 : IsState(column)));
        foreach (var unused in columns.Where(column => column != ready && column != state))
        {
            options.Warn?.Invoke(
                $"{sheet.Name}: the column {InputException.Quote(unused.Name)} is not used. Only 'current product' and 'ready' are.");
        }

        return new(NamesOf(name), [.. rows.Select(row => state is null || row.At(state.Index).IsVacant ? null : row[state.Index])], ready);
    }

    private static bool IsReady(ListColumn column) => column.Says(Vocabulary.Release, FreeWords) && !column.Says(Vocabulary.Product)
        && column.Filled.TrueForAll(cell => cell.IsVacant || cell.Text.Any(char.IsAsciiDigit));

    private static bool IsState(ListColumn column) =>
        column.Says(Vocabulary.Product, Vocabulary.Family, StateWords) && !column.Says(Vocabulary.Rate, AbilityWords);

    private static ListColumn? Only(List<ListColumn> columns, string role, Predicate<ListColumn> fits) => columns.FindAll(fits) switch
    {
        [] => null,
        [var only] => only,
        var several =>
            throw several[1].Error($"it is unclear whether this column or {InputException.Quote(several[0].Name)} {role}. Remove one."),
    };

    private static List<string> NamesOf(ListColumn column)
    {
        var names = column.Cells.ConvertAll(cell => cell.Text);
        foreach (var (row, name) in names.Index())
        {
            if (name.Length == 0) throw column.Error(row, "the machine has no name. Give it one.");
            if (names.Take(row).Contains(name, StringComparer.OrdinalIgnoreCase))
                throw column.Error(row, $"the machine {InputException.Quote(name)} is listed twice. Keep one of the rows.");
        }

        return names;
    }
}
