using System.Numerics;
using OptRec.Ga;
using OptRec.Tardiness.Ga;

namespace OptRec.Tardiness.Dp;

/// <summary>
/// One run of <c>dp</c>: a sequence, then better multipliers and wider passes by turns, until the bound meets the sequence.
/// </summary>
internal sealed class TardinessProof
{
    // A set of jobs is one word, or two.
    private const int WordJobs = 64, MostProvenJobs = 128;

    // Past this many jobs, the grid is too coarse for a bound that says anything.
    private const int MostBoundedJobs = 150;

    // The widest pass takes two layers of 200 MB, and up to 16 MB for each job to find its way back.
    private const int FirstWidth = 1 << 10, WidthGrowth = 4, MostWidth = 1 << 22;

    // Each round takes multipliers further by so many passes over the table for each job.
    private const int PassesPerJob = 3;

    private const int ListRestarts = 2;

    private readonly Instance instance;
    private readonly TardinessModel model;
    private readonly Budget budget;
    private readonly TardinessGa heuristic;
    private readonly Dictionary<string, long> counters = [];
    private string? stopped;
    private long bound;

    public TardinessProof(Instance instance, SolveOptions options, CancellationToken cancellation)
    {
        (this.instance, model, budget) = (instance, TardinessModel.Of(instance), new Budget(instance, options, cancellation));

        // On a short order list, the first narrow passes find the optimum sooner than further coolings would.
        var restarts = (model.HasTwins || model.HasReleases) && FreeJobs <= MostProvenJobs ? ListRestarts : (int?)null;
        heuristic =
            new TardinessGa(instance, new GaOptions { Restarts = restarts }, options, budget) { PrefersCoolings = restarts is not null };
    }

    /// <summary>Off only in tests, where the dynamic program then has to find the optimum itself.</summary>
    public bool UsesHeuristic { get; init; } = true;

    private int FreeJobs => instance.Jobs - model.FirstFree;

    private long Upper => Math.Min(heuristic.Merit.Cost, model.ForbiddenCost ?? long.MaxValue);

    private bool IsOver => bound >= Upper || Upper <= budget.Target || budget.Expired;

    public SolverResult Run()
    {
        const int Confirmations = 2;

        // The GA alone could use up any limit on a large instance, so it leaves the bound a share.
        var until = FreeJobs > MostBoundedJobs ? null : budget.Remaining / 2;
        if (UsesHeuristic) heuristic.Run(Confirmations, (until ?? budget.Remaining ?? Budget.DefaultLimit).TotalSeconds);
        bound = FreeJobs < 2 ? Upper : Math.Min(Upper, heuristic.Bound);
        if (!IsOver && FreeJobs <= MostBoundedJobs) Bound();
        if (!IsOver)
        {
            stopped = FreeJobs > MostProvenJobs ? $"dp proves at most {MostProvenJobs} jobs" : "it would need more than 2 GB";
        }

        return Result();
    }

    private void Bound()
    {
        var twins = new TwinOrder(model);
        var grid = new TimeGrid(model, twins, Upper);
        var multipliers = new SubgradientSearch(model, grid, heuristic.Best);
        var mostWidth = FreeJobs <= WordJobs ? MostWidth : MostWidth / WidthGrowth;
        for (var width = FirstWidth; width <= mostWidth && !IsOver; width *= WidthGrowth)
        {
            var passes = multipliers.Passes + (PassesPerJob * FreeJobs);
            bool IsEnough() => multipliers.Passes >= passes || multipliers.Value >= Upper || budget.Expired;
            while (!IsEnough() && multipliers.Advance(IsEnough)) budget.Report("dp", Upper, bound);
            var completion = new CompletionBound(model, grid, multipliers.Multipliers);
            (bound, counters["pricePasses"]) = (Math.Max(bound, Math.Min(Upper, completion.Bound)), multipliers.Passes);
            if (!IsOver && width > FirstWidth)
                heuristic.Continue(budget.Seconds + ((budget.Remaining ?? Budget.DefaultLimit).TotalSeconds / 4));
            if (IsOver || FreeJobs > MostProvenJobs) continue;
            if (FreeJobs <= WordJobs) Search(new LabelSearch<ulong>(model, twins, completion, budget), width);
            else Search(new LabelSearch<UInt128>(model, twins, completion, budget), width);
        }
    }

    private void Search<TSet>(LabelSearch<TSet> search, int width)
        where TSet : unmanaged, IBinaryInteger<TSet>
    {
        var (proven, sequence) = search.Run(Upper, width);
        if (sequence is not null) heuristic.Offer(sequence);
        bound = Math.Max(bound, Math.Min(Upper, proven));
        (counters["labels"], counters["width"]) = (counters.GetValueOrDefault("labels") + search.Labels, width);
        budget.Report("dp", Upper, bound);
    }

    private SolverResult Result()
    {
        var (result, notes) = (heuristic.Result(), new Dictionary<string, string>());
        if (bound == heuristic.Merit.Cost)
            notes[NoteNames.Proof] = result.Notes.GetValueOrDefault(NoteNames.Proof, NoteNames.DynamicProgram);
        if (stopped is not null) notes[NoteNames.Stopped] = stopped;
        return result with { LowerBound = bound, Notes = notes, Counters = counters };
    }
}
