namespace OptRec.Experiments.Hunting;

/// <summary>What a hunt has tried so far.</summary>
internal sealed class HuntTally
{
    // With fewer jobs, one style looks like another.
    private const int FewestJobsOfStyle = 3;

    public long Trials { get; private set; }

    public long Bred { get; private set; }

    public long Optimal { get; private set; }

    /// <summary>The trials in which the solver gave no schedule.</summary>
    public long Failed { get; private set; }

    /// <summary>The instances that could not be put to the solver, which are no trials.</summary>
    public long Declined { get; set; }

    public long Late { get; private set; }

    public int MostJobs { get; private set; }

    public SortedSet<SetupStyle> Styles { get; } = [];

    public HuntFeatures Features { get; private set; }

    public double Seconds { get; set; }

    /// <summary>A trial that was bred has no style.</summary>
    public void Add(Trial trial, SetupStyle? style)
    {
        Trials++;
        Bred += style is null ? 1 : 0;
        Optimal += trial.Run?.Value == trial.Best.Value ? 1 : 0;
        Failed += trial.Run is null ? 1 : 0;
        Late += trial.Run is not null && trial.Conduct.IsLate ? 1 : 0;
        MostJobs = Math.Max(MostJobs, trial.Jobs);
        Features |= trial.Specimen.Features;
        if (style is { } drawn && trial.Jobs >= FewestJobsOfStyle) Styles.Add(drawn);
    }
}
