using System.Text.Json;
using System.Text.Json.Serialization;
using OptRec.Catalogues;
using OptRec.Formats;
using OptRec.Readers;

namespace OptRec.Experiments.Campaigns;

/// <summary>An instance in a plan: its text alone, or an object that may also have a name, a target and reading options.</summary>
[JsonConverter(typeof(Converter))]
internal sealed record PlanInstance(string Source)
{
    public string? Name { get; init; }

    public decimal? Target { get; init; }

    public IReadOnlyList<(ReadSetting Setting, string Value)> Options { get; init; } = [];

    /// <summary>The same instance, with those of its files that lie in the plan's folder taken from there.</summary>
    public PlanInstance Beside(Func<string, string> find) => this with
    {
        Source = find(Source),
        Options = [.. Options.Select(option => option.Setting.MayNameFile ? (option.Setting, find(option.Value)) : option)],
    };

    /// <summary>The command's flags override the plan's options.</summary>
    public IEnumerable<NamedInstance> Load(string? dataFolder, ReadOptions basis, IEnumerable<(ReadSetting, string)> flags)
    {
        List<(ReadSetting Setting, string Value)> given = [.. Options, .. flags];
        IEnumerable<string> closed = basis.Closed ? ["--closed=true"] : [];
        string[] words = [.. closed, .. given.Select(option => $"--{option.Setting.Key}={option.Value}")];
        return new InstanceLocator(dataFolder, ReadSettings.Apply(basis, given)).Load(Source)
            .Select(named => named with { Name = Name ?? named.Name, Target = Target, Flags = LastOfEach([.. words, .. named.Flags]) });
    }

    // Of two values for one thing the later wins, but a command line may name a flag only once unless it repeats.
    private static string[] LastOfEach(string[] flags)
    {
        static string Key(string flag) => flag[2..flag.IndexOf('=', StringComparison.Ordinal)];
        bool IsLast(string flag, int at) => flags[(at + 1)..].All(later => Key(later) != Key(flag));
        return [.. flags.Where((flag, at) => ReadSettings.Find(Key(flag))!.Repeats || IsLast(flag, at))];
    }

    internal sealed class Converter : JsonConverter<PlanInstance>
    {
        private static readonly string[] SourceKeys = ["instance", "file", "path"];

        public override bool HandleNull => true;

        public override PlanInstance Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            if (reader.TokenType == JsonTokenType.String) return new(reader.GetString()!);
            if (reader.TokenType != JsonTokenType.StartObject) throw new JsonException();
            var members = JsonElement.ParseValue(ref reader).EnumerateObject().ToList();
            string? Text(params string[] keys) => members.Where(member => keys.Contains(member.Name)).SelectMany(Values).FirstOrDefault();
            var settings = members.Where(member => member.Name is not ("name" or "target") && !SourceKeys.Contains(member.Name));
            var source = Text(SourceKeys) ?? Text("name") ?? throw new JsonException("missing required: instance");
            return new(source)
            {
                Name = Text(SourceKeys) is null ? null : Text("name"),
                Target = Text("target") is { } target ? TargetOf(target) : null,
                Options = [.. settings.SelectMany(Values, (member, value) => (SettingOf(member.Name), value))],
            };
        }

        public override void Write(Utf8JsonWriter writer, PlanInstance value, JsonSerializerOptions options) =>
            throw new NotSupportedException("A plan is only read.");

        private static decimal TargetOf(string text) =>
            Numbers.TryParse(text, out decimal value) && value >= 0 ? value : throw new JsonException();

        private static ReadSetting SettingOf(string key) =>
            ReadSettings.Find(key) ?? throw new JsonException($"'{key}' could not be mapped");

        // A list repeats the option, and an object such as { "from": "Old" } stands for from=Old.
        private static IEnumerable<string> Values(JsonProperty member) => member.Value.ValueKind switch
        {
            JsonValueKind.Null => [],
            JsonValueKind.Array => member.Value.EnumerateArray().Select(item => item.ToString()),
            JsonValueKind.Object => member.Value.EnumerateObject().Select(pair => $"{pair.Name}={pair.Value}"),
            _ => [member.Value.ToString()],
        };
    }
}
