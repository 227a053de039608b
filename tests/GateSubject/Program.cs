using BenchmarkDotNet.Running;
using GateSubject;

// A program with subcommands, as many have. Without one it runs nothing.
switch (args.FirstOrDefault())
{
    case "awaited":
        BenchmarkRunner.Run<Awaited>();
        break;
    case "exit":
        BenchmarkRunner.Run<Steps>();
        Environment.Exit(0);
        break;
    default:
        Console.WriteLine("Give a subcommand.");
        break;
}
