using System.Numerics;

namespace OptRec.Tardiness.Ga;

/// <summary>
/// Exchanges two neighbouring runs of jobs, or swaps two jobs. A move shifts each run by a constant, so prefix sums bound its cost, for
/// a vector of moves at a time. The few moves that pass are priced exactly. A move of equal cost is made if it saves setup.
/// </summary>
internal sealed class BlockExchangeSearch<T>
    where T : unmanaged, IBinaryInteger<T>
{
    // A move spans at most so many positions. In a longer schedule, a job travels in several moves.
    private const int MostReach = 128;

    private readonly Timeline<T> line;
    private readonly MoveChoice<T> choice;
    private readonly Budget budget;
    private readonly int reach, stride;
    private readonly T margin;

    // For each position, the setups to those after it, valid while its stamp is the number of moves made.
    private readonly T[] rows;
    private readonly long[] stamps;
    private readonly T[] column;
    private long moves;

    public BlockExchangeSearch(Timeline<T> line, T margin, Budget budget)
    {
        (this.line, choice, this.margin, this.budget) = (line, new(line), margin, budget);
        reach = Math.Min(MostReach, line.Last);
        stride = reach + Vector<T>.Count;
        (rows, stamps, column) = (new T[line.Last * stride], new long[line.Last], new T[stride]);
    }

    /// <summary>Improves the timeline until no move helps, or the time is up.</summary>
    public void Improve(RandomSource random)
    {
        moves++;
        var free = line.Last - 1;
        for (int first = 1 + random.Next(free), barren = 0; barren < free; first = (first % free) + 1, barren++)
        {
            if (first % MostReach == 0 && budget.Expired) return;
            TryExchanges(first);
            TrySwaps(first);
            if (choice.Apply() is not null) (moves, barren) = (moves + 1, -1);
        }
    }

    // The runs are A = [i, j) and B = [j, k), and the tail starts at k.
    private void TryExchanges(int i)
    {
        var (ends, starts) = (line.Ends, line.Starts);
        var mostK = Math.Min(line.Last, i + reach - 1);
        for (var k = i + 2; k <= mostK; k++) column[k - i] = line.Setup(k - 1, i);
        for (var j = i + 1; j < mostK; j++)
        {
            // Good schedules have short setups, so a first new one far above two old ones hardly ever pays, unless it moves one job.
            var added = line.Setup(i - 1, j);
            if (j > i + 1 && added > starts[i] - ends[i - 1] + starts[j] - ends[j - 1] + margin) continue;
            TryExchanges(i, j, mostK, ends[i - 1] + added - starts[j]);
        }
    }

    private void TryExchanges(int i, int j, int mostK, T shiftB)
    {
        var (costs, late, ends, starts) = (line.CostSum, line.LateWeightSum, line.Ends, line.Starts);
        var row = Row(j - 1);
        Vector<T> lateA = new(late[j] - late[i]), weightA = new(line.WeightSum[j] - line.WeightSum[i]);
        Vector<T> earlinessA = new(costs[j] - costs[i] - line.LatenessSum[j] + line.LatenessSum[i]);
        Vector<T> shiftsB = new(shiftB), lateToB = new(late[j]), costToB = new(costs[j]);
        Vector<T> allLate = new(late[line.Last + 1]), allCost = new(costs[line.Last + 1]), toBeat = new(choice.Change);
        Vector<T> offsetA = new(shiftB - starts[i]), endA = new(ends[j - 1]);
        for (var k = j + 1; k <= mostK; k += Vector<T>.Count)
        {
            var shiftsA = Vector.LoadUnsafe(ref ends[k - 1]) + Vector.LoadUnsafe(ref column[k - i]) + offsetA;
            var shiftsTail = endA + shiftsA + Vector.LoadUnsafe(ref rows[row + k - j]) - Vector.LoadUnsafe(ref starts[k]);
            Vector<T> lateToTail = Vector.LoadUnsafe(ref late[k]), costToTail = Vector.LoadUnsafe(ref costs[k]);
            var least = Vector.Max(shiftsA * lateA, (shiftsA * weightA) - earlinessA)
                + Vector.Max(shiftsB * (lateToTail - lateToB), costToB - costToTail)
                + Vector.Max(shiftsTail * (allLate - lateToTail), costToTail - allCost);

            // A true comparison is -1, so a move that saves setup passes on a tie.
            var passes = Vector.LessThan(least + Vector.LessThan(shiftsTail, Vector<T>.Zero), toBeat);
            if (passes == Vector<T>.Zero) continue;
            for (var lane = 0; lane < Math.Min(Vector<T>.Count, mostK + 1 - k); lane++)
            {
                if (passes[lane] != T.Zero) choice.Price(new(i, j, k + lane, IsSwap: false), shiftsA[lane], shiftB, shiftsTail[lane]);
            }
        }
    }

    private void TrySwaps(int i)
    {
        var (ends, starts, costs) = (line.Ends, line.Starts, line.CostSum);
        for (var j = i + 2; j < Math.Min(line.Last, i + reach - 1); j++)
        {
            var shiftJ = ends[i - 1] + line.Setup(i - 1, j) - starts[j];
            var shiftBetween = ends[j] + shiftJ + line.Setup(j, i + 1) - starts[i + 1];
            var shiftI = ends[j - 1] + shiftBetween + column[j - i] - starts[i];
            var shiftTail = ends[i] + shiftI + line.Setup(i, j + 1) - starts[j + 1];
            var swapped = line.Growth(i, shiftI) + line.Growth(j, shiftJ);
            var least = swapped + line.LeastGrowth(i + 1, j, shiftBetween) + line.LeastGrowth(j + 1, line.Last + 1, shiftTail);
            if (least > choice.Change || (least == choice.Change && shiftTail >= T.Zero)) continue;
            choice.Offer(
                new(i, j, j + 1, IsSwap: true), swapped + line.CostShifted(i + 1, j, shiftBetween) - costs[j] + costs[i + 1], shiftTail);
        }
    }

    /// <summary>Where the setups from a position begin in <see cref="rows"/>.</summary>
    private int Row(int from)
    {
        if (stamps[from] != moves) line.CopyRow(from, from + 1, rows.AsSpan(from * stride, Math.Min(reach, line.Last - from)));
        stamps[from] = moves;
        return from * stride;
    }
}
