using System.Diagnostics;
using System.Text;
using OptRec.Catalogues;
using OptRec.Certificates;
using OptRec.Exact;
using OptRec.Readers;

namespace OptRec.Benchmarks;

/// <summary>What it costs to make a certificate and to check it, as CSV.</summary>
internal static class CertificateCosts
{
    private const int Orders = 10_000, Products = 60;

    public static int Print()
    {
        var locator = new InstanceLocator();
        string[] tours = ["stilt100_0", "att532"];
        Measure(locator.LoadOne("families:50").Instance);
        Console.WriteLine("instance,proving,checking,bytes");
        foreach (var name in tours.Where(name => locator.FindFile(Catalogue.Find(name)[0]) is not null))
            Console.WriteLine($"{name},{Measure(locator.LoadOne(name).Instance.AsClosed())}");
        foreach (var kind in Enum.GetValues<InstanceKind>())
            Console.WriteLine($"{Orders} orders of {Choices.Name(kind)}:{Products},{Measure(OrdersOf(kind))}");
        return 0;
    }

    // A few products have most of the orders, so that those of the others can run short as bridges.
    private static Instance OrdersOf(InstanceKind kind)
    {
        var (table, random) = (InstanceGenerator.Generate(kind, Products, seed: 1), new RandomSource(1));
        const int Skew = 20;
        int Drawn() => (int)(Products * Math.Pow(random.NextDouble(), Skew));
        int[] products = [.. Enumerable.Range(0, Orders).Select(job => job < Products ? job : Drawn())];
        return new(JobSet.Numbered(Orders), new Setups(table.Matrix, products) { LargestUnits = table.Setups.LargestUnits }, Machine.Free);
    }

    private static string Measure(Instance instance)
    {
        var clock = Stopwatch.StartNew();
        var run = Referee.Run(new BranchCutSolver(), instance, new() { Certify = true });
        using var text = new StringWriter();
        run.Result.WriteCertificate!(text);
        var (bytes, proving) = (Encoding.UTF8.GetBytes(text.ToString()), clock.Elapsed.TotalSeconds);

        clock.Restart();
        var proof = CertificateChecker.Check(InputFile.FromBytes("the certificate", bytes), instance);
        if (proof.Bound != proof.Value) throw new SolverException("A certificate does not prove the optimum.");
        return FormattableString.Invariant($"{proving},{clock.Elapsed.TotalSeconds},{bytes.Length}");
    }
}
