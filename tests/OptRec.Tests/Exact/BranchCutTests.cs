using OptRec.Exact;
using OptRec.Experiments.Hunting;
using OptRec.Peers;

namespace OptRec.Tests.Exact;

public class BranchCutTests : Scratch
{
    [Theory]
    [InlineData(LpSolver.Auto, false, 1, 420)]
    [InlineData(LpSolver.Auto, true, 1, 210)]
    [InlineData(LpSolver.Auto, false, 2, 105)]
    [InlineData(LpSolver.Glop, false, 1, 105)]
    public void From_a_poor_incumbent_the_tree_proves_the_Held_Karp_optimum_and_its_certificate_holds(
        LpSolver lp, bool zeroHalfCuts, int threads, int instances)
    {
        var branched = 0;
        for (var seed = 0; seed < Sweep.Of(instances); seed++)
        {
            // Most styles are proven at the root, so every fifth instance is of the one that most often needs a tree.
            SetupStyle? style = seed % 5 == 0 ? SetupStyle.LargeBesideSmall : null;
            var instance = Samples.Awkward(seed, seed % 4 == 0 ? 2 + (seed % 11) : 13, style);
            var result = Proofs.FromPoorStart(instance, zeroHalfCuts, new() { Threads = threads }, lp);
            var (optimum, proof) = (Oracles.HeldKarp(instance), Proofs.Check(Proofs.Text(result), instance));
            Assert.Equal(
                (seed, optimum, optimum, optimum), (seed, Oracles.Cost(instance, result.Sequence), result.LowerBound, proof.Bound));
            branched += proof.Leaves > 1 ? 1 : 0;
        }

        Assert.True(zeroHalfCuts || branched >= Sweep.Of(instances) / 20, $"Only {branched} branched.");
    }

    [Fact]
    public void It_agrees_with_mip_on_middling_instances()
    {
        for (var seed = 0; seed < Sweep.Of(210); seed++)
        {
            var instance = seed % 7 is 3 or 4
                ? InstanceGenerator.Generate((InstanceKind)(seed % 4), 30 + (seed % 17), seed)
                : Samples.Awkward(seed, 20 + (seed % 17));
            var result = Proofs.FromPoorStart(instance, zeroHalfCuts: seed % 2 == 0);
            var optimum = Referee.Run(new MipSolver(), instance).Result.LowerBound;
            Assert.Equal((seed, optimum, optimum), (seed, result.LowerBound, Proofs.Check(Proofs.Text(result), instance).Bound));
        }
    }

    [Fact]
    public void A_search_that_is_cut_short_certifies_the_bound_reached()
    {
        var instance = Samples.Load("families:60");
        var optimum = Referee.Run(new BranchCutSolver(), instance).Units;
        var bounds = new HashSet<long>();
        foreach (var readings in new[] { 0, 20, 60, 200, 600 })
        {
            var result = Proofs.FromPoorStart(
                instance, zeroHalfCuts: false, new() { Clock = new TickingClock(), TimeLimit = TimeSpan.FromSeconds(readings) });
            Assert.Equal(result.LowerBound, Proofs.Check(Proofs.Text(result), instance).Bound);
            Assert.InRange(result.LowerBound!.Value, 0, optimum);
            bounds.Add(result.LowerBound.Value);
        }

        Assert.True(bounds.Count > 2);
    }

    [Fact]
    public void A_slow_first_proof_is_taken_over()
    {
        var instance = Samples.Load("families:12");
        var run = Referee.Run(new Handover(FakeSolver.Shuffler), instance);
        Assert.Equal((Oracles.HeldKarp(instance), "branch-cut"), (run.Result.LowerBound, run.Result.Notes[NoteNames.TakenOverBy]));
    }

    [Fact]
    public void A_team_proves_once_and_checks_against_the_stored_proof()
    {
        Write("table.csv", ",A,B,C\nA,1,X,2.5\nB,3,1,4\nC,5,6,1\n");
        Write("jobs.csv", "product\nA\nA\nB\nC\nC\n");
        var problem = "table.csv --jobs jobs.csv --first C#1 --last A#2";
        var setup = Optrec($"solve {problem} --certificate proof.json --json").Json.GetProperty("setup").GetDecimal();
        Assert.Equal(setup, Optrec($"check {problem} proof.json --json").Json.GetProperty("lowerBound").GetDecimal());
        Assert.Matches("against certificate.*\n.*\n.* optimal", Optrec($"verify {problem} --certificate proof.json --max-gap 0").Output);
        Assert.Equal(1, Optrec("check table.csv proof.json").Status);
        Assert.Contains("gives no certificate", Optrec("solve table.csv --solver mip --certificate other.json").Errors);
    }

    [OptInFact("OPTREC_CONCORDE")]
    public void The_real_Concorde_proves_the_Held_Karp_optimum() => Assert.All([0, 5, 7, 12, 21], seed =>
    {
        var instance = Samples.Awkward(seed, 12);
        var run = Referee.Run(new ConcordeSolver(Environment.GetEnvironmentVariable("OPTREC_CONCORDE")!), instance);
        Assert.Equal((Oracles.HeldKarp(instance), true), (run.Units, run.IsOptimal));
    });

    [OptInFact("OPTREC_CONCORDE")]
    public void The_real_Concorde_gets_weights_that_it_can_hold() => Assert.All([(4, 1), (6, 1), (14, 300), (14, 1_000_000)], size =>
    {
        var (jobs, factor) = size;
        var plain = Samples.Awkward(jobs < 10 ? 12 : 7, jobs, jobs < 10 ? SetupStyle.Symmetric : SetupStyle.Random);
        var instance = Instance.Create(jobs, (from, to) => (plain.Setup(from, to) * 500 * factor) + (factor > 1000 ? 0 : (from + to) % 2));
        var run = Referee.Run(new ConcordeSolver(Environment.GetEnvironmentVariable("OPTREC_CONCORDE")!), instance);
        Assert.Equal((Oracles.HeldKarp(instance), true), (run.Units, run.IsOptimal));
    });

    /// <summary>A second passes whenever it is read.</summary>
    private sealed class TickingClock : TimeProvider
    {
        private long seconds;

        public override long TimestampFrequency => 1;

        public override long GetTimestamp() => seconds++;
    }
}
