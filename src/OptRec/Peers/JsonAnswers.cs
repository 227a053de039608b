using System.Text.Json;
using System.Text.RegularExpressions;
using OptRec.Readers;

namespace OptRec.Peers;

/// <summary>Reads the answers that are JSON. Such a line cannot be anything else, so each must be valid, and not only the last.</summary>
/// <param name="posing">How the instance was posed.</param>
/// <param name="source">What messages call the text.</param>
/// <param name="mayCountFromOne">Whether the jobs may be numbered from 1, as in the TSPLIB file that the program got.</param>
internal sealed partial class JsonAnswers(Posing posing, string source, bool mayCountFromOne)
{
    private static readonly string[] Keys = ["sequence", "machines", "value", "bound", "optimal", "done"];

    private static readonly (string Python, string Json)[] PythonWords =
        [("'", "\""), ("(", ""), (")", ""), ("True", "true"), ("False", "false"), ("None", "null")];

    private readonly Dictionary<string, int>[] namings = mayCountFromOne ? posing.Namings() : posing.Namings()[..1];

    /// <summary>Whether a line ends a persistent program's run. Malformed JSON may end it too, and then fails it.</summary>
    public static bool SaysDone(string line)
    {
        if (!IsObject(line) || !line.Contains("done", StringComparison.OrdinalIgnoreCase)) return false;
        return Parse(line) is { } json
            ? Member(json, "done")?.ValueKind == JsonValueKind.True
            : line.Contains("\"done\"", StringComparison.Ordinal);
    }

    /// <summary>Whether a line is part of the protocol, and no mere log.</summary>
    public static bool IsAnswerOrDone(string line) => SaysDone(line) || (IsObject(line) && Parse(line) is { } json && HasJobs(json));

    /// <summary>The answers. Their lines are emptied, so that nothing reads them again.</summary>
    /// <exception cref="SolverException">An answer is invalid.</exception>
    public List<Answer> Take(string[] lines)
    {
        List<Answer> answers = [];
        List<ClaimedNumber> earlyBounds = [];
        for (var first = 0; first < lines.Length; first++)
        {
            if (!IsObject(lines[first])) continue;
            var last = LastLineOfObject(lines, first);
            var text = string.Join('\n', lines[first..(last + 1)]);
            if (Parse(text) is not { } json)
            {
                if (text.Contains("\"sequence\"", StringComparison.Ordinal) || text.Contains("\"machines\"", StringComparison.Ordinal))
                    throw Invalid(last, "its JSON is malformed");
            }
            else if (HasJobs(json))
            {
                answers.Add(WithClaims(Read(json, last), json));
                Array.Fill(lines, "", first, last - first + 1);
            }
            else if (json.EnumerateObject().All(member => Keys.Contains(member.Name, StringComparer.OrdinalIgnoreCase)))
            {
                if (json.EnumerateObject().Any(IsForJobs) && (Member(json, "done") ?? Member(json, "bound")) is null)
                    throw Invalid(last, "it has no list of jobs");
                if (answers.Count > 0) answers[^1] = WithClaims(answers[^1], json);
                else earlyBounds.AddRange(Number(json, "bound"));
            }

            first = last;
        }

        if (answers.Count > 0) answers[0] = answers[0] with { Bounds = [.. earlyBounds, .. answers[0].Bounds] };
        return answers;
    }

    // A logger may put its own words in front.
    private static bool IsObject(string line) =>
        line.AsSpan().TrimStart() is ['{', ..] || (line.AsSpan().TrimEnd() is [.., '}'] && line.Contains('{', StringComparison.Ordinal));

    private static bool IsForJobs(JsonProperty member) =>
        Labels.Same(member.Name, "sequence") || (Labels.Same(member.Name, "machines") && member.Value.ValueKind == JsonValueKind.Null);

    /// <summary>In any letter case, since C# and Go write their members with capitals. Null if it is absent or null.</summary>
    private static JsonElement? Member(JsonElement json, string name) => json.EnumerateObject()
        .Where(member => Labels.Same(member.Name, name) && member.Value.ValueKind != JsonValueKind.Null)
        .Select(member => (JsonElement?)member.Value)
        .LastOrDefault();

    [GeneratedRegex(@"(?<=[{,]\s*)([A-Za-z]\w*)(?=:)")]
    private static partial Regex BareKey();

    // An indented object has its braces alone at the start of their lines.
    private static int LastLineOfObject(string[] lines, int first)
    {
        if (lines[first].TrimEnd() != "{") return first;
        var next = Array.FindIndex(lines, first + 1, line => line is [not (' ' or '\t'), ..]);
        return next >= 0 && lines[next].TrimEnd() == "}" ? next : first;
    }

    /// <summary>JSON, or an object as Python or Node prints it. Null for anything else.</summary>
    private static JsonElement? Parse(string text)
    {
        text = text[text.IndexOf('{', StringComparison.Ordinal)..];
        if (!text.Contains('"', StringComparison.Ordinal))
        {
            text = BareKey().Replace(text, "'$1'");
            text = PythonWords.Aggregate(
                NumPyText.Simplify(text), (sofar, word) => sofar.Replace(word.Python, word.Json, StringComparison.Ordinal));
        }

        try
        {
            return LenientJson.Readable(JsonElement.Parse(LenientJson.WithQuotedWords(text), new() { AllowTrailingCommas = true }), text);
        }
        catch (Exception e) when (e is JsonException or InvalidOperationException)
        {
            return null;
        }
    }

    // The JSON of 'optrec solve' has a schedule, and is read as a solution file is.
    private static bool HasJobs(JsonElement json) => Member(json, "schedule") is null
        && (Member(json, "sequence") is { ValueKind: JsonValueKind.Array }
            || (Member(json, "machines") is { ValueKind: JsonValueKind.Array } lists
                && lists.EnumerateArray().All(list => list.ValueKind is not (JsonValueKind.String or JsonValueKind.Object))));

    private static IEnumerable<ClaimedNumber> Number(JsonElement json, string key) =>
        Member(json, key) is { } number ? [ClaimedNumber.Parse($"{number}")] : [];

    private static Answer WithClaims(Answer answer, JsonElement json) => answer with
    {
        Values = [.. answer.Values, .. Number(json, "value")],
        Bounds = [.. answer.Bounds, .. Number(json, "bound")],
        IsCalledOptimal = answer.IsCalledOptimal || $"{Member(json, "optimal")}".ToUpperInvariant() is "TRUE" or "1",
    };

    private static string Entry(JsonElement item) => item.ValueKind == JsonValueKind.Number && item.TryGetDecimal(out var number)
        ? Numbers.Format(number)
        : item.GetRawText().Trim('"');

    private Answer Read(JsonElement json, int line)
    {
        var machines = posing.Instance.Machines;
        List<JsonElement> lists = machines == 1 && Member(json, "sequence") is { } sequence ? [sequence]
            : Member(json, "machines") is { ValueKind: JsonValueKind.Array } given ? [.. given.EnumerateArray()]
            : [];
        if (lists.Count != machines || lists.Exists(list => list.ValueKind != JsonValueKind.Array))
            throw Invalid(line, $"\"machines\" must hold {Show.Count(machines, "list")} of jobs, one for each machine");

        var entries = lists.ConvertAll(list => list.EnumerateArray().Select(Entry).ToArray());
        string[] all = [.. entries.SelectMany(list => list)];
        if (new CorruptAnswers(namings, posing.IsTour).Fault(all) is { } fault) throw Invalid(line, fault);

        // What is left over closes a tour.
        if (all.Length > posing.Jobs)
            entries[^1] = entries[^1] is [.. var jobs, _] ? jobs : throw Invalid(line, "it has an entry too many");
        var naming = Array.FindIndex(namings, names => entries.SelectMany(list => list).All(names.ContainsKey));
        return new(posing.Sequence(entries.ConvertAll(list => Array.ConvertAll(list, entry => namings[naming][entry]))), line, naming);
    }

    private SolverException Invalid(int line, string fault) => new(new CorruptAnswer(line, fault).In(source));
}
