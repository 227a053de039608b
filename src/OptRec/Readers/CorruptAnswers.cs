using System.Text.RegularExpressions;

namespace OptRec.Readers;

/// <summary>Lines that have the form of an answer but are none.</summary>
/// <param name="Line">The index of the last of them.</param>
/// <param name="Fault">What is wrong, as a clause.</param>
internal sealed record CorruptAnswer(int Line, string Fault)
{
    /// <summary>Whether it only lacks some jobs.</summary>
    public bool IsOnlyShort { get; init; }

    /// <summary>The whole message, given what the text is called.</summary>
    public string In(string source) => $"{source}, line {Line + 1}: this answer is invalid: {Fault}.";
}

/// <summary>
/// Finds an invalid answer among a program's lines, so that an earlier, valid one cannot stand in for it. What tells it from a line of
/// statistics is that it is mostly jobs and nearly as long as an answer, or that its caption announces one.
/// </summary>
/// <param name="namings">Ways to name the jobs, the likeliest first. Each has a name for every job.</param>
/// <param name="closed">Whether a sequence may end with its first job again.</param>
/// <param name="machines">The names of the machines, if an answer has a list for each.</param>
internal sealed partial class CorruptAnswers(
    IReadOnlyList<Dictionary<string, int>> namings, bool closed, IReadOnlyList<string>? machines = null)
{
    // Fewer numbers in a row are often a count and a cost.
    private const int LeastInShortList = 3, LeastInForeignList = 5;

    private readonly int jobs = namings[0].Count;

    /// <summary>The last one after a valid answer, or in all lines if there is none.</summary>
    public CorruptAnswer? After(FoundSequence? valid, IReadOnlyList<string> lines) =>
        Within(lines, first: valid is null ? 0 : valid.Line + 1, end: lines.Count, model: valid);

    /// <summary>The last one from the line <paramref name="first"/> up to <paramref name="end"/>, by the look of a valid one.</summary>
    public CorruptAnswer? Within(IReadOnlyList<string> lines, int first, int end, FoundSequence? model)
    {
        var usualCaption = model is null ? null : Caption(lines[model.Line]);
        var spansLines = machines is not null || model is null || SequenceScanner.Words(lines[model.Line]).Length < jobs;
        foreach (var list in Lists(lines, first, end).Reverse())
        {
            // Where an answer takes one line, a longer block of numbers is a table.
            if (list.HasSeveralParts && !spansLines && list.Entries.Count > jobs + 1) continue;
            if (!HasTheForm(list, lines[list.Line], usualCaption)) continue;
            var isOnlyShort = list.Entries.Distinct().Count(IsJob) == list.Entries.Count && list.Entries.Count < jobs;
            if (Fault(list.Entries, model?.Naming) is { } fault) return new(list.Line, fault) { IsOnlyShort = isOnlyShort };
            if (machines is not null) return new(list.Line, $"it does not have one list for each of {Labels.List(machines)}");
        }

        return null;
    }

    /// <summary>Why some entries are not each job once, or null if they are.</summary>
    /// <param name="entries">The entries.</param>
    /// <param name="naming">The naming that the program is known to use; without it, the one that fits best.</param>
    public string? Fault(IReadOnlyList<string> entries, int? naming = null)
    {
        var returnsToStart = entries.Count == jobs + 1 && entries[0] == entries[^1];
        if ((returnsToStart && closed) || (entries.Count == jobs + 1 && entries[^1] == "-1")) entries = [.. entries.SkipLast(1)];
        if (entries.Count == 0) return jobs == 0 ? null : "it lists no job";

        var mostKnown = namings.Max(each => entries.Count(each.ContainsKey));
        List<Dictionary<string, int>> fitting = naming is { } known
            ? [namings[known]]
            : [.. namings.Where(each => entries.Count(each.ContainsKey) == mostKnown)];
        var names = fitting[0];
        List<string> faults = [];
        if (entries.FirstOrDefault(entry => !names.ContainsKey(entry)) is { } stranger)
            faults.Add($"{InputException.Quote(stranger)} is not a job, since those run from {names.Keys.First()} to {names.Keys.Last()}");
        if (entries.Where(names.ContainsKey).CountBy(entry => entry).FirstOrDefault(entry => entry.Value > 1) is { Value: > 1 } repeat)
            faults.Add($"job {repeat.Key} is repeated: it is listed {(repeat.Value == 2 ? "twice" : $"{repeat.Value} times")}");
        if (Missing(entries, fitting) is { } missing) faults.Add(missing);
        else if (returnsToStart && faults.Count > 0) faults.Add("it returns to its first job, as only a closed tour may");
        return faults.Count == 0 ? null : string.Join(", and ", faults);
    }

    // Entries without the first and the last job do not show how the jobs are numbered.
    private static string? Missing(IReadOnlyList<string> entries, List<Dictionary<string, int>> fitting)
    {
        var absent = fitting.ConvertAll(names => names.Keys.Except(entries, names.Comparer).ToList());
        var example = string.Join(" or ", absent.SelectMany(names => names.Take(1)).Distinct());
        return absent[0].Count switch
        {
            0 => null,
            1 => $"job {example} is missing",
            var count => $"{count} jobs are missing, {example} among them",
        };
    }

    /// <summary>A line's letters, which stay the same from one answer to the next.</summary>
    private static string Caption(string line) => string.Concat(line.Where(char.IsLetter));

    [GeneratedRegex("best|final|tour|route|path|sequence|order|permutation|solution|answer|result", RegexOptions.IgnoreCase)]
    private static partial Regex AnswerWord();

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();

    [GeneratedRegex(@"^(-?[0-9]+|none|null|nil|nan|undefined)$", RegexOptions.IgnoreCase)]
    private static partial Regex NumberOrGap();

    [GeneratedRegex(@"^\s*M[0-9]+:", RegexOptions.IgnoreCase)]
    private static partial Regex NumberedMachine();

    private bool IsJob(string entry) => namings.Any(naming => naming.ContainsKey(entry));

    /// <param name="list">Numbers in a row.</param>
    /// <param name="line">The line on which they end.</param>
    /// <param name="usualCaption">The caption of a valid answer; null if there is none.</param>
    private bool HasTheForm(EntryList list, string line, string? usualCaption)
    {
        if (machines is not null && !list.HasSeveralParts) return false;
        var (count, known) = (list.Entries.Count, list.Entries.Count(IsJob));
        var hasUsualCaption = Caption(line) == usualCaption;
        var namesAnAnswer = AnswerWord().IsMatch(line);
        if (known >= 2 && 2 * known > count && 2 * known > jobs)
            return count >= jobs - 1 || hasUsualCaption || namesAnAnswer || usualCaption is null || machines is not null;

        // Few jobs make an answer only where the caption can mean nothing else on the line.
        var isAnnounced = hasUsualCaption || (namesAnAnswer && Digits().Count(line) <= count);
        var isCutShort = known == count && (count >= LeastInShortList || (list.IsBracketed && count != 1));
        return isAnnounced && (isCutShort || (count == jobs && count >= LeastInForeignList));
    }

    /// <summary>Each line's list. Lines in a row that hold nothing else also make one together, which follows their own.</summary>
    private IEnumerable<EntryList> Lists(IReadOnlyList<string> lines, int first, int end)
    {
        List<EntryList> block = [];
        for (var at = first; at <= end; at++)
        {
            var bare = at < end ? Entries(WithoutMachine(lines[at])) : null;
            var isInBlock = bare is not null && !string.IsNullOrWhiteSpace(lines[at]);
            if (!isInBlock)
            {
                if (block.Count > 1) yield return new([.. block.SelectMany(list => list.Entries)], at - 1) { HasSeveralParts = true };
                block.Clear();
            }

            if (at == end || string.IsNullOrWhiteSpace(lines[at])) continue;
            var line = lines[at];
            if ((bare ?? LongestList(line)) is not { } entries) continue;
            var own = new EntryList(entries, at)
            {
                IsBracketed = line.Contains('[', StringComparison.Ordinal),
                HasSeveralParts = line.Contains("[[", StringComparison.Ordinal) || line.Contains('|', StringComparison.Ordinal)
                    || WithoutMachine(line) != line,
            };
            if (isInBlock) block.Add(own);
            yield return own;
        }
    }

    private string[]? LongestList(string line)
    {
        var longest = SequenceScanner.Parts(line).Select(Entries).OfType<string[]>().MaxBy(entries => entries.Length);
        return longest is [] && !line.Contains("[]", StringComparison.Ordinal) ? null : longest;
    }

    private string WithoutMachine(string line)
    {
        if (machines is null) return line;
        var isNamed = NumberedMachine().IsMatch(line)
            || machines.Any(name => line.TrimStart().StartsWith($"{name}:", StringComparison.OrdinalIgnoreCase));
        return isNamed ? line[(line.IndexOf(':', StringComparison.Ordinal) + 1)..] : line;
    }

    /// <summary>The words of a text that holds only jobs and whole numbers, or null.</summary>
    private string[]? Entries(string text)
    {
        var words = SequenceScanner.Words(machines is null ? text : text.Replace('|', ' '));
        if (machines is not null) words = Array.FindAll(words, word => word != "-");
        return words.All(word => IsJob(word) || NumberOrGap().IsMatch(word)) ? words : null;
    }

    private sealed record EntryList(IReadOnlyList<string> Entries, int Line)
    {
        public bool IsBracketed { get; init; }

        public bool HasSeveralParts { get; init; }
    }
}
