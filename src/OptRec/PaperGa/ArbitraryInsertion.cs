namespace OptRec.PaperGa;

/// <summary>The paper's first population (after Yagiura and Ibaraki): jobs in random order, each put where it adds least. O(n^2).</summary>
internal sealed class ArbitraryInsertion(Instance instance, Insertion reading)
{
    // The setup from each placed job to the next.
    private readonly long[] onward = new long[instance.Jobs];

    /// <summary>Fills <paramref name="sequence"/>. When the budget runs out, the jobs not yet placed stay in their random order.</summary>
    public void Build(Span<int> sequence, RandomSource random, Budget budget)
    {
        var setup = instance.Matrix;
        for (var job = 0; job < sequence.Length; job++) sequence[job] = job;
        random.Shuffle(sequence);
        if (sequence.Length < 2) return;
        if (instance.Tardiness is { } model)
        {
            InsertByTardiness(model, sequence, budget);
            return;
        }

        onward[0] = setup[sequence[0], sequence[1]];
        for (var placed = 2; placed < sequence.Length && (placed % 256 != 0 || !budget.Expired); placed++)
        {
            var job = sequence[placed];
            var at = CheapestPosition(sequence[..placed], job);
            sequence[at..placed].CopyTo(sequence[(at + 1)..]);
            Array.Copy(onward, at, onward, at + 1, placed - at);
            sequence[at] = job;
            if (at > 0) onward[at - 1] = setup[sequence[at - 1], job];
            if (at < placed) onward[at] = setup[job, sequence[at + 1]];
        }
    }

    // A place moves every later job, so each is priced in full, until it is dearer than the best. O(n^3).
    private static void InsertByTardiness(Tardiness model, Span<int> sequence, Budget budget)
    {
        if (model.FirstFree == 1) Sequences.MoveToFront(sequence, 0);
        var free = sequence[model.FirstFree..];
        for (var placed = 1; placed < free.Length && !budget.Expired; placed++)
        {
            var (job, before, best, least) = (free[placed], model.Begin(), 0, Tardiness.Merit.Worst);
            for (var at = 0; at <= placed; before = model.Append(before, free[at++]))
            {
                var progress = model.Append(before, job);
                for (var later = at; later < placed && progress.Cost <= least.Cost; later++) progress = model.Append(progress, free[later]);
                if (model.Finish(progress).Beats(least)) (best, least) = (at, model.Finish(progress));
            }

            Sequences.MoveToFront(free[best..], job);
        }
    }

    private int CheapestPosition(ReadOnlySpan<int> placed, int job)
    {
        var setup = instance.Matrix;
        var (best, least) = (0, long.MaxValue);
        for (var at = 1; at < placed.Length; at++)
        {
            var added = setup[placed[at - 1], job] + setup[job, placed[at]] - onward[at - 1];
            if (added < least) (best, least) = (at, added);
        }

        long asLast = setup[placed[^1], job], asFirst = setup[job, placed[0]];
        if (instance.IsClosed) return asLast + asFirst - setup[placed[^1], placed[0]] < least ? placed.Length : best;
        if (reading == Insertion.Literal || least <= Math.Min(asFirst, asLast)) return best;
        return asFirst <= asLast ? 0 : placed.Length;
    }
}
