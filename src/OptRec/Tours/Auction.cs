using System.Numerics;
using System.Runtime.InteropServices;

namespace OptRec.Tours;

/// <summary>
/// Bertsekas's auction, which prices the columns of a large assignment problem. Where many rows want the same columns, augmenting paths
/// scan the whole matrix for each row; here a row outbids another by at least a step, and the step shrinks from one round to the next.
/// </summary>
internal sealed class Auction
{
    // Prices are in so many bits below the unit. After a round with the least step, only a few rows are wrongly placed.
    private const int FractionBits = 12;
    private const int StepDivisor = 4, Free = -1;

    // Prices only rise, so a row's best few columns from its last scan serve until they are costlier than the next best was then.
    private const int Remembered = 24;

    private readonly SetupMatrix setup;
    private readonly int nodes;
    private readonly long[] prices, row, nextBest;
    private readonly (int Column, long Cost)[] remembered;
    private readonly (int Column, long Value)[] scanned = new (int, long)[Remembered + 1];
    private readonly int[] owner;

    /// <summary>For more than a few dozen nodes.</summary>
    public Auction(SetupMatrix setup, long[] columnDual)
    {
        (this.setup, nodes) = (setup, columnDual.Length);
        prices = Array.ConvertAll(columnDual, dual => -dual << FractionBits);
        (row, nextBest, owner, remembered) = (new long[nodes], new long[nodes], new int[nodes], new (int, long)[nodes * Remembered]);
        Array.Fill(nextBest, long.MinValue);
    }

    /// <summary>Each column's row at the end of the last whole round, if there was one.</summary>
    public int[]? RowOfColumn { get; private set; }

    /// <summary>The prices as whole duals.</summary>
    public void WriteDuals(long[] columnDual)
    {
        var least = prices.Min();
        for (var column = 0; column < nodes; column++) columnDual[column] = -((prices[column] - least) >> FractionBits);
    }

    public void Run(Func<bool> stop)
    {
        for (var step = FirstStep(); step > 0 && RunRound(step, stop); step = step > 1 ? Math.Max(1, step / StepDivisor) : 0)
            RowOfColumn = [.. owner];
    }

    private long FirstStep()
    {
        // A small share of how much a typical choice costs above a row's best.
        const int Share = 8;
        setup.CopyRow(0, row);
        Array.Sort(row);
        return Math.Max(1, (row[nodes / 2] - row[1]) / Share) << FractionBits;
    }

    private bool RunRound(long step, Func<bool> stop)
    {
        const int BidsBetweenClocks = 256;
        Array.Fill(owner, Free);
        var waiting = new Queue<int>(Enumerable.Range(0, nodes));
        for (long bids = 0; waiting.TryDequeue(out var bidder); bids++)
        {
            if (bids % BidsBetweenClocks == 0 && stop()) return false;
            var (column, best, second) = BestTwo(bidder);
            prices[column] += second - best + step;
            if (owner[column] != Free) waiting.Enqueue(owner[column]);
            owner[column] = bidder;
        }

        return true;
    }

    private (int Column, long Best, long Second) BestTwo(int bidder)
    {
        var (bestColumn, best, second) = (Free, long.MaxValue, nextBest[bidder]);
        foreach (var (column, cost) in remembered.AsSpan(bidder * Remembered, Remembered))
        {
            var value = cost + prices[column];
            if (value < best) (bestColumn, best, second) = (column, value, Math.Min(second, best));
            else second = Math.Min(second, value);
        }

        if (best <= nextBest[bidder]) return (bestColumn, best, second);
        Scan(bidder);
        return (scanned[0].Column, scanned[0].Value, scanned[1].Value);
    }

    private void Scan(int bidder)
    {
        setup.CopyRow(bidder, row);
        Array.Fill(scanned, (Free, long.MaxValue));
        var costs = MemoryMarshal.Cast<long, Vector<long>>(row.AsSpan());
        var surcharges = MemoryMarshal.Cast<long, Vector<long>>(prices.AsSpan())[..costs.Length];
        var worst = new Vector<long>(long.MaxValue);
        for (var i = 0; i < costs.Length; i++)
        {
            if (!Vector.LessThanAny((costs[i] << FractionBits) + surcharges[i], worst)) continue;
            Collect(bidder, i * Vector<long>.Count, (i + 1) * Vector<long>.Count);
            worst = new(scanned[^1].Value);
        }

        Collect(bidder, costs.Length * Vector<long>.Count, nodes);
        for (var i = 0; i < Remembered; i++)
            remembered[(bidder * Remembered) + i] = (scanned[i].Column, row[scanned[i].Column] << FractionBits);
        nextBest[bidder] = scanned[^1].Value;
    }

    private void Collect(int bidder, int first, int end)
    {
        for (var column = first; column < end; column++)
        {
            var value = (row[column] << FractionBits) + prices[column];
            if (value >= scanned[^1].Value || column == bidder) continue;
            var at = Remembered;
            for (; at > 0 && scanned[at - 1].Value > value; at--) scanned[at] = scanned[at - 1];
            scanned[at] = (column, value);
        }
    }
}
