using OptRec.Formats;
using OptRec.Readers.Cells;

namespace OptRec.Readers.Jobs;

/// <summary>A column of rates, or of times per piece, in a list of jobs or in a table of rates.</summary>
internal sealed record PaceColumn(ListColumn Column, bool IsRate)
{
    public string Key => IsRate ? Role.Rate.Key : Role.Cycle.Key;

    /// <summary>The text that names the unit.</summary>
    public string Caption { get; init; } = Column.Heading;

    /// <summary>Null if there is none. Where nothing depends on it, a column without a unit is left alone too.</summary>
    public static PaceColumn? Take(ColumnChoice choice, ReadOptions options, bool isNeeded)
    {
        List<PaceColumn> Found(Role role) =>
            choice.IsNamed(role.Key) ? [] : role.Candidates(choice.Free).ConvertAll(column => new PaceColumn(column, role == Role.Rate));
        if (choice.Named(Role.Rate.Key) is { } rate) return new(rate, IsRate: true);
        if (choice.Named(Role.Cycle.Key) is { } cycle) return new(cycle, IsRate: false);
        List<PaceColumn> found = [.. Found(Role.Cycle), .. Found(Role.Rate)];
        if (found.Count > 1 && found.FindAll(pace => pace.HasUnit(options)) is [_, ..] withUnits) found = withUnits;
        if (found.Count > 1 && isNeeded) throw choice.Unclear(found[0].IsRate ? Role.Rate : Role.Cycle, found[0].Column);
        if (found is not [var only] || !(isNeeded || only.HasUnit(options))) return null;
        choice.Free.Remove(only.Column);
        return only;
    }

    public static bool IsHeadingOf(ListColumn column) => Role.Rate.IsHeadingOf(column) || Role.Cycle.IsHeadingOf(column);

    /// <summary>Whether a column has units such as pcs/h.</summary>
    public static bool HoldsUnits(ListColumn column) =>
        column.Filled.TrueForAll(cell => cell.Kind == CellKind.Text && (Pace.RateUnit(cell.Text) is not null || Pace.IsTimePerPiece(cell.Text)));

    /// <summary>Each row's pace; null for a blank, and for a row that is not wanted.</summary>
    public List<Pace?> Read(ReadOptions options, ListColumn? units, Predicate<int>? isWanted = null)
    {
        var numbers = new CellNumbers(Column.Sheet, options.DecimalMark);
        var lengths = new Quantities(Column.Sheet, options.DecimalMark, Unit.Second, Caption) { Work = options };
        var scales = new Dictionary<string, Scale>();
        Pace? At(Cell cell, int row)
        {
            if (cell.IsVacant || isWanted?.Invoke(row) == false) return null;
            if (cell.Kind == CellKind.Duration && !IsRate)
                return Checked(new(Pace.CyclePieces(Caption), lengths.Read(Column.Rows[row], Column.Index)), QuantityUnit.OfCycle(Caption), row);
            if (Pace.ParseRate(cell.Text) is var (pieces, per))
                return Checked(new(pieces, WorkDay.SecondsOf(per, options)), Pace.CountedIn(cell.Text), row);
            if (cell.Kind != CellKind.Number) throw NoPace(row);

            var (number, ownUnit) = (numbers.Parse(Column.Rows[row], Column.Index), units?.Cells[row].Text ?? "");
            if (!scales.TryGetValue(ownUnit, out var scale)) scale = scales[ownUnit] = ScaleOf(ownUnit, options);
            return Checked(scale.IsRate ? new(number, scale.Seconds) : new(scale.Pieces, Math.Min(number, 1e13m) * scale.Seconds), scale.Counts, row);
        }

        return [.. Column.Cells.Select(At)];
    }

    private Unit? HeadingUnit => IsRate ? Pace.RateUnit(Caption) : Pace.CycleUnit(Caption);

    private bool HasUnit(ReadOptions options) =>
        options.RateUnit is not null || HeadingUnit is not null || Column.Filled.TrueForAll(cell => cell.Kind != CellKind.Number);

    // A row's own unit may be a whole one such as kg/h, only the time, or only what is counted. A lone m is then metres.
    private Scale ScaleOf(string ownUnit, ReadOptions options)
    {
        var isWhole = Pace.RateUnit(ownUnit) is not null || (Pace.IsTimePerPiece(ownUnit) && Pace.CycleUnit(ownUnit) is not null);
        if (!isWhole && ownUnit.Contains('/', StringComparison.Ordinal))
            throw Column.Error($"{InputException.Quote(ownUnit)} is no unit of a rate. Use one such as pcs/h or s/pc.");
        var (text, isRate) = isWhole ? (ownUnit, Pace.RateUnit(ownUnit) is not null) : (Caption, IsRate);
        var ownCount = isWhole || ownUnit == "" || (Unit.Named(ownUnit) is not null && (ownUnit != "m" || HeadingUnit is null))
            ? null
            : QuantityUnit.InCell(ownUnit);
        var time = isWhole ? Pace.RateUnit(ownUnit) ?? Pace.CycleUnit(ownUnit)!
            : Unit.Of(options.RateUnit) ?? (ownCount is null ? Unit.Named(ownUnit) : null) ?? HeadingUnit ?? throw NoUnit();
        var counts = ownCount ?? (isRate ? QuantityUnit.OfRate(text) : QuantityUnit.OfCycle(text));
        return new(isRate, WorkDay.SecondsOf(time, options), Math.Max(Pace.CyclePieces(text), Pace.CyclePieces(Caption)), counts);
    }

    private InputException NoUnit() => Column
        .Error($"the heading does not say {(IsRate ? "what time these rates are per" : "the unit of these times per piece")}. "
            + "Pass --rate-unit s, min, h or d.")
        .Guessing("rate-unit", IsRate ? "h" : "s");

    private Pace Checked(Pace pace, QuantityUnit? counts, int row) =>
        pace is { Pieces: >= 1e-6m and <= 1e12m, Seconds: >= 0 and <= 1e12m } ? pace with { Counts = counts } : throw NoPace(row);

    private InputException NoPace(int row) => Column.Error(
        row,
        $"{InputException.Quote(Column.Cells[row].Text)} is no {(IsRate ? "rate" : "time per piece")}. "
        + "Give a number above 0, or leave it blank.");

    /// <summary>What a plain number means: pieces in so many seconds, or so many seconds for a number of pieces.</summary>
    private sealed record Scale(bool IsRate, decimal Seconds, decimal Pieces, QuantityUnit? Counts);
}
