using System.Text.RegularExpressions;

namespace OptRec.Readers;

/// <summary>A whole sequence among a program's lines.</summary>
/// <param name="Jobs">The jobs that the user sees, in order.</param>
/// <param name="Line">The index of its last line.</param>
/// <param name="Naming">Which of the scanner's namings it uses.</param>
internal sealed record FoundSequence(int[] Jobs, int Line, int Naming);

/// <summary>Finds the sequences in text that holds other things too, such as progress and costs.</summary>
/// <param name="namings">Ways to name the jobs, the likeliest first. Each has a name for every job.</param>
/// <param name="closed">Whether a sequence may end with its first job again.</param>
internal sealed partial class SequenceScanner(IReadOnlyList<Dictionary<string, int>> namings, bool closed)
{
    private static readonly char[] Separators = [' ', '\t', ',', ';', '[', ']', '(', ')', '{', '}', '"', '\'', '\r'];

    private readonly int jobs = namings[0].Count;

    /// <summary>A sequence stands on one line, perhaps after a caption, or on several lines that hold nothing else.</summary>
    public List<FoundSequence> Scan(IReadOnlyList<string> lines)
    {
        var found = new List<FoundSequence>();
        var block = new List<(string[] Words, int Line)>();
        for (var line = 0; line < lines.Count; line++)
        {
            var words = Words(lines[line]);
            var alone = Parse(words, line)
                ?? Parts(lines[line]).Select(part => Parse(Words(part), line)).FirstOrDefault(part => part is not null);
            if (alone is null && words.Length > 0 && words.All(IsName))
            {
                block.Add((words, line));
                continue;
            }

            found.AddRange(InBlock(block));
            block.Clear();
            if (alone is not null) found.Add(alone);
        }

        found.AddRange(InBlock(block));
        return found;
    }

    public static string[] Words(string text) =>
        [.. text.Split(Separators, StringSplitOptions.RemoveEmptyEntries).Where(word => word is not ("->" or "→"))];

    /// <summary>A line as a terminal would show it: without colours, and without what a carriage return has overwritten.</summary>
    public static string AsShown(string line) => Colour().Replace(line, "").TrimEnd('\r').Split('\r')[^1];

    /// <summary>Where a sequence may stand beside a caption, as in "best: 3 1 2 (cost 40)" or "cost 40, order [3, 1, 2]".</summary>
    public static IEnumerable<string> Parts(string line)
    {
        yield return line[(line.AsSpan().LastIndexOfAny(':', '=') + 1)..];
        if (line.Split('[', ']') is [.., var inside, _]) yield return inside;
        if (line.TrimStart().Split(' ', 2) is [[var first, ..], var rest] && char.IsLetter(first)) yield return rest;
        foreach (var numbers in NumbersInARow().Matches(line).Reverse()) yield return Joint().Replace(numbers.Value, " ");
    }

    [GeneratedRegex(@"\e\[[0-9;?]*[A-Za-z]")]
    private static partial Regex Colour();

    // A bracket or a word ends the row, and a number with decimals is no part of it.
    [GeneratedRegex(@"(?<![\w.])(?>-?[0-9]+(?!\.?\w))((?>\s*(->|=>|[→,;|])\s*|\s+-\s+|-|\s+)(?>-?[0-9]+(?!\.?\w)))+")]
    private static partial Regex NumbersInARow();

    [GeneratedRegex(@"->|=>|[→|]|(?<=[0-9])-|\s-\s")]
    private static partial Regex Joint();

    private bool IsName(string word) => namings.Any(naming => naming.ContainsKey(word));

    // A count above the jobs, or a cost below them, may be a job's number by chance.
    private List<FoundSequence> InBlock(List<(string[] Words, int Line)> block)
    {
        if (block.Count < 2) return [];
        if (Split(block) is { } whole) return whole;
        var withoutFirst = block[0].Words.Length == 1 ? Split(block[1..]) : null;
        var withoutLast = block[^1].Words.Length == 1 ? Split(block[..^1]) : null;
        var startsWithCount = block[0].Words[0] == Numbers.Format(jobs);
        return withoutFirst is not null && withoutLast is not null && !startsWithCount ? [] : withoutFirst ?? withoutLast ?? [];
    }

    /// <summary>The lines as one sequence or several in a row, or null.</summary>
    private List<FoundSequence>? Split(List<(string[] Words, int Line)> block)
    {
        if (Parse([.. block.SelectMany(line => line.Words)], block[^1].Line) is { } one) return [one];
        var (found, words) = (new List<FoundSequence>(), new List<string>());
        foreach (var line in block)
        {
            words.AddRange(line.Words);
            if (words.Count < jobs) continue;
            if (Parse([.. words], line.Line) is not { } next) return null;
            found.Add(next);
            words.Clear();
        }

        return words.Count == 0 ? found : null;
    }

    private FoundSequence? Parse(string[] words, int line)
    {
        if (words.Length == jobs + 1 && (words[^1] == "-1" || (closed && words[0] == words[^1]))) words = words[..^1];
        if (words.Length != jobs) return null;
        foreach (var (index, naming) in namings.Index().Where(naming => words.All(naming.Item.ContainsKey)))
        {
            var sequence = Array.ConvertAll(words, word => naming[word]);
            if (sequence.Distinct().Count() == jobs) return new(sequence, line, index);
        }

        return null;
    }
}
