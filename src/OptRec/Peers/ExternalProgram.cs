namespace OptRec.Peers;

/// <summary>The command line of an outside solver, and what it asks to be given.</summary>
internal sealed record ExternalProgram
{
    /// <exception cref="InputException">The list is empty, or has a placeholder that is unknown or does not suit the options.</exception>
    public ExternalProgram(IEnumerable<string> words, ExternalOptions options)
    {
        Words = [.. words];
        Options = options;
        InputException.Require(
            Words is [{ Length: > 0 }, ..],
            "The solver 'external' needs a program. Put it and its arguments after '--', or under \"command\" in a plan.");
        foreach (var word in Words) Placeholders.Check(word);
        InputException.Require(
            !options.AsTour || !Uses(Placeholders.OwnFile),
            $"{{{Placeholders.OwnFile}}} has no dummy job. Use {{instance}}, or drop --as-tour.");
        if (!options.Persistent) return;
        if (Placeholders.Known.FirstOrDefault(Uses) is { } name)
            throw new InputException($"A persistent program gets requests, and takes no {{{name}}}. Drop that, or --persistent.");
        InputException.Require(options.Claim is null, "A persistent program answers in JSON, with its claim as \"value\". Drop --claim.");
    }

    public IReadOnlyList<string> Words { get; }

    public ExternalOptions Options { get; }

    /// <summary>The file that the instance in hand was read from.</summary>
    public string? OwnFile { get; init; }

    /// <summary>Whether it is told of the instance by the problem's JSON alone.</summary>
    public bool ReadsProblem =>
        Options.Persistent || (Uses(Placeholders.Problem) && !Uses(Placeholders.Instance) && !Uses(Placeholders.OwnFile));

    public bool Uses(string placeholder) => Words.Any(word => word.Contains($"{{{placeholder}}}", StringComparison.Ordinal));

    public bool TakesMakespan(Instance instance) => ReadsProblem && !Options.AsTour && PosedProblem.Obstacle(instance) is null;

    /// <exception cref="InputException">The instance cannot be posed to this program.</exception>
    public Posing Pose(Instance instance)
    {
        InputException.Require(
            OwnFile is not null || !Uses(Placeholders.OwnFile),
            $"{{{Placeholders.OwnFile}}} is for an instance that is read from a file. Use {{instance}}.");
        if ((Options.Persistent || Uses(Placeholders.Problem)) && PosedProblem.Obstacle(instance) is { } obstacle)
            throw new InputException(obstacle);
        return ReadsProblem ? Posing.AsProblem(instance, Options.AsTour) : Posing.InUsualFormat(instance, Options.AsTour);
    }
}
