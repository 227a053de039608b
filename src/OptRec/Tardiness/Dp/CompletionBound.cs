using System.Numerics;

namespace OptRec.Tardiness.Dp;

/// <summary>
/// An exact lower bound on what the jobs that are left will cost: their multipliers, plus the relaxation's cheapest way on. All of it is in
/// whole numbers, at <see cref="Scale"/> to a unit of cost.
/// </summary>
internal sealed class CompletionBound
{
    // Finer multipliers gain nothing, and a path over the longest grid must stay within 62 bits.
    private const long FinestScale = 16, MostSum = 1L << 61;

    private readonly long step;
    private readonly int length;
    private readonly Entry[][] entries;

    public CompletionBound(TardinessModel model, TimeGrid grid, float[] multipliers)
    {
        Scale = Math.Clamp(MostSum / (grid.Length + model.End) / model.Most, 1, FinestScale);
        var most = MostSum / (grid.Length + model.End);
        Multipliers = Array.ConvertAll(multipliers, multiplier => Math.Clamp((long)((double)multiplier * Scale), -most, most));
        var table = new LagrangianRelaxation<long>(model, grid, Scale);
        table.Fill(Multipliers);
        (step, length, entries) = (grid.Step, table.Length, new Entry[model.End][]);
        for (var node = 0; node < model.End; node++)
        {
            var hasRow = grid.Jobs.Contains(node);
            entries[node] = new Entry[length];
            for (var at = 0; at < length; at++)
                entries[node][at] = hasRow ? EntryOf(table.After(node, at)) : new(table.Onward(node, at, -1).Cost, 0, 0);
        }

        var start = model.Begin();
        Bound = Math.Max(start.Cost, Units((start.Cost * Scale) + Multipliers.Sum() + After(start.Last, start.Clock, 0UL)));
    }

    public long Scale { get; }

    /// <summary>By job.</summary>
    public long[] Multipliers { get; }

    /// <summary>On all sequences without a forbidden switch, in units of cost.</summary>
    public long Bound { get; }

    /// <summary>Rounds up, since costs are whole.</summary>
    public long Units(long scaled) => (scaled + Scale - 1) / Scale;

    /// <summary>The way on after a node that ends at <paramref name="clock"/>, when the jobs of a set have run.</summary>
    public long After<TSet>(int node, long clock, TSet done)
        where TSet : unmanaged, IBinaryInteger<TSet>
    {
        var at = step == 1 ? clock : clock / step;
        if (at >= length) return 0;
        var entry = entries[node][at];
        return entry.Best + (long.CreateTruncating((done >> entry.Next) & TSet.One) * entry.Regret);
    }

    private static Entry EntryOf((long Best, long Second, int Next) way) =>
        new(way.Best, way.Next < 0 ? 0 : (int)Math.Min(int.MaxValue, way.Second - way.Best), way.Next);

    /// <summary>The cheapest way on, its next job, and how much more any way with another next job costs.</summary>
    private readonly record struct Entry(long Best, int Regret, int Next);
}
