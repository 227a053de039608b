namespace OptRec.Experiments.Hunting;

/// <summary>
/// The sizes and styles of a hunt's instances. Each round goes through the sizes, the smallest first, and the styles take turns. Where
/// the solver only ever fails, each visit costs a restart and shows nothing new, so those places are mostly passed over.
/// </summary>
internal sealed class Itinerary(int minJobs, int maxJobs)
{
    private const int FailuresForSize = 4, FailuresForStyle = 2, RoundsBetweenVisits = 29;

    // By size, and by size and style: how many runs in a row have failed.
    private readonly Dictionary<(int Jobs, SetupStyle? Style), int> failures = [];

    public IEnumerable<(int Jobs, SetupStyle Style)> Stops()
    {
        for (var round = 0L; ; round++)
        {
            for (var jobs = minJobs; jobs <= maxJobs; jobs++)
            {
                var style = AwkwardSetups.Styles[(round + (round == 0 ? 0 : jobs)) % AwkwardSetups.Styles.Length];
                var isBarren = failures.GetValueOrDefault((jobs, null)) >= FailuresForSize
                    || failures.GetValueOrDefault((jobs, style)) >= FailuresForStyle;
                if (!isBarren || round % RoundsBetweenVisits == 0) yield return (jobs, style);
            }
        }
    }

    public void Record(int jobs, SetupStyle style, bool hasFailed)
    {
        foreach (var place in ((int, SetupStyle?)[])[(jobs, null), (jobs, style)])
            failures[place] = hasFailed ? failures.GetValueOrDefault(place) + 1 : 0;
    }
}
