using System.Text.RegularExpressions;

namespace OptRec.Experiments.Hunting;

/// <summary>One thing that is wrong with a run.</summary>
/// <param name="Kind">Its kind.</param>
/// <param name="Message">What is wrong, in words.</param>
/// <param name="Cause">What tells it from other faults of its kind, such as where a program crashed.</param>
internal sealed partial record Fault(FaultKind Kind, string Message, string Cause = "")
{
    /// <summary>The same for all runs that have this fault, whatever their numbers.</summary>
    public (FaultKind Kind, string Cause) Identity => (Kind, Cause);

    /// <summary>A message without its numbers, lists and paths, which differ from instance to instance.</summary>
    public static string Blurred(string message) => Particulars().Replace(message, "#");

    [GeneratedRegex(@"\S*optrec-\S*|[-+]?(0x[0-9a-f]+|[0-9][0-9e.+-]*)([\s,\[\]()-]+[0-9][0-9e.+-]*)*")]
    private static partial Regex Particulars();
}

/// <summary>One judged run on a specimen.</summary>
/// <param name="Specimen">The problem.</param>
/// <param name="Instance">The same as the solver got it.</param>
/// <param name="Seed">The run's seed.</param>
/// <param name="Best">An optimal schedule.</param>
internal sealed record Trial(Specimen Specimen, Instance Instance, long Seed, Run Best)
{
    /// <summary>Null if the solver failed.</summary>
    public Run? Run { get; init; }

    public List<Fault> Faults { get; init; } = [];

    public Conduct Conduct { get; init; } = Conduct.None;

    public double Seconds { get; init; }

    public int Jobs => Specimen.Jobs.Length;

    /// <summary>Infinite over an optimum of 0, and 0 for a run that failed.</summary>
    public double GapPercent => Run is null ? 0 : Gaps.Percent(Run.Value, Best.Value);

    public Fault? Like(Fault fault) => Faults.Find(own => own.Identity == fault.Identity);
}
