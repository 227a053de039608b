using System.Numerics;

namespace OptRec.Tardiness.Ga;

/// <summary>
/// The quick search of a child. It exchanges runs only where a switch is new, and only by way of short setups, like the search on
/// tours. That takes a small share of a full search, and shows whether the child deserves one.
/// </summary>
internal sealed class NeighbourListSearch<T>
    where T : unmanaged, IBinaryInteger<T>
{
    private const int Candidates = 16;

    private readonly Timeline<T> line;
    private readonly MoveChoice<T> choice;
    private readonly T margin;
    private readonly (int Job, T Setup)[][] successors;
    private readonly Queue<int> waiting = new();
    private readonly bool[] isWaiting;

    public NeighbourListSearch(TardinessModel model, Timeline<T> line, T margin)
    {
        (this.line, choice, this.margin, isWaiting) = (line, new(line), margin, new bool[model.End + 1]);
        var targets = Enumerable.Range(model.FirstFree, line.Last - 1).Append(model.End).ToList();
        (int, T)[] Nearest(int from) =>
        [
            .. targets.Where(to => to != from).OrderBy(to => model.Setup(from, to)).Take(Candidates)
                .Select(to => (to, T.CreateTruncating(model.Setup(from, to)))),
        ];
        successors = [.. Enumerable.Range(0, model.End).Select(Nearest)];
    }

    /// <summary>Marks the switch after a node as new.</summary>
    public void Wake(int node)
    {
        if (!isWaiting[node]) waiting.Enqueue(node);
        isWaiting[node] = true;
    }

    public void Improve()
    {
        while (waiting.TryDequeue(out var node))
        {
            isWaiting[node] = false;
            TryCut(line.Positions[node] + 1);
            if (choice.Apply() is not { } move) continue;
            Wake(line.Jobs[move.First - 1]);
            Wake(line.Jobs[move.First + move.End - move.Second - 1]);
            Wake(line.Jobs[move.End - 1]);
        }
    }

    // A cut lies before a position. The job before each cut is joined to the one after the next cut, going round.
    private void TryCut(int first)
    {
        int[] jobs = line.Jobs, positions = line.Positions;
        T[] starts = line.Starts, ends = line.Ends;
        var allowance = starts[first] - ends[first - 1] + margin;
        foreach (var (job, setup) in successors[jobs[first - 1]])
        {
            if (setup > allowance) return;
            var second = positions[job];
            if (second == first) continue;
            var left = allowance - setup + starts[second] - ends[second - 1];
            foreach (var (other, otherSetup) in successors[jobs[second - 1]])
            {
                if (otherSetup > left) break;
                var third = positions[other];
                if (line.Setup(third - 1, first) > left - otherSetup + starts[third] - ends[third - 1]) continue;
                if (first < second && second < third) Try(first, second, third);
                else if (second < third && third < first) Try(second, third, first);
                else if (third < first && first < second) Try(third, first, second);
            }
        }
    }

    private void Try(int i, int j, int k)
    {
        T[] starts = line.Starts, ends = line.Ends;
        var shiftB = ends[i - 1] + line.Setup(i - 1, j) - starts[j];
        var shiftA = ends[k - 1] + shiftB + line.Setup(k - 1, i) - starts[i];
        var shiftTail = ends[j - 1] + shiftA + line.Setup(j - 1, k) - starts[k];
        var least =
            line.LeastGrowthWhenLater(i, j, shiftA) + line.LeastGrowth(j, k, shiftB) + line.LeastGrowth(k, line.Last + 1, shiftTail);
        if (least < choice.Change || (least == choice.Change && shiftTail < T.Zero)) choice.Price(new(i, j, k), shiftA, shiftB, shiftTail);
    }
}
