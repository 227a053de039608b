namespace OptRec;

/// <summary>An option that a message advises. As text it can be pasted into a POSIX shell, whatever the user's data put into it.</summary>
/// <param name="Key">The flag's name.</param>
/// <param name="Value">Null for a switch.</param>
internal sealed record Advice(string Key, string? Value = null)
{
    public static string ShellWord(string word) => word.Length > 0 && word.All(c => char.IsLetterOrDigit(c) || "-_=+.,:/@%".Contains(c))
        ? word
        : $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'";

    public static string ShellLine(IEnumerable<string> words) => string.Join(' ', words.Select(ShellWord));

    // A value such as -x would be taken for a flag if it stood alone.
    public override string ToString() => Value is null ? $"--{Key}" : $"--{Key}{(Value.StartsWith('-') ? '=' : ' ')}{ShellWord(Value)}";
}
