namespace OptRec.Peers;

/// <summary>The settings of the solver <c>external</c>.</summary>
internal sealed record ExternalOptions
{
    /// <summary>Whether the program is started once, and then gets a request for each run.</summary>
    public bool Persistent { get; init; }

    /// <summary>Finds the value that the program claims in its plain output.</summary>
    public ClaimPattern? Claim { get; init; }

    /// <summary>Whether a path is posed as a tour with a last, dummy job.</summary>
    public bool AsTour { get; init; }
}
