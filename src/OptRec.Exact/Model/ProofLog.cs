namespace OptRec.Exact.Model;

/// <summary>What <c>mip</c> and <c>mip-plain</c> have proven, by what, and with how much work.</summary>
internal sealed class ProofLog
{
    public long Bound { get; set; }

    public string ProvenBy { get; set; } = NoteNames.IntegerModel;

    public List<CutRound> Rounds { get; } = [];

    public string? Backend { get; set; }

    /// <summary>The cuts of the largest model, or of the LP without a model.</summary>
    public int Cuts { get; set; }

    /// <summary>The arcs of the largest model.</summary>
    public long ArcsKept { get; set; }

    public int Cases { get; set; } = 1;

    /// <summary>Why the proof gave up with time to spare.</summary>
    public string? Stopped { get; set; }

    public static SolverResult OfOneJob(MipOptions settings)
    {
        InputException.Require(settings.ExportPath is null, "One job has no model to export. Drop --export.");
        return new([0]) { LowerBound = 0, Notes = new Dictionary<string, string> { [NoteNames.Proof] = NoteNames.AssignmentBound } };
    }

    public SolverResult Result(Instance instance, Incumbent best)
    {
        var notes = new Dictionary<string, string>();
        if (Bound == best.Setup) notes[NoteNames.Proof] = ProvenBy;
        if (Backend is not null) notes[NoteNames.Backend] = Backend;
        if (Stopped is not null) notes[NoteNames.Stopped] = Stopped;
        return new SolverResult([.. instance.FromTour(best.Order)])
        {
            LowerBound = Bound,
            Trace = best.Trace,
            Rounds = Rounds,
            Notes = notes,
            Counters = new Dictionary<string, long>(Counters(Cuts, nodes: 0, open: 0))
            {
                ["rounds"] = Rounds.Count,
                ["arcsKept"] = ArcsKept,
                ["cases"] = Cases,
            },
        };
    }

    /// <summary>
    /// Every exact solver but <c>cpsat</c> has the same counters, so that a script finds them whichever <c>auto</c> picks.
    /// </summary>
    public static Dictionary<string, long> Counters(long cuts, long nodes, long open) =>
        new() { ["rounds"] = 0, ["cuts"] = cuts, ["arcsKept"] = 0, ["cases"] = 1, ["nodes"] = nodes, ["openNodes"] = open };
}
