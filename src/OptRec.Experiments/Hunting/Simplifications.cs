namespace OptRec.Experiments.Hunting;

/// <summary>How hard a specimen is to read. Every step of shrinking lowers it, so shrinking ends.</summary>
internal readonly record struct SpecimenSize(int Jobs, int Machines, int Twins, long Scale, long Numbers)
{
    public bool IsBelow(SpecimenSize other) =>
        (Jobs, Machines, Twins, Scale, Numbers).CompareTo((other.Jobs, other.Machines, other.Twins, other.Scale, other.Numbers)) < 0;
}

/// <summary>
/// The steps towards a specimen that a person can read: fewer jobs and machines, then small and equal numbers. The plainest setup, time
/// or weight is 1, so that a 0 stays only where the fault needs it. The plainest date is 0.
/// </summary>
internal static class Simplifications
{
    private const int Digits = 10;

    // A number with one more significant digit is harder to read than any with fewer.
    private const long RankOfDigit = 10 * Instance.MaxUnits;

    /// <summary>Each kind of step, the boldest first. A step is made from the specimen as it is by then.</summary>
    public static IEnumerable<Func<Specimen, Specimen?>> For(Specimen specimen, HuntOptions options) =>
    [
        .. FewerJobs(specimen.Jobs.Length, options.MinJobs), .. FewerMachines(specimen.Machines.Length), .. AllAtOnce(options.MaxSetup),
        .. ByValue(specimen),
    ];

    /// <summary>Plainer values for one number.</summary>
    public static IEnumerable<long> Smaller(Term term, long value)
    {
        var power = PowerOf(value);
        var round = value / power * power;
        long[] values = [Plainest(term), 0, 1, 2, 3, round / Digits, round, value / 2, value - power, value - (power / Digits)];
        return values.Distinct().Where(other => other >= 0 && Rank(term, other) < Rank(term, value));
    }

    public static SpecimenSize Size(Specimen specimen) => new(
        specimen.Jobs.Length, specimen.Machines.Length, specimen.Jobs.Length - specimen.Products, specimen.Scale,
        specimen.Numbers().Sum(number => Rank(number.Term, number.Value)));

    /// <summary>The value of its first digit's place.</summary>
    private static long PowerOf(long value) => (long)Math.Pow(Digits, Numbers.Format(Math.Abs(value)).Length - 1);

    private static long Plainest(Term term) => term is Term.Setup or Term.Time or Term.Weight ? 1 : 0;

    private static long Rank(Term term, long value) => value == Plainest(term) ? 0
        : value <= 0 ? 1 - value
        : ((Numbers.Format(value).TrimEnd('0').Length - 1) * RankOfDigit) + value + 1;

    private static IEnumerable<Func<Specimen, Specimen?>> FewerJobs(int jobs, int minJobs)
    {
        // Two jobs may hold a fault that neither holds alone, so they are left out together too.
        Specimen? Without(Specimen specimen, int first, int count) =>
            first + count > specimen.Jobs.Length || specimen.Jobs.Length - count < minJobs
                ? null
                : specimen.WithJobs(Sequences.Identity(specimen.Jobs.Length).Where(job => job < first || job >= first + count));
        return from count in ((int[])[jobs / 2, 2, 1]).Distinct()
               where count > 0
               from first in Enumerable.Range(0, jobs).Reverse()
               where first % count == 0 || count <= 2
               select (Func<Specimen, Specimen?>)(specimen => Without(specimen, first, count));
    }

    // One machine is another problem, with other files and answers.
    private static IEnumerable<Func<Specimen, Specimen?>> FewerMachines(int machines) =>
        Enumerable.Range(0, machines).Reverse().Select(dropped => (Func<Specimen, Specimen?>)(specimen => specimen.Machines.Length <= 2
            ? null
            : specimen with { Machines = [.. specimen.Machines.Where((_, machine) => machine != dropped)] }));

    private static IEnumerable<Func<Specimen, Specimen?>> AllAtOnce(long maxSetup)
    {
        yield return specimen => specimen.WithOwnProducts();
        yield return specimen => specimen with { Scale = 1 };
        foreach (var wanted in Enum.GetValues<Term>())
            yield return specimen => specimen.Map((term, _, value) => term == wanted ? PlainestIn(specimen, term) : value);
        yield return ByRank;
        foreach (var kept in (int[])[1, 2, 3])
            yield return specimen => specimen.Map((_, _, value) => Rounded(value, kept, Math.Max(value, maxSetup)));
        foreach (var divisor in (long[])[1000, Digits, 2])
        {
            long Divided(Term term, long value) => term == Term.Weight || value <= 0 ? value : Math.Max(1, value / divisor);
            yield return specimen => specimen.Map((term, _, value) => Divided(term, value));
        }

        // Fewer decimals, with nearly the same values.
        static long Coarser(Term term, int place, long value) => term == Term.Weight || value < 0 ? value : value / Digits;
        yield return specimen => specimen.Scale == 1 ? null : specimen.Map(Coarser) with { Scale = specimen.Scale / Digits };
    }

    // Under the setup, a time only says whether a job may run.
    private static long PlainestIn(Specimen specimen, Term term) =>
        term == Term.Time && specimen.Objective == Objective.Setup ? 0 : Plainest(term);

    private static long Rounded(long value, int digits, long most)
    {
        var unit = Math.Max(1, PowerOf(value) / (long)Math.Pow(Digits, digits - 1));
        var nearest = (value + (unit / 2)) / unit * unit;
        return nearest <= most ? nearest : nearest - unit;
    }

    // The same order among the numbers, and the same ties.
    private static Specimen ByRank(Specimen specimen)
    {
        List<long> values = [.. specimen.Numbers().Select(number => number.Value).Where(value => value > 0).Distinct().Order()];
        return specimen.Map((_, _, value) => value > 0 ? values.IndexOf(value) + 1 : value);
    }

    // Equal numbers change together, which keeps ties and symmetry.
    private static IEnumerable<Func<Specimen, Specimen?>> ByValue(Specimen specimen) =>
        from same in specimen.Numbers().CountBy(number => number)
        where same.Value > 1
        orderby same.Key.Value descending
        from smaller in Smaller(same.Key.Term, same.Key.Value)
        select (Func<Specimen, Specimen?>)(now => now.Map((term, _, value) => (term, value) == same.Key ? smaller : value));
}
