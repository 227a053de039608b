using System.Numerics;

namespace OptRec.Crossovers.ByPosition;

/// <summary>
/// Tries every choice for a set of blocks, many at a time. A table holds the cost of each choice of the first few blocks, with
/// the choice itself in the low bits, so that one minimum finds both. The other blocks are walked in Gray-code order.
/// </summary>
internal sealed unsafe class ExhaustiveSearch(bool vectors)
{
    private const int TableBlocks = 7;
    private const int TableSize = 1 << TableBlocks;
    private const int Stride = SmallContactGraph.Stride;

    // The cost table, then for each walked block its pair terms with every choice in that table.
    private readonly long[] tables = new long[(SmallContactGraph.MaxBlocks - TableBlocks + 1) * TableSize];
    private readonly int[] members = new int[Stride];

    /// <summary>The least sum of terms over the blocks in <paramref name="set"/>; ties go to the first choice tried.</summary>
    public long Minimise(uint set, long* linear, long* pair, out uint choice)
    {
        fixed (long* cost = tables)
        fixed (int* block = members)
        {
            var size = 0;
            for (; set != 0; set &= set - 1) block[size++] = BitOperations.TrailingZeroCount(set);
            var low = Math.Min(size, TableBlocks);
            long best = cost[0] = 0;
            for (var j = 0; j < low; j++)
            {
                var upper = cost + (1 << j);
                Tabulate(upper, (linear[block[j]] << TableBlocks) + (1L << j), pair + (block[j] * Stride), block, j);
                best = Math.Min(best, VectorKernels.AddAndMin(upper, cost, 1 << j, 0, vectors));
            }

            var chosen = size > low ? Walk(cost, block, size - low, linear, pair, ref best) : 0;
            for (var j = 0; j < low; j++) chosen |= (uint)((best >> j) & 1) << block[j];
            choice = chosen;
            return best >> TableBlocks;
        }
    }

    private uint Walk(long* cost, int* block, int walked, long* linear, long* pair, ref long best)
    {
        for (var j = 0; j < walked; j++)
            Tabulate(cost + ((j + 1) * TableSize), 0, pair + (block[TableBlocks + j] * Stride), block, TableBlocks);
        uint current = 0, bestChoice = 0;
        long offset = 0;
        for (var step = 1; step < 1 << walked; step++)
        {
            var j = BitOperations.TrailingZeroCount(step);
            var flipped = block[TableBlocks + j];
            var sign = -(long)((current >> flipped) & 1);
            current ^= 1U << flipped;
            var change = linear[flipped];
            for (var on = current & ~(1U << flipped); on != 0; on &= on - 1)
                change += pair[(flipped * Stride) + BitOperations.TrailingZeroCount(on)];
            offset += (change ^ sign) - sign;
            var least = (offset << TableBlocks) + VectorKernels.AddAndMin(cost, cost + ((j + 1) * TableSize), TableSize, sign, vectors);
            if (least < best) (best, bestChoice) = (least, current);
        }

        return bestChoice;
    }

    // Fills in start plus one block's pair terms, for each choice of the first blocks of the set.
    private void Tabulate(long* table, long start, long* terms, int* block, int blocks)
    {
        table[0] = start;
        for (var k = 0; k < blocks; k++) VectorKernels.Double(table, 1 << k, terms[block[k]] << TableBlocks, vectors);
    }
}
