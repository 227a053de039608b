using OptRec.Formats;
using OptRec.Readers.Cells;
using OptRec.Readers.Moments;

namespace OptRec.Readers.Jobs;

/// <summary>A column of rates, or of times per piece, in a list of jobs or in a table of rates.</summary>
internal sealed record PaceColumn(ListColumn Column, bool IsRate)
{
    public string Key => IsRate ? Role.Rate.Key : Role.Cycle.Key;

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

    /// <summary>The seconds that a rate is per. A day is one of working time.</summary>
    public static decimal SecondsOf(Unit unit, PlanClock clock) => unit != Unit.Day || clock.Shifts is null
        ? unit.Seconds
        : Shift.DayLength(clock.Shifts)
        ?? throw new InputException("The days of --shifts differ in length, so a rate per day is unclear. Give it per hour.");

    /// <summary>Each row's pace; null for a blank.</summary>
    public List<Pace?> Read(ReadOptions options, PlanClock clock, ListColumn? units = null)
    {
        var (numbers, lengths) = (new CellNumbers(Column.Sheet, options.DecimalMark),
            new Quantities(Column.Sheet, options.DecimalMark, Unit.Second, Column.Heading));
        Pace? At(Cell cell, int row)
        {
            if (cell.IsVacant) return null;
            if (cell.Kind == CellKind.Duration && !IsRate)
                return Checked(new(Pace.CyclePieces(Column.Heading), lengths.Read(Column.Rows[row], Column.Index)), row);
            if (Pace.ParseRate(cell.Text) is var (pieces, per)) return Checked(new(pieces, SecondsOf(per, clock)), row);
            if (cell.Kind != CellKind.Number) throw NoPace(row);
            var number = numbers.Parse(Column.Rows[row], Column.Index);
            var (isRate, unit) = UnitAt(units?.Cells[row].Text ?? "", options);
            return Checked(isRate ? new(number, SecondsOf(unit, clock)) : new(
                Pace.CyclePieces(Column.Heading), Math.Min(number, 1e13m) * unit.Seconds), row);
        }

        return [.. Column.Cells.Select(At)];
    }

    private Unit? HeadingUnit => IsRate ? Pace.RateUnit(Column.Heading) : Pace.CycleUnit(Column.Heading);

    private bool HasUnit(ReadOptions options) =>
        options.RateUnit is not null || HeadingUnit is not null || Column.Filled.TrueForAll(cell => cell.Kind != CellKind.Number);

    private (bool IsRate, Unit Unit) UnitAt(string ownUnit, ReadOptions options)
    {
        if (Pace.RateUnit(ownUnit) is { } per) return (true, per);
        if (Pace.IsTimePerPiece(ownUnit) && Pace.CycleUnit(ownUnit) is { } each) return (false, each);
        if (ownUnit.Contains('/', StringComparison.Ordinal))
            throw Column.Error($"{InputException.Quote(ownUnit)} is no unit of a rate. Use one such as pcs/h or s/pc.");
        return (IsRate, Unit.Of(options.RateUnit) ?? Unit.Named(ownUnit) ?? HeadingUnit ?? throw Column
            .Error(
                $"the heading does not say {(IsRate ? "what time these rates are per" : "the unit of these times per piece")}. "
                + "Pass --rate-unit s, min, h or d.")
            .Guessing("rate-unit", IsRate ? "h" : "s"));
    }

    private Pace Checked(Pace pace, int row) =>
        pace is { Pieces: >= 1e-6m and <= 1e12m, Seconds: >= 0 and <= 1e12m } ? pace : throw NoPace(row);

    private InputException NoPace(int row) => Column.Error(
        row,
        $"{InputException.Quote(Column.Cells[row].Text)} is no {(IsRate ? "rate" : "time per piece")}. "
        + "Give a number above 0, or leave it blank.");
}
