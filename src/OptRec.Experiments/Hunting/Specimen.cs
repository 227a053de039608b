using OptRec.Readers;

namespace OptRec.Experiments.Hunting;

/// <summary>What a number of a <see cref="Specimen"/> stands for.</summary>
internal enum Term
{
    Setup,
    Time,
    Weight,
    Due,
    Release,
    FirstSetup,
    Ready,
}

internal sealed record SpecimenJob(int Product, long Release, long Due, long Weight);

/// <param name="Ready">When its clock starts.</param>
/// <param name="Times">By job.</param>
/// <param name="FirstSetups">By product.</param>
/// <param name="Setups">From product to product.</param>
internal sealed record SpecimenMachine(long Ready, long[] Times, long[] FirstSetups, long[][] Setups);

/// <summary>A small problem as plain whole numbers, which can be changed one by one. Every product has a job.</summary>
/// <param name="Objective">What is minimised.</param>
/// <param name="IsTour">Whether the last job switches back to the first.</param>
/// <param name="Scale">So many units make a time of 1.</param>
/// <param name="Jobs">The jobs.</param>
/// <param name="Machines">The machines.</param>
internal sealed record Specimen(Objective Objective, bool IsTour, long Scale, SpecimenJob[] Jobs, SpecimenMachine[] Machines)
{
    /// <summary>In place of a time or a setup.</summary>
    public const long NotAllowed = -1;

    public int Products => Machines[0].Setups.Length;

    /// <summary>What it has that a solver may not serve.</summary>
    public HuntFeatures Features => Numbers().Aggregate(
        Scale > 1 ? HuntFeatures.Decimals : HuntFeatures.None, (features, number) => features | FeatureOf(number.Term, number.Value));

    /// <summary>A date of 0 is only the start.</summary>
    public static bool IsZero(Term term, long value) => value == 0 && term is Term.Setup or Term.Time or Term.Weight;

    /// <summary>Its numbers, in the order in which <see cref="Map"/> visits them.</summary>
    public List<(Term Term, long Value)> Numbers()
    {
        List<(Term, long)> numbers = [];
        Map((term, _, value) =>
        {
            numbers.Add((term, value));
            return value;
        });
        return numbers;
    }

    /// <summary>The same problem with other numbers. The function gets each number that counts, with its term and its place.</summary>
    public Specimen Map(Func<Term, int, long, long> change)
    {
        var place = 0;
        long Changed(Term term, long value, bool counts = true) => counts ? change(term, place++, value) : value;
        var (hasClock, hasDueDates) = (Objective != Objective.Setup, Objective == Objective.Tardiness);
        var isRepeated = Array.ConvertAll(Sequences.Identity(Products), product => Jobs.Count(job => job.Product == product) > 1);
        SpecimenJob OfJob(SpecimenJob job) => new(
            job.Product, Changed(Term.Release, job.Release, hasClock), Changed(Term.Due, job.Due, hasDueDates),
            Changed(Term.Weight, job.Weight, hasDueDates));
        long[] OfRow(long[] row, int from) => [.. row.Select((setup, to) => Changed(Term.Setup, setup, from != to || isRepeated[to]))];
        SpecimenMachine OfMachine(SpecimenMachine machine) => new(
            Changed(Term.Ready, machine.Ready, hasClock && (Machines.Length > 1 || machine.Ready > 0)),
            Array.ConvertAll(machine.Times, time => Changed(Term.Time, time, hasClock || time == NotAllowed)),
            Array.ConvertAll(machine.FirstSetups, setup => Changed(Term.FirstSetup, setup, hasClock || Machines.Length > 1)),
            [.. machine.Setups.Select(OfRow)]);
        return this with { Jobs = Array.ConvertAll(Jobs, OfJob), Machines = Array.ConvertAll(Machines, OfMachine) };
    }

    /// <summary>Only these jobs, in this order. Products are numbered as they appear, and a lone job's has no setup to itself.</summary>
    public Specimen WithJobs(IEnumerable<int> kept)
    {
        int[] jobs = [.. kept];
        var counts = jobs.CountBy(job => Jobs[job].Product).ToDictionary();
        int[] products = [.. jobs.Select(job => Jobs[job].Product).Distinct()];
        long[] Row(SpecimenMachine machine, int from) =>
            Array.ConvertAll(products, to => from == to && counts[to] == 1 ? 0 : machine.Setups[from][to]);
        SpecimenMachine Cut(SpecimenMachine machine) => new(
            machine.Ready, Array.ConvertAll(jobs, job => machine.Times[job]),
            Array.ConvertAll(products, product => machine.FirstSetups[product]), Array.ConvertAll(products, from => Row(machine, from)));
        return this with
        {
            Jobs = Array.ConvertAll(jobs, job => Jobs[job] with { Product = Array.IndexOf(products, Jobs[job].Product) }),
            Machines = Array.ConvertAll(Machines, Cut),
        };
    }

    /// <summary>The same setups between the jobs, with a product for each.</summary>
    public Specimen WithOwnProducts()
    {
        long[] ByJob(long[] byProduct) => Array.ConvertAll(Jobs, job => byProduct[job.Product]);
        SpecimenMachine Spread(SpecimenMachine machine) => machine with
        {
            FirstSetups = ByJob(machine.FirstSetups),
            Setups = Array.ConvertAll(Jobs, job => ByJob(machine.Setups[job.Product])),
        };
        SpecimenJob[] jobs = [.. Jobs.Select((job, at) => job with { Product = at })];
        return (this with { Jobs = jobs, Machines = Array.ConvertAll(Machines, Spread) }).WithJobs(Sequences.Identity(Jobs.Length));
    }

    /// <summary>Null if it is no instance: a job can run nowhere, or a cost could overflow.</summary>
    public Instance? ToInstance()
    {
        decimal? Value(long units) => units == NotAllowed ? null : OptRec.Numbers.Trim((decimal)units / Scale);
        decimal?[] Values(long[] units) => Array.ConvertAll(units, Value);
        var jobs = JobSet.Numbered(Jobs.Length, first: 0) with
        {
            Releases = Array.Exists(Jobs, job => job.Release > 0) ? [.. Jobs.Select(job => Value(job.Release)!.Value)] : null,
            DueDates = Objective != Objective.Tardiness ? null
                : new([.. Jobs.Select(job => Value(job.Due))], [.. Jobs.Select(job => (decimal)job.Weight)]),
        };
        var machines = Array.ConvertAll(Machines, machine => new StatedMachine(
            Value(machine.Ready)!.Value, Values(machine.Times), Values(machine.FirstSetups), Array.ConvertAll(machine.Setups, Values)));
        var productOf = Array.ConvertAll(Jobs, job => job.Product);
        try
        {
            return new StatedProblem(jobs, productOf, machines) { Objective = Objective, IsTour = IsTour }.ToInstance().Under(Objective);
        }
        catch (InputException)
        {
            return null;
        }
    }

    private static HuntFeatures FeatureOf(Term term, long value) => (term, value) switch
    {
        (Term.Release, > 0) => HuntFeatures.Releases,
        (Term.FirstSetup or Term.Ready, > 0) => HuntFeatures.States,
        (Term.Time, NotAllowed) => HuntFeatures.Eligibility,
        _ => IsZero(term, value) ? HuntFeatures.Zeros : HuntFeatures.None,
    };
}
