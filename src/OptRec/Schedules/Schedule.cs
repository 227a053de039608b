namespace OptRec.Schedules;

/// <summary>A job in its place: the setup before it, and when its processing starts and ends.</summary>
internal sealed record Slot(int Position, string Job, decimal Setup, decimal Start, decimal End);

/// <summary>A solved instance on the machine's clock.</summary>
internal sealed record Schedule(string Name, string Solver, long Seed, Run Run)
{
    private Instance Instance => Run.Instance;

    public decimal? Makespan => Instance.Makespan(Run.Units);

    /// <summary>The setup of the jobs in the order of the input, or null if that order has a forbidden switch.</summary>
    public decimal? ListedSetup =>
        Instance.Evaluate(Sequences.Identity(Instance.Jobs)) is var units && !Instance.UsesForbiddenSwitch(units)
            ? Instance.ToValue(units)
            : null;

    /// <summary>Jobs without processing times take none.</summary>
    public IEnumerable<Slot> Slots()
    {
        decimal clock = 0;
        for (var at = Instance.FirstRealJob; at < Instance.Jobs; at++)
        {
            var job = Run.Sequence[at];
            var setup = at == 0 ? 0 : Instance.ToValue(Instance.Matrix[Run.Sequence[at - 1], job]);
            var start = clock + setup;
            clock = start + (Instance.ProcessingTimes?[job] ?? 0);
            yield return new Slot(at + 1 - Instance.FirstRealJob, Instance.Labels[job], setup, Numbers.Trim(start), Numbers.Trim(clock));
        }
    }
}
