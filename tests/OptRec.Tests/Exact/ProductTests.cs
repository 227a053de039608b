using OptRec.Exact;
using OptRec.Experiments.Solvers;
using OptRec.Formats;
using OptRec.Tests.Readers;

namespace OptRec.Tests.Exact;

public class ProductTests : Scratch
{
    [Theory]
    [InlineData("mip", 400)]
    [InlineData("auto", 100)]
    [InlineData("mip:backend=highs", 60)]
    [InlineData("mip:backend=cbc", 60)]
    [InlineData("ga", 400)]
    public void Solving_over_products_finds_the_Held_Karp_optimum(string spec, int instances)
    {
        var solver = SolverCatalogue.Create(SolverSpec.Parse(spec), new());
        var (proofs, misses) = (new HashSet<string>(), 0);
        for (var seed = 0; seed < Sweep.Of(instances); seed++)
        {
            var (instance, plain) = Orders(seed);
            var run = Referee.Run(solver, seed % 2 == 0 ? instance : plain);
            var optimum = Oracles.HeldKarp(plain);
            Assert.True(run.Result.LowerBound <= optimum, $"Seed {seed}");
            Assert.True(spec == "ga" || (run.IsOptimal && run.Units == optimum), $"Seed {seed}");
            misses += run.Units == optimum ? 0 : 1;
            proofs.Add(run.Result.Notes.GetValueOrDefault(NoteNames.Proof, ""));
        }

        Assert.InRange(misses, 0, instances / 100);
        if (spec == "mip") Assert.Superset(new HashSet<string> { NoteNames.ProductTour, NoteNames.FlowModel }, proofs);
    }

    [Fact]
    public void From_a_poor_incumbent_a_certificate_over_products_proves_the_Held_Karp_optimum()
    {
        var branched = 0;
        for (var seed = 0; seed < Sweep.Of(1000); seed++)
        {
            var (instance, plain) = Orders(seed);
            var result = Proofs.OverProducts(instance, zeroHalfCuts: seed % 4 == 0, seed % 10 == 1 ? LpSolver.Glop : LpSolver.Auto);
            var (optimum, proof) = (Oracles.HeldKarp(plain), Proofs.Check(Proofs.Text(result), seed % 2 == 0 ? instance : plain));
            Assert.Equal((seed, optimum, optimum), (seed, Oracles.Cost(plain, result.Sequence), proof.Bound));
            branched += proof.Leaves > 1 ? 1 : 0;
        }

        Assert.True(branched > 0);
    }

    [UnixFact]
    public void A_list_past_the_limit_for_single_jobs_is_certified_and_both_checkers_accept_it()
    {
        var random = new RandomSource(2);
        var names = Enumerable.Range(0, 20).Select(product => $"P{product}").ToList();
        var rows = names.Select(from => $"{from},{string.Join(',', names.Select(to => from == to ? 0 : 5 + random.Next(200)))}");
        Write("table.csv", string.Join('\n', rows.Prepend($",{string.Join(',', names)}")));
        Write("jobs.csv", string.Join('\n', Enumerable.Range(0, 5200).Select(job => $"J{job},P{random.Next(20)}").Prepend("job,product")));
        var setup = Optrec("solve table.csv --jobs jobs.csv --json").Json.GetProperty("setup").GetDecimal();
        Assert.Matches("status +optimal", Optrec("solve table.csv --jobs jobs.csv --certificate proof.json").Output);
        Assert.Equal(setup, Optrec("check table.csv proof.json --jobs jobs.csv --json").Json.GetProperty("lowerBound").GetDecimal());
        var second = PythonChecker(At("table.csv"), At("proof.json"), "--jobs", At("jobs.csv"));
        Assert.Equal($"The sequence of {setup} is optimal.\n", second.Output);
    }

    [Fact]
    public void Fixed_ends_and_the_diagonal_cost_what_brute_force_says()
    {
        for (var seed = 0; seed < 60; seed++)
        {
            var random = new RandomSource(seed);
            int[] setups = [.. Enumerable.Range(0, 9).Select(_ => random.Next(50))],
            products = [.. Enumerable.Range(0, 7).Select(_ => random.Next(3))];
            var table = string.Join('\n', setups.Chunk(3).Select((row, from) => $"P{from},{string.Join(',', row)}").Prepend(",P0,P1,P2"));
            var jobs = Write("jobs.csv", string.Join('\n', products.Select((product, job) => $"J{job},P{product}").Prepend("job,product")));
            var first = seed % 2 == 0 ? "J2" : null;
            var instance = Inputs.Read(table, new() { JobsFile = jobs, First = first, Last = "J5", Diagonal = DiagonalUse.Use });
            var least = Oracles.Permutations(7).Where(order => order[^1] == 5 && (first is null || order[0] == 2))
                .Min(order => order.Zip(order.Skip(1), (from, to) => setups[(products[from] * 3) + products[to]]).Sum());
            var run = Referee.Run(new MipSolver(), instance);
            Assert.Equal((least, "J5"), (run.Setup, instance.Labels[run.Sequence[^1]]));
        }
    }

    [Fact]
    public void Ten_thousand_orders_are_proven_without_their_matrix()
    {
        var random = new RandomSource(1);
        var table = string.Join('\n', Enumerable.Range(0, 30).Select(from =>
            string.Join(',', Enumerable.Range(0, 30).Select(to => from == to ? 0 : 5 + random.Next(200)))));
        var jobs = Write("jobs.csv",
            string.Join('\n', Enumerable.Range(0, 10_000).Select(job => $"J{job},{1 + random.Next(30)}").Prepend("job,product")));
        var before = GC.GetAllocatedBytesForCurrentThread();
        var run = Referee.Run(new AutoSolver(), Inputs.Read(table, new() { JobsFile = jobs }));
        Assert.True(run.IsOptimal);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 10_000L * 10_000);
        Assert.InRange(run.Setup, 1, Referee.Run(new MipSolver(), Inputs.Read(table)).Setup);
    }

    [Fact]
    public void A_lists_checksum_is_that_of_its_jobs_matrix()
    {
        var listed =
            Inputs.Read(",A,B,C\nA,0,1.5,2\nB,3,0,4\nC,5,6,0\n", new() { JobsFile = Write("jobs.csv", "job,product\nx,B\ny,C\nz,B\n") });
        Assert.Equal(Inputs.Read("0,4,0\n6,0,6\n0,4,0").Checksum(), listed.Checksum());
    }

    /// <summary>Orders on a table that breaks the triangle inequality, and the same as a plain matrix that the oracle can read.</summary>
    private (Instance Listed, Instance Plain) Orders(int seed)
    {
        var random = new RandomSource(seed);
        var (products, jobs) = (2 + random.Next(6), 9 + random.Next(4));
        string Cell(int from, int to) => from == to ? (seed % 3 == 0 ? "0" : $"{random.Next(40)}")
            : seed % 5 == 0 && random.Next(5) == 0 ? "X"
            : $"{(random.Next(3) == 0 || from == 0 || to == 0 ? random.Next(10) : 30 + random.Next(70))}";
        var all = Enumerable.Range(0, products).ToList();
        var rows = all.Select(from => $"P{from},{string.Join(',', all.Select(to => Cell(from, to)))}");
        var table = string.Join('\n', rows.Prepend($",{string.Join(',', all.Select(product => $"P{product}"))}"));
        var list = Enumerable.Range(0, jobs).Select(job => $"J{job},P{(job < products ? job : random.Next(products))}");
        var options = new ReadOptions
        {
            JobsFile = Write("jobs.csv", string.Join('\n', list.Prepend("job,product"))),
            Diagonal = DiagonalUse.Use,
            Closed = seed % 7 == 0,
            First = (seed % 7) switch { 1 or 2 => "J1", 3 => "P1", _ => null },
            Last = (seed % 7) switch { 2 or 4 => "J0", 3 => "P0", _ => null },
        };
        var listed = Inputs.Read(table, options);
        var plain = Instance.Create(listed.Jobs, (from, to) => listed.Setup(from, to));
        return (listed, listed.IsClosed ? plain.AsClosed() : plain);
    }
}
