using OptRec.Exact;
using OptRec.Experiments;

namespace OptRec.Tests.Experiments;

public class VerifierTests
{
    private static readonly Instance Jobs = Samples.Load("uniform:4");
    private static readonly int[] Worst = Oracles.Permutations(4).MaxBy(sequence => Oracles.Cost(Jobs, sequence))!;

    [Fact]
    public void Hits_and_gaps_are_those_of_the_runs()
    {
        var result = Verifier.Verify(Jobs, FakeSolver.Shuffler, new() { Runs = 100, Solve = new() { Threads = 2 } });
        var optimum = Oracles.HeldKarp(Jobs);
        var costs = Enumerable.Range(1, 100).Select(seed => Oracles.Cost(Jobs, new RandomSource(seed).Permutation(4))).ToList();
        Assert.Equal((optimum, costs.Count(cost => cost == optimum), Verdict.Optimal), (result.Optimum, result.Hits, result.Verdict));
        Assert.Equal(100 * ((costs.Average() / optimum) - 1), result.MeanGapPercent!.Value, 1e-9);
    }

    [Fact]
    public void Exact_solvers_that_disagree_fail_and_prove_nothing()
    {
        var liar = new FakeSolver((_, _) => new([.. Worst]) { LowerBound = Oracles.Cost(Jobs, Worst) });
        var result = Verifier.Judge(Jobs, Worst, new() { Exact = [new MipSolver(), liar] });
        Assert.Contains("DISAGREE", Assert.Single(result.Problems));
        Assert.Null(result.Optimum);
        Assert.Contains("BELOW", Assert.Single(Verifier.Verify(Jobs, new MipSolver(), new() { Exact = [liar] }).Problems));
    }

    [Fact]
    public void Without_a_proof_there_is_no_optimum_and_a_gap_cannot_pass()
    {
        var unfinished = new FakeSolver((_, _) => new([.. Worst]) { LowerBound = 1 });
        var result = Verifier.Verify(Jobs, new MipSolver(), new() { Exact = [unfinished], MaxGapPercent = 5 });
        Assert.Equal((null, 0, Verdict.Unproven), (result.Optimum, result.Hits, result.Verdict));
        Assert.Contains("cannot be proven", Assert.Single(result.Problems));
    }

    [Fact]
    public void An_invalid_sequence_is_a_failed_run_and_the_rest_go_on()
    {
        var result = Verifier.Verify(Jobs, new FakeSolver((_, options) => new(options.Seed == 2 ? [0, 0, 1, 2] : [.. Worst])));
        Assert.Equal((9, 1, Verdict.Suboptimal), (result.Runs.Count, result.FailedRuns, result.Verdict));
    }
}
