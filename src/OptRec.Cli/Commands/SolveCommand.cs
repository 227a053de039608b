using System.CommandLine;

namespace OptRec.Cli.Commands;

/// <summary><c>optrec solve</c>.</summary>
internal sealed class SolveCommand : ExampleCommand
{
    private readonly Argument<string> instance = new("INSTANCE") { Description = $"{ReadFlags.InstanceHelp}." };
    private readonly Option<string?> solver = Flags.Text(
        "--solver", "S", $"The solver, as NAME[:KEY=VALUE,...]: {SolverFlags.Names} (auto).");
    private readonly Option<decimal?> target = Flags.Amount("--target", "VALUE", "Stop when the objective is this value or less.");
    private readonly Option<string?> output = Flags.Text(
        "--out", "FILE", "Write the schedule as .csv, .xlsx, .tour, .json, .html (a Gantt chart) or .txt.");
    private readonly Option<double?> limit = Flags.Seconds(
        "--time-limit", "Stop with the best so far (60 for auto, 1 for routing, 600 for a peer).");
    private readonly Option<long?> threads = Flags.Threads("The most threads (1; all cores for cpsat).");
    private readonly Option<string?> certificate = Flags.Text("--certificate", "FILE", "Write a proof that 'optrec check' can verify.");
    private readonly Option<bool> verbose = new("--verbose") { Description = "Also print the solver's counters and rounds." };
    private readonly string[] external;

    /// <param name="external">The command line of the solver <c>external</c>.</param>
    public SolveCommand(string[] external)
        : base("solve", "Find the sequence with the least setup, weighted tardiness or makespan.")
    {
        this.external = external;
        Add(instance);
        Take([solver, target, output, certificate, Flags.Seed, limit, threads, verbose, Flags.Json]);
        TakeTopics(SolverFlags.Outside, ReadFlags.Topic, SolverFlags.BuiltIn());
        SetAction(parsed => Request(parsed).Execute());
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

    public SolveRequest Request(ParseResult parsed) => new(parsed.GetValue(instance)!)
    {
        Solver = parsed.GetValue(solver) ?? SolveRequest.DefaultSolver,
        Seed = parsed.GetValue(Flags.Seed) ?? SolveRequest.DefaultSeed,
        Seconds = parsed.GetValue(limit),
        Target = parsed.GetValue(target),
        Threads = parsed.GetValue(threads),
        Output = parsed.GetValue(output),
        Certificate = parsed.GetValue(certificate),
        Json = parsed.GetValue(Flags.Json),
        Verbose = parsed.GetValue(verbose),
        SolverFlags = SolverFlags.Given(parsed).ToList() is [_, ..] flags ? flags : null,
        Peers = SolverFlags.Peers(parsed, external),
        Locator = ReadFlags.Locator(parsed),
        OtherInputs = [.. ReadFlags.Files(parsed)],
    };
}
