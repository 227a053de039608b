using System.Text;
using System.Text.Json;
using OptRec.Readers;

namespace OptRec.Peers;

/// <summary>
/// Runs <c>optrec solve</c> as a process of its own, so that the time includes starting and reading the instance, as that of a peer does.
/// </summary>
/// <param name="command">The command line that solves the instance, without the seed and the limits.</param>
internal sealed class WholeProcessSolver(IReadOnlyList<string> command) : ISolver
{
    // The process keeps its own time limit, which starts only once it has read the instance.
    private const double SecondsForReading = 120;

    public bool Serves(Objective objective) => true;

    public bool ServesSeveralMachines(Objective objective) => true;

    public SolverResult Solve(Instance instance, SolveOptions options, CancellationToken cancellation)
    {
        var patience = options.TimeLimit?.TotalSeconds + SecondsForReading;
        string[] words = [.. command, .. Flags(options), "--json"];
        var budget = new Budget(instance, options, cancellation);
        var (output, ended) = PeerProcess.Run(words, () => cancellation.IsCancellationRequested || budget.Seconds > patience);
        var seconds = budget.Seconds;
        cancellation.ThrowIfCancellationRequested();
        if (ended) throw new SolverException($"{command[0]} did not end within its time limit.");

        var file = InputFile.FromBytes($"The output of {command[0]}", Encoding.UTF8.GetBytes(output));
        var json = JsonElement.Parse(output);
        var bound = json.GetProperty("lowerBound");
        return new([.. SequenceReader.Read(file, instance).OrThrow()])
        {
            SearchSeconds = seconds,
            LowerBound = bound.ValueKind == JsonValueKind.Number ? instance.ToUnits(bound.GetDecimal()) : null,
            Notes = json.GetProperty("notes").EnumerateObject().ToDictionary(note => note.Name, note => note.Value.ToString()),
            Counters = json.GetProperty("counters").EnumerateObject().ToDictionary(count => count.Name, count => count.Value.GetInt64()),
        };
    }

    private static IEnumerable<string> Flags(SolveOptions options)
    {
        yield return $"--seed={Numbers.Format(options.Seed)}";
        if (options.Threads is { } threads) yield return $"--threads={Numbers.Format(threads)}";
        if (options.TimeLimit is { } limit) yield return $"--time-limit={Numbers.Format(limit.TotalSeconds, "R")}";
        if (options.Target is { } target) yield return $"--target={Numbers.Format(target)}";
    }
}
