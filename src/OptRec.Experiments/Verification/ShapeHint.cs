using OptRec.Exact;

namespace OptRec.Experiments;

/// <summary>Notices an outside solver that answered the other question: a tour where a path was asked for, or the reverse.</summary>
internal static class ShapeHint
{
    // The hint is a courtesy, so its proof may take only a little longer than the real one did.
    private const double LeastSeconds = 5, TimesTheProof = 3;

    // With few jobs or many ties, a sequence that was drawn at random is often optimal in the other shape too.
    private const double MostChance = 0.05;

    // The draws that estimate that chance have so many jobs in all.
    private const int DrawnJobs = 1_000_000;

    /// <summary>What to tell the user if most runs, though none is optimal, are proven optimal in the other shape; or null.</summary>
    public static string? Find(Verification result, CancellationToken cancellation)
    {
        var instance = result.Proofs[0].Instance;
        if (result.Verdict != Verdict.Suboptimal || !instance.CostFunction.IsTourLength || instance.Machine.HasFixedStart) return null;
        var other = instance.On(instance.IsClosed ? Machine.Free : Machine.Cyclic);
        var costs = result.Runs.Select(run => LeastOverRotations(other, run.Sequence.AsSpan())).ToList();
        var best = costs.Min();
        if (2 * costs.Count(cost => cost == best) <= costs.Count + result.FailedRuns || MayBeChance(other, best)) return null;

        var limit = TimeSpan.FromSeconds(Math.Max(LeastSeconds, TimesTheProof * result.ExactSeconds));
        var proof = Referee.Run(new AutoSolver(), other, new() { TimeLimit = limit, Target = other.ToValue(best - 1) }, cancellation);
        if (proof.Result.LowerBound != best) return null;
        var setup = Show.Value(other.ToValue(best));
        return other.IsClosed
            ? $"the sequence is optimal as a closed tour, of {setup}, but was judged as a path. If it is meant as a tour, pass --closed."
            : $"the sequence is optimal as a path, of {setup}, but was judged as a closed tour. If it is meant as a path, drop --closed.";
    }

    private static bool MayBeChance(Instance other, long cost)
    {
        var (sequence, random) = (Sequences.Identity(other.Jobs), new RandomSource(1));
        var draws = DrawnJobs / other.Jobs;
        var asGood = 0;
        for (var draw = 0; draw < draws; draw++)
        {
            random.Shuffle(sequence.AsSpan());
            if (LeastOverRotations(other, sequence) <= cost) asGood++;
        }

        return asGood > MostChance * draws;
    }

    // A tour has been turned to start at job 0, so as a path it is opened at its costliest switch.
    private static long LeastOverRotations(Instance other, ReadOnlySpan<int> sequence)
    {
        if (other.IsClosed) return other.Evaluate(sequence);
        var closing = other.Setup(sequence[^1], sequence[0]);
        var costliest = closing;
        for (var at = 1; at < sequence.Length; at++) costliest = Math.Max(costliest, other.Setup(sequence[at - 1], sequence[at]));
        return other.Evaluate(sequence) + closing - costliest;
    }
}
