using System.Runtime.InteropServices;
using OptRec.Experiments.Regression;

namespace OptRec.Experiments.Gate;

/// <summary>Decides which of a side's cases the gate runs: one for each job that differs in what it runs, and can be run.</summary>
/// <param name="project">The side's usual build.</param>
/// <param name="runtime">The version of .NET that runs that build.</param>
/// <param name="skipped">Patterns for the names or facts of the jobs that the user wants left out.</param>
internal sealed class JobRows(BuiltProject project, Version runtime, IReadOnlyList<string> skipped)
{
    public Listing Apply(Listing listing)
    {
        List<ListedCase> runnable = [], standIns = [];
        List<Unrunnable> unrunnable = [];
        foreach (var listed in listing.Cases.Where(one => !IsSkipped(one.Job)))
        {
            var job = WithoutTheUsual(listed.Job);
            if (Obstacle(job) is not var (fact, reason, couldRunHere))
            {
                runnable.Add(listed with { Job = job });
                continue;
            }

            // Jobs that can be run may have the same name, so the advice goes by the fact.
            var remedy = $"Pass {new Advice("skip-job", fact)} to leave such jobs out.";
            var label = listed.Job.Label.Contains(fact, StringComparison.Ordinal) ? listed.Job.Label : $"{listed.Job.Label}, {fact}";
            unrunnable.Add(new($"{listed.FullName} [{label}]", $"{reason}. {remedy}", couldRunHere));
            var onThisMachine = job.Without(Protocol.Runtime).Without(GateJob.Platform) with { Id = GateJob.Default.Id };
            if (!couldRunHere) standIns.Add(listed with { Job = onThisMachine });
        }

        // A method whose jobs are all for other machines is still worth timing on this one.
        var covered = runnable.Select(one => (one.Class, one.Method)).ToHashSet();
        var cases = runnable.Concat(standIns.Where(one => !covered.Contains((one.Class, one.Method))))
            .DistinctBy(one => (one.Class, one.Method, one.FullName, one.Ordinal, one.Job.ForMatching.AllSettings));
        List<string> dropped =
            [.. listing.Cases.GroupBy(one => one.FullName).Where(jobs => jobs.All(one => IsSkipped(one.Job))).Select(jobs => jobs.Key)];
        if (dropped.Count > 0) listing.Warnings.Add($"--skip-job leaves out every job of {Labels.Few(dropped)}.");
        return listing with { Cases = [.. cases], Unrunnable = [.. listing.Unrunnable, .. unrunnable.Distinct()] };
    }

    private bool IsSkipped(GateJob job) => job.Facts.Select(fact => $"{fact.Key}={fact.Value}").Append(job.Label)
        .Any(name => skipped.Any(pattern => Glob.Matches(pattern, name)));

    /// <summary>The job without the facts that hold for the usual build anyway.</summary>
    private GateJob WithoutTheUsual(GateJob job)
    {
        var version = ProjectBuild.RunnableVersion(job.Facts.GetValueOrDefault(Protocol.Runtime, ""));
        if (version is not null && (version == project.Framework || (version.Major == runtime.Major && !HasBuildFor(version))))
            job = job.Without(Protocol.Runtime);
        var platform = job.Facts.GetValueOrDefault(GateJob.Platform, "AnyCpu");
        return platform == "AnyCpu" || Labels.Same(platform, $"{RuntimeInformation.OSArchitecture}") ? job.Without(GateJob.Platform) : job;
    }

    private bool HasBuildFor(Version version) => project.OtherFrameworks.Any(name => ProjectBuild.RunnableVersion(name) == version);

    private (string Fact, string Reason, bool CouldRunHere)? Obstacle(GateJob job)
    {
        if (job.Facts.TryGetValue(Protocol.Runtime, out var name))
        {
            var (fact, version) = ($"{Protocol.Runtime}={name}", ProjectBuild.RunnableVersion(name));
            var isFramework = version is null && name.StartsWith("net4", StringComparison.Ordinal);
            if (isFramework) return (fact, "the gate cannot run .NET Framework", OperatingSystem.IsWindows());
            if (version is null) return (fact, $"the gate cannot run {name}", true);
            if (!HasBuildFor(version)) return (fact, $"{name} must be both installed and one of the project's target frameworks", false);
        }

        if (job.Facts.TryGetValue(GateJob.Platform, out var platform))
            return ($"{GateJob.Platform}={platform}", $"this machine is not {platform}", false);
        return job.Foreign is { } foreign ? (foreign, $"the gate cannot apply {foreign}", true) : null;
    }
}
