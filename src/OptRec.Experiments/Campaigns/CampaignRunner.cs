using OptRec.Experiments.Solvers;

namespace OptRec.Experiments.Campaigns;

/// <summary>Makes the proofs and runs that one shard still lacks.</summary>
internal sealed class CampaignRunner(
    Campaign campaign, Manifest manifest, ResultsFolder results, CampaignOptions options, CancellationToken cancellation)
{
    private const int MostWarnings = 5;

    private readonly Dictionary<string, NamedInstance> instances = campaign.Instances.ToDictionary(named => named.Name);
    private readonly Dictionary<string, Contender> contenders = campaign.Contenders.ToDictionary(contender => contender.Label);
    private readonly FaultKeeper keeper = new(results.FaultsFolder, options.Warn);
    private readonly Lock gate = new();
    private int warnings;

    public CampaignProgress Run()
    {
        List<RunId> planned = [.. manifest.ShardRuns()], pending = [.. planned.Except(results.Runs.Select(run => run.Id))];
        var resumed = planned.Count - pending.Count;
        var progress = new CampaignProgress(planned.Count, resumed, resumed, results.Runs.Count(run => run.Error is not null), 0);
        List<RunId> proofs = [.. MissingProofs(pending)];
        if (pending.Count + proofs.Count > 0)
        {
            options.Progress?.Invoke(progress);
            var inProcess = campaign.AllContenders.Where(contender => contender.SolverFor is null).Select(contender => contender.Solver);
            WarmUp.Optimise(inProcess, campaign.Instances.Select(named => named.Instance.Problem), cancellation);
        }

        Execute(proofs, _ => campaign.Exact!, results.AddProof);
        Execute(pending, id => contenders[id.Solver], run =>
        {
            results.AddRun(run);
            progress = progress with { Done = progress.Done + 1, Failed = progress.Failed + (run.Error is null ? 0 : 1) };
            options.Progress?.Invoke(progress);
        });
        results.RewriteTable(manifest.Plan);
        var brackets = results.Proofs.Concat(results.Runs).GroupBy(run => run.Instance)
            .ToDictionary(runs => runs.Key, runs => RunRecord.BracketOf([.. runs]));
        return progress with
        {
            BelowBound = results.Runs.Count(run => brackets[run.Instance].IsBeatenBy(run.Cost)),
            FalseClaims = results.Runs.Count(run => run.Refutation(brackets[run.Instance].Best) is not null),
        };
    }

    // Proofs are dealt out like runs, but a shard also proves what its own runs need as a target.
    private IEnumerable<RunId> MissingProofs(List<RunId> pending)
    {
        if (campaign.Exact is not { } exact) return [];
        var targeted = pending.Where(id => contenders[id.Solver].StopAtOptimum).Select(id => id.Instance).ToHashSet();
        return campaign.Instances.Where((named, place) => place % options.Shards == options.Shard - 1 || targeted.Contains(named.Name))
            .Select(named => new RunId(named.Name, exact.Label, 1))
            .Except(results.Proofs.Select(proof => proof.Id));
    }

    private void Execute(List<RunId> ids, Func<RunId, Contender> contenderOf, Action<RunRecord> store)
    {
        var optima = results.Proofs.ToDictionary(proof => proof.Instance, proof => RunRecord.BracketOf([proof]).Optimum);
        var proven = results.Proofs.ToDictionary(proof => proof.Instance, proof => proof.Cost);
        var widest = ids.Select(id => contenderOf(id).Threads).DefaultIfEmpty(1).Max();
        Workers.Run(ids.Count, Math.Max(1, options.Threads / widest), task =>
        {
            var (id, contender, named) = (ids[task], contenderOf(ids[task]), instances[ids[task].Instance]);
            var optimum = contender.StopAtOptimum ? optima.GetValueOrDefault(id.Instance) : null;
            var solve = new SolveOptions
            {
                Seed = manifest.Plan.SeedOf(id),
                TimeLimit = contender.TimeLimit,
                Threads = contender.Threads,
                Target = ReferenceEquals(contender, campaign.Exact) ? null : named.Target ?? optimum,
            };
            var attempt = Attempt.Make(contender.SolverFor?.Invoke(named) ?? contender.Solver, named.Instance, solve, cancellation);

            // An interrupted run is not the planned one. Ctrl-C also reaches a peer, which may die of it before this process knows.
            if (cancellation.IsCancellationRequested || (attempt.Run is null && cancellation.WaitHandle.WaitOne(20))) return;
            lock (gate)
            {
                attempt = keeper.Review(attempt, $"{id.Instance} {id.Solver}", proven.GetValueOrDefault(id.Instance));
                Warn(id, attempt, proven.GetValueOrDefault(id.Instance));
                store(RunRecord.Of(id, solve.Seed, attempt));
            }
        }, cancellation);
    }

    private void Warn(RunId id, Attempt attempt, decimal? bestKnown)
    {
        if (attempt.Fault(bestKnown) is not { } fault || ++warnings > MostWarnings) return;
        var kept = attempt.Kept is null ? "" : $" Its input, its whole output and the command that repeats it are in {attempt.Kept.Folder}";
        options.Warn?.Invoke($"{id} {(attempt.Run is null ? "failed" : "made a false claim")}: {fault}{kept}");
    }
}
