namespace OptRec.PaperGa;

/// <summary>The two mutations that the paper names.</summary>
internal static class Mutations
{
    public static void Apply(this Mutation mutation, Span<int> sequence, RandomSource random)
    {
        if (sequence.Length < 2) return;
        var (from, to) = random.TwoDistinct(sequence.Length);
        var job = sequence[from];
        if (mutation == Mutation.Exchange) sequence[from] = sequence[to];
        else if (from < to) sequence[(from + 1)..(to + 1)].CopyTo(sequence[from..]);
        else sequence[to..from].CopyTo(sequence[(to + 1)..]);
        sequence[to] = job;
    }
}
