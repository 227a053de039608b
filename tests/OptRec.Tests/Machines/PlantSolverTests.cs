using OptRec.Catalogues;
using OptRec.Crossovers;
using OptRec.Exact;
using OptRec.Exact.Machines;
using OptRec.Exact.Model;
using OptRec.Experiments;
using OptRec.Ga;
using OptRec.Machines;
using OptRec.Machines.Ga;
using OptRec.Machines.Proofs;
using OptRec.PaperGa;
using OptRec.Recombination;
using OptRec.Tests.Due;

namespace OptRec.Tests.Machines;

public class PlantSolverTests : Scratch
{
    [Theory]
    [InlineData("auto", 150, 8)]
    [InlineData("ga", 90, 7)]
    [InlineData("cpsat", 45, 5)]
    public void Solvers_agree_with_a_plain_dynamic_program(string name, int cases, int mostJobs)
    {
        for (var seed = 0; seed < Sweep.Of(cases); seed++)
        {
            var sample = new ShopCase(seed, 1 + (seed % mostJobs), 2 + (seed % 4 / 2), (Objective)(seed % 3), Write);
            ISolver solver = name switch { "auto" => new AutoSolver(), "ga" => new GaSolver(), _ => new CpSatSolver() };
            var (run, optimum) = (Referee.Run(solver, sample.Instance, new SolveOptions { Threads = 1 }), sample.Optimum);
            Assert.True(optimum == sample.Judge(run), $"seed {seed}: {optimum} and {sample.Judge(run)}");
            if (optimum is null && name != "ga") Assert.Throws<InputException>(run.RequireFeasible);
            if (optimum is not null) Assert.True(run.Value == optimum && (run.IsOptimal || name == "ga"), $"seed {seed}");
        }
    }

    // The heuristic would find these optima first, so here each proof starts from the list schedule and must find them itself.
    [Theory]
    [InlineData("subsets", 300)]
    [InlineData("partition", 300)]
    [InlineData("cut loop", 50)]
    public void Each_proof_finds_the_optimum_unaided(string method, int cases)
    {
        var improved = 0;
        for (var seed = 0; seed < Sweep.Of(cases); seed++)
        {
            var objective = method == "partition" ? Objective.Makespan : method == "subsets"
                ? (Objective)(seed % 3)
                : (Objective)(2 * (seed % 2));
            var sample = new ShopCase(seed, method == "cut loop" ? 5 : 8, 2 + (seed % 3), objective, Write);
            var (proof, log) = (new PlantProof(sample.Instance, new(), default), new ProofLog());
            var (first, optimum) = (proof.Upper, sample.Optimum);
            proof.Relax();
            if (method == "subsets") proof.TrySubsets();
            else if (method == "cut loop") PlantSolvers.RunCutLoop(proof, default, log);
            else if (PartitionProof.Takes(proof)) new PartitionProof(proof, new(default, proof.Budget, log)).Run();
            var run = Referee.Check(sample.Instance, proof.Result(), 0);
            Assert.True(optimum is null || run.LowerBound <= optimum, $"seed {seed}: the bound {run.LowerBound} is above {optimum}");
            if (method != "subsets" && (!proof.Model.IsAboutLoads || log.Stopped is not null)) continue;
            Assert.True(optimum == sample.Judge(run) && proof.Bound == proof.Upper,
                $"seed {seed}: {optimum}, {run.Value}, {run.LowerBound}");
            improved += proof.Upper < first ? 1 : 0;
        }

        Assert.InRange(improved, Sweep.Of(cases) / 6, cases);
    }

    [Fact]
    public void The_partition_mip_and_ga_agree_with_the_dynamic_program_on_the_benchmarks_kind()
    {
        for (var seed = 1; seed <= Sweep.Of(10); seed++)
        {
            var instance = InstanceGenerator.GenerateMachines(14, 2 + (seed % 2), seed);
            var optimum = Referee.Run(new DpSolver(), instance);
            var proof = new PlantProof(instance, new(), default);
            proof.Relax();
            new PartitionProof(proof, new(default, proof.Budget, new())).Run();
            Assert.Equal((optimum.Cost, optimum.Cost), (proof.Bound, proof.Upper));
            Assert.Equal(optimum.LowerBound, Referee.Run(new MipSolver(), instance).LowerBound);
            Assert.Equal(optimum.Value, Referee.Run(new GaSolver(), instance, new SolveOptions { Target = optimum.Value }).Value);
        }
    }

    [Fact]
    public void A_cover_stays_optimal_as_jobs_come_and_go_and_gives_the_best_order()
    {
        var instance = InstanceGenerator.GenerateMachines(9, 2, 4);
        var (shop, random) = (PlantModel.Of(instance).Shop, new RandomSource(1));
        var (matrix, cover, tours, slotOf) =
            (new SlotMatrix(shop, 1, 16), new CycleCover(16), new CoverTours(16), new Dictionary<int, int>());
        matrix.Clear(cover);
        for (var step = 0; step < 200; step++)
        {
            var job = shop.Jobs[random.Next(6)];
            Assert.True(slotOf.Remove(job, out var slot)
                ? matrix.Remove(cover, slot, SlotMatrix.Barred)
                : matrix.Add(cover, slotOf[job] = matrix.FreeSlot(cover), job, SlotMatrix.Barred));
            int[] nodes = [1, .. slotOf.Keys];
            var assignments = Oracles.Permutations(nodes.Length)
                .Where(next => nodes.Length == 1 || next.Index().All(arc => arc.Index != arc.Item))
                .Select(next => (IsTour: Sequences.Cycles(next).Count == 1,
                    Setup: next.Select((to, from) => shop.Setup(1, nodes[from], nodes[to])).Sum()))
                .ToList();
            Assert.Equal(assignments.Min(each => each.Setup), cover.Value);
            Assert.Equal(assignments.Where(each => each.IsTour).Min(each => each.Setup),
                tours.Find(matrix, cover, SlotMatrix.Barred, new int[16]));
        }
    }

    [Fact]
    public void Both_recombinations_find_the_best_of_their_children()
    {
        var gains = 0;
        for (var seed = 0; seed < Sweep.Of(150); seed++)
        {
            var (instance, random) = (new ShopCase(seed, 14, 5, (Objective)(seed % 3), Write).Instance, new RandomSource(seed));
            var a = Referee.Run(new PaperGaSolver(new() { Iterations = 0, Population = 2 }), instance).Sequence.ToArray();
            int[] b = [.. a];
            foreach (var parent in (int[][])[a, a, b, b, b])
            {
                var at = 1 + random.Next(parent.Length - 2);
                if (parent[at] >= 5 || parent[at + 1] >= 5) (parent[at], parent[at + 1]) = (parent[at + 1], parent[at]);
            }

            Assert.Equal(instance.CostToValue(Recombiner.Enumerate(a, b, instance.Cost).Cost), Recombiner.Recombine(instance, a, b).Cost);
            var (linesA, linesB) = (instance.Plant!.Split(a), instance.Plant.Split(b));
            var least = Enumerable.Range(0, 1 << 5)
                .Select(choice => Plant.Join(linesA.Select((line, at) => ((choice >> at) & 1) == 1 ? linesB[at] : line)))
                .Where(child => Sequences.IsPermutation(child, instance.Jobs)).Min(child => instance.Cost(child));
            Assert.Equal(instance.CostToValue(least), Recombiner.Recombine(instance, a, b, RecombinationMethod.Machine).Cost);
            gains += least < Math.Min(instance.Cost(a), instance.Cost(b)) ? 1 : 0;
        }

        Assert.NotEqual(0, gains);
    }

    [Theory]
    [InlineData(CrossoverKind.Auto)]
    [InlineData(CrossoverKind.Machine)]
    [InlineData(CrossoverKind.Ox)]
    [InlineData(CrossoverKind.Pmx)]
    [InlineData(CrossoverKind.Cx)]
    [InlineData(CrossoverKind.None)]
    public void The_papers_GA_runs_with_every_crossover_that_applies(CrossoverKind crossover)
    {
        var run = Referee.Run(new PaperGaSolver(new() { Crossover = crossover, Mutation = Mutation.Shift }), Samples.Load("machines12"));
        Assert.InRange(run.Value, 210, 240);
        Assert.Equal(run.Cost, run.Result.Trace[^1].Setup);
    }

    [Fact]
    public void A_solver_that_does_not_say_so_is_never_given_several_machines()
    {
        foreach (var objective in (Objective[])[Objective.Setup, Objective.Makespan])
        {
            var instance = Samples.Load("machines12").WithObjective(objective);
            foreach (var solver in new ISolver[] { FakeSolver.Shuffler, new UnaidedDp(), new BranchCutSolver(), new MipPlainSolver() })
                Assert.Contains("on several machines", Assert.Throws<InputException>(() => Verifier.Verify(instance, solver)).Message);
        }
    }

    [Theory]
    [InlineData(Objective.Tardiness)]
    [InlineData(Objective.Makespan)]
    [InlineData(Objective.Setup)]
    public void A_planners_list_on_several_lines_gets_an_allowed_schedule_on_two_threads(Objective objective)
    {
        var instance = InstanceGenerator.GeneratePlant(objective == Objective.Tardiness ? 700 : 150, 3, 2).WithObjective(objective);
        var run = Referee.Run(new GaSolver(new() { Restarts = 0 }), instance, new SolveOptions { Threads = 2 }).RequireAllowed();
        Assert.InRange(run.Cost, run.Result.LowerBound!.Value, run.Result.Trace[0].Setup - 1);
    }

    [DataFact("machines")]
    public void The_small_benchmark_instances_match_the_catalogue_and_are_proven()
    {
        var locator = new InstanceLocator(Data.Find("machines"), new() { Warn = Assert.Fail });
        foreach (var entry in Catalogue.Find("machines-small").Where((_, at) => at % 5 == 0 || Sweep.Of(5) == 5))
        {
            var run = Referee.Run(new AutoSolver(), locator.LoadOne(entry.Name).Instance);
            Assert.Equal((entry.Makespan, true), (run.Value, run.IsOptimal));
        }

        Assert.Equal(10, locator.LoadOne("I_50_10_S_1-9_1").Instance.Machines);
    }
}
