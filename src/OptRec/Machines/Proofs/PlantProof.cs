using OptRec.Ga;
using OptRec.Machines.Ga;

namespace OptRec.Machines.Proofs;

/// <summary>The state of a proof on several machines: the best schedule, the bound, and the steps that need no OR-Tools.</summary>
internal sealed class PlantProof
{
    private readonly PlantGa heuristic;
    private string provenBy = NoteNames.CapacityBound;
    private string? stopped;

    public PlantProof(Instance instance, SolveOptions options, CancellationToken cancellation)
    {
        (Model, Budget) = (PlantModel.Of(instance), new Budget(instance, options, cancellation));
        heuristic = new(instance, new GaOptions(), options, Budget);
        Bound = heuristic.Bound;
    }

    public PlantModel Model { get; }

    public Budget Budget { get; }

    /// <summary>It is never above <see cref="Upper"/>.</summary>
    public long Bound { get; private set; }

    /// <summary>What a better schedule costs less than.</summary>
    public long Upper => Math.Min(heuristic.Merit.Cost, Model.ForbiddenCost ?? long.MaxValue);

    public bool IsOver => Bound >= Upper || Upper <= Budget.Target || Budget.Expired;

    /// <summary>The Lagrangian bound with its reduced costs, once <see cref="Relax"/> has run. Tardiness has none.</summary>
    public LoadBound? Relaxation { get; private set; }

    /// <summary>Searches until two further coolings agree, or a share of the time that is left has passed.</summary>
    public void Search(double share, int confirmations = 2) =>
        heuristic.Run(confirmations, null, Budget.Seconds + (share * (Budget.Remaining ?? Budget.DefaultLimit).TotalSeconds));

    /// <summary>One short cooling.</summary>
    public void Begin() => heuristic.Run(0, mostRestarts: 0);

    public void Relax()
    {
        const double Share = 0.2;
        if (IsOver || Model.Objective == Objective.Tardiness || Relaxation is not null) return;
        var deadline = Budget.Seconds + (Share * (Budget.Remaining ?? Budget.DefaultLimit).TotalSeconds);
        Relaxation = new(Model, Upper, () => Budget.Expired || Budget.Seconds > deadline);
        Raise(Relaxation.Bound, NoteNames.LagrangianBound);
    }

    /// <summary>Runs the dynamic program, and says whether there are few enough jobs for it.</summary>
    public bool TrySubsets()
    {
        if (Model.Shop.Jobs.Length > SubsetProgram.MaxJobs) return false;
        if (IsOver) return true;
        var (schedule, isFinished) = new SubsetProgram(Model, Upper, Budget).Run();
        if (schedule is not null) Offer(schedule);
        if (isFinished) Raise(Upper, NoteNames.DynamicProgram);
        return true;
    }

    /// <summary>Spends the time that is left on the schedule, since no proof can follow.</summary>
    public void GiveUp(string why)
    {
        const int Confirmations = 4;
        Relax();
        if (!IsOver) Search(share: 1, Confirmations);
        if (Bound < Upper && Upper > Budget.Target) stopped = why;
    }

    public void Offer(List<int>[] schedule) => heuristic.Look(schedule);

    /// <summary>Takes lines whose order may be poor.</summary>
    public void OfferAllocation(List<int>[] schedule) => heuristic.Look(heuristic.Breed(schedule));

    /// <summary>Takes a bound on all schedules that cost less than <see cref="Upper"/>.</summary>
    public void Raise(long bound, string by)
    {
        if (Math.Min(bound, Upper) <= Bound) return;
        (Bound, provenBy) = (Math.Min(bound, Upper), by);
        heuristic.StopAt(Bound);
    }

    public SolverResult Result()
    {
        var (result, notes) = (heuristic.Result(), new Dictionary<string, string>());
        if (Bound == heuristic.Merit.Cost) notes[NoteNames.Proof] = result.Notes.GetValueOrDefault(NoteNames.Proof, provenBy);
        if (stopped is not null) notes[NoteNames.Stopped] = stopped;
        return result with { LowerBound = Bound, Notes = notes };
    }
}
