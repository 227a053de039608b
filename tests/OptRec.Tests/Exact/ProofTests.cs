using Google.OrTools.ModelBuilder;
using OptRec.Catalogues;
using OptRec.Exact;
using OptRec.Exact.Model;
using OptRec.Experiments.Solvers;

namespace OptRec.Tests.Exact;

public class ProofTests : Scratch
{
    [DataTheory]
    [InlineData(false)]
    [InlineData(true)]
    public void Mip_proves_the_published_optima_of_all_19_asymmetric_instances(bool closed) => Assert.All(Catalogue.Find("tsplib"), entry =>
    {
        var run = Referee.Run(new MipSolver(), closed ? Samples.Tsplib(entry.Name).AsClosed() : Samples.Tsplib(entry.Name));
        Assert.Equal((closed ? entry.Closed : entry.Path, true), (run.Setup, run.IsOptimal));
    });

    [DataTheory]
    [InlineData("rbg403")]
    [InlineData("rbg443")]
    public void Twins_that_are_best_kept_apart_do_not_weaken_the_assignment_bound(string name) =>
        Assert.True(Referee.Run(new OptRec.Ga.GaSolver(), Samples.Tsplib(name)).IsOptimal);

    [Fact]
    public void A_status_is_not_final_once_the_back_ends_own_clock_nears_its_limit()
    {
        bool MayHaveStruck(double? limit, double used) =>
            new BackendLimit(limit is { } seconds ? TimeSpan.FromSeconds(seconds) : null, () => TimeSpan.FromSeconds(used)).MayHaveStruck;
        Assert.Equal(
            (false, true, true, false), (MayHaveStruck(4, 1), MayHaveStruck(4, 3.9), MayHaveStruck(4, 40), MayHaveStruck(null, 40)));
    }

    [Fact]
    public void The_samples_are_their_generators_output_and_have_the_catalogues_optima() => Assert.All(Catalogue.Find("samples"), entry =>
    {
        var instance = Samples.Load(entry.Name);
        Assert.Equal(entry.Checksum, instance.Checksum());
        Assert.Equal(entry.Checksum, Samples.Load($"{entry.Name[..^2]}:{entry.Jobs}:1").Checksum());
        Assert.Equal(entry.Path, Referee.Run(new MipSolver(), instance).LowerBound);
    });

    [Fact]
    public void A_result_names_its_proof_and_a_forced_model_is_solved_all_the_same()
    {
        var instance = Samples.Load("crane:100");
        Assert.Equal("assignment bound", Referee.Run(new MipSolver(), instance).Result.Notes["proof"]);
        var forced = Referee.Run(new MipSolver(new() { ForceModel = true }), instance).Result;
        Assert.Equal("integer model", forced.Notes["proof"]);
        Assert.NotEmpty(forced.Rounds);
    }

    [Fact]
    public void The_plain_models_bounds_rise_round_by_round_until_no_cut_is_needed()
    {
        var run = Referee.Run(new MipPlainSolver(), Samples.Load("families:12"));
        var rounds = run.Result.Rounds;
        Assert.True(rounds[0].Cuts > 0 && rounds[0].Bound < run.Units);
        Assert.Equal(rounds.Select(round => round.Bound).Order(), rounds.Select(round => round.Bound));
        Assert.Equal((run.Units, 0), (rounds[^1].Bound, rounds[^1].Cuts));
    }

    [Theory]
    [InlineData("mip-plain")]
    [InlineData("cpsat")]
    [InlineData("mip")]
    [InlineData("auto")]
    public void At_a_time_limit_a_solver_gives_a_sequence_and_a_true_bound_without_claiming_a_proof(string name)
    {
        var instance = Samples.Load("families:100");
        var run = Referee.Run(
            SolverCatalogue.CreateExact(SolverSpec.Parse(name)), instance, new() { TimeLimit = TimeSpan.FromMilliseconds(2) });
        Assert.Equal("feasible", run.Status);
        Assert.InRange(run.LowerBound!.Value, 0, Referee.Run(new MipSolver(), instance).Setup);
    }

    [Fact]
    public void The_plain_model_refuses_a_large_instance_and_names_mip() =>
        Assert.Contains(
            "Use mip", Assert.Throws<InputException>(() => Referee.Run(new MipPlainSolver(), Samples.Load("uniform:600"))).Message);

    [Fact]
    public void Routing_finds_the_optimum_of_a_small_instance()
    {
        var instance = Samples.Load("uniform:8");
        var options = new SolveOptions { Target = Oracles.HeldKarp(instance), TimeLimit = TimeSpan.FromMinutes(1) };
        Assert.Equal(options.Target, Referee.Run(new RoutingSolver(), instance, options).Setup);
    }

    [Fact]
    public void An_exported_model_solves_to_the_optimum_when_read_back()
    {
        var instance = Samples.Awkward(4, 9);
        Referee.Run(new MipPlainSolver(new() { ExportPath = At("model.mps") }), instance);
        var (model, solver) = (new Model(), new Solver("scip"));
        Assert.True(model.ImportFromMpsString(File.ReadAllText(At("model.mps"))));
        Assert.Equal(SolveStatus.OPTIMAL, solver.Solve(model));
        Assert.Equal((double)instance.ToValue(Oracles.HeldKarp(instance)), solver.ObjectiveValue, 1e-7);
    }
}
