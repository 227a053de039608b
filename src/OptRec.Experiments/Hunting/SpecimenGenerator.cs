namespace OptRec.Experiments.Hunting;

/// <summary>Draws small, awkward problems, and changes them at random.</summary>
internal sealed class SpecimenGenerator(HuntOptions options, RandomSource random)
{
    // Times stay near the setups, so that both matter, but within what a person can read beside small ones.
    private const long LeastRange = 3, MostWeight = 5, MostMutated = 100;

    private readonly HuntFeatures features = options.Features;

    public Specimen Draw(int jobs, SetupStyle style)
    {
        var scale = features.HasFlag(HuntFeatures.Decimals) ? AwkwardSetups.ScaleOf(style, random) : 1;
        var products = jobs > 1 && OneIn(5) ? 1 + random.Next(jobs) : jobs;
        long[][] Table() => WithDiagonal(AwkwardSetups.Draw(style, products, scale, options.MaxSetup, random));
        var (shared, hasOwnTables) = (Table(), OneIn(2));
        var range = Math.Max(LeastRange, shared.Max(row => row.Max()));

        // Each feature is in some of the instances only, so that a fault in one does not hide all others.
        bool Has(HuntFeatures feature) => features.HasFlag(feature) && OneIn(2);
        var (hasReleases, hasStates, hasBans) = (Has(HuntFeatures.Releases), Has(HuntFeatures.States), Has(HuntFeatures.Eligibility));
        var (hasClock, hasZeros) = (options.Objective != Objective.Setup, OneIn(3));
        var horizon = Math.Min(Math.Max(options.MaxSetup, MostMutated * MostMutated), (jobs * range / options.Machines) + range);
        long Length(long most) => hasZeros && OneIn(3) ? 0 : 1 + random.Below(most);
        long Time(int machine, int job) => hasBans && machine != job % options.Machines && OneIn(2) ? Specimen.NotAllowed
            : hasClock ? Length(range)
            : 0;

        long FirstSetup() => hasStates ? Math.Min(options.MaxSetup, random.Below(range + 1)) : 0;
        SpecimenJob Job(int job) => new(
            Product: job < products ? job : random.Next(products),
            Release: hasReleases && OneIn(2) ? random.Below(horizon) : 0,
            Due: options.Objective == Objective.Tardiness && !OneIn(5) ? random.Below(horizon + 1) : 0,
            Weight: options.Objective == Objective.Tardiness ? Length(MostWeight) : 0);
        SpecimenMachine Machine(int machine) => new(
            Ready: hasStates && hasClock && (options.Machines > 1 || options.HasReadyTimes) && OneIn(3) ? random.Below(horizon) : 0,
            Times: [.. Enumerable.Range(0, jobs).Select(job => Time(machine, job))],
            FirstSetups: [.. Enumerable.Range(0, products).Select(_ => FirstSetup())],
            Setups: machine > 0 && hasOwnTables ? Table() : shared);

        var specimen = new Specimen(
            options.Objective, options.Closed, scale, [.. Enumerable.Range(0, jobs).Select(Job)],
            [.. Enumerable.Range(0, options.Machines).Select(Machine)]);
        var shuffled = specimen.WithJobs(random.Permutation(jobs));
        return features.HasFlag(HuntFeatures.Zeros) ? shuffled : shuffled.Map((term, _, value) => Specimen.IsZero(term, value) ? 1 : value);
    }

    /// <summary>A few numbers become small, double, halve or move by one. What the solver does not serve stays 0.</summary>
    public Specimen Mutate(Specimen parent)
    {
        var count = parent.Numbers().Count;
        var places = Enumerable.Range(0, 1 + random.Next(3)).Select(_ => random.Next(Math.Max(1, count))).ToList();
        var most = Math.Min(options.MaxSetup, MostMutated * parent.Scale);
        bool IsServed(Term term) => term switch
        {
            Term.Release => features.HasFlag(HuntFeatures.Releases),
            Term.FirstSetup or Term.Ready => features.HasFlag(HuntFeatures.States),
            _ => true,
        };
        long Changed(long value) => Math.Clamp(random.OneOf(1, 2 * value, value / 2, value + 1, value - 1, random.Below(most)), 1, most);
        return parent.Map((term, place, value) => places.Contains(place) && IsServed(term) && value >= 0 ? Changed(value) : value);
    }

    private bool OneIn(int cases) => random.Next(cases) == 0;

    // Two jobs of one product mostly need no setup. The diagonal of a product with one job is dropped later.
    private long[][] WithDiagonal(long[][] setups)
    {
        var isFree = !OneIn(3);
        foreach (var (product, row) in setups.Index()) row[product] = isFree ? 0 : Math.Min(options.MaxSetup, random.Below(LeastRange));
        return setups;
    }
}
