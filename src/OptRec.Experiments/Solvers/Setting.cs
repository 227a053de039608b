namespace OptRec.Experiments.Solvers;

/// <summary>A solver's setting as text: a key of a <see cref="SolverSpec"/>, and a flag of the command.</summary>
/// <param name="Key">The key, and the flag's name.</param>
/// <param name="ListValues">What it takes, for help: a placeholder or the choices, which are too slow to list at every start.</param>
/// <param name="Help">What it does.</param>
internal record Setting(string Key, Func<string> ListValues, string Help)
{
    public const string OnOrOff = "true|false";

    public string Values => ListValues();
}

/// <summary>A setting that changes a solver's options.</summary>
internal sealed record Setting<T>(string Key, Func<string> ListValues, string Help, Func<T, string, T> Apply)
    : Setting(Key, ListValues, Help);

/// <summary>The settings of one type of options.</summary>
internal sealed class Settings<T>
{
    private readonly List<Setting<T>> settings = [];

    public IReadOnlyList<Setting> All => settings;

    public T Apply(T options, string key, string value) => settings.Single(setting => setting.Key == key).Apply(options, value);

    public Settings<T> Count(string key, string help, Func<T, int, T> apply) => Add(key, () => "N", help, apply, text =>
        Numbers.TryParse(text, out long value) && value is >= int.MinValue and <= int.MaxValue
            ? (int)value
            : throw Bad(key, text, "a whole number up to 2147483647"));

    public Settings<T> Number(string key, string help, Func<T, double, T> apply) => Add(key, () => "X", help, apply, text =>
        text.ToUpperInvariant() is "INF" or "INFINITY" ? double.PositiveInfinity
        : Numbers.TryParse(text, out double value) ? value
        : throw Bad(key, text, "a number such as 0.5"));

    public Settings<T> Switch(string key, string help, Func<T, bool, T> apply) =>
        Add(key, () => Setting.OnOrOff, help, apply, text => bool.TryParse(text, out var on) ? on : throw Bad(key, text, "true or false"));

    public Settings<T> Choice<TChoice>(string key, string help, Func<T, TChoice, T> apply)
        where TChoice : struct, Enum => Add(key, Choices.List<TChoice>, help, apply, text => Choices.Parse<TChoice>($"'{key}'", text));

    public Settings<T> Pattern(string key, string help, Func<T, string, T> apply) => Add(key, () => "REGEX", help, apply, text => text);

    public Settings<T> Path(string key, string help, Func<T, string, T> apply) => Add(key, () => "FILE", help, apply, text => text);

    private static InputException Bad(string key, string text, string wanted) =>
        new($"'{key}' cannot be {InputException.Quote(text)}. Give {wanted}.");

    private Settings<T> Add<TValue>(string key, Func<string> values, string help, Func<T, TValue, T> apply, Func<string, TValue> parse)
    {
        settings.Add(new(key, values, help, (options, text) => apply(options, parse(text))));
        return this;
    }
}
