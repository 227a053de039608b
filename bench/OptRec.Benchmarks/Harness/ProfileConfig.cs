using BenchmarkDotNet.Columns;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Exporters;
using BenchmarkDotNet.Exporters.Json;
using BenchmarkDotNet.Filters;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Loggers;
using BenchmarkDotNet.Running;
using OptRec.Benchmarks.Gate;

namespace OptRec.Benchmarks.Harness;

/// <summary>BenchmarkDotNet's settings for a profile.</summary>
internal static class ProfileConfig
{
    public static IConfig For(Profile profile)
    {
        var gate = profile.Name == "timed-gate";
        var config = ManualConfig.CreateEmpty()
            .AddJob(profile.Job.WithUnrollFactor(1).WithId(profile.Name))
            .AddFilter(
                new SimpleFilter(
                    benchmark =>
                        (profile.Name == "dry" || gate == (benchmark.Descriptor.Type == typeof(TimedGate))) && IsAffordable(benchmark)))
            .AddExporter(JsonExporter.FullCompressed)
            .WithOptions(ConfigOptions.DisableLogFile | ConfigOptions.DisableOptimizationsValidator)
            .WithBuildTimeout(TimeSpan.FromMinutes(10))
            .WithArtifactsPath(Path.Combine("results", "benchmarks"));
        return gate ? config.AddLogger(NullLogger.Instance) : config
            .AddDiagnoser(MemoryDiagnoser.Default, new ChildGain())
            .AddExporter(MarkdownExporter.GitHub)
            .AddColumnProvider(DefaultColumnProviders.Instance)
            .AddLogger(ConsoleLogger.Default);
    }

    private static bool IsAffordable(BenchmarkCase benchmark)
    {
        string Text(string parameter) => (string)benchmark.Parameters[parameter];
        return benchmark.Descriptor.Type.Name switch
        {
            nameof(Recorded) => Recorded.IsAffordable(Text("Instance"), Text("Operator")),
            nameof(ByBlocks) => ByBlocks.IsAffordable(Text("Layout"), (int)benchmark.Parameters["Blocks"], Text("Operator")),
            nameof(WholeSolvers) => WholeSolvers.IsAffordable(Text("Instance"), Text("Solver")),
            _ => true,
        };
    }
}
