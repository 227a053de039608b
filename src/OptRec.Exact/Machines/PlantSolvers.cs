using OptRec.Exact.Model;
using OptRec.Machines.Proofs;

namespace OptRec.Exact.Machines;

/// <summary><c>auto</c> and <c>mip</c> on several machines.</summary>
internal static class PlantSolvers
{
    // Up to here the dynamic program takes milliseconds.
    private const int MostQuickJobs = 14;

    // A back end gets nowhere with more.
    private const int MostArcs = 200_000;

    // The search for a schedule comes first, with this share of the time.
    private const double SearchShare = 0.15;

    /// <summary>Takes the quickest proof that the size allows, and otherwise spends the time on the schedule.</summary>
    public static SolverResult Auto(Instance instance, SolveOptions options, CancellationToken cancellation)
    {
        var (proof, log) = (new PlantProof(instance, options, cancellation), new ProofLog());
        var (jobs, model) = (instance.RealJobs, proof.Model);
        proof.Begin();
        if (jobs <= MostQuickJobs) proof.TrySubsets();
        proof.Relax();
        if (!proof.IsOver && (jobs <= SubsetProgram.MaxJobs || (model.IsAboutLoads && jobs <= FittingLines.MaxJobs)))
        {
            proof.Search(SearchShare);
            if (PartitionProof.Takes(proof) && jobs > SubsetProgram.MaxJobs)
                new PartitionProof(proof, new(default, proof.Budget, log)).Run();

            // Twins form subtours in too many ways.
            if (!proof.TrySubsets() && !model.HasTwins) RunCutLoop(proof, default, log);
        }

        if (!proof.IsOver) proof.GiveUp("no proof is within reach for so many jobs on several machines");
        return Result(proof, log);
    }

    public static SolverResult Mip(Instance instance, MipOptions settings, SolveOptions options, CancellationToken cancellation)
    {
        InputException.Require(!settings.WantsModel, "--force-model and --export are for one machine. Drop them.");
        var (proof, log) = (new PlantProof(instance, options, cancellation), new ProofLog());
        proof.Search(SearchShare);
        proof.Relax();
        RunCutLoop(proof, settings.Backend, log);
        if (!proof.IsOver) proof.GiveUp(log.Stopped ?? "the integer model would be too large");
        return Result(proof, log);
    }

    /// <summary>
    /// The paper's loop: solve, cut off every subtour, solve again. Each round's allocation is put in order, as a schedule.
    /// </summary>
    public static void RunCutLoop(PlantProof proof, MipBackend backend, ProofLog log)
    {
        if (proof.IsOver || proof.Relaxation is not { } relaxation) return;
        List<(int, int, int)> arcs =
            [.. ArcModel.Arcs(proof.Model, relaxation, proof.Upper).TakeWhile(_ => !proof.Budget.Expired).Take(MostArcs + 1)];
        if (arcs.Count > MostArcs || proof.Budget.Expired) return;
        var (model, solver) = (new ArcModel(proof.Model, arcs, proof.Upper), new ProgramSolver(backend, proof.Budget, log));
        model.CutPairs(relaxation, relaxation.Slack(proof.Upper - 1) / 4);
        log.ArcsKept = arcs.Count;
        void Report() => proof.Budget.Report($"integer model, round {log.Rounds.Count + 1}, {model.Cuts} cuts", proof.Upper, proof.Bound);
        while (!proof.IsOver && solver.Solve(model.ToProgram(), null, proof.Upper / model.Unit, Report) is { } outcome)
        {
            var before = model.Cuts;
            if (outcome.Solution is { } solution) proof.OfferAllocation(model.CutSubtours(solution));
            proof.Raise(outcome == ProgramOutcome.Infeasible ? proof.Upper : model.Unit * (outcome.Bound ?? 0), NoteNames.IntegerModel);
            log.Rounds.Add(new(proof.Bound, model.Cuts - before, proof.Budget.Seconds));
            log.Cuts = model.Cuts;
            if (model.Cuts > before || proof.IsOver) continue;
            if (outcome.Finished) log.Stopped = "the integer model knows neither releases nor so many digits";
            else solver.AfterOpenRound(outcome, cuts: 0);
        }
    }

    private static SolverResult Result(PlantProof proof, ProofLog log)
    {
        var result = proof.Result();
        var counters = new Dictionary<string, long>(ProofLog.Counters(log.Cuts, nodes: 0, open: 0))
        {
            ["rounds"] = log.Rounds.Count,
            ["arcsKept"] = log.ArcsKept,
        };
        var notes = result.Notes.ToDictionary();
        if (log.Backend is not null) notes[NoteNames.Backend] = log.Backend;
        return result with { Rounds = log.Rounds, Counters = counters, Notes = notes };
    }
}
