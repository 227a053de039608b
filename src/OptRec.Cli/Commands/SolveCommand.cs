using System.CommandLine;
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
    private readonly Option<decimal?> target = Flags.Amount("--target", "VALUE", "Stop at a setup of this value or less.");
    private readonly Option<string?> output = Flags.Text(
        "--out", "FILE", "Write the schedule as .csv, .tour, .json, .html (a Gantt chart) or .txt.");
    private readonly Option<double?> limit = Flags.Seconds(
        "--time-limit", "Stop with the best so far (60 for auto, 1 for routing, 600 for a peer).");
    private readonly Option<long?> threads = Flags.Threads("The most threads (1; all cores for cpsat).");

    public SolveCommand(string[] external)
        : base("solve", "Find the sequence with the least setup.")
    {
        Add(instance);
        Take([solver, target, output, Flags.Seed, limit, threads, Flags.Json, .. ReadFlags.All, .. SolverFlags.All]);
        SetAction(parsed => Execute(parsed, SolverFlags.Peers(parsed, external)));
    }

    public override string Examples => """
        Examples:
          optrec solve families50
          optrec solve changeovers.xlsx --jobs orders.csv --first Vanilla --out plan.html
          optrec solve ftv170 --solver ga-paper --mutation shift --seed 7 --json
          optrec solve kro124p --solver mip --closed --export model.lp
        """;

    private int Execute(ParseResult parsed, PeerPrograms peers)
    {
        var spec = SolverCatalogue.Share(SolverFlags.Given(parsed), [parsed.GetValue(solver) ?? "auto"])[0];
        var chosen = SolverCatalogue.Create(spec, peers);
        var compiling = Task.Run(() => WarmUp.Compile(chosen));
        var path = parsed.GetValue(output);
        var write = path is null ? null : ScheduleFiles.WriterFor(path);
        if (path is not null) CheckOutput(path, [parsed.GetValue(instance), ReadFlags.Options(parsed).JobsFile]);
        var named = ReadFlags.Locator(parsed).LoadOne(parsed.GetValue(instance)!);
        var options = new SolveOptions
        {
            Seed = parsed.GetValue(Flags.Seed) ?? 1,
            TimeLimit = parsed.Limit(limit),
            Target = parsed.GetValue(target),
            Threads = (int?)parsed.GetValue(threads),
            Progress = Terminal.Note,
        };
        compiling.Wait();
        var schedule = new Schedule(
            named.Name, $"{spec}", options.Seed, Referee.Run(chosen, named.Instance, options, Interrupt.Watch()).RequireAllowed());

        // Printing comes first, so that a full disk cannot lose the result.
        if (parsed.GetValue(Flags.Json)) Terminal.Write(ScheduleJson.Write(schedule));
        else Print(schedule);
        if (schedule.Run.Result.Notes.TryGetValue(NoteNames.Stopped, out var why)) Terminal.Warn($"The proof stopped early: {why}.");
        if (path is not null) AtomicFile.Write(path, writer => write!(schedule, writer));
        return ExitStatus.Done;
    }

    private static void CheckOutput(string path, string?[] inputs)
    {
        AtomicFile.CheckWritable(path);
        InputException.Require(
            !inputs.Any(input => File.Exists(input) && Path.GetFullPath(input) == Path.GetFullPath(path)),
            $"{path}: --out would overwrite an input. Name another file.");
    }

    private static void Print(Schedule schedule)
    {
        static void Fact(string name, string value) => Terminal.Line($"{name,-10}{value}");
        var (run, notes) = (schedule.Run, schedule.Run.Result.Notes);
        Fact("instance",
            $"{schedule.Name}, {Show.Count(run.Instance.RealJobs, "job")}{(run.Instance.Shape == Shape.Tour ? ", closed tour" : "")}");
        Fact("solver", $"{schedule.Solver}, seed {schedule.Seed}, {Show.Time(run.Seconds)}");
        Fact("status", run.Status + (notes.TryGetValue(NoteNames.Proof, out var proof) ? $", proven by the {proof}" : ""));
        Fact("setup", Show.Value(run.Setup));
        if (!run.IsOptimal && run.LowerBound is > 0 and var bound)
            Fact("bound", $"{Show.Value(bound)}, a gap of at most {Show.Percent(Gaps.Percent(run.Setup, bound))}");
        if (schedule.Makespan is { } makespan) Fact("makespan", Show.Value(makespan));
        Fact("saving", schedule.ListedSetup is { } listed
            ? $"{Show.Value(listed - run.Setup)} ({Show.Percent(0 - Gaps.Percent(run.Setup, listed))}) over the order as listed, "
                + $"whose setup is {Show.Value(listed)}"
            : "the order as listed has a forbidden switch");
        if (notes.TryGetValue(NoteNames.Origin, out var origin)) Fact("origin", origin);
        if (notes.TryGetValue(NoteNames.Backend, out var backend)) Fact("back end", backend);
        if (run.Result.Counters.Count > 0)
            Fact("work", string.Join(", ", run.Result.Counters.Select(counter => $"{counter.Key} {counter.Value}")));
        if (run.Result.BlockSamples.Count > 0)
            Fact("q", string.Join(", ", run.Result.BlockSamples.Select(sample => $"{sample.Blocks} at {sample.Iteration}")));
        foreach (var (index, round) in run.Result.Rounds.Index())
        {
            Fact($"round {index + 1}",
                $"bound {Show.Value(run.Instance.ToValue(round.Bound))}, {Show.Count(round.Cuts, "cut")}, {Show.Time(round.Seconds)}");
        }

        Fact("sequence", string.Join(", ", run.Instance.LabelsOf(run.Sequence)));
    }
}
