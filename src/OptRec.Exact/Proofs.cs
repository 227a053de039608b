using OptRec.Exact.Model;
using OptRec.Ga;

namespace OptRec.Exact;

/// <summary>What <c>mip</c> and <c>mip-plain</c> report.</summary>
internal static class Proofs
{
    public static SolverResult OfOneJob(MipOptions settings)
    {
        InputException.Require(settings.ExportPath is null, "One job has no model to export. Drop --export.");
        return new([0]) { LowerBound = 0, Notes = new Dictionary<string, string> { [NoteNames.Proof] = NoteNames.AssignmentBound } };
    }

    /// <summary>One nearest-neighbour tour: something to return if the first solve does not finish.</summary>
    public static Incumbent GreedyIncumbent(CandidateLists lists, SolveOptions options, Budget budget)
    {
        var tour = new Tour(lists.Nodes);
        new StartBuilder(lists.Nodes).Greedy(tour, lists, new RandomSource(options.Seed));
        var best = new Incumbent(lists.Nodes, budget);
        best.Offer(tour.Order, tour.Cost);
        return best;
    }

    public static SolverResult Result(Instance instance, Incumbent best, long bound, string provenBy, CutLoop? loop, int cuts, long arcsKept, string? stopped = null)
    {
        var notes = new Dictionary<string, string>();
        if (bound == best.Setup) notes[NoteNames.Proof] = provenBy;
        if (loop is { Rounds.Count: > 0 }) notes["backend"] = loop.BackendName;
        if (stopped is not null) notes[NoteNames.Stopped] = stopped;
        return new SolverResult([.. instance.FromTour(best.Order)])
        {
            LowerBound = bound,
            Trace = best.Trace,
            Rounds = loop?.Rounds ?? [],
            Notes = notes,
            Counters = new Dictionary<string, long> { ["rounds"] = loop?.Rounds.Count ?? 0, ["cuts"] = cuts, ["arcsKept"] = arcsKept },
        };
    }
}
