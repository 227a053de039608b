using OptRec.Experiments.Regression;

namespace OptRec.Experiments.Gate;

/// <summary>Builds a commit and the working tree of a repository, and times them against each other.</summary>
internal static class TimedGate
{
    public const string WorkingTree = "the working tree";

    /// <param name="start">Any folder of the repository.</param>
    /// <param name="options">The options.</param>
    /// <param name="cancellation">Ends the builds and the benchmarks.</param>
    public static Comparison Run(string start, GateOptions options, CancellationToken cancellation)
    {
        var root = Checkouts.FindRoot(start);
        var project = ProjectFinder.Find(root, options.Project);
        using var checkouts = new Checkouts(root);
        var (baseTree, headTree) = (checkouts.OfCommit(checkouts.FindCommit(options.Against)), checkouts.OfWorkingTree());
        var baseBuild = new ProjectBuild(options.Against, baseTree, project, cancellation);
        var headBuild = new ProjectBuild(WorkingTree, headTree, project, cancellation);

        // The user can mend the working tree's global.json, but not a commit's.
        List<string> notes = [];
        headBuild.RequireSdk();
        if (baseBuild.SdkFile is { } pinned && !baseBuild.HasSdk)
        {
            File.Delete(Path.Combine(baseTree, pinned));
            if (headBuild.SdkFile is { } usable) File.Copy(Path.Combine(headTree, usable), Path.Combine(baseTree, usable), overwrite: true);
            notes.Add(
                $"The SDK that {pinned} asks for in {options.Against} is not installed, so both sides were built with the working tree's.");
        }

        baseBuild.RequireSdk();
        options.Progress($"Building {options.Against}");
        var before = baseBuild.Run();
        options.Progress($"Building {WorkingTree}");
        var after = headBuild.Run();

        try
        {
            var comparison = Measure(before, after, options, cancellation);
            return comparison with
            {
                Notes = [.. notes, .. comparison.Notes],
                Warnings = comparison.Warnings.ConvertAll(checkouts.InUsersTerms),
            };
        }
        catch (InputException e)
        {
            throw new InputException(checkouts.InUsersTerms(e.Lines[0]), [.. e.Lines.Skip(1).Select(checkouts.InUsersTerms)]);
        }
    }

    public static Comparison Measure(BuiltProject before, BuiltProject after, GateOptions options, CancellationToken cancellation)
    {
        using var rounds = new TimedRounds(new HostedSide(before, options), new HostedSide(after, options), options, cancellation);
        var comparison = rounds.Measure();
        if (before.Framework != after.Framework)
        {
            comparison.Warnings.Add(
                $"The base targets .NET {before.Framework} and the head {after.Framework}, which may explain any change.");
        }

        if (after.Framework is { } wanted && wanted.Major != comparison.Runtime!.Major)
        {
            comparison.Notes.Add(
                $"The project targets .NET {wanted}, and was rolled forward to .NET {comparison.Runtime}, which is installed.");
        }

        return comparison;
    }
}
