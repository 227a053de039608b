using System.Collections;

namespace OptRec.Readers.Tables;

/// <summary>A matrix that is being filled, and which of its switches are given so far. A null setup is a forbidden switch.</summary>
internal sealed class SetupGrid(int products)
{
    private readonly BitArray given = new(products * products);

    public MatrixBuilder Matrix { get; } = new(products) { Rounding = new() };

    public long Given { get; private set; }

    public long Forbidden { get; private set; }

    public long Blanks => ((long)products * (products - 1)) - Given;

    public bool Has(int from, int to) => given[(from * products) + to];

    /// <summary>Returns why the setup cannot be stored, or null.</summary>
    public string? Put(int from, int to, long whole)
    {
        MarkGiven(from, to);
        return Matrix.Set(from, to, whole);
    }

    /// <inheritdoc cref="Put(int, int, long)"/>
    public string? Put(int from, int to, decimal? setup)
    {
        var wasForbidden = Has(from, to) && Matrix.Get(from, to) is null;
        MarkGiven(from, to);
        if (wasForbidden && setup is not null) Forbidden--;
        if (setup is { } value) return Matrix.Set(from, to, value);
        if (!wasForbidden) Forbidden++;
        Matrix.Forbid(from, to);
        return null;
    }

    /// <summary>Tells which switches have no setup now, whatever is filled in later.</summary>
    public Func<int, int, bool> BlanksNow()
    {
        var known = new BitArray(given);
        return (from, to) => from != to && !known[(from * products) + to];
    }

    public IEnumerable<(int From, int To)> Missing() =>
        from row in Enumerable.Range(0, Blanks == 0 ? 0 : products)
        from column in Enumerable.Range(0, products)
        where row != column && !Has(row, column)
        select (row, column);

    /// <summary>Whether each pair is given in exactly one direction.</summary>
    public bool IsHalf() => Given == Blanks && Given > 0 && Above().All(pair => Has(pair.From, pair.To) != Has(pair.To, pair.From));

    /// <summary>True if all above the diagonal is 0 and the rest is not, false for the reverse, and else null.</summary>
    public bool? ZerosAreAbove()
    {
        if (Blanks > 0) return null;
        var above = Above().All(pair => Matrix.Get(pair.From, pair.To) == 0);
        var below = Above().All(pair => Matrix.Get(pair.To, pair.From) == 0);
        return above == below ? null : above;
    }

    /// <summary>Gives each switch that has no setup that of its reverse. A half of nothing but zeros counts as having none.</summary>
    public void Mirror()
    {
        var zerosAreAbove = ZerosAreAbove();
        foreach (var (row, column) in Above())
        {
            var fillsAbove = zerosAreAbove ?? !Has(row, column);
            var (from, to) = fillsAbove ? (row, column) : (column, row);
            if (Has(to, from) && (zerosAreAbove is not null || !Has(from, to))) Put(from, to, Matrix.Get(to, from));
        }
    }

    private IEnumerable<(int From, int To)> Above() =>
        Enumerable.Range(0, products).SelectMany(from => Enumerable.Range(from + 1, products - from - 1).Select(to => (from, to)));

    private void MarkGiven(int from, int to)
    {
        if (!Has(from, to)) Given++;
        given[(from * products) + to] = true;
    }
}
