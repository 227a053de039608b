using OptRec.Formats;
using OptRec.Readers.Cells;

namespace OptRec.Readers.Tables;

/// <summary>Moves a table's cells into a matrix, in the unit of the results, and deals with the blank ones as the user asked.</summary>
internal sealed class SetupCells
{
    public const string MissingRemedy = "Fill it in, or pass --missing forbid or --missing NUMBER.";

    private const string Mirror = "If both directions take as long, pass --mirror.";

    private readonly Sheet sheet;
    private readonly ReadOptions options;
    private readonly IReadOnlyList<string> labels;
    private readonly int? unitColumn;
    private readonly Unit? named;
    private readonly Quantities quantities;
    private readonly ForbiddenMarks marks;
    private readonly Diagonal diagonal;
    private readonly List<string> warnings = [];
    private (int From, int To, Row Row, int Column)? firstBlank;
    private (Row Row, int Column)? firstAllowed;

    /// <param name="sheet">The sheet.</param>
    /// <param name="options">The options.</param>
    /// <param name="labels">The products.</param>
    /// <param name="headings">The text that may name the unit, the nearest first.</param>
    /// <param name="unitColumn">The column that gives each row's unit.</param>
    public SetupCells(Sheet sheet, ReadOptions options, IReadOnlyList<string> labels, List<string> headings, int? unitColumn = null)
    {
        (this.sheet, this.options, this.labels, this.unitColumn) = (sheet, options, labels, unitColumn);
        if (MatrixBuilder.SizeProblem(labels.Count) is { } problem) throw sheet.Error(problem);
        var stated = headings.Select(Unit.InHeading).FirstOrDefault(unit => unit is not null) ?? sheet.Given.Unit;
        named = Unit.Of(options.Unit) ?? stated;
        if (stated is not null && named != stated)
            warnings.Add($"{sheet.Name}: the file names {stated.Name}, but its plain numbers are taken as {named!.Name}, as --unit says.");
        quantities = new Quantities(sheet, options.DecimalMark, named ?? Unit.Minute, string.Join(' ', headings)) { Work = options };
        marks = new ForbiddenMarks(options.Forbidden);
        Grid = new SetupGrid(labels.Count);
        diagonal = new Diagonal(sheet.Name, labels);
    }

    public SetupGrid Grid { get; }

    /// <summary>Whether there are blanks, and no option says what they mean.</summary>
    public bool LacksSetups => Grid.Blanks > 0 && !options.ForbidMissing && options.MissingSetup is null;

    public string Pair(int from, int to) => $"from {InputException.Quote(labels[from])} to {InputException.Quote(labels[to])}";

    public void Read(int from, int to, Row row, int column)
    {
        if (from == to)
        {
            if (row.At(column).Kind != CellKind.Blank) diagonal.Read(from, row.At(column), () => Value(row, column));
            return;
        }

        // Nearly every cell of a large table is a few plain digits.
        if (unitColumn is null && !marks.Any && Numbers.TryParse(row[column], out long whole) && whole is >= 0 and <= Instance.MaxUnits)
        {
            Check(Grid.Put(from, to, whole), from, to, row, column);
        }
        else if (row.At(column) is { Kind: CellKind.Blank } blank && !marks.Match(blank))
        {
            firstBlank ??= (from, to, row, column);
        }
        else
        {
            var setup = Value(row, column);
            if (setup > Instance.MaxUnits) throw NoSetup(row, column, "above the limit of 10^12");
            Check(Grid.Put(from, to, setup), from, to, row, column);
        }
    }

    /// <summary>The setup in a cell that is not blank; null if it marks a forbidden switch.</summary>
    public decimal? Value(Row row, int column)
    {
        var cell = row.At(column);
        if (marks.Match(cell)) return null;
        if (marks.IsOpposite(cell))
        {
            firstAllowed ??= (row, column);
            return 0;
        }

        var isText = cell.Kind == CellKind.Text;
        var value = isText ? -1 : quantities.Read(row, column, cell, quantities.UnitAt(row, unitColumn));
        if (value < 0) throw NoSetup(row, column, isText ? "not a number or a duration" : "negative");
        var roundsDown = options is { Objective: Objective.Tardiness, RoundsToNearest: false };
        if (!roundsDown || value.Scale <= Instance.MaxDecimals || value > Instance.MaxUnits) return value;
        Grid.Matrix.Rounding!.Record(value, Rounding.Down(value));
        return Rounding.Down(value);
    }

    /// <summary>For switches that no sequence can make.</summary>
    public void FillBlanksWithZero(Func<int, bool> isUnusedTarget)
    {
        foreach (var (from, to) in Grid.Missing().Where(pair => isUnusedTarget(pair.To))) Grid.Put(from, to, 0);
    }

    /// <summary>Whether a pair already has another setup than this cell's.</summary>
    public bool Conflicts(int from, int to, Row row, int column)
    {
        if (from == to || !Grid.Has(from, to) || row.At(column).Kind == CellKind.Blank) return false;
        return Grid.Matrix.Get(from, to) != (Value(row, column) is { } value ? decimal.Round(value, Instance.MaxDecimals) : null);
    }

    public SetupTable Build(TableLayout layout, Direction direction, IEnumerable<KeyValuePair<string, string>> columns)
    {
        var filled = Grid.Blanks;
        var blanks = options.KeepsBlanks && LacksSetups ? KeepBlanks() : null;
        CheckBlanks();
        foreach (var (from, to) in Grid.Missing())
        {
            var problem = Grid.Put(from, to, options.ForbidMissing ? null : options.MissingSetup);
            if (problem is not null) throw new InputException($"--missing: {problem}");
        }

        var reading = new Reading(Choices.Name(sheet.Format), labels.Count)
        {
            Source = SheetReading.Of(sheet, columns),
            Layout = layout,
            Direction = direction,
            Mirrored = options.Mirror,
            Unit = named ?? (quantities.SawUnits ? Unit.Minute : null),
            Forbidden = Grid.Forbidden,
            Filled = filled,
        };
        var matrix = Grid.Matrix.Build(labels);
        var table = new SetupTable(sheet.Name, matrix, reading)
        {
            Rounding = Grid.Matrix.Rounding!,
            Diagonal = diagonal,
            Warnings = warnings,
            Blanks = blanks,
            HasDefaults = filled > 0,
        };

        // In a table of yes and no, no switch takes time. Among times, a yes leaves its own unsaid.
        var products = Enumerable.Range(0, labels.Count);
        if (firstAllowed is var (row, column) && products.Any(from => products.Any(to => from != to && table.Switch(from, to) > 0)))
            throw sheet.Error(row, column, $"{InputException.Quote(row[column])} gives no time, but other cells do. Give its setup.");
        return table;
    }

    private TableBlanks KeepBlanks()
    {
        var (isBlank, isHalf) = (Grid.BlanksNow(), Grid.IsHalf());
        return new(isBlank, (from, to) => Missing(from, to, isHalf));
    }

    private void CheckBlanks()
    {
        // In a smaller table, a half of zeros is as likely to be chance.
        const int FewestToSuspect = 4;
        var isHalf = Grid.IsHalf();
        var (from, to) = firstBlank is { } first && !Grid.Has(first.From, first.To)
            ? (first.From, first.To)
            : Grid.Missing().FirstOrDefault();
        if (LacksSetups && !options.KeepsBlanks) throw Missing(from, to, isHalf);
        if (Grid.Blanks > 0 && sheet.BlanksAreDoubtful)
            throw Missing(from, to, "In this kind of workbook, an error cell looks blank too. To use --missing, save it as xlsx.");
        if (labels.Count >= FewestToSuspect && (isHalf || Grid.ZerosAreAbove() is not null))
            warnings.Add($"{sheet.Name}: half of the table is blank or 0. {Mirror}");
    }

    private InputException NoSetup(Row row, int column, string fault)
    {
        var mark = new Advice("forbidden", row[column]);
        return sheet.Error(row, column,
            $"{InputException.Quote(row[column])} is {fault}. Correct it or, if it marks a switch that is not allowed, pass {mark}.")
            .Guessing(mark);
    }

    private InputException Missing(int from, int to, bool isHalf) => isHalf
        ? Missing(from, to, $"{MissingRemedy} Only half of the table is there. {Mirror}").Guessing("mirror")
        : Missing(from, to, MissingRemedy).Guessing("missing", "forbid");

    private InputException Missing(int from, int to, string remedy)
    {
        var message = $"{Pair(from, to)}: no setup is given. {remedy}";
        return firstBlank is { } blank && (blank.From, blank.To) == (from, to)
            ? sheet.Error(blank.Row, blank.Column, message)
            : sheet.Error(message);
    }

    private void Check(string? problem, int from, int to, Row row, int column)
    {
        if (problem is not null) throw sheet.Error(row, column, $"{Pair(from, to)}: {problem}");
    }
}
