using System.Diagnostics;
using OptRec.Readers;

namespace OptRec.Peers;

/// <summary>One run of a program that is started for it: writes its files, starts it, and reads its answers.</summary>
/// <param name="program">The program.</param>
/// <param name="posing">How the instance is posed.</param>
/// <param name="options">The seed and the limits.</param>
internal sealed class OneShotRun(ExternalProgram program, Posing posing, SolveOptions options)
{
    private const string AnswerFile = "answer.txt";

    // A program starts its own clock only after its interpreter has loaded.
    private const double SecondsToStart = 0.2;

    private readonly double limit = (options.TimeLimit ?? PeerProcess.DefaultLimit).TotalSeconds;
    private readonly List<double> arrivals = [];

    private string InstanceFile => posing.File?.Name ?? "plant.json";

    private string ShownLimit => Numbers.Format(limit, "0.###");

    /// <exception cref="SolverException">The program crashed, hung or gave an invalid answer.</exception>
    public SolverResult Make(CancellationToken cancellation)
    {
        using var scratch = new PeerProcess();
        foreach (var (name, write) in Inputs()) scratch.Write(name, write);
        var command = Command(scratch.Folder);

        var budget = new Budget(posing.Instance, options, cancellation);
        var info = new ProcessStartInfo(command[0], command[1..]);
        using var child = new ChildProcess(info, _ => arrivals.Add(budget.Seconds), endsOrphans: true);
        var patience = options.Patience ?? PeerProcess.WithGrace(limit);
        var exited = PeerProcess.Wait(child, () => cancellation.IsCancellationRequested || budget.Seconds > patience);
        var seconds = budget.Seconds;
        var exit = PeerProcess.Finish(child, command[0], exited);

        string? written = null;
        Conduct Observed(Conduct claims) => claims with
        {
            IsLate = seconds > PeerProcess.LateAfter(limit) + SecondsToStart,
            Transcript = exit.Transcript([.. Inputs(), .. Saved(written)], folder => Advice.ShellLine(Command(folder))),
        };
        try
        {
            if (exit.Failure is { } failure) throw exit.Crash(failure);
            written = program.Uses(Placeholders.Output) ? ReadAnswerFile(scratch.PathOf(AnswerFile), exit) : null;
            var result = Judge(exit, written, seconds);
            return result with { SearchSeconds = seconds, Conduct = Observed(result.Conduct) };
        }
        catch (SolverException e)
        {
            cancellation.ThrowIfCancellationRequested();
            throw e.With(Observed(Conduct.None));
        }
    }

    private static IEnumerable<(string, Action<TextWriter>)> Saved(string? written) =>
        written is null ? [] : [(AnswerFile, writer => writer.Write(written))];

    private SolverResult Judge(ProgramExit exit, string? written, double seconds)
    {
        var ended = exit.Status is null;
        var source = written is null ? $"The output of {exit.Program}" : $"The {{output}} of {exit.Program}";

        // A file is mostly written at once, so its last line counts even without a line break.
        var printed = new PrintedAnswers(posing, source, written is null ? exit.Output : written + "\n", ended);
        var answers = printed.Read(program.ReadsProblem);
        if (answers.Count == 0) throw Hang(exit);
        answers = program.Options.Claim?.Attach(answers, printed.Lines, [exit.Output, exit.Errors], ended) ?? answers;

        var gotProblem = program.ReadsProblem || posing.File is null;
        var result = new AnswerJudge(posing, gotProblem)
            .Judge(answers, ended, line => written is null && line < arrivals.Count ? Math.Min(arrivals[line], seconds) : seconds);
        return result with { Conduct = result.Conduct with { Warning = printed.Warning ?? printed.UncheckedClaim(answers[^1]) } };
    }

    private SolverException Hang(ProgramExit exit) =>
        new($"{exit.Program} hangs or is too slow: it gave no answer within its time limit of {ShownLimit} s, and was ended.")
        {
            Kind = FaultKind.Timeout,
        };

    private string ReadAnswerFile(string path, ProgramExit exit)
    {
        if (!File.Exists(path))
            throw exit.Status is null ? Hang(exit) : new($"{exit.Program} wrote no answer to {{output}}. {exit.LastWords}".TrimEnd());
        try
        {
            var file = InputFile.Open(path);
            return NumPyText.FromBinary(file) ?? file.ReadAll(OutputPipe.LimitMebibytes);
        }
        catch (InputException e)
        {
            throw new SolverException(e.Message.Replace(path, $"The {{output}} of {exit.Program}", StringComparison.Ordinal));
        }
    }

    private IEnumerable<(string Name, Action<TextWriter> Write)> Inputs()
    {
        void WriteProblem(TextWriter writer) => new ProblemWriter(writer).Write(posing);
        if (program.Uses(Placeholders.Instance)) yield return (InstanceFile, posing.File?.Write ?? WriteProblem);
        if (program.Uses(Placeholders.Problem)) yield return (ProblemWriter.FileName, WriteProblem);
    }

    private string[] Command(string folder)
    {
        var values = new Dictionary<string, string>
        {
            [Placeholders.Instance] = Path.Combine(folder, InstanceFile),
            [Placeholders.Problem] = Path.Combine(folder, ProblemWriter.FileName),
            [Placeholders.Output] = Path.Combine(folder, AnswerFile),
            [Placeholders.OwnFile] = program.OwnFile ?? "",
            [Placeholders.Seed] = Numbers.Format(options.Seed),
            [Placeholders.TimeLimit] = ShownLimit,
            [Placeholders.Shape] = posing.Shape,
            [Placeholders.Objective] = posing.Instance.CostFunction.Name,
            [Placeholders.Target] = Numbers.Format(options.Target ?? -1),
        };
        return [.. program.Words.Select(argument => Placeholders.Fill(argument, values))];
    }
}
