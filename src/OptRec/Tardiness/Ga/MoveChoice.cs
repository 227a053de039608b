using System.Numerics;

namespace OptRec.Tardiness.Ga;

/// <summary>The positions where two runs, or two swapped jobs, begin, and where the tail after them does.</summary>
internal readonly record struct Move(int First, int Second, int End, bool IsSwap = false);

/// <summary>Keeps the best of some moves on a timeline. A move counts if it lowers the cost, or saves setup at the same cost.</summary>
internal sealed class MoveChoice<T>(Timeline<T> line)
    where T : unmanaged, IBinaryInteger<T>
{
    private Move? best;
    private T shift;

    /// <summary>The best move's change of the cost; zero without one.</summary>
    public T Change { get; private set; }

    /// <summary>An exchange of runs, with how much later the first run, the second and the tail then end.</summary>
    public void Price(Move move, T shiftA, T shiftB, T shiftTail)
    {
        var cost = line.CostShifted(move.First, move.Second, shiftA) + line.CostShifted(move.Second, move.End, shiftB);
        Offer(move, cost - line.CostSum[move.End] + line.CostSum[move.First], shiftTail);
    }

    public void Offer(Move move, T changeBeforeTail, T shiftTail)
    {
        var end = line.Last + 1;
        if (changeBeforeTail + line.LeastGrowth(move.End, end, shiftTail) > Change) return;
        var change = changeBeforeTail + line.CostShifted(move.End, end, shiftTail) - line.CostSum[end] + line.CostSum[move.End];
        if (change < Change || (change == Change && shiftTail < shift)) (best, Change, shift) = (move, change, shiftTail);
    }

    /// <summary>Makes the best move, if there is one, and forgets it.</summary>
    public Move? Apply()
    {
        if (best is not { } move) return null;
        var jobs = line.Jobs;
        if (move.IsSwap)
        {
            (jobs[move.First], jobs[move.Second]) = (jobs[move.Second], jobs[move.First]);
        }
        else
        {
            jobs.AsSpan(move.First..move.Second).Reverse();
            jobs.AsSpan(move.Second..move.End).Reverse();
            jobs.AsSpan(move.First..move.End).Reverse();
        }

        line.Update(move.First);
        (best, Change, shift) = (null, T.Zero, T.Zero);
        return move;
    }
}
