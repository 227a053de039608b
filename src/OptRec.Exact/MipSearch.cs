using OptRec.Exact.Bounding;
using OptRec.Exact.Model;
using OptRec.Ga;

namespace OptRec.Exact;

/// <summary>One proof by <c>mip</c>, from any incumbent: bounds of rising cost, until one meets it.</summary>
internal sealed class MipSearch(Instance instance, MipOptions settings, Assignment assignment, Incumbent best, Budget budget)
{
    private long bound = Math.Max(0, assignment.Bound);
    private string provenBy = NoteNames.AssignmentBound;

    private bool Done => bound == best.Setup || best.MeetsTarget || budget.Expired;

    /// <param name="searchOn">Called with the LP bound when that leaves a gap, to let a heuristic narrow it from above.</param>
    public SolverResult Prove(Action<long> searchOn)
    {
        var wantsModel = settings.ForceModel || settings.ExportPath is not null;
        if (Done && !wantsModel) return Proofs.Result(instance, best, bound, provenBy, null, 0, 0);
        var lists = new CandidateLists(instance, assignment, 5, new RandomSource(0));
        var lp = Done ? null : LpBound.Compute(instance, lists, best, budget);
        if (lp?.Certificate.Bound > bound) (bound, provenBy) = (lp.Certificate.Bound, NoteNames.LpBound);
        if (!Done) searchOn(bound);
        if (Done && !wantsModel) return Proofs.Result(instance, best, bound, provenBy, null, lp?.Cuts.Count ?? 0, 0);

        // Only tours that beat the incumbent matter to the proof. A model that is wanted for itself keeps all that equal it, too.
        var certificate = lp?.Certificate ?? DualCertificate.Of(instance, assignment, best.Setup - assignment.Bound + 1);
        if (Survivors.Find(instance, certificate, certificate.Slack(wantsModel ? best.Setup : best.Setup - 1), best.Order) is not { } survivors)
        {
            var why = $"over {Survivors.MaxColumns} columns survive the bounds, too many for the integer model";
            return Proofs.Result(instance, best, bound, provenBy, null, lp?.Cuts.Count ?? 0, 0, why);
        }

        var model = new PaperModel(instance, survivors.Arcs, survivors.Ends);
        foreach (var set in lp?.Cuts ?? []) model.AddCut(set.Contains(instance.Jobs) ? Enumerable.Range(0, instance.Jobs).Except(set) : set);
        var loop = new CutLoop(instance, lists, best, settings.Backend, budget);
        var modelBound = loop.Run(model, wantsModel ? 0 : bound, useIncumbent: true);
        if (modelBound >= bound && loop.Rounds.Count > 0) (bound, provenBy) = (modelBound, NoteNames.IntegerModel);
        if (settings.ExportPath is { } path) ModelExport.Write(path, model, instance);
        return Proofs.Result(instance, best, bound, provenBy, loop, model.Cuts, survivors.Arcs.Count);
    }
}
