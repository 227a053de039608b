namespace OptRec.Experiments.Hunting;

/// <summary>Makes a faulty trial as small as it can be while the same fault remains.</summary>
internal sealed class Shrinker(Examiner examiner, Trial found, Fault fault, int minJobs)
{
    /// <summary>The seeds from 1 that <c>verify</c> runs unless it is told otherwise.</summary>
    public const int UsualSeeds = 10;

    private const int SeedsSampled = 5, SeedsForRareFault = 20;

    private int seedsToTry = 1;

    /// <summary>The smallest so far. It stays valid if shrinking is cut short.</summary>
    public Trial Smallest { get; private set; } = found;

    /// <summary>Whether each run gets a new process.</summary>
    public bool Restarts { get; init; }

    public void Run(CancellationToken cancellation)
    {
        try
        {
            ChooseSeeds(cancellation);
            for (var size = default((int, int, long, long)); size != Simplifications.Size(Smallest.Specimen);)
            {
                size = Simplifications.Size(Smallest.Specimen);
                foreach (var step in Simplifications.For(Smallest.Specimen, minJobs)) Accepts(step(Smallest.Specimen), cancellation);

                // Single numbers are many, so they wait until nothing bolder helps.
                if (size == Simplifications.Size(Smallest.Specimen)) ShrinkEachNumber(cancellation);
            }

            if (Smallest.Seed > UsualSeeds) Smallest = Recurrence(Smallest.Specimen, Seeds(UsualSeeds), cancellation) ?? Smallest;
        }
        catch (OperationCanceledException)
        {
            // What was reached so far is the result.
        }
    }

    private static IEnumerable<long> Seeds(int count) => Enumerable.Range(1, count).Select(seed => (long)seed);

    // A randomised solver may fail on a smaller instance only with another seed. The rarer the fault, the more seeds each step gets.
    private void ChooseSeeds(CancellationToken cancellation)
    {
        var hits = Seeds(SeedsSampled).Select(seed => Recurrence(Smallest.Specimen, [seed], cancellation)).OfType<Trial>().ToList();
        seedsToTry = hits.Count == SeedsSampled ? 1 : hits.Count > 1 ? SeedsSampled : SeedsForRareFault;
        Smallest = hits.FirstOrDefault(Smallest);
    }

    private void ShrinkEachNumber(CancellationToken cancellation)
    {
        for (var place = Smallest.Specimen.Numbers().Count - 1; place >= 0; place--)
        {
            var (specimen, (term, value)) = (Smallest.Specimen, Smallest.Specimen.Numbers()[place]);
            Specimen With(long smaller) => specimen.Map((_, at, own) => at == place ? smaller : own);
            var isOnlyAFlag = term == Term.Time && specimen.Objective == Objective.Setup;
            _ = (isOnlyAFlag ? [0] : Simplifications.Smaller(term, value)).Any(smaller => Accepts(With(smaller), cancellation));
        }
    }

    private bool Accepts(Specimen? candidate, CancellationToken cancellation)
    {
        if (candidate is null || Simplifications.Size(candidate).CompareTo(Simplifications.Size(Smallest.Specimen)) >= 0) return false;
        var seeds = Seeds(seedsToTry).Prepend(Smallest.Seed).Distinct().Take(seedsToTry);
        if (Recurrence(candidate, seeds, cancellation) is not { } smaller) return false;
        Smallest = smaller;
        return true;
    }

    private Trial? Recurrence(Specimen specimen, IEnumerable<long> seeds, CancellationToken cancellation)
    {
        foreach (var seed in seeds)
        {
            if (Restarts) examiner.Restart();
            var trial = examiner.Try(specimen, seed, isHasty: true, cancellation);
            if (trial is null || trial.Like(fault) is not null) return trial;
        }

        return null;
    }
}
