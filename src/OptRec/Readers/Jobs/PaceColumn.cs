using OptRec.Formats;
using OptRec.Readers.Cells;

namespace OptRec.Readers.Jobs;

/// <summary>A column of rates, or of times per piece, in a list of jobs or in a table of rates.</summary>
internal sealed record PaceColumn(ListColumn Column, bool IsRate)
{
    // Far past any pace that is accepted, and small enough to be multiplied by the seconds of a day.
    private const decimal LargestNumber = 1e13m;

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
    public static bool HoldsUnits(ListColumn column)
    {
        static bool IsUnit(string text) => Pace.RateUnit(text) is not null || Pace.IsTimePerPiece(text);
        return column.Filled.TrueForAll(cell => cell.Kind == CellKind.Text && IsUnit(cell.Text));
    }

    /// <summary>Each row's pace; null for a blank, and for a row that is not wanted.</summary>
    public List<Pace?> Read(ReadOptions options, ListColumn? units, Predicate<int>? isWanted = null)
    {
        var numbers = new CellNumbers(Column.Sheet, options.DecimalMark);
        var lengths = new Quantities(Column.Sheet, options.DecimalMark, Unit.Second, Caption) { Work = options };
        var scales = new Dictionary<string, Scale>();
        Pace Parse(Cell cell, int row)
        {
            if (cell.Kind == CellKind.Duration && !IsRate)
            {
                var seconds = lengths.Read(Column.Rows[row], Column.Index);
                return new(Pace.CyclePieces(Caption), seconds) { Counts = QuantityUnit.OfCycle(Caption) };
            }

            if (Pace.ParseRate(cell.Text) is var (pieces, per))
                return new(pieces, WorkDay.SecondsOf(per, options)) { Counts = Pace.CountedIn(cell.Text) };
            if (cell.Kind != CellKind.Number) throw NoPace(row);

            var number = numbers.Parse(Column.Rows[row], Column.Index);
            var ownUnit = units?.Cells[row].Text ?? "";
            if (!scales.TryGetValue(ownUnit, out var scale)) scale = scales[ownUnit] = ScaleOf(ownUnit, options);
            return scale.PaceOf(number);
        }

        Pace? At(Cell cell, int row) => cell.IsVacant || isWanted?.Invoke(row) == false ? null : Checked(Parse(cell, row), row);
        return [.. Column.Cells.Select(At)];
    }

    private Unit? HeadingUnit => IsRate ? Pace.RateUnit(Caption) : Pace.CycleUnit(Caption);

    private bool HasUnit(ReadOptions options) =>
        options.RateUnit is not null || HeadingUnit is not null || Column.Filled.TrueForAll(cell => cell.Kind != CellKind.Number);

    // A row's own unit may be a whole one such as kg/h, only the time, or only what is counted. A lone m is then metres.
    private Scale ScaleOf(string ownUnit, ReadOptions options)
    {
        Scale Of(bool isRate, Unit time, string text, QuantityUnit? counts = null) => new(
            isRate, WorkDay.SecondsOf(time, options), Math.Max(Pace.CyclePieces(text), Pace.CyclePieces(Caption)),
            counts ?? (isRate ? QuantityUnit.OfRate(text) : QuantityUnit.OfCycle(text)));
        if (Pace.RateUnit(ownUnit) is { } per) return Of(isRate: true, per, ownUnit);
        if (Pace.IsTimePerPiece(ownUnit) && Pace.CycleUnit(ownUnit) is { } each) return Of(isRate: false, each, ownUnit);
        if (ownUnit.Contains('/', StringComparison.Ordinal))
            throw Column.Error($"{InputException.Quote(ownUnit)} is no unit of a rate. Use one such as pcs/h or s/pc.");

        var isMetres = ownUnit == "m" && HeadingUnit is not null;
        var ownTime = isMetres ? null : Unit.Named(ownUnit);
        var ownCount = ownUnit == "" || ownTime is not null ? null : QuantityUnit.InCell(ownUnit);
        return Of(IsRate, Unit.Of(options.RateUnit) ?? ownTime ?? HeadingUnit ?? throw NoUnit(), Caption, ownCount);
    }

    private InputException NoUnit() => Column
        .Error($"the heading does not say {(IsRate ? "what time these rates are per" : "the unit of these times per piece")}. "
            + "Pass --rate-unit s, min, h or d.")
        .Guessing("rate-unit", IsRate ? "h" : "s");

    private Pace Checked(Pace pace, int row) =>
        pace is { Pieces: >= 1e-6m and <= 1e12m, Seconds: >= 0 and <= 1e12m } ? pace : throw NoPace(row);

    private InputException NoPace(int row) => Column.Error(
        row,
        $"{InputException.Quote(Column.Cells[row].Text)} is no {(IsRate ? "rate" : "time per piece")}. "
        + "Give a number above 0, or leave it blank.");

    /// <summary>What a plain number means: pieces in so many seconds, or so many seconds for a number of pieces.</summary>
    private sealed record Scale(bool IsRate, decimal Seconds, decimal Pieces, QuantityUnit? Counts)
    {
        public Pace PaceOf(decimal number) => IsRate
            ? new(number, Seconds) { Counts = Counts }
            : new(Pieces, Math.Clamp(number, -LargestNumber, LargestNumber) * Seconds) { Counts = Counts };
    }
}
