using OptRec.Exact;
using OptRec.Experiments.Campaigns;
using OptRec.Peers;

namespace OptRec.Experiments;

/// <summary>One solver configuration in a campaign.</summary>
/// <param name="Label">Its name in results and reports, and part of its runs' seeds.</param>
/// <param name="Solver">The solver.</param>
public sealed record Contender(string Label, ISolver Solver)
{
    /// <summary>Runs on each instance.</summary>
    public int Runs { get; init; } = 10;

    /// <summary>The time limit of a run.</summary>
    public TimeSpan? TimeLimit { get; init; }

    /// <summary>Whether a run gets the optimum, as proven by the campaign's exact solver, as its target.</summary>
    public bool StopAtOptimum { get; init; }

    /// <summary>The threads inside one run.</summary>
    public int Threads { get; init; } = 1;

    /// <summary>The name and settings of a built-in solver, which the manifest records.</summary>
    internal string? Spec { get; init; }

    internal IReadOnlyList<string>? Command { get; init; }

    internal bool IsWholeProcess { get; init; }

    /// <summary>For a program that reads an instance from its source: what runs in place of <see cref="Solver"/> on each.</summary>
    internal Func<NamedInstance, ISolver>? SolverFor { get; init; }
}

/// <summary>Instances times solver configurations times seeds.</summary>
/// <param name="Instances">The instances.</param>
/// <param name="Contenders">The solver configurations.</param>
public sealed record Campaign(IReadOnlyList<NamedInstance> Instances, IReadOnlyList<Contender> Contenders)
{
    /// <summary>The heading of the report.</summary>
    public string Title { get; init; } = "Campaign";

    /// <summary>The seed from which every run's own is derived.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>What proves each instance's optimum, once; null for no proof.</summary>
    public Contender? Exact { get; init; } = new("mip", new MipSolver()) { Runs = 1, TimeLimit = TimeSpan.FromSeconds(60), Spec = "mip" };

    internal IEnumerable<Contender> AllContenders => Contenders.Append(Exact).OfType<Contender>();

    /// <summary>Makes the runs that <paramref name="folder"/> does not hold yet.</summary>
    /// <exception cref="InputException">The folder holds another campaign, is in use, or cannot be written; or a solver does not serve
    /// an objective.</exception>
    public CampaignProgress Run(string folder, CampaignOptions? options = null, CancellationToken cancellation = default)
    {
        options ??= new CampaignOptions();
        var manifest = Manifest.Of(this, options);
        foreach (var (contender, named) in AllContenders.SelectMany(_ => Instances, (contender, named) => (contender, named)))
            Referee.RequireServes(contender.Solver, named.Instance, contender.Label);
        using var results = new ResultsFolder(folder, manifest, options);
        try
        {
            return new CampaignRunner(this, manifest, results, options, cancellation).Run();
        }
        finally
        {
            foreach (var program in Contenders.Select(contender => contender.Solver).OfType<PersistentSolver>()) program.Dispose();
        }
    }
}

/// <summary>How one process takes part in a campaign. None of this changes a run's seed.</summary>
public sealed record CampaignOptions
{
    /// <summary>This process's share of the runs, from 1 to <see cref="Shards"/>.</summary>
    public int Shard { get; init; } = 1;

    /// <summary>The number of shares.</summary>
    public int Shards { get; init; } = 1;

    /// <summary>The cores to fill.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>Whether to make the runs and proofs again that the folder holds as failed.</summary>
    public bool RetryFailed { get; init; }

    /// <summary>Called after each run, from one thread at a time.</summary>
    public Action<CampaignProgress>? Progress { get; init; }

    /// <summary>Receives warnings.</summary>
    public Action<string>? Warn { get; init; }
}

/// <summary>How far a shard has come.</summary>
/// <param name="Planned">Its runs in all.</param>
/// <param name="Done">The runs that its folder holds.</param>
/// <param name="Resumed">Those of them that were there at the start.</param>
/// <param name="Failed">Those of them in which the solver failed.</param>
/// <param name="BelowBound">Those of them that beat a proven bound, which shows a wrong proof.</param>
public sealed record CampaignProgress(int Planned, int Done, int Resumed, int Failed, int BelowBound)
{
    /// <summary>At the end: the runs with a claim that one of the folder's sequences refutes.</summary>
    internal int FalseClaims { get; init; }
}
