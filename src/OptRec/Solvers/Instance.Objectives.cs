namespace OptRec;

// The members that pose the same jobs as another problem.
public sealed partial class Instance
{
    /// <summary>
    /// The same jobs under <see cref="Objective.Tardiness"/>. A machine starts at time 0, and is idle only until a release.
    /// </summary>
    /// <param name="due">When each job is due, in the unit of the processing times.</param>
    /// <param name="weights">What a unit of each job's lateness costs; 1 if absent.</param>
    /// <exception cref="InputException">There are no processing times, a value is out of range, or a cost could overflow.</exception>
    public Instance WithDueDates(IReadOnlyList<decimal> due, IReadOnlyList<decimal>? weights = null)
    {
        weights ??= [.. due.Select(_ => 1m)];
        InputException.Require(due.Count == Jobs && due.All(time => Math.Abs(time) <= MaxUnits), "Give every job a due date within 10^12.");
        InputException.Require(
            weights.Count == Jobs && weights.All(weight => weight is >= 0 and <= DueDates.MostWeight),
            "Give every job a weight from 0 to 10^9.");
        var dates = new DueDates([.. due.Skip(FirstRealJob).Cast<decimal?>()], [.. weights.Skip(FirstRealJob)]);
        return With(JobSet with { DueDates = dates }).Under(Objective.Tardiness);
    }

    /// <summary>The same jobs with release dates, under the same objective. A job starts no sooner, though its setup may.</summary>
    /// <param name="releases">For each job, in the unit of the processing times.</param>
    /// <exception cref="InputException">A value is out of range, or a cost could overflow.</exception>
    public Instance WithReleases(IReadOnlyList<decimal> releases)
    {
        InputException.Require(
            releases.Count == Jobs && releases.All(time => time is >= 0 and <= MaxUnits), "Give every job a release date from 0 to 10^12.");
        List<decimal> ofJobs = [.. releases.Skip(FirstRealJob)];
        return With(JobSet with { Releases = ofJobs.Max() > 0 ? [.. ofJobs] : null }).Under(Objective);
    }

    /// <summary>The same jobs under another objective.</summary>
    /// <exception cref="InputException">The instance lacks the times or the due dates that it needs.</exception>
    public Instance WithObjective(Objective objective) => this.Under(objective);
}
