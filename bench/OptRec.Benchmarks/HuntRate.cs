using System.Text.Json;
using MathNet.Numerics.Statistics;
using OptRec.Experiments;
using OptRec.Peers;

namespace OptRec.Benchmarks;

/// <summary>
/// How many instances of up to 8 jobs a hunt tries in a second, as CSV: drawing each, its optimum, both pipes and judging. The solver is
/// this program, which is persistent and answers with the jobs in their order.
/// </summary>
internal static class HuntRate
{
    public const string Serve = "answer-in-order";

    private const int Hunts = 5, Trials = 10_000, MostJobs = 8;

    public static int Print()
    {
        Console.WriteLine("objective,instances");
        string[] command = ["dotnet", typeof(HuntRate).Assembly.Location, Serve];
        using var solver = new PersistentSolver(new(command, new() { Persistent = true }));
        foreach (var objective in Enum.GetValues<Objective>())
        {
            var options = new HuntOptions { Objective = objective, MaxJobs = MostJobs, MaxTrials = Trials };
            var rates = Enumerable.Range(1, Hunts).Select(seed => Rate(Hunter.Hunt(solver, options with { Seed = seed }))).ToList();
            Console.WriteLine(FormattableString.Invariant($"{Choices.Name(objective)},{rates.Median():0}"));
        }

        return 0;
    }

    public static int AnswerInOrder()
    {
        while (Console.ReadLine() is { } request)
        {
            var jobs = JsonElement.Parse(request).GetProperty("problem").GetProperty("products").GetArrayLength();
            Console.WriteLine($$"""{"sequence": [{{string.Join(',', Enumerable.Range(0, jobs))}}], "done": true}""");
        }

        return 0;
    }

    private static double Rate(HuntResult result) =>
        result.Findings is [var fault, ..] ? throw new SolverException(fault.Message) : result.Trials / result.Tally.Seconds;
}
