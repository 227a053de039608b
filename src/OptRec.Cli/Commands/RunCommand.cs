using System.CommandLine;
using OptRec.Experiments;
using OptRec.Experiments.Campaigns;
using OptRec.Experiments.Solvers;
using OptRec.Readers;
using OptRec.Writers;

namespace OptRec.Cli.Commands;

/// <summary><c>optrec run</c>.</summary>
internal sealed class RunCommand : ExampleCommand
{
    private readonly Argument<string?> plan = new("PLAN")
    {
        Description = "A plan file, or the name of a built-in plan. Flags override it.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Option<string[]> instances = List("--instances", "I...", $"{ReadFlags.InstanceHelp}, or a set (samples).");
    private readonly Option<string[]> solvers = List("--solvers", "S...", $"Solvers, as NAME[:KEY=VALUE,...]: {SolverFlags.Names} (ga).");
    private readonly Option<long?> runs = Flags.Runs("Runs of each solver on each instance (10).");
    private readonly Option<string?> shard = Flags.Text("--shard", "K/N", "Make only the K-th of N shares of the runs, counting from 1.");
    private readonly Option<string> output = new("--out")
    {
        HelpName = "DIR",
        Description = "The results folder. The same command resumes it.",
        Required = true
    };
    private readonly Option<double?> limit = Flags.Seconds("--time-limit", "The limit of each run (none).");
    private readonly Option<bool> stopAtOptimum = new("--stop-at-optimum")
    {
        Description = "Give each run the proven optimum as its target.",
    };

    private readonly Option<bool> retryFailed = new("--retry-failed") { Description = "Make the folder's failed runs again." };
    private readonly Option<string?> exact =
        Flags.Text("--exact", "S", "What proves each optimum, or none (mip; dp for tardiness; auto for several machines).");
    private readonly Option<double?> exactLimit = Flags.Seconds("--exact-time-limit", "The limit of each proof (60).");
    private readonly Option<long?> threads = Flags.Threads("The cores to fill (all).");

    public RunCommand(string[] external)
        : base("run", "Run a campaign: instances x solvers x seeds.")
    {
        Add(plan);
        Take([instances, solvers, runs, shard, output, Flags.Seed, limit, stopAtOptimum, exact, exactLimit, threads, Flags.Json]);
        Take([retryFailed]);
        TakeTopics(SolverFlags.Outside, ReadFlags.Topic, SolverFlags.BuiltIn(without: "export"));
        SetAction(parsed => Execute(parsed, SolverFlags.Peers(parsed, external) with { Self = Self() }));
    }

    public override string Examples => $$"""
        Examples:
          optrec run paper --out results/paper
          optrec run --instances samples --solvers ga ga-paper ga-paper:a=0 --runs 100 --out results/mine
          optrec run plan.json --shard 2/8 --out results/mine/2

        Built-in plans: {{string.Join(", ", Plan.BuiltIn)}}.
        A plan file is JSON, and every key is optional:
          { "version": 1, "title": "Mine", "closed": false, "seed": 1,
            "instances": ["samples", { "instance": "table.csv", "name": "line 2", "jobs": "orders.csv", "unit": "min", "target": 98 }],
            "runs": 10, "timeLimit": 5, "stopAtOptimum": false, "wholeProcess": false, "exact": "mip", "exactTimeLimit": 60,
            "solvers": ["ga", { "solver": "external", "label": "mine", "command": ["./mine", "{instance}"],
                                "runs": 3, "timeLimit": 1, "stopAtOptimum": false, "wholeProcess": false, "threads": 1,
                                "persistent": false, "asTour": false, "claim": "cost (\\S+)" }] }
        """;

    // Started as "dotnet OptRec.Cli.dll", the process is the host and the program is its first argument.
    private static string[] Self()
    {
        var process = Environment.ProcessPath!;
        return Path.GetFileNameWithoutExtension(process) == "dotnet" ? [process, Environment.GetCommandLineArgs()[0]] : [process];
    }

    private static Option<string[]> List(string name, string value, string help) =>
        new(name) { HelpName = value, Description = help, AllowMultipleArgumentsPerToken = true };

    private static (int, int) ParseShard(string text) =>
        text.Split('/') is [var k, var n] && int.TryParse(k, out var shard) && int.TryParse(n, out var shards)
            ? (shard, shards)
            : throw new InputException($"--shard cannot be {InputException.Quote(text)}. Give K/N, such as 1/4.");

    private int Execute(ParseResult parsed, PeerPrograms peers)
    {
        var folder = parsed.GetValue(output)!;
        var (part, parts) = ParseShard(parsed.GetValue(shard) ?? "1/1");
        var campaign = Resolve(parsed, peers, folder);
        CampaignProgress end;
        using (var bar = new ProgressBar())
        {
            var options = new CampaignOptions { Shard = part, Shards = parts, Progress = bar.Show, Warn = bar.Warn };
            options = options with { RetryFailed = parsed.GetValue(retryFailed) };
            end = campaign.Run(folder, options with { Threads = (int?)parsed.GetValue(threads) ?? options.Threads }, Interrupt.Watch());
        }

        var next = end.Done < end.Planned ? "The same command resumes the campaign."
            : end.Failed > 0 ? $"--retry-failed makes the failed ones again. Next: optrec report {folder}"
            : $"Next: optrec report {folder}";
        if (!parsed.GetValue(Flags.Json))
        {
            var faults = $"{end.Failed} failed{(end.FalseClaims == 0 ? "" : $", {end.FalseClaims} with a false claim")}";
            Terminal.Line($"{folder} holds {end.Done} of {end.Planned} runs: {end.Done - end.Resumed} new, {faults}. {next}");
        }
        else
        {
            Terminal.Write(Json.Object(json =>
            {
                json.WriteString("folder", folder);
                json.WriteNumber("planned", end.Planned);
                json.WriteNumber("done", end.Done);
                json.WriteNumber("resumed", end.Resumed);
                json.WriteNumber("failed", end.Failed);
                json.WriteNumber("falseClaims", end.FalseClaims);
            }));
        }

        return end.BelowBound == 0
            ? ExitStatus.Done
            : throw new SolverException($"{end.BelowBound} runs are below a proven bound. The report names them.");
    }

    // A folder whose times were rounded to the nearest goes on with those, since its bounds hold for no others.
    private Campaign Resolve(ParseResult parsed, PeerPrograms peers, string folder)
    {
        Campaign With(IEnumerable<(ReadSetting, string)> flags, Action<string> warn) =>
            ReadPlan(parsed).Resolve(parsed.GetValue(Flags.Data), flags, peers, SolverFlags.Given(parsed), warn);
        var campaign = With(ReadFlags.Given(parsed), Terminal.Warn);
        if (!File.Exists(Path.Combine(folder, Manifest.FileName)) || !campaign.Instances.Any(named => named.Details?.Jobs?.Due is not null))
            return campaign;

        var stored = Manifest.Read(folder).Plan.Instances;
        bool IsStored(Campaign some) => some.Instances.Select(PlannedInstance.Of).SequenceEqual(stored);
        if (IsStored(campaign)) return campaign;
        var earlier = With([.. ReadFlags.Given(parsed), (ReadSettings.Find(ReadSettings.RoundToNearest)!, "true")], _ => { });
        return IsStored(earlier) ? earlier : campaign;
    }

    // A flag also overrides what the plan says of a single solver.
    private Plan ReadPlan(ParseResult parsed)
    {
        var stated = parsed.GetValue(plan) is { } name ? Plan.Load(name) : new Plan();
        var chosen = parsed.GetValue(solvers) is { Length: > 0 } specs ? specs.Select(spec => new PlanSolver(spec)) : stated.Solvers;
        var named = parsed.GetValue(instances) ?? [];
        return stated with
        {
            Instances = named.Length > 0 ? [.. named.Select(text => new PlanInstance(text))] : stated.Instances,
            Solvers =
            [
                .. chosen.Select(solver => solver with
                {
                    Runs = (int?)parsed.GetValue(runs) ?? solver.Runs,
                    TimeLimit = parsed.GetValue(limit) ?? solver.TimeLimit,
                    StopAtOptimum = parsed.GetValue(stopAtOptimum) ? true : solver.StopAtOptimum,
                }),
            ],
            Seed = parsed.GetValue(Flags.Seed) ?? stated.Seed,
            Exact = parsed.GetValue(exact) ?? stated.Exact,
            ExactTimeLimit = parsed.GetValue(exactLimit) ?? stated.ExactTimeLimit,
        };
    }
}
