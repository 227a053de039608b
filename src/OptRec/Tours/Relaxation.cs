namespace OptRec.Tours;

/// <summary>An assignment, and the clusters that its reduced costs show. A GA and the proof that follows it share one.</summary>
internal sealed class Relaxation(Instance instance, Assignment assignment)
{
    private readonly Lazy<Clusters?> clusters = new(() => Clusters.Find(instance, assignment));
    private ClusterSwitches? switches;

    public Assignment Assignment => assignment;

    /// <summary>Found when first asked for; null when the jobs form only one.</summary>
    public Clusters? Clusters => clusters.Value;

    /// <summary>Null without clusters.</summary>
    public ClusterSwitches? Switches => switches ??= Clusters is { } found ? new(instance, assignment, found) : null;
}
