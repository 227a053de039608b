namespace OptRec.Experiments.Solvers;

/// <summary>A solver as users write it: <c>name</c>, or <c>name:key=value,key=value</c>.</summary>
/// <param name="Name">The solver.</param>
/// <param name="Settings">The settings, in the order of their keys.</param>
internal sealed record SolverSpec(string Name, IReadOnlyDictionary<string, string> Settings)
{
    public static SolverSpec Parse(string text)
    {
        var parts = text.Split(':', 2, StringSplitOptions.TrimEntries);
        var spec = new SolverSpec(parts[0].ToLowerInvariant(), new Dictionary<string, string>());
        foreach (var setting in parts is [_, var list] ? list.Split(',', StringSplitOptions.RemoveEmptyEntries) : [])
        {
            if (setting.Split('=', 2, StringSplitOptions.TrimEntries) is not [var key, var value])
                throw new InputException($"{InputException.Quote(setting)} is no setting. Write KEY=VALUE, as in ga:population=16.");
            spec = spec.With(key.ToLowerInvariant(), value);
        }

        return spec;
    }

    public SolverSpec With(string key, string value) => Settings.ContainsKey(key)
        ? throw new InputException($"{Name} is given the setting {InputException.Quote(key)} twice. Keep one.")
        : this with { Settings = new SortedList<string, string>(Settings.ToDictionary(), StringComparer.Ordinal) { [key] = value } };

    public override string ToString() =>
        Settings.Count == 0 ? Name : $"{Name}:{string.Join(',', Settings.Select(setting => $"{setting.Key}={setting.Value}"))}";
}
