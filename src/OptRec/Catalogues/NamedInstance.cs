using OptRec.Readers;

namespace OptRec;

/// <summary>An instance with the name that reports show for it.</summary>
/// <param name="Name">A catalogue name, or a file's name without its extension.</param>
/// <param name="Instance">The instance.</param>
public sealed record NamedInstance(string Name, Instance Instance)
{
    /// <summary>How the input was understood, in a line or two: what was used and what was ignored. Null if no file was read.</summary>
    public string? Reading => Details is null ? null : string.Join('\n', Details.Lines());

    internal Reading? Details { get; init; }

    /// <summary>The file that it was read from; null for a sample or a generated one.</summary>
    internal string? File { get; init; }

    /// <summary>The flags with which <c>optrec solve</c> reads it alike.</summary>
    internal IReadOnlyList<string> Flags { get; init; } = [];

    /// <summary>What <c>optrec solve</c> calls it.</summary>
    internal string Source { get; init; } = Name;

    /// <summary>The seed with which a hunt saw a fault on it.</summary>
    internal long? Seed { get; init; }

    /// <summary>A value at which a campaign's runs stop, and which counts as a hit.</summary>
    internal decimal? Target { get; init; }
}
