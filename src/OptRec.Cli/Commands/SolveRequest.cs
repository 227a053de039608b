using OptRec.Catalogues;
using OptRec.Experiments;
using OptRec.Experiments.Solvers;
using OptRec.Formats;
using OptRec.Peers;
using OptRec.Schedules;
using OptRec.Writers;

namespace OptRec.Cli.Commands;

/// <summary>What a command line asks of <c>optrec solve</c>, and doing it.</summary>
internal sealed record SolveRequest(string Instance)
{
    public const string DefaultSolver = "auto";
    public const long DefaultSeed = 1;

    public string Solver { get; init; } = DefaultSolver;

    public long Seed { get; init; } = DefaultSeed;

    public double? Seconds { get; init; }

    public decimal? Target { get; init; }

    public long? Threads { get; init; }

    public string? Output { get; init; }

    public string? Certificate { get; init; }

    public bool Json { get; init; }

    public bool Verbose { get; init; }

    /// <summary>The solver's settings that came as flags; null without any.</summary>
    public IReadOnlyList<(string Key, string Value)>? SolverFlags { get; init; }

    public PeerPrograms Peers { get; init; } = new(Command: []);

    public InstanceLocator Locator { get; init; } = new(options: new ReadOptions { Warn = Terminal.Warn });

    /// <summary>The files beside the instance that may be read, and so must not be written.</summary>
    public IReadOnlyList<string> OtherInputs { get; init; } = [];

    public int Execute()
    {
        var spec = SolverFlags is null ? SolverSpec.Parse(Solver) : SolverCatalogue.Share(SolverFlags, [Solver])[0];
        var solver = SolverCatalogue.Create(spec, Peers);
        using var processes = solver as IDisposable;
        var compiling = WarmUp.CompileAside(solver);
        var write = Output is null ? null : ScheduleFiles.WriterFor(Output);
        CheckOutputs(spec);
        var named = Locator.LoadOne(Instance);
        if (solver is ExternalSolver program) solver = program.On(named.File);
        CheckInstance(named.Instance, solver, spec);

        compiling.Wait();
        if (Solve(solver, named) is not { } run) return ExitStatus.CheckFailed;
        var schedule = new Schedule(named.Name, spec.ToString(), Seed, run, named.Details);

        // Printing comes first, so that a full disk cannot lose the result.
        if (Json) Terminal.Write(ScheduleJson.Write(schedule));
        else ScheduleView.Print(schedule, Verbose);
        if (run.Result.Notes.TryGetValue(NoteNames.Stopped, out var why)) Terminal.Warn($"The proof stopped early: {why}.");
        write?.Invoke(schedule);
        if (Certificate is not null) AtomicFile.Write(Certificate, run.Result.WriteCertificate!);
        return JudgeConduct(run, named);
    }

    /// <summary>Null if an outside program failed, which has then been told.</summary>
    private Run? Solve(ISolver solver, NamedInstance named)
    {
        try
        {
            return Referee.Run(solver, named.Instance, Options(), Interrupt.Watch()).RequireAllowed();
        }
        catch (SolverException e) when (e.Conduct.Transcript is { } transcript)
        {
            PrintFault(e.Message, transcript, named);
            return null;
        }
    }

    private int JudgeConduct(Run run, NamedInstance named)
    {
        var conduct = run.Result.Conduct;
        if (conduct.Warning is { } warning) Terminal.Warn(warning);
        if (conduct.IsLate) Terminal.Warn("The program came late, by overrunning its time limit.");
        if (conduct.FalseClaim is not { } claim) return ExitStatus.Done;
        PrintFault($"The program made a false claim: {claim}", conduct.Transcript!, named);
        return ExitStatus.CheckFailed;
    }

    private void PrintFault(string message, Transcript transcript, NamedInstance named) =>
        Terminal.Error([message, .. Replay.Lines(new FaultKeeper(root: null, Terminal.Warn).Keep(transcript, named.Name, Seed))]);

    private SolveOptions Options() => new()
    {
        Seed = Seed,
        TimeLimit = Seconds is { } seconds ? Budget.Limit(seconds) : null,
        Target = Target,
        Threads = (int?)Threads,
        Progress = Terminal.Note,
        Certify = Certificate is not null,
    };

    private void CheckOutputs(SolverSpec spec)
    {
        if (Certificate is not null && !SolverCatalogue.KindOf(spec).Certifies)
            throw new InputException($"{spec.Name} gives no certificate. Use branch-cut or auto.");
        if (Output is not null) CheckOutput(Output, [Instance, .. OtherInputs]);
        if (Certificate is not null) CheckOutput(Certificate, [Instance, .. OtherInputs, Output]);
    }

    private void CheckInstance(Instance instance, ISolver solver, SolverSpec spec)
    {
        Referee.RequireFit(solver, instance, spec.Name);
        if (instance.Plant is not null && Labels.Same(Path.GetExtension(Output ?? ""), ".tour"))
            throw new InputException($"{Output}: a tour is for one machine. Use .csv, .xlsx, .json, .html or .txt.");
        if (Certificate is not null) StoredProof.RequireSetup(instance);
    }

    public static void CheckOutput(string path, string?[] inputs)
    {
        AtomicFile.CheckWritable(path);
        InputException.Require(
            !inputs.Any(input => !string.IsNullOrEmpty(input) && Path.GetFullPath(input) == Path.GetFullPath(path)),
            $"{path}: this would overwrite an input or another output. Name another file.");
    }
}
