using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using System.Text;

namespace OptRec.Peers;

/// <summary>
/// <c>external</c> with <c>--persistent</c>: the program is started once for each thread that uses it, and gets a line of JSON for each
/// run. One that fails a run is started again. Disposing ends its processes.
/// </summary>
internal sealed class PersistentSolver(ExternalProgram program) : ISolver, IOutsideSolver, IDisposable
{
    private const string RequestFile = "request.json";

    private static readonly byte[] RequestOpening = Encoding.ASCII.GetBytes("{\"problem\": ");

    private readonly ConcurrentStack<PersistentProcess> idle = [];
    private readonly ConditionalWeakTable<Instance, Prepared> prepared = [];
    private volatile string? startUpFailure;

    public bool GetsProblem => true;

    public bool GetsOnlyProblem => true;

    private string Name => program.Words[0];

    public bool Serves(Objective objective) => true;

    public bool ServesSeveralMachines(Objective objective) => true;

    public bool TakesMakespan(Instance instance) => program.TakesMakespan(instance);

    public void RequireFit(Instance instance) => program.Pose(instance);

    public SolverResult Solve(Instance instance, SolveOptions options, CancellationToken cancellation)
    {
        // Each further run would wait as long in vain.
        if (startUpFailure is { } known) throw Hang(known);
        var (posing, problem) = prepared.GetValue(instance, Prepare);
        var limit = (options.TimeLimit ?? PeerProcess.DefaultLimit).TotalSeconds;
        byte[][] request = [RequestOpening, problem, Encoding.ASCII.GetBytes(RequestClosing(posing, options, limit))];
        var (process, reply) = Ask(request, options.Patience ?? PeerProcess.WithGrace(limit), cancellation);

        Conduct Observed(Conduct claims, ProgramExit printed) => claims with
        {
            IsLate = reply.Seconds > PeerProcess.LateAfter(limit),
            Transcript = Transcript(posing, request, printed),
        };
        try
        {
            var result = Judge(posing, reply, limit, cancellation.IsCancellationRequested);
            if (reply.End == ReplyEnd.Done) idle.Push(process);
            else process.Dispose();
            return result with { SearchSeconds = reply.Seconds, Conduct = Observed(result.Conduct, reply.Printed) };
        }
        catch (SolverException e)
        {
            // After a malformed reply it is not known which line belongs to which request.
            var printed = reply.Printed with { Errors = reply.Printed.Errors + process.Abandon() };
            process.Dispose();
            cancellation.ThrowIfCancellationRequested();
            throw e.With(Observed(Conduct.None, printed));
        }
    }

    public void Dispose()
    {
        while (idle.TryPop(out var process)) process.Dispose();
    }

    private static SolverException Hang(string message) => new(message) { Kind = FaultKind.Timeout };

    private static string RequestClosing(Posing posing, SolveOptions options, double limit)
    {
        var target = options.Target is { } value ? Numbers.Format(posing.Instance.ToUnits(value) - posing.HiddenCost) : "null";
        return $", \"seed\": {Numbers.Format(options.Seed)}, \"timeLimit\": {Numbers.Format(limit, "0.0######")}, \"target\": {target}}}\n";
    }

    private Prepared Prepare(Instance instance)
    {
        var posing = program.Pose(instance);
        using var text = new StringWriter();
        new ProblemWriter(text, lineBreak: " ").Write(posing);
        return new(posing, Encoding.ASCII.GetBytes(text.ToString()));
    }

    private (PersistentProcess Process, Reply Reply) Ask(byte[][] request, double seconds, CancellationToken cancellation)
    {
        while (true)
        {
            var process = idle.TryPop(out var waiting) ? waiting : new(program.Words);
            var reply = process.Ask(request, seconds, cancellation);
            if (reply.End != ReplyEnd.Unread) return (process, reply);
            process.Dispose();
        }
    }

    private SolverResult Judge(Posing posing, Reply reply, double limit, bool isInterrupted)
    {
        if (!isInterrupted && Failure(reply, limit) is { } failure)
            throw reply.End is ReplyEnd.Overdue or ReplyEnd.NeverStarted ? Hang(failure) : reply.Printed.Crash(failure);
        var (source, lines) = ($"The output of {Name}", reply.Printed.Output.Split('\n')[..^1]);
        if (lines.SkipWhile(line => !JsonAnswers.SaysDone(line)).Skip(1).Any(JsonAnswers.IsAnswerOrDone))
            throw new SolverException($"{source} goes on with answers after \"done\". Say \"done\" once for each request, at its end.");

        var answers = new JsonAnswers(posing, source, mayCountFromOne: false).Take(lines);
        if (answers.Count == 0) throw new SolverException($"{Name} said \"done\" without an answer that has \"sequence\" or \"machines\".");
        return new AnswerJudge(posing, gotProblem: true)
            .Judge(answers, ended: reply.End != ReplyEnd.Done, line => Math.Min(reply.Arrivals.ElementAtOrDefault(line), reply.Seconds));
    }

    private string? Failure(Reply reply, double limit) => reply.End switch
    {
        ReplyEnd.Done => null,
        ReplyEnd.NeverStarted => startUpFailure =
            $"{Name} hangs at its start: it did not read its first request within {PersistentProcess.StartUpLimit.TotalSeconds} s.",
        ReplyEnd.Overdue =>
            $"{Name} hangs or is too slow: it did not say \"done\" within its time limit of {Numbers.Format(limit, "0.###")} s, "
            + "and was ended. Check that it reads one line at a time, and flushes each answer.",
        _ => reply.Printed.Failure ?? $"{Name} exited before it said \"done\". {reply.Printed.LastWords}".TrimEnd(),
    };

    private Transcript Transcript(Posing posing, byte[][] request, ProgramExit printed) => printed.Transcript(
        [
            (ProblemWriter.FileName, writer => new ProblemWriter(writer).Write(posing)),
            (RequestFile, writer => Array.ForEach(request, part => writer.Write(Encoding.ASCII.GetString(part)))),
        ],
        folder => $"{Advice.ShellLine(program.Words)} < {Advice.ShellWord(Path.Combine(folder, RequestFile))}");

    /// <summary>What all runs on one instance share.</summary>
    private sealed record Prepared(Posing Posing, byte[] Problem);
}
