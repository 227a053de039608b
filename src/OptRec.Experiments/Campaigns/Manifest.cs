using System.Buffers.Binary;
using System.Reflection;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using OptRec.Experiments.Storage;
using OptRec.Readers;

namespace OptRec.Experiments.Campaigns;

/// <summary>An instance as a manifest records it. The shape is path, tour, fromjob or fromstate.</summary>
internal sealed record PlannedInstance(
    string Name, int Jobs, string Shape, string Checksum, string? Objective = null, decimal? Target = null)
{
    /// <summary>The objective is left out if it is the setup.</summary>
    public static PlannedInstance Of(NamedInstance named) => new(
        named.Name, named.Instance.RealJobs, named.Instance.Machine.Shape, named.Instance.Checksum(),
        named.Instance.Objective == default ? null : named.Instance.CostFunction.Name, named.Target);
}

/// <summary>A solver configuration as a manifest records it.</summary>
internal sealed record PlannedSolver(
    string Label, string Solver, int Runs, bool StopAtOptimum, int Threads, double? TimeLimit = null, IReadOnlyList<string>? Command = null,
    bool? WholeProcess = null)
{
    public static PlannedSolver Of(Contender c) => new(
        c.Label, c.Spec ?? c.Solver.GetType().ToString(), c.Runs, c.StopAtOptimum, c.Threads, c.TimeLimit?.TotalSeconds, c.Command,
        c.IsWholeProcess ? true : null);
}

/// <summary>A run's identity. Runs count from 1.</summary>
internal sealed record RunId(string Instance, string Solver, int Run)
{
    public override string ToString() => $"{Instance} / {Solver} / run {Run}";
}

/// <summary>All that decides a campaign's runs. Folders belong together when their plans are equal.</summary>
internal sealed record StoredPlan(
    string Title, long Seed, PlannedInstance[] Instances, PlannedSolver[] Solvers, PlannedSolver? Exact = null)
{
    /// <summary>
    /// Every run, round by round. So a campaign that is cut short has some runs of everything, the time remaining is soon known,
    /// and a slow minute of the machine falls on all solvers alike.
    /// </summary>
    public IEnumerable<RunId> Runs() =>
        from run in Enumerable.Range(1, Solvers.Max(solver => solver.Runs))
        from instance in Instances
        from solver in Solvers
        where run <= solver.Runs
        select new RunId(instance.Name, solver.Label, run);

    /// <summary>From 1 to 2^30 plus the run's number, which any peer can take; distinct among one solver's runs on an instance.</summary>
    public long SeedOf(RunId id)
    {
        var hash = SHA256.HashData(Encoding.UTF8.GetBytes($"{Numbers.Format(Seed)}\n{id.Instance}\n{id.Solver}"));
        return (BinaryPrimitives.ReadUInt32LittleEndian(hash) >> 2) + id.Run;
    }

    /// <summary>The part in which another plan differs, or null.</summary>
    public string? Difference(StoredPlan other)
    {
        static string? Text(PlannedSolver? solver) => solver is null ? null : StoredJson.Write(solver, CampaignJson.Compact.PlannedSolver);
        return !Instances.SequenceEqual(other.Instances) ? "instances"
            : !Solvers.Select(Text).SequenceEqual(other.Solvers.Select(Text)) ? "solvers, runs or limits"
            : Text(Exact) != Text(other.Exact) ? "exact solver"
            : Seed != other.Seed ? "seed" : null;
    }
}

/// <summary>The machine of a campaign.</summary>
internal sealed record Hardware(string Processor, int Cores, string System, string Runtime)
{
    public static Hardware Here() =>
        new(ProcessorName(), Environment.ProcessorCount, RuntimeInformation.OSDescription, RuntimeInformation.FrameworkDescription);

    public override string ToString() => $"{Processor}, {Cores} logical cores, {System}, {Runtime}";

    private static string ProcessorName() =>
        (File.Exists("/proc/cpuinfo") ? File.ReadLines("/proc/cpuinfo") : [])
            .FirstOrDefault(line => line.StartsWith("model name", StringComparison.Ordinal))?.Split(':', 2)[^1].Trim()
        ?? Environment.GetEnvironmentVariable("PROCESSOR_IDENTIFIER") ?? RuntimeInformation.ProcessArchitecture.ToString();
}

/// <summary><c>manifest.json</c>: what a results folder holds, and where it was made.</summary>
internal sealed record Manifest(int Version, string ProductVersion, StoredPlan Plan, int Shard, int Shards, int Threads, Hardware Hardware)
{
    public const string FileName = "manifest.json";
    public const int FormatVersion = 1;
    private const int MaxRuns = 5_000_000;

    public static Manifest Of(Campaign campaign, CampaignOptions options)
    {
        InputException.Require(
            options.Shard >= 1 && options.Shard <= options.Shards, "A shard is K/N with K from 1 to N, such as 1/4.");
        InputException.Require(options.Threads >= 1, "The number of threads must be 1 or more.");
        var instances = campaign.Instances.Select(PlannedInstance.Of);
        var exact = campaign.Exact is null ? null : PlannedSolver.Of(campaign.Exact);
        var plan = new StoredPlan(campaign.Title, campaign.Seed, [.. instances], [.. campaign.Contenders.Select(PlannedSolver.Of)], exact);
        if (Problem(plan) is { } problem) throw new InputException(problem);
        return new(FormatVersion, ProductVersionHere(), plan, options.Shard, options.Shards, options.Threads, Hardware.Here());
    }

    public static Manifest Read(string folder)
    {
        const string Remedy = "Restore the file, or run the campaign into a new folder.";
        var file = InputFile.Open(Path.Combine(folder, FileName));
        var manifest = StoredJson.Read(file, CampaignJson.Compact.Manifest, "manifest", FormatVersion, Remedy);
        return Problem(manifest.Plan) is null ? manifest : throw file.Error($"the manifest's plan is damaged. {Remedy}");
    }

    /// <summary>This shard's runs. Each round shifts the deal by one, so no shard gets all runs of a slow solver.</summary>
    public IEnumerable<RunId> ShardRuns() => Plan.Runs()
        .GroupBy(id => id.Run)
        .SelectMany(round => round.Where((_, place) => (place + round.Key - 1) % Shards == Shard - 1));

    // The build appends the whole commit after a plus sign.
    private static string ProductVersionHere()
    {
        const int CommitDigits = 7;
        var full = typeof(Manifest).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;
        return full.Split('+') is [var version, { Length: > CommitDigits } commit] ? $"{version}+{commit[..CommitDigits]}" : full;
    }

    private static string? Problem(StoredPlan plan)
    {
        static string? Repeated(IEnumerable<string> names) => names.CountBy(name => name).FirstOrDefault(entry => entry.Value > 1).Key;
        if (plan.Instances.Length == 0 || plan.Solvers.Length == 0 || plan.Instances.Contains(null) || plan.Solvers.Contains(null))
            return "A campaign needs at least one instance and one solver.";
        if ((Repeated(plan.Instances.Select(i => i.Name)) ?? Repeated(plan.Solvers.Select(s => s.Label))) is { } name)
            return $"{InputException.Quote(name)} is in the campaign twice. Drop one, or give each a name of its own.";
        if (plan.Solvers.Any(solver => solver.Runs < 1 || solver.Threads < 1)) return "Runs and threads must be 1 or more.";
        if (plan.Exact is null && plan.Solvers.Any(solver => solver.StopAtOptimum))
            return "Stopping at the optimum needs its proof. Name an exact solver.";
        return plan.Solvers.Sum(solver => (long)solver.Runs) * plan.Instances.Length > MaxRuns
            ? $"A campaign has at most {MaxRuns} runs. Split it into several plans."
            : null;
    }
}
