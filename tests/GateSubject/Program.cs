using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using GateSubject;

// A program with subcommands, as many have.
switch (args.FirstOrDefault())
{
    case "awaited":
        BenchmarkRunner.Run<Awaited>();
        break;
    case "exit":
        BenchmarkRunner.Run<Steps>();
        Environment.Exit(0);
        break;
    case "--filter":
        Check.MainHasRun = true;
        var inProcess = Job.Default.WithToolchain(InProcessEmitToolchain.Instance).WithId("FromMain");
        BenchmarkRunner.Run<ClosedByMain<int>>(DefaultConfig.Instance.AddJob(inProcess));
        break;
    default:
        Console.WriteLine("Give a subcommand.");
        break;
}
