using System.Text.Json;
using OptRec.Readers.Cells;
using OptRec.Readers.Plants;

namespace OptRec.Readers;

/// <summary>A sequence from a file, or why the file's jobs are not a sequence of the instance.</summary>
internal sealed record ReadSequence(int[] Jobs, string? Problem)
{
    public int[] OrThrow() => Problem is null ? Jobs : throw new InputException(Problem);

    /// <summary>The line is 0 where the file has none to point to.</summary>
    public static ReadSequence Invalid(InputFile file, long line, string problem) =>
        new([], (line > 0 ? file.Error(line, problem) : file.Error(problem)).Message);
}

/// <summary>Reads a solution or parent: a TSPLIB tour, labels between white space or commas, or a file that <c>solve</c> wrote.</summary>
internal static class SequenceReader
{
    public const string Remedy = "List each job exactly once.";

    private const string NoJob = "is not a job of this instance";

    /// <summary>A file that is not one sequence of labels may hold one among other lines, or name the jobs by their places.</summary>
    public static ReadSequence Read(InputFile file, Instance instance, Action<string>? warn = null)
    {
        var labels = instance.JobsByLabel();
        if (NumPyText.FromBinary(file) is { } numbers) file = InputFile.FromBytes(file.Name, System.Text.Encoding.UTF8.GetBytes(numbers));
        var plan = PlanSheet.Open(file);
        if (instance.Plant is not null)
        {
            var reader = new AllocationReader(file, instance, [.. instance.Labels.Take(instance.Machines)], [labels]);
            return plan is null ? reader.Read() : reader.Read(plan);
        }

        if (plan is not null) return Check(file, instance, Schedule(plan, labels), labels);
        var whole = Read(file, instance, labels);
        if (whole.Problem is null) return whole;

        // Where the labels are numbers in another order, a file of other numbers could mean either.
        var isInOrder = labels.All(label => !Numbers.TryParse(label.Key, out long number) || number > labels.Count)
            || Namings(instance).Any(places => places.All(place => labels.GetValueOrDefault(place.Key, -1) == place.Value));
        var lines = NumPyText.Simplify(file.ReadAll()).ReplaceLineEndings("\n").Split('\n');
        lines = Array.ConvertAll(lines, SequenceScanner.AsShown);
        Dictionary<string, int>[] namings = isInOrder ? [labels, .. Namings(instance)] : [labels];
        var found = new SequenceScanner(namings, instance.Machine.IsCyclic).Scan(lines);
        var corrupt = new CorruptAnswers(namings, instance.Machine.IsCyclic).After(found.LastOrDefault(), lines);

        // The plain reading explains a file of labels, but not one that holds other lines or counts from 0.
        var needsScanning = found.Count > 0 || (isInOrder && whole.Problem.Contains(NoJob, StringComparison.Ordinal));
        if (corrupt is not null && needsScanning) return new([], $"{corrupt.In(file.Name)} {Remedy}");
        if (found is not [.., var last]) return whole;
        if (last.Naming > 0) warn?.Invoke($"{file.Name}: the jobs are taken as numbered from {2 - last.Naming}, in the input's order.");
        if (found.Count > 1) warn?.Invoke($"{file.Name}: of {found.Count} sequences, the last one counts, on line {last.Line + 1}.");
        return Check(file, instance, last.Jobs.Select(job => (Labels.Clean(instance.Labels[job]), last.Line + 1L)), labels);
    }

    /// <summary>Reads a file that is one sequence of the jobs' numbers from 1, whatever their labels.</summary>
    public static ReadSequence ReadNumbered(InputFile file, Instance instance) => Read(file, instance, Numbered(instance));

    /// <summary>The jobs by their places, from 1 and from 0.</summary>
    public static Dictionary<string, int>[] Namings(Instance instance) => [Numbered(instance), Numbered(instance, first: 0)];

    /// <summary>The jobs of some labels, if these name each job exactly once.</summary>
    public static ReadSequence Permutation(
        InputFile file, Instance instance, List<(string Label, long Line)> listed, Dictionary<string, int> jobOf)
    {
        var (jobs, seen) = (new List<int>(), new HashSet<int>());
        foreach (var (label, line) in listed)
        {
            var problem = !jobOf.TryGetValue(label, out var job)
                ? $"{InputException.Quote(label)} {NoJob}. "
                    + $"Use its labels, such as {InputException.Quote(jobOf.Keys.First())}."
                : seen.Add(job) ? null
                : $"job {InputException.Quote(label)} is repeated, so this is not a permutation. {Remedy}";
            if (problem is not null) return ReadSequence.Invalid(file, line, problem);
            jobs.Add(job);
        }

        if (jobs.Count == instance.RealJobs) return new([.. jobs], null);
        var absent = InputException.Quote(jobOf.First(entry => !seen.Contains(entry.Value)).Key);
        return ReadSequence.Invalid(
            file, 0,
            $"{instance.RealJobs - jobs.Count} of the {instance.RealJobs} jobs are missing, {absent} among them. {Remedy}");
    }

    private static ReadSequence Read(InputFile file, Instance instance, Dictionary<string, int> jobOf)
    {
        var text = file.ReadAll();
        var lines = text.ReplaceLineEndings("\n").Split('\n');
        var section = Array.FindIndex(lines, line => line.TrimStart().StartsWith("TOUR_SECTION", StringComparison.OrdinalIgnoreCase));
        if (section >= 0) return Check(file, instance, Tour(lines, section), Numbered(instance));
        if (text.TrimStart() is ['{' or '[', ..] && !IsPrintedList(text)
            && !jobOf.Keys.Any(label => label is ['{' or '[', ..] && text.TrimStart().StartsWith(label, StringComparison.Ordinal)))
        {
            return Check(file, instance, Json(file, text), jobOf);
        }

        var isSchedule =
            lines.Take(20).Any(line => Headings.Words(line) is var words && words.Contains("position") && words.Contains("job"));
        return Check(file, instance, isSchedule ? Schedule(DelimitedText.Open(file), jobOf) : Plain(lines, jobOf), jobOf);
    }

    // As Python prints a list or an array: without commas, with its own quotes, or with types round its numbers.
    private static bool IsPrintedList(string text)
    {
        if (text.Trim() is not ['[', .., ']'] || text.Contains('"', StringComparison.Ordinal)) return false;
        return !text.Contains(',', StringComparison.Ordinal) || text.AsSpan().ContainsAny("'(.") || text.Count(c => c == '[') > 1;
    }

    private static Dictionary<string, int> Numbered(Instance instance, int first = 1) =>
        Enumerable.Range(0, instance.RealJobs).ToDictionary(job => Numbers.Format(job + first), job => job + instance.FirstRealJob);

    private static IEnumerable<(string, long)> Tour(string[] lines, int section) => lines.Index().Skip(section)
        .SelectMany(line => Words(line.Item.Replace(':', ' ')).Select(word => (word, line.Index + 1L)))
        .Skip(1)
        .TakeWhile(entry => entry.word.ToUpperInvariant() is not ("-1" or "EOF"));

    // A label may hold spaces or commas itself, so the largest pieces that are labels win.
    private static IEnumerable<(string, long)> Plain(string[] lines, Dictionary<string, int> jobOf) =>
        from line in lines.Index()
        let whole = Labels.Clean(line.Item)
        from piece in jobOf.ContainsKey(whole)
            ? [whole]
            : line.Item.Split(',', ';', '\t').Select(piece => Labels.Clean(Labels.Clean(piece).Trim('"')))
        from label in jobOf.ContainsKey(piece) ? [piece] : Words(piece)
        select (label, line.Index + 1L);

    private static IEnumerable<(string, long)> Schedule(Sheet sheet, Dictionary<string, int> jobOf)
    {
        static int JobColumn(Row row) => Array.FindIndex(row.Cells, cell => cell.Equals("job", StringComparison.OrdinalIgnoreCase));
        var header = sheet.Head.FirstOrDefault(row => JobColumn(row) >= 0)
            ?? throw sheet.Error("no column is headed 'job'. Head the column of labels so.");
        var column = JobColumn(header);

        // The writer puts an apostrophe before a label that a spreadsheet would run as a formula.
        return sheet.Rows.Where(row => row.Line > header.Line && row.Filled >= Math.Min(2, header.Filled) && row[column].Length > 0)
            .Select(row => (row[column] is ['\'', .. var plain] && !jobOf.ContainsKey(row[column]) ? plain : row[column], row.Line));
    }

    private static List<(string, long)> Json(InputFile file, string text)
    {
        try
        {
            using var document = JsonDocument.Parse(text);
            var list = document.RootElement;
            if (list.ValueKind == JsonValueKind.Object) list.TryGetProperty("sequence", out list);
            return list.ValueKind == JsonValueKind.Array
                ? [.. list.EnumerateArray().Select(item => (Labels.Clean(item.ToString()), 0L))]
                : throw file.Error("the JSON has no list named \"sequence\". Give the output of 'solve --json'.");
        }
        catch (Exception e) when (e is JsonException or InvalidOperationException)
        {
            throw file.Error(
                ((e as JsonException)?.LineNumber ?? 0) + 1, "the JSON is malformed. Give the whole output of 'solve --json'.");
        }
    }

    private static string[] Words(string text) => text.Replace(',', ' ').Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    private static ReadSequence Check(
        InputFile file, Instance instance, IEnumerable<(string Label, long Line)> entries, Dictionary<string, int> jobOf)
    {
        var listed = entries.Take(instance.Jobs + 2).ToList();
        if (listed.Count == 0) throw file.Error("the file names no job. List the jobs' labels in order.");

        // A closed tour is often written with its first job again at the end.
        if (instance.Machine.IsCyclic && listed.Count == instance.Jobs + 1 && listed[0].Label == listed[^1].Label)
            listed.RemoveAt(instance.Jobs);
        var all = Permutation(file, instance, listed, jobOf);
        if (all.Problem is not null) return all;

        int[] jobs = [.. Enumerable.Range(0, instance.FirstRealJob), .. all.Jobs];
        string Quoted(int job) => InputException.Quote(instance.Labels[job]);
        if (instance.LastJob is { } last && jobs[^1] != last)
            return ReadSequence.Invalid(file, listed[^1].Line, $"the sequence must end with {Quoted(last)}, as --last says.");
        return instance.Machine.HasFirstJob && jobs[0] != 0
            ? ReadSequence.Invalid(file, listed[0].Line, $"the sequence must start with {Quoted(0)}, as --first says.")
            : new(jobs, null);
    }
}
