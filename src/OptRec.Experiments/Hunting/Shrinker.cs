namespace OptRec.Experiments.Hunting;

/// <summary>Makes a faulty trial as small as it can be while the same fault remains.</summary>
internal sealed class Shrinker(Examiner examiner, Trial found, Fault fault, HuntOptions options)
{
    private const int SeedsSampled = 4, SeedsForRareFault = 20;

    private int seedsToTry = 1;

    /// <summary>The smallest so far. It stays valid if shrinking is cut short.</summary>
    public Trial Smallest { get; private set; } = found;

    /// <summary>Whether each run gets a new process.</summary>
    public bool Restarts { get; init; }

    /// <summary>Returns whether it has ended by itself.</summary>
    public bool Run(CancellationToken cancellation)
    {
        try
        {
            Descend(cancellation);

            // A randomised solver may fail on a smaller instance only with another seed. The rarer the fault, the more seeds a step gets.
            if (Seeds(SeedsSampled).All(seed => ShowsWith(seed, cancellation))) return true;
            foreach (var seeds in (int[])[SeedsSampled, SeedsForRareFault])
            {
                seedsToTry = seeds;
                Descend(cancellation);
            }

            return true;
        }
        catch (OperationCanceledException)
        {
            return false;
        }
    }

    private static IEnumerable<long> Seeds(int count) => Enumerable.Range(1, count).Select(seed => (long)seed);

    // Of two seeds that show the fault, the smaller is kept.
    private bool ShowsWith(long seed, CancellationToken cancellation)
    {
        if (Recurrence(Smallest.Specimen, [seed], cancellation) is not { } hit) return false;
        if (hit.Seed < Smallest.Seed) Smallest = hit;
        return true;
    }

    private void Descend(CancellationToken cancellation)
    {
        var size = default(SpecimenSize);
        while (size != Simplifications.Size(Smallest.Specimen))
        {
            size = Simplifications.Size(Smallest.Specimen);
            foreach (var step in Simplifications.For(Smallest.Specimen, options)) Accepts(step(Smallest.Specimen), cancellation);

            // Single numbers are many, so they wait until nothing bolder helps.
            if (size == Simplifications.Size(Smallest.Specimen)) ShrinkEachNumber(cancellation);
        }
    }

    private void ShrinkEachNumber(CancellationToken cancellation)
    {
        for (var place = Smallest.Specimen.Numbers().Count - 1; place >= 0; place--)
        {
            var (specimen, (term, value)) = (Smallest.Specimen, Smallest.Specimen.Numbers()[place]);
            Specimen With(long smaller) => specimen.Map((_, at, own) => at == place ? smaller : own);
            var isOnlyAFlag = term == Term.Time && specimen.Objective == Objective.Setup;
            foreach (var smaller in isOnlyAFlag ? [0] : Simplifications.Smaller(term, value))
            {
                if (Accepts(With(smaller), cancellation)) break;
            }
        }
    }

    private bool Accepts(Specimen? candidate, CancellationToken cancellation)
    {
        if (candidate is null || !Simplifications.Size(candidate).IsBelow(Simplifications.Size(Smallest.Specimen))) return false;
        if ((candidate.Features & ~options.Features) != HuntFeatures.None) return false;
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
