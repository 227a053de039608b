using System.CommandLine;
using OptRec.Experiments;
using OptRec.Experiments.Solvers;
using OptRec.Writers;

namespace OptRec.Cli.Commands;

/// <summary><c>optrec hunt</c>.</summary>
internal sealed class HuntCommand : ExampleCommand
{
    private const string UsualFolder = "hunt";

    private static readonly TimeSpan NoLimit = TimeSpan.FromDays(7);

    private readonly Option<string?> solver = Flags.Text(
        "--solver", "S", $"The solver, as NAME[:KEY=VALUE,...]: {SolverFlags.Names} (ga).");
    private readonly Option<Objective?> objective = Flags.Choice<Objective>(
        "--objective", "What it minimises (setup; makespan with several machines).");
    private readonly Option<long?> machines = Flags.Whole("--machines", "The number of machines (1).", 1, HuntOptions.Largest);
    private readonly Option<bool> closed = new("--closed") { Description = "It solves tours." };
    private readonly Option<string?> sizes = Flags.Text("--sizes", "A-B", $"The numbers of jobs, up to {HuntOptions.Largest} (1-10).");
    private readonly Option<decimal?> maxGap = Flags.Amount(
        "--max-gap", "PERCENT", "Also count an answer that is further from the optimum as a fault.");
    private readonly Option<long?> maxSetup = Flags.Whole("--max-setup", "The largest setup (2000000000).", 1, Instance.MaxUnits);
    private readonly Option<string[]> without = new("--without")
    {
        HelpName = "A,B",
        Description = "What the solver does not serve: releases, eligibility, states, decimals, zeros.",
    };

    private readonly Option<double?> limit = Flags.Seconds("--time-limit", "For the whole hunt (30).");
    private readonly Option<double?> runLimit = Flags.Seconds("--run-limit", "For one run (2).");
    private readonly Option<long?> trials = Flags.Whole(
        "--trials", "Stop after so many instances, however long they take.", 1, int.MaxValue);
    private readonly Option<string?> output = Flags.Text("--out", "DIR", $"The folder for the failing instances ({UsualFolder}).");

    public HuntCommand(string[] external)
        : base("hunt", "Find the smallest instances on which a solver is wrong.")
    {
        Take([solver, objective, machines, closed, sizes, maxGap, maxSetup, without]);
        Take([limit, runLimit, trials, output, Flags.Seed, Flags.Json]);
        TakeTopics(SolverFlags.Outside, SolverFlags.BuiltIn(without: "export"));
        SetAction(parsed => Execute(parsed, SolverFlags.Peers(parsed, external)));
    }

    public override string Examples => """
        Examples:
          optrec hunt --persistent --solver external -- python3 mine.py
          optrec hunt --closed --max-gap 0 --solver external -- ./exact {instance} {seed}
          optrec hunt --solver dp --objective tardiness --machines 3 --sizes 2-8
          optrec verify hunt --persistent --solver external -- python3 mine.py     # the saved instances, as a regression suite
        """;

    private static (int Least, int Most) ParseSizes(string text) =>
        text.Replace("..", "-", StringComparison.Ordinal).Split('-') is { Length: <= 2 } ends
        && int.TryParse(ends[0], out var least) && int.TryParse(ends[^1], out var most)
            ? (least, most)
            : throw new InputException($"--sizes cannot be {InputException.Quote(text)}. Give a range such as 1-10, or one number.");

    // A hunt that saves nothing leaves no folder.
    private static void CheckWritable(string folder)
    {
        var isNew = !Path.Exists(folder);
        AtomicFile.CheckWritable(Path.Combine(folder, "instance.json"));
        if (isNew) Directory.Delete(folder);
    }

    private int Execute(ParseResult parsed, PeerPrograms peers)
    {
        var options = Configure(parsed);
        options.Check();
        var spec = SolverCatalogue.Share(SolverFlags.Given(parsed), [parsed.GetValue(solver) ?? "ga"])[0];
        var hunted = SolverCatalogue.Create(spec, peers);
        using var processes = hunted as IDisposable;
        InputException.Require(
            hunted is not Peers.ExternalSolver { GetsInstance: false },
            "The program would get no instance. Put {instance} or {problem} among its arguments, or pass --persistent.");
        Referee.RequireFit(hunted, Hunter.Sample(options), spec.Name);
        var folder = parsed.GetValue(output) ?? UsualFolder;
        CheckWritable(folder);

        var result = Hunter.Hunt(hunted, options, Interrupt.Watch());
        Option[] own = [objective, machines, sizes, maxGap, maxSetup, without, limit, runLimit, trials, output, Flags.Json];
        new HuntView(options, folder, hunted, [.. Replay.Options(parsed, own)], peers.Command!).Print(result, parsed.GetValue(Flags.Json));
        return result.Findings.Count > 0 ? ExitStatus.CheckFailed : ExitStatus.Done;
    }

    private HuntOptions Configure(ParseResult parsed)
    {
        var usual = new HuntOptions();
        var count = (int)(parsed.GetValue(machines) ?? usual.Machines);
        var (least, most) = parsed.GetValue(sizes) is { } text ? ParseSizes(text) : (usual.MinJobs, usual.MaxJobs);
        var unserved = parsed.GetValue(without)!.SelectMany(list => list.Split(',', StringSplitOptions.TrimEntries));
        return new()
        {
            Objective = parsed.GetValue(objective) ?? (count > 1 ? Objective.Makespan : Objective.Setup),
            Machines = count,
            Closed = parsed.GetValue(closed),
            MinJobs = least,
            MaxJobs = most,
            MaxGapPercent = parsed.GetValue(maxGap),
            MaxSetup = parsed.GetValue(maxSetup) ?? usual.MaxSetup,
            Without = unserved.Aggregate(HuntFeatures.None, (all, name) => all | Choices.Parse<HuntFeatures>("--without", name)),
            TimeLimit = parsed.Limit(limit) ?? (parsed.GetValue(trials) is null ? usual.TimeLimit : NoLimit),
            RunLimit = parsed.Limit(runLimit) ?? usual.RunLimit,
            MaxTrials = parsed.GetValue(trials),
            Seed = parsed.GetValue(Flags.Seed) ?? usual.Seed,
            Progress = Terminal.Note,
        };
    }
}
