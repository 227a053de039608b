using OptRec.Readers;
using OptRec.Readers.Moments;

namespace OptRec.Schedules;

/// <summary>A solved instance on the machines' clocks.</summary>
internal sealed record Schedule(string Name, string Solver, long Seed, Run Run, Reading? Reading)
{
    private const string OnlyMachine = "M1";

    public IReadOnlyList<MachinePlan> Machines => field ??= Instance.Plant is { } plant
        ? [.. plant.Split(Run.Sequence.AsSpan()).Select((jobs, machine) => PlanOf(machine, plant.Machines[machine].Name, jobs))]
        : [PlanOf(0, OnlyMachine, [.. Run.Sequence.Skip(Instance.FirstRealJob)])];

    /// <summary>When the last job ends, and with it any closing setup. Null without processing times.</summary>
    public decimal? Makespan => Instance.ProcessingTimes is null ? null : Numbers.Trim(End);

    public decimal End => Machines.Max(machine => machine.End ?? 0) + ClosingSetup;

    public bool HasSeveralMachines => Instance.Plant is not null;

    /// <summary>Whether lateness can be told, whatever the objective.</summary>
    public bool HasDueDates => Instance is { DueDates: not null, ProcessingTimes: not null };

    public bool HasReleases => Instance.Releases is not null;

    public PlanClock? Clock => Reading?.Clock;

    public int LateJobs => Slots().Count(slot => slot.IsLate);

    public decimal WeightedTardiness => Instance.Objective == Objective.Tardiness
        ? Run.Value
        : Numbers.Trim(Slots().Where(slot => slot.IsLate).Sum(slot => slot.Weight * slot.Lateness!.Value));

    /// <summary>
    /// The setup of the jobs in the input's order, ends apart. Null if that has a forbidden switch, or with several machines.
    /// </summary>
    public decimal? ListedSetup
    {
        get
        {
            if (HasSeveralMachines) return null;
            var units = Instance.Evaluate([.. Enumerable.Range(0, Instance.Jobs).OrderBy(job => job == Instance.LastJob)]);
            return Instance.UsesForbiddenSwitch(units) ? null : Instance.ToValue(units);
        }
    }

    /// <summary>The switch after the last job: back to the first in a tour, or to the product that the machine is left at.</summary>
    public decimal ClosingSetup =>
        Instance.IsClosed && !HasSeveralMachines ? Instance.ToValue(Instance.Setup(Run.Sequence[^1], Run.Sequence[0])) : 0;

    private Instance Instance => Run.Instance;

    /// <summary>Machine by machine, in running order.</summary>
    public IEnumerable<Slot> Slots() => Machines.SelectMany(machine => machine.Slots);

    /// <summary>Null without a start, as are the other moments. What would begin at a shift's end begins with the next shift.</summary>
    public DateTime? BeginningOf(decimal work) => Clock?.At(Clock.SecondsUntil(work, isEnd: false));

    /// <summary>A job that ends with a shift ends then, unless it takes no time and has only just started.</summary>
    public DateTime? EndOf(Slot slot) => Clock?.At(Clock.SecondsUntil(slot.End, isEnd: slot.End > slot.Start));

    public DateTime? DueOf(Slot slot) => slot.Due is { } due ? Clock?.At(slot.DueSeconds ?? Clock.SecondsUntil(due, isEnd: true)) : null;

    /// <summary>These give the date and the clock to the second if the start is known, and otherwise the working time.</summary>
    public string StartsAt(Slot slot) => When(slot.Start, BeginningOf(slot.Start));

    public string SetupStartsAt(Slot slot) => When(slot.SetupStart, BeginningOf(slot.SetupStart));

    public string EndsAt(Slot slot) => When(slot.End, EndOf(slot));

    /// <summary>Blank for a job without a due date.</summary>
    public string DueAt(Slot slot) => slot.Due is { } due ? When(due, DueOf(slot)) : "";

    private static string When(decimal work, DateTime? moment) => moment is { } known ? Dates.Format(known) : Numbers.Format(work);

    // Jobs without processing times take none. Without a list of jobs, each is its own product.
    private MachinePlan PlanOf(int machine, string name, List<int> jobs)
    {
        var (last, clock) = (Instance.FirstRealJob > 0 ? machine : (int?)null, Instance.Plant?.Machines[machine].Ready ?? 0);
        List<Slot> slots = [];
        foreach (var job in jobs)
        {
            var setup = last is { } before ? Instance.ToValue(Instance.Setup(machine, before, job)) : 0;
            var release = Instance.Releases?[job] ?? 0;
            var start = Math.Max(clock + setup, release);
            var end = start + (Instance.ProcessingTime(machine, job) ?? 0);
            var (label, product) = (Instance.Labels[job], (Instance.Products ?? Instance.Labels)[job]);
            slots.Add(new(slots.Count + 1, label, product, setup, Numbers.Trim(start), Numbers.Trim(end))
            {
                Machine = name,
                SetupStart = Numbers.Trim(setup > 0 ? clock : start),
                Release = Numbers.Trim(release),
                Due = HasDueDates && Instance.DueDates!.Times[job] is { } due ? Numbers.Trim(due) : null,
                DueSeconds = Instance.DueDates?.OnClock?[job],
                Weight = Instance.DueDates?.Weights[job] ?? 1,
            });
            (last, clock) = (job, end);
        }

        return new(name, slots);
    }
}
