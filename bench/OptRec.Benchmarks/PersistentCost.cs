using System.Diagnostics;
using System.Text.Json;
using MathNet.Numerics.Statistics;
using OptRec.Experiments.Solvers;
using OptRec.Peers;

namespace OptRec.Benchmarks;

/// <summary>
/// What a run through a persistent program costs, as CSV: the request, both pipes, and judging the answer and its claim. The program is
/// this one, which answers at once, so its own small share is included.
/// </summary>
internal static class PersistentCost
{
    public const string Serve = "answer-at-once";

    private const int Batches = 15, RunsInBatch = 1000;

    public static int Print()
    {
        Console.WriteLine("jobs,microseconds");
        foreach (var jobs in (int[])[10, 100])
        {
            var instance = InstanceGenerator.Generate(InstanceKind.Uniform, jobs, seed: 1);
            var sequence = Sequences.Identity(jobs);
            var answer = $$"""{"sequence": {{JsonSerializer.Serialize(sequence)}}, "value": {{instance.Cost(sequence)}}, "done": true}""";
            Environment.SetEnvironmentVariable(nameof(AnswerAtOnce), answer);
            string[] command = ["dotnet", typeof(PersistentCost).Assembly.Location, Serve];
            using var solver = new PersistentSolver(new(command, new() { Persistent = true }));
            var seconds = Enumerable.Range(0, Batches).Select(_ => TimeBatch(solver, instance)).ToList().Median();
            Console.WriteLine(FormattableString.Invariant($"{jobs},{seconds / RunsInBatch * 1e6}"));
        }

        return 0;
    }

    public static int AnswerAtOnce()
    {
        var answer = Environment.GetEnvironmentVariable(nameof(AnswerAtOnce));
        while (Console.ReadLine() is not null) Console.WriteLine(answer);
        return 0;
    }

    private static double TimeBatch(ISolver solver, Instance instance)
    {
        var clock = Stopwatch.StartNew();
        for (var seed = 0; seed < RunsInBatch; seed++)
        {
            if (Attempt.Make(solver, instance, new() { Seed = seed }, default).Fault(bestKnown: null) is { } fault)
                throw new SolverException(fault);
        }

        return clock.Elapsed.TotalSeconds;
    }
}
