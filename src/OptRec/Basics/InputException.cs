namespace OptRec;

/// <summary>Input that cannot be used. The message names the place, the cause and the remedy, and is fit to show a user.</summary>
public sealed class InputException(string message) : Exception(message)
{
    /// <summary>An error with further lines, such as what a program printed.</summary>
    internal InputException(string headline, IReadOnlyList<string> details)
        : this(string.Join('\n', [headline, .. details])) => Lines = [headline, .. details];

    /// <summary>The message, line by line. A line break in a user's own text begins no new line.</summary>
    internal IReadOnlyList<string> Lines { get; init; } = [message];

    /// <summary>Where the input is only in doubt: the options that most likely settle it.</summary>
    internal IReadOnlyList<Advice> Guesses { get; init; } = [];

    internal static InputException At(string file, long line, string message) => new($"{file}, line {line}: {message}");

    /// <summary>Quotes a piece of the input, cut short so that a binary file cannot flood the terminal.</summary>
    internal static string Quote(ReadOnlySpan<char> text) => text.Length <= 40 ? $"'{text}'" : $"'{text[..40]}...'";

    internal static void Require(bool condition, string message)
    {
        if (!condition) throw new InputException(message);
    }

    /// <summary>The same error, with an option that would settle it.</summary>
    internal InputException Guessing(Advice guess) => new(Message) { Lines = Lines, Guesses = [.. Guesses, guess] };

    internal InputException Guessing(string key, string? value = null) => Guessing(new Advice(key, value));
}
