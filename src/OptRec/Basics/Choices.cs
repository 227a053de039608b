namespace OptRec;

/// <summary>Enum values as users type them: in small letters, with or without hyphens.</summary>
internal static class Choices
{
    public static string Name<T>(T value)
        where T : struct, Enum => value.ToString().ToLowerInvariant();

    /// <summary>The name with a hyphen between its words.</summary>
    public static string Hyphenated<T>(T value)
        where T : struct, Enum =>
        string.Concat(value.ToString().Select(letter => char.IsUpper(letter) ? $"-{char.ToLowerInvariant(letter)}" : $"{letter}"))[1..];

    public static string List<T>()
        where T : struct, Enum => string.Join('|', Enum.GetValues<T>().Select(Name));

    public static bool TryParse<T>(string text, out T value)
        where T : struct, Enum
    {
        value = default;
        var name = text.Replace("-", "", StringComparison.Ordinal);
        return name.Length > 0 && char.IsLetter(name[0]) && name.All(char.IsLetterOrDigit)
            && Enum.TryParse(name, ignoreCase: true, out value);
    }

    public static T Parse<T>(string what, string text)
        where T : struct, Enum =>
        TryParse(text, out T value)
            ? value
            : throw new InputException($"{what} cannot be {InputException.Quote(text)}. Choose from {List<T>()}.");
}
