using OptRec.Experiments.Hunting;

namespace OptRec.Experiments;

/// <summary>Looks for the smallest instances on which a solver is wrong.</summary>
public static class Hunter
{
    /// <summary>
    /// Runs <paramref name="solver"/> on small, awkward instances, judges each answer and claim against the proven optimum, and shrinks
    /// each distinct fault. When cancelled, it returns what it has found. A run that never ends is left behind on a background thread.
    /// </summary>
    /// <exception cref="InputException">An option is out of range, the solver does not serve the problem, or no run ended.</exception>
    public static HuntResult Hunt(ISolver solver, HuntOptions? options = null, CancellationToken cancellation = default)
    {
        options ??= new HuntOptions();
        options.Check();
        options = options with
        {
            Without = options.Without | Untold(solver, options),
            HasReadyTimes = solver is IOutsideSolver { GetsOnlyProblem: true },
        };
        Referee.RequireServes(solver, Sample(options));
        using var examiner = new Examiner(solver, options);
        return new Hunt(examiner, options, cancellation).Run();
    }

    /// <summary>A plain instance of the problem.</summary>
    internal static Instance Sample(HuntOptions options)
    {
        var plainest = options with { MaxSetup = 1, Without = ~HuntFeatures.None };
        return new SpecimenGenerator(plainest, new(seed: 1)).Draw(jobs: 2, SetupStyle.Random).ToInstance()!;
    }

    /// <summary>What cannot be put to a solver, so that it would be blamed for not knowing it.</summary>
    private static HuntFeatures Untold(ISolver solver, HuntOptions options)
    {
        if (options.Machines == 1)
        {
            // Without releases, a makespan is posed as a setup. No usual format has them.
            var isToldOfReleases = solver is IOutsideSolver outside ? outside.GetsProblem : solver.Serves(options.Objective);
            return isToldOfReleases ? HuntFeatures.None : HuntFeatures.Releases;
        }

        // With any of these, the file would be JSON, and no longer in Vallada and Ruiz's format.
        return solver is IOutsideSolver { GetsProblem: false } && options.Objective == Objective.Makespan
            ? HuntFeatures.Releases | HuntFeatures.Eligibility | HuntFeatures.States
            : HuntFeatures.None;
    }
}
