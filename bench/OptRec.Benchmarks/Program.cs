using BenchmarkDotNet.Running;
using OptRec;
using OptRec.Benchmarks;
using OptRec.Benchmarks.Gate;
using OptRec.Benchmarks.Harness;

try
{
    if (args is ["check", .. { Length: <= 1 } stored]) return ExactGate.Check(stored.FirstOrDefault(ExactGate.DefaultPath));
    if (args is ["accept", .. { Length: <= 1 } written]) return ExactGate.Accept(written.FirstOrDefault(ExactGate.DefaultPath));
    if (args is ["kernel-ratios"]) return KernelRatios.Print();
    if (args is ["certificate-costs"]) return CertificateCosts.Print();
    if (args is ["persistent-cost"]) return PersistentCost.Print();
    if (args is [PersistentCost.Serve]) return PersistentCost.AnswerAtOnce();
    if (args is ["hunt-rate"]) return HuntRate.Print();
    if (args is [HuntRate.Serve]) return HuntRate.AnswerInOrder();
    if (args is ["reading-time"]) return ReadingTime.Print();
    if (args is ["compare-rates", _, ..]) return CompareRates.Print(args[1..]);
    if (args is ["gate-rates", var before, var after, var count, .. { Length: <= 1 } percent]
        && int.TryParse(count, out var trials) && Numbers.TryParse(percent.FirstOrDefault("10"), out double threshold))
    {
        return GateRates.Print(before, after, trials, threshold);
    }

    var named = args is [[not '-', ..], ..];
    Profile.Current = !named ? Profile.All[0] : Profile.All.FirstOrDefault(profile => profile.Name == args[0]) ?? throw new InputException(
        "Give check, accept, kernel-ratios, certificate-costs, persistent-cost, hunt-rate, reading-time, compare-rates, gate-rates or a "
        + $"profile ({string.Join(", ", Profile.All.Select(profile => profile.Name))}), and then any of BenchmarkDotNet's options.");

    // Each case runs in a process of its own, in another folder.
    if (Environment.GetEnvironmentVariable("OPTREC_DATA") is { Length: > 0 } data)
        Environment.SetEnvironmentVariable("OPTREC_DATA", Path.GetFullPath(data));
    string[] options = [.. args.Skip(named ? 1 : 0)];
    if (!options.Intersect(["--filter", "-f"]).Any()) options = [.. options, "--filter", "*"];
    var summaries = BenchmarkSwitcher.FromAssembly(typeof(Profile).Assembly).Run(options, ProfileConfig.For(Profile.Current)).ToList();
    if (options.Intersect(["--help", "--list", "--info", "--version"]).Any()) return 0;
    InputException.Require(summaries.Count > 0, "No benchmark ran. Check the options and the filter.");
    return summaries.TrueForAll(summary => !summary.HasCriticalValidationErrors && summary.Reports.All(report => report.Success)) ? 0 : 1;
}
catch (Exception e) when (e is InputException or SolverException)
{
    Console.Error.WriteLine($"error: {e.Message}");
    return e is InputException ? 2 : 1;
}
