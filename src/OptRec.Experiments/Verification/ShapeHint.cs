using OptRec.Exact;

namespace OptRec.Experiments;

/// <summary>Notices an outside solver that answered the other question: a tour where a path was asked for, or the reverse.</summary>
internal static class ShapeHint
{
    // The hint is a courtesy, so its proof may take only a little longer than the real one did.
    private const double LeastSeconds = 5, TimesTheProof = 3;

    /// <summary>What to tell the user if a suboptimal sequence is proven optimal in the other shape, or null.</summary>
    public static string? Find(Verification result, CancellationToken cancellation)
    {
        var instance = result.Proofs[0].Instance;
        if (result.Verdict != Verdict.Suboptimal || !instance.CostFunction.IsTourLength || instance.Machine.HasFixedStart) return null;
        var other = instance.On(instance.IsClosed ? Machine.Free : Machine.Cyclic);
        var best = result.Runs.Min(run => LeastOverRotations(other, run));
        var limit = TimeSpan.FromSeconds(Math.Max(LeastSeconds, TimesTheProof * result.ExactSeconds));
        var proof = Referee.Run(new AutoSolver(), other, new() { TimeLimit = limit, Target = other.ToValue(best - 1) }, cancellation);
        if (proof.Result.LowerBound != best) return null;
        var setup = Show.Value(other.ToValue(best));
        return other.IsClosed
            ? $"the sequence is optimal as a closed tour, of {setup}, but was judged as a path. If it is meant as a tour, pass --closed."
            : $"the sequence is optimal as a path, of {setup}, but was judged as a closed tour. If it is meant as a path, drop --closed.";
    }

    // A tour has been turned to start at job 0, so as a path it is opened at its costliest switch.
    private static long LeastOverRotations(Instance other, Run run) => other.IsClosed
        ? other.Evaluate(run.Sequence.AsSpan())
        : run.Units - run.Sequence.Select((job, at) => other.Setup(job, run.Sequence[(at + 1) % other.Jobs])).Max();
}
