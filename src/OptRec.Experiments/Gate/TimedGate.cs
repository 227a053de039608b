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
        var sources = new SourceFiles(baseTree, headTree, project);
        if (options.SameBenchmarks) sources.ShareBenchmarks();
        foreach (var path in options.Included) checkouts.Include(Path.GetFullPath(path, start));

        var baseBuild = new ProjectBuild(options.Against, baseTree, project, options.Progress, cancellation);
        var headBuild = new ProjectBuild(WorkingTree, headTree, project, options.Progress, cancellation);
        var notes = ChooseSdk(baseBuild, headBuild, options.Against);
        var warnings = CheckSides(sources, baseBuild, headBuild, options);
        try
        {
            string? Ignored(string error) => checkouts.IgnoredFileIn(error) is { } file ? Path.GetRelativePath(start, file) : null;
            var comparison = Measure(baseBuild.Run, headBuild.Run, options with { IgnoredFileIn = Ignored }, cancellation);
            return comparison with
            {
                Notes = [.. notes, .. comparison.Notes],
                Warnings = [.. warnings, .. comparison.Warnings.Select(checkouts.InUsersTerms)],
            };
        }
        catch (InputException e)
        {
            throw new InputException(checkouts.InUsersTerms(e.Lines[0]), [.. e.Lines.Skip(1).Select(checkouts.InUsersTerms)]);
        }
    }

    /// <summary>Times two sides, given how to get each of their builds.</summary>
    public static Comparison Measure(
        Func<BuildVariant, BuiltProject> before, Func<BuildVariant, BuiltProject> after, GateOptions options,
        CancellationToken cancellation)
    {
        HostedSide baseSide = new(before, options, cancellation), headSide = new(after, options, cancellation);
        var comparison = new TimedRounds(baseSide, headSide, options, cancellation).Measure();
        var (old, now) = (before(BuildVariant.Usual).Framework, after(BuildVariant.Usual).Framework);
        if (old != now) comparison.Warnings.Add($"The base targets .NET {old} and the head {now}, which may explain any change.");
        if (now is not null && now.Major != comparison.Runtime!.Major)
            comparison.Notes.Add($"The project targets .NET {now}, and was rolled forward to the installed {comparison.Runtime}.");
        return comparison;
    }

    /// <summary>The user can mend the working tree's global.json, but not a commit's. Returns a note if that was replaced.</summary>
    private static List<string> ChooseSdk(ProjectBuild before, ProjectBuild after, string against)
    {
        List<string> notes = [];
        after.RequireSdk();
        if (before.SdkFile is { } pinned && !before.HasSdk)
        {
            File.Delete(Path.Combine(before.Tree, pinned));
            if (after.SdkFile is { } usable)
                File.Copy(Path.Combine(after.Tree, usable), Path.Combine(before.Tree, usable), overwrite: true);
            notes.Add($"The SDK that {pinned} asks for in {against} is not installed, so both sides were built with the working tree's.");
        }

        before.RequireSdk();
        return notes;
    }

    /// <summary>Builds both sides, and shows that each is built from its own sources. Returns what may make a verdict mislead.</summary>
    /// <exception cref="InputException">A build holds the other side's version of a file, and not its own.</exception>
    private static List<string> CheckSides(SourceFiles sources, ProjectBuild before, ProjectBuild after, GateOptions options)
    {
        var (changed, changedBenchmarks) = (sources.Changed(), sources.ChangedBenchmarks());
        CompiledSources ofBase = new(before.Run(BuildVariant.Usual)), ofHead = new(after.Run(BuildVariant.Usual));
        void RequireOwn(CompiledSources compiled, ProjectBuild own, ProjectBuild other)
        {
            bool IsMoved(string file) => changed.Exists(namesake =>
                Path.GetFileName(namesake) == Path.GetFileName(file) && compiled.Holds(own.Tree, namesake));
            var isInBoth = changed.Where(file => File.Exists(Path.Combine(own.Tree, file)));
            if (isInBoth.FirstOrDefault(file => compiled.Holds(other.Tree, file) && !IsMoved(file)) is not { } foreign) return;
            throw new InputException(
                $"The build of {own.Side} holds {foreign} as it is in {other.Side}, so the gate would compare that code with itself. "
                + "Refer to projects by relative paths within the repository, and not to built assemblies.");
        }

        RequireOwn(ofBase, before, after);
        RequireOwn(ofHead, after, before);
        bool IsCompiled(string file) => ofBase.Holds(before.Tree, file) || ofHead.Holds(after.Tree, file);
        List<string> warnings = [];
        if (changedBenchmarks.FindAll(IsCompiled) is [_, ..] edited)
        {
            warnings.Add(
                $"The benchmarks' own source differs between the sides, which may cause or hide a change: {Labels.Few(edited)}. "
                + "Pass --same-benchmarks to build the head's on both.");
        }

        if ((changed.Count > 0 || options.SameBenchmarks) && !changed.Exists(IsCompiled))
            warnings.Add("Both builds have the same source code: no file that differs between the sides is compiled into the benchmarks.");
        return warnings;
    }
}
