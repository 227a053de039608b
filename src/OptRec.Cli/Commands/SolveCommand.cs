using System.CommandLine;
using OptRec.Experiments;
using OptRec.Experiments.Solvers;
using OptRec.Schedules;
using OptRec.Writers;

namespace OptRec.Cli.Commands;

/// <summary><c>optrec solve</c>.</summary>
internal sealed class SolveCommand : ExampleCommand
{
    private readonly Argument<string> instance = new("INSTANCE") { Description = $"{ReadFlags.InstanceHelp}." };
    private readonly Option<string?> solver = Flags.Text(
        "--solver", "S", $"The solver, as NAME[:KEY=VALUE,...]: {SolverFlags.Names} (auto).");
    private readonly Option<decimal?> target = Flags.Amount("--target", "VALUE", "Stop when the objective is this value or less.");
    private readonly Option<string?> output = Flags.Text(
        "--out", "FILE", "Write the schedule as .csv, .tour, .json, .html (a Gantt chart) or .txt.");
    private readonly Option<double?> limit = Flags.Seconds(
        "--time-limit", "Stop with the best so far (60 for auto, 1 for routing, 600 for a peer).");
    private readonly Option<long?> threads = Flags.Threads("The most threads (1; all cores for cpsat).");
    private readonly Option<string?> certificate = Flags.Text("--certificate", "FILE", "Write a proof that 'optrec check' can verify.");
    private readonly Option<bool> verbose = new("--verbose") { Description = "Also print the solver's counters and rounds." };

    /// <param name="external">The command line of the solver <c>external</c>.</param>
    /// <param name="words">The command line to be parsed, if it is known to be for this command.</param>
    public SolveCommand(string[] external, string[] words)
        : base("solve", "Find the sequence with the least setup, weighted tardiness or makespan.")
    {
        Add(instance);
        Take([solver, target, output, certificate, Flags.Seed, limit, threads, verbose, Flags.Json]);
        IsLean = words.Length > 0 && words.All(word => !word.StartsWith('-') || Options.Any(option => option.Name == word.Split('=')[0]));
        if (!IsLean) Take([.. ReadFlags.All, .. SolverFlags.All]);
        SetAction(parsed => Execute(parsed, SolverFlags.Peers(parsed, external)));
    }

    public override string Examples => """
        Examples:
          optrec solve families50
          optrec solve changeovers.xlsx --jobs orders.csv --first Vanilla --out plan.html
          optrec solve changeovers.xlsx --jobs orders.csv --objective tardiness --start 2027-03-01T06:00
          optrec solve ftv170 --solver ga-paper --mutation shift --seed 7 --json
          optrec solve kro124p --solver mip --closed --export model.lp
          optrec solve ftv170 --certificate ftv170.proof.json
        """;

    private int Execute(ParseResult parsed, PeerPrograms peers)
    {
        var spec = SolverCatalogue.Share(SolverFlags.Given(parsed), [parsed.GetValue(solver) ?? "auto"])[0];
        var chosen = SolverCatalogue.Create(spec, peers);
        var compiling = WarmUp.CompileAside(chosen);
        var path = parsed.GetValue(output);
        var write = path is null ? null : ScheduleFiles.WriterFor(path);
        var proofPath = parsed.GetValue(certificate);
        InputException.Require(
            proofPath is null || SolverCatalogue.KindOf(spec).Certifies, $"{spec.Name} gives no certificate. Use branch-cut or auto.");
        string?[] inputs =
            [parsed.GetValue(instance), .. ReadFlags.Given(parsed).Where(given => given.Setting.MayNameFile).Select(given => given.Value)];
        if (path is not null) CheckOutput(path, inputs);
        if (proofPath is not null) CheckOutput(proofPath, [.. inputs, path]);
        var named = ReadFlags.Locator(parsed).LoadOne(parsed.GetValue(instance)!);
        Referee.RequireServes(chosen, named.Instance, spec.Name);
        InputException.Require(
            named.Instance.Plant is null || !Labels.Same(Path.GetExtension(path ?? ""), ".tour"),
            $"{path}: a tour is for one machine. Use .csv, .json, .html or .txt.");
        if (proofPath is not null) StoredProof.RequireSetup(named.Instance);
        var options = new SolveOptions
        {
            Seed = parsed.GetValue(Flags.Seed) ?? 1,
            TimeLimit = parsed.Limit(limit),
            Target = parsed.GetValue(target),
            Threads = (int?)parsed.GetValue(threads),
            Progress = Terminal.Note,
            Certify = proofPath is not null,
        };
        compiling.Wait();
        var run = Referee.Run(chosen, named.Instance, options, Interrupt.Watch()).RequireAllowed();
        var schedule = new Schedule(named.Name, $"{spec}", options.Seed, run, named.Details);

        // Printing comes first, so that a full disk cannot lose the result.
        if (parsed.GetValue(Flags.Json)) Terminal.Write(ScheduleJson.Write(schedule));
        else ScheduleView.Print(schedule, parsed.GetValue(verbose));
        if (schedule.Run.Result.Notes.TryGetValue(NoteNames.Stopped, out var why)) Terminal.Warn($"The proof stopped early: {why}.");
        if (path is not null) AtomicFile.Write(path, writer => write!(schedule, writer));
        if (proofPath is not null) AtomicFile.Write(proofPath, run.Result.WriteCertificate!);
        return ExitStatus.Done;
    }

    private static void CheckOutput(string path, string?[] inputs)
    {
        AtomicFile.CheckWritable(path);
        InputException.Require(
            !inputs.Any(input => !string.IsNullOrEmpty(input) && Path.GetFullPath(input) == Path.GetFullPath(path)),
            $"{path}: this would overwrite an input or another output. Name another file.");
    }
}
