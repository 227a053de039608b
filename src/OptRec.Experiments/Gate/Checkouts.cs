namespace OptRec.Experiments.Gate;

/// <summary>
/// A commit and a copy of the working tree, as worktrees in a temporary folder. Nothing is built in the user's own tree, and disposing
/// removes the worktrees from the repository again.
/// </summary>
internal sealed class Checkouts(string root) : IDisposable
{
    private const string SubmoduleMode = "160000";
    private const int RemovalAttempts = 3;

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("optrec-gate-");
    private readonly Stack<(string Repository, string Worktree)> added = [];
    private string[]? ignored;

    // Each has a folder above it, for a build that writes beside the repository.
    private string BaseTree => Path.Combine(folder.FullName, "base", "repository");

    private string HeadTree => Path.Combine(folder.FullName, "head", "repository");

    public static string FindRoot(string folder) => Explained(
        () => Tool.Git(folder, "rev-parse", "--show-toplevel").Trim(),
        $"{folder} is in no git repository. Run the gate from your project's.");

    public string FindCommit(string name) => Explained(
        () => Tool.Git(root, "rev-parse", "--verify", "--end-of-options", $"{name}^{{commit}}").Trim(),
        $"{InputException.Quote(name)} names no commit. Fetch it first, or check its spelling.");

    /// <summary>The files that git tracks, and the new ones that it does not ignore.</summary>
    public static string[] Files(string repository) =>
        Tool.GitList(repository, "ls-files", "-z", "--cached", "--others", "--exclude-standard");

    public string OfCommit(string commit)
    {
        CheckOut(root, commit, BaseTree);
        return BaseTree;
    }

    public string OfWorkingTree()
    {
        AddWorktree(root, HeadTree, "--no-checkout", "HEAD");
        Copy(root, HeadTree);
        return HeadTree;
    }

    /// <summary>Copies a file or folder that git ignores to both sides. What a side already has stays its own.</summary>
    public void Include(string path)
    {
        InputException.Require(Path.Exists(path), $"{path}: there is no such file or folder. Correct --include.");
        var parent = Path.GetDirectoryName(Path.TrimEndingDirectorySeparator(path))!;
        var outside = $"{path} is not within the repository. A file outside it needs no --include: give the benchmark its full path.";
        var owner = Explained(() => Tool.Git(parent, "rev-parse", "--show-toplevel").Trim(), outside);
        InputException.Require($"{owner}/".StartsWith($"{root}/", StringComparison.Ordinal), outside);

        // Git knows the path within the repository even if the way to it passes a link.
        var prefix = Tool.Git(parent, "rev-parse", "--show-prefix").Trim();
        var within = Path.Combine(Path.GetRelativePath(root, owner), prefix, Path.GetRelativePath(parent, path));
        foreach (var tree in (string[])[BaseTree, HeadTree]) CopyMissing(path, Path.Combine(tree, within));
    }

    /// <summary>A file that git ignores and an error names in quotation marks, or null. Copies in bin come last.</summary>
    public string? IgnoredFileIn(string error)
    {
        var names = error.Split('\'').Where((_, at) => at % 2 == 1).Select(Path.GetFileName).ToList();
        ignored ??= Tool.GitList(root, "ls-files", "-z", "--others", "--ignored", "--exclude-standard");
        var found = ignored.Where(file => names.Contains(Path.GetFileName(file))).OrderBy(file => file.Split('/').Contains("bin"));
        return found.Select(file => Path.Combine(root, file)).FirstOrDefault();
    }

    /// <summary>Copies a file, or all files of a folder, where the target does not have them yet.</summary>
    public static void CopyMissing(string source, string target)
    {
        foreach (var file in File.Exists(source) ? [source] : Directory.GetFiles(source, "*", SearchOption.AllDirectories))
        {
            var copy = Path.GetFullPath(Path.Combine(target, Path.GetRelativePath(source, file)));
            Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
            if (!File.Exists(copy)) File.Copy(file, copy);
        }
    }

    /// <summary>A message whose paths are within the repository, since the copies will be gone when it is read.</summary>
    public string InUsersTerms(string message) => message
        .Replace(BaseTree + Path.DirectorySeparatorChar, "", StringComparison.Ordinal)
        .Replace(HeadTree + Path.DirectorySeparatorChar, "", StringComparison.Ordinal);

    public void Dispose()
    {
        foreach (var (repository, worktree) in added)
        {
            // A further Ctrl-C ends git too, so it is asked again. If it never knew of the worktree, all attempts fail.
            var removed = false;
            for (var attempt = 0; attempt < RemovalAttempts && !removed; attempt++) removed = TryRemove(repository, worktree);
        }

        folder.Delete(recursive: true);
    }

    private static bool TryRemove(string repository, string worktree)
    {
        try
        {
            Tool.Git(repository, "worktree", "remove", "--force", "--force", worktree);
            return true;
        }
        catch (InputException)
        {
            return false;
        }
    }

    private static string Explained(Func<string> ask, string message)
    {
        try
        {
            return ask();
        }
        catch (InputException e) when (e.Message.Contains("exit status", StringComparison.Ordinal))
        {
            throw new InputException(message);
        }
    }

    private static bool IsRepository(string path) => Path.Exists(Path.Combine(path, ".git"));

    private static void Copy(string repository, string target)
    {
        foreach (var file in Files(repository).Distinct())
        {
            var (from, to) = (new FileInfo(Path.Combine(repository, file)), Path.Combine(target, file));
            Directory.CreateDirectory(Path.GetDirectoryName(to)!);
            if (from.LinkTarget is { } link) File.CreateSymbolicLink(to, link);
            else if (from.Exists) from.CopyTo(to);
            else if (IsRepository(from.FullName)) Copy(from.FullName, to);
        }
    }

    // A submodule's commit is taken from its local clone, so the gate needs no network.
    private void CheckOut(string repository, string commit, string path)
    {
        AddWorktree(repository, path, commit);
        foreach (var entry in Tool.GitList(repository, "ls-tree", "-r", "-z", commit).Select(line => line.Split([' ', '\t'], 4)))
        {
            if (entry is [SubmoduleMode, _, var pinned, var name] && IsRepository(Path.Combine(repository, name)))
                CheckOut(Path.Combine(repository, name), pinned, Path.Combine(path, name));
        }
    }

    private void AddWorktree(string repository, string path, params string[] arguments)
    {
        added.Push((repository, path));
        Tool.Git(repository, ["worktree", "add", "--quiet", "--detach", path, .. arguments]);
    }
}
