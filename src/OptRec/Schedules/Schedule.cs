using OptRec.Readers;
using OptRec.Readers.Moments;

namespace OptRec.Schedules;

/// <summary>A job in its place: the setup before it, and when its processing starts and ends.</summary>
internal sealed record Slot(int Position, string Job, string Product, decimal Setup, decimal Start, decimal End)
{
    public decimal? Due { get; init; }

    public decimal Weight { get; init; } = 1;

    /// <summary>Negative for a job that ends early.</summary>
    public decimal? Lateness => Due is { } due ? Numbers.Trim(End - due) : null;

    public bool IsLate => End > Due;
}

/// <summary>A solved instance on the machine's clock.</summary>
internal sealed record Schedule(string Name, string Solver, long Seed, Run Run, Reading? Reading)
{
    private Instance Instance => Run.Instance;

    public decimal? Makespan => Instance.Makespan(Run.Units);

    /// <summary>Whether lateness can be told, whatever the objective.</summary>
    public bool HasDueDates => Instance is { DueDates: not null, ProcessingTimes: not null };

    public bool HasClock => Reading?.Clock is not null;

    public int LateJobs => Slots().Count(slot => slot.IsLate);

    public decimal WeightedTardiness => Instance.Objective == Objective.Tardiness
        ? Run.Value
        : Numbers.Trim(Slots().Where(slot => slot.IsLate).Sum(slot => slot.Weight * slot.Lateness!.Value));

    /// <summary>The setup of the jobs in the order of the input, ends apart, or null if that order has a forbidden switch.</summary>
    public decimal? ListedSetup
    {
        get
        {
            var units = Instance.Evaluate([.. Enumerable.Range(0, Instance.Jobs).OrderBy(job => job == Instance.LastJob)]);
            return Instance.UsesForbiddenSwitch(units) ? null : Instance.ToValue(units);
        }
    }

    /// <summary>The switch after the last job: back to the first in a tour, or to the product that the machine is left at.</summary>
    public decimal ClosingSetup => Instance.IsClosed ? Instance.ToValue(Instance.Setup(Run.Sequence[^1], Run.Sequence[0])) : 0;

    /// <summary>Jobs without processing times take none. Without a list of jobs, each is its own product.</summary>
    public IEnumerable<Slot> Slots()
    {
        decimal clock = 0;
        for (var at = Instance.FirstRealJob; at < Instance.Jobs; at++)
        {
            var job = Run.Sequence[at];
            var setup = at == 0 ? 0 : Instance.ToValue(Instance.Setup(Run.Sequence[at - 1], job));
            var start = clock + setup;
            clock = start + (Instance.ProcessingTimes?[job] ?? 0);
            var (label, product) = (Instance.Labels[job], (Instance.Products ?? Instance.Labels)[job]);
            yield return new Slot(at + 1 - Instance.FirstRealJob, label, product, setup, Numbers.Trim(start), Numbers.Trim(clock))
            {
                Due = HasDueDates && Instance.DueDates!.Times[job] is { } due ? Numbers.Trim(due) : null,
                Weight = Instance.DueDates?.Weights[job] ?? 1,
            };
        }
    }

    /// <summary>A time as the date and the clock if the start is known, and otherwise as a number. Blank for none.</summary>
    public string When(decimal? time) => time is not { } known ? "" : Moment(known) ?? Numbers.Format(known);

    private string? Moment(decimal time) => Reading?.Clock is { } clock && clock.At(clock.SecondsUntil(time, isEnd: true)) is { } moment
        ? Dates.Format(moment)
        : null;
}
