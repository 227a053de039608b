namespace OptRec;

/// <summary>How an outside program behaved in one run, apart from the sequence that it gave.</summary>
internal sealed record Conduct
{
    public static Conduct None { get; } = new();

    /// <summary>A claim that the program's own answers refute, in words.</summary>
    public string? FalseClaim { get; init; }

    /// <summary>Whether that claim is a sequence's value, and no bound.</summary>
    public bool HasFalseValue { get; init; }

    /// <summary>The highest bound that it claimed. It proves nothing, so it never becomes the run's own bound.</summary>
    public ClaimedBound? Bound { get; init; }

    /// <summary>Whether it overran its time limit, or had to be ended.</summary>
    public bool IsLate { get; init; }

    /// <summary>Something odd in its output that does not fail the run.</summary>
    public string? Warning { get; init; }

    public Transcript? Transcript { get; init; }
}

/// <summary>A solver's word that no sequence is below a value, which is in the input's own values.</summary>
/// <param name="Value">The bound.</param>
/// <param name="IsOptimum">Whether it said so by calling a sequence of that value optimal.</param>
internal sealed record ClaimedBound(decimal Value, bool IsOptimum = false)
{
    /// <summary>Why the claim is false, if the best known sequence shows that.</summary>
    public string? RefutedBy(decimal? best) => !(best < Value) ? null
        : IsOptimum ? $"it calls a sequence of {Show.Value(Value)} optimal, but there is one of {Show.Value(best)}."
        : $"it claims a bound of {Show.Value(Value)}, but there is a sequence of {Show.Value(best)}.";
}

/// <summary>All that an outside program got and printed in one run.</summary>
/// <param name="Files">Each file's name, and how to write it.</param>
/// <param name="CommandIn">The shell command that starts the program on those files, given their folder.</param>
internal sealed record Transcript(IReadOnlyList<(string Name, Action<TextWriter> Write)> Files, Func<string, string> CommandIn);
