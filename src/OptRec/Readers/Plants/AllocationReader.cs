using System.Text.Json;
using OptRec.Readers.Cells;

namespace OptRec.Readers.Plants;

/// <summary>Reads a solution for several machines: the JSON or CSV of <c>solve</c>, lists of lists, or a line for each machine.</summary>
/// <param name="file">The file.</param>
/// <param name="instance">The instance.</param>
/// <param name="machines">The names of the machines.</param>
/// <param name="namings">Ways to name the jobs, the likeliest first.</param>
internal sealed class AllocationReader(
    InputFile file, Instance instance, List<string> machines, IReadOnlyList<Dictionary<string, int>> namings)
{
    private const string Remedy = "Give each machine a line, such as 'M1: 3 1 2', or give the JSON or CSV of solve.";

    private static readonly char[] Separators = [',', ';', '\t'], Brackets = ['[', ']', '(', ')', '"', '\''];

    /// <summary>Of several solutions among other lines, the last counts, even if it is invalid.</summary>
    public ReadSequence Read()
    {
        var valid = Valid().LastOrDefault();
        var corrupt = new CorruptAnswers(namings, closed: false, machines).After(valid, Lines());
        if (corrupt is not null && valid is not null) return new([], $"{corrupt.In(file.Name)} {SequenceReader.Remedy}");
        return valid is not null ? new(valid.Jobs, null)
            : Candidates() is [.., var last] ? Check(last, namings[0])
            : throw file.Error($"this holds no jobs for each of the {machines.Count} machines. {Remedy}");
    }

    /// <summary>Reads a table with a row for each job.</summary>
    public ReadSequence Read(Sheet plan) => Check(FromTable(plan), namings[0]);

    /// <summary>The valid solutions in the file, in order. One in JSON ends on the file's last line.</summary>
    public List<FoundSequence> Valid()
    {
        List<FoundSequence> found = [];
        foreach (var entries in Candidates())
        {
            var readings = namings.Select(naming => Check(entries, naming)).ToList();
            if (readings.FindIndex(reading => reading.Problem is null) is not (>= 0 and var naming)) continue;
            var lastLine = entries.Max(entry => entry.Line) is > 0 and var number ? (int)number : Lines().Length;
            found.Add(new(readings[naming].Jobs, lastLine - 1, naming));
        }

        return [.. found.OrderBy(solution => solution.Line)];
    }

    private static IEnumerable<string> Words(string text) =>
        text.Split([.. Separators, .. Brackets, ' '], StringSplitOptions.RemoveEmptyEntries).Where(word => word is not ("-" or "->"));

    private string[] Lines() => NumPyText.Simplify(file.ReadAll()).ReplaceLineEndings("\n").Split('\n');

    private List<List<Entry>> Candidates()
    {
        if (FromJson(file.ReadAll()) is { } whole) return [whole];
        var lines = Lines().Select((line, at) => (Text: line.Trim(), Number: at + 1L)).Where(line => line.Text.Length > 0).ToList();
        if (lines.Take(20).Any(line => Headings.Words(line.Text) is var words && words.Contains("machine") && words.Contains("job")
            && line.Text.AsSpan().ContainsAny(Separators) && !line.Text.Contains(':', StringComparison.Ordinal)))
        {
            return [FromTable(DelimitedText.Open(file))];
        }

        List<List<Entry>> found =
            [.. lines.Select(line => OnOneLine(line.Text, line.Number)).OfType<List<Entry>>(), .. FromNamedLines(lines)];

        // A line of progress, such as "generation 5 | best 100", has as many parts as there may be machines.
        var isAnyValid = found.Exists(entries => namings.Any(naming => Check(entries, naming).Problem is null));
        return isAnyValid ? found : [.. FromPlainLines(lines), .. found];
    }

    private List<Entry>? FromJson(string text)
    {
        try
        {
            using var document = JsonDocument.Parse(text);
            var root = document.RootElement;
            if (root.ValueKind == JsonValueKind.Object && root.TryGetProperty("schedule", out var slots))
            {
                return [.. slots.EnumerateArray()
                    .Select(slot => new Entry($"{slot.GetProperty("machine")}", $"{slot.GetProperty("job")}", 0))];
            }

            root = LenientJson.Member(root, "machines") ?? root;
            var lists = root.ValueKind == JsonValueKind.Object
                ? root.EnumerateObject().Select(member => (member.Name, member.Value))
                : root.EnumerateArray().Select((list, at) => (Name: NameAt(at), Value: list));
            return [.. lists.SelectMany(list => list.Value.EnumerateArray(), (list, job) => new Entry(list.Name, $"{job}", 0))];
        }
        catch (Exception e) when (e is JsonException or InvalidOperationException or KeyNotFoundException)
        {
            return null;
        }
    }

    // A spreadsheet may have sorted the rows another way.
    private List<Entry> FromTable(Sheet sheet)
    {
        var header = sheet.Head.FirstOrDefault(row => row.Find("job") >= 0 && row.Find("machine") >= 0)
            ?? throw sheet.Error("no columns are headed 'machine' and 'job'. Head them so.");
        var (job, machine, order) =
            (header.Find("job"), header.Find("machine"), header.Find("position") is >= 0 and var at ? at : header.Find("start"));

        // The writer puts an apostrophe before a label that a spreadsheet would run as a formula.
        string Plain(string cell) => cell is ['\'', .. var rest] && !namings[0].ContainsKey(cell) && !machines.Contains(cell) ? rest : cell;
        return
        [
            .. sheet.Rows.Where(row => row.Line > header.Line && row[job].Length > 0 && row.Filled > 1)
                .OrderBy(row => order < 0 ? 0 : CellNumbers.Roughly(row.At(order)))
                .Select(row => new Entry(Plain(row[machine]), Plain(row[job]), row.Line)),
        ];
    }

    // As in "[[1, 2], [3]]" or "1,2|3".
    private List<Entry>? OnOneLine(string text, long number)
    {
        var (open, close) = (text.IndexOf("[[", StringComparison.Ordinal), text.LastIndexOf("]]", StringComparison.Ordinal));
        var parts = open >= 0 && close > open ? text[(open + 2)..close].Split(']') : text.Split('|');
        return parts.Length == machines.Count && parts.Length > 1
            ? [.. parts.SelectMany((part, at) => Entries(NameAt(at), part, number))]
            : null;
    }

    // A machine that is named again begins another solution.
    private List<List<Entry>> FromNamedLines(List<(string Text, long Number)> lines)
    {
        var (found, named) = (new List<List<Entry>>(), new HashSet<string>());
        foreach (var (text, number) in lines)
        {
            if (machines.Find(name => text.StartsWith($"{name}:", StringComparison.OrdinalIgnoreCase)) is not { } machine) continue;
            if (found.Count == 0 || named.Contains(machine))
            {
                found.Add([]);
                named.Clear();
            }

            named.Add(machine);
            found[^1].AddRange(Entries(machine, text[(machine.Length + 1)..], number));
        }

        return found;
    }

    // Each line may begin with its count of jobs, as in the solutions that are published for the benchmark.
    private List<List<Entry>> FromPlainLines(List<(string Text, long Number)> lines)
    {
        bool IsCounted((string Text, long) line) =>
            Words(line.Text).ToList() is [var count, .. var rest] && count == Numbers.Format(rest.Count);
        var blocks = FirstLines(lines.ConvertAll(line => line.Text)).Select(first => lines.GetRange(first, machines.Count));
        var found = new List<List<Entry>>();
        foreach (var block in blocks)
        {
            var words = block.Sum(line => Entries("", line.Text, 0).Count());
            var skipped = words == instance.RealJobs + machines.Count && block.TrueForAll(IsCounted) ? 1 : 0;
            if (words - (skipped * machines.Count) == instance.RealJobs || lines.Count == machines.Count)
                found.Add([.. block.SelectMany((line, at) => Entries(NameAt(at), line.Text, line.Number).Skip(skipped))]);
        }

        return found;
    }

    /// <summary>Where a solution may begin. Among several in a row, the end of one and the start of the next make none.</summary>
    private IEnumerable<int> FirstLines(List<string> lines)
    {
        var isNumbers = lines.ConvertAll(line => Words(line).All(word => Numbers.TryParse(word, out long _)));
        var (runStart, runLength) = (0, 0);
        for (var first = 0; first + machines.Count <= lines.Count; first++)
        {
            if (first >= runStart + runLength)
            {
                runStart = first;
                runLength = isNumbers.Skip(first).TakeWhile(holds => holds).Count();
            }

            if (runLength % machines.Count != 0 || (first - runStart) % machines.Count == 0) yield return first;
        }
    }

    // A label may hold spaces itself, so the largest pieces that are labels win.
    private IEnumerable<Entry> Entries(string machine, string text, long line) =>
        from piece in text.Split(text.Contains('\t', StringComparison.Ordinal) ? ['\t'] : Separators).Select(Labels.Clean)
        from label in namings[0].ContainsKey(piece) ? [piece] : Words(piece)
        select new Entry(machine, label, line);

    private string NameAt(int machine) => machine < machines.Count ? machines[machine] : $"number {machine + 1}";

    private ReadSequence Check(List<Entry> entries, Dictionary<string, int> jobOf)
    {
        var lines = machines.ToDictionary(name => name, _ => new List<int>(), StringComparer.OrdinalIgnoreCase);
        if (entries.Find(entry => !lines.ContainsKey(entry.Machine)) is { } stray)
        {
            return ReadSequence.Invalid(file, stray.Line,
                $"{InputException.Quote(stray.Machine)} is no machine. Use {Labels.List(machines)}.");
        }

        var all = SequenceReader.Permutation(file, instance, entries.ConvertAll(entry => (Labels.Clean(entry.Job), entry.Line)), jobOf);
        if (all.Problem is not null) return all;
        foreach (var (entry, job) in entries.Zip(all.Jobs)) lines[entry.Machine].Add(job);
        return new(Plant.Join(machines.Select(name => lines[name])), null);
    }

    private sealed record Entry(string Machine, string Job, long Line);
}
