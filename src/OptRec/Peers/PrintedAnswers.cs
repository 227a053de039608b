using System.Text;
using OptRec.Readers;
using OptRec.Readers.Plants;

namespace OptRec.Peers;

/// <summary>Reads the answers of a program that runs once: JSON and plain sequences, among whatever else it prints.</summary>
internal sealed class PrintedAnswers
{
    private readonly Posing posing;
    private readonly string source;
    private readonly bool ended;
    private readonly Dictionary<string, int>[] namings;
    private readonly List<string>? machines;

    /// <param name="posing">How the instance was posed.</param>
    /// <param name="source">What messages call the text.</param>
    /// <param name="text">What the program printed.</param>
    /// <param name="ended">Whether the program was ended, so that the text may be cut short.</param>
    public PrintedAnswers(Posing posing, string source, string text, bool ended)
    {
        this.posing = posing;
        this.source = source;
        this.ended = ended;
        namings = posing.Namings();
        Lines = ended ? text.Split('\n')[..^1] : text.Split('\n');

        // The program knows the machines as M0 and so on, whatever the user calls them.
        machines = posing.Instance.Plant?.Machines.Select((_, machine) => $"M{machine}").ToList();
    }

    public string[] Lines { get; }

    /// <summary>After <see cref="Read"/>: something odd that does not fail the run.</summary>
    public string? Warning { get; private set; }

    /// <summary>The answers in their order. There may be none only if the program was ended.</summary>
    /// <exception cref="SolverException">The last answer is invalid, or a program that finished gave none.</exception>
    public List<Answer> Read(bool jsonMayCountFromOne)
    {
        string[] plain = [.. Lines];
        var answers = new JsonAnswers(posing, source, jsonMayCountFromOne).Take(plain);
        plain = Array.ConvertAll(plain, NumPyText.Simplify);
        answers = [.. answers.Concat(Scan(plain)).OrderBy(answer => answer.Line)];

        var corrupt = new CorruptAnswers(namings, posing.IsTour, machines);
        var last = answers.Count == 0 ? null : new FoundSequence([], answers[^1].Line, answers[^1].FirstNumber);
        var invalid = corrupt.After(last, plain);
        if (last is null && !ended) return [ReadWhole(invalid)];
        if (invalid is not null && !(ended && MayBeCutShort(invalid, last))) throw new SolverException(invalid.In(source));
        Warning = Oddity(answers, corrupt, plain);
        return answers;
    }

    private static InputFile AsFile(string name, string[] lines) =>
        InputFile.FromBytes(name, Encoding.UTF8.GetBytes(string.Join('\n', lines)));

    // An answer of several lines may have been half printed when its program was ended.
    private bool MayBeCutShort(CorruptAnswer invalid, FoundSequence? last) => invalid.IsOnlyShort && invalid.Line == Lines.Length - 1
        && (last is null || SequenceScanner.Words(Lines[last.Line].Replace('|', ' ')).Length < posing.Jobs || machines is not null);

    private string? Oddity(List<Answer> answers, CorruptAnswers corrupt, string[] lines)
    {
        if (answers.Count == 0) return null;
        if (answers.Find(answer => answer.FirstNumber != answers[^1].FirstNumber) is { } other)
        {
            return $"{source} numbers the jobs from {other.FirstNumber} on line {other.Line + 1}, "
                + $"and from {answers[^1].FirstNumber} in its last answer.";
        }

        // Only an answer on one line shows where the text before it ends.
        if (answers.Exists(answer => SequenceScanner.Words(Lines[answer.Line]).Length < posing.Jobs)) return null;
        var model = new FoundSequence([], answers[^1].Line, answers[^1].FirstNumber);
        var earlier = answers.Select((answer, at) => corrupt.Within(lines, at == 0 ? 0 : answers[at - 1].Line + 1, answer.Line, model));
        return earlier.FirstOrDefault(found => found is not null) is { } first ? $"{first.In(source)} A valid answer follows it." : null;
    }

    private IEnumerable<Answer> Scan(string[] lines)
    {
        if (machines is null)
        {
            return new SequenceScanner(namings, posing.IsTour).Scan(lines)
                .Select(found => new Answer(posing.Sequence([found.Jobs]), found.Line, found.Naming));
        }

        return Checked(() => Allocations(lines).Valid().ConvertAll(found => new Answer(found.Jobs, found.Line, found.Naming)));
    }

    private AllocationReader Allocations(string[] lines) =>
        new(AsFile(source, lines), posing.Instance, machines!, [.. Enumerable.Reverse(SequenceReader.Namings(posing.Instance))]);

    /// <summary>A format of several lines, such as a table, or else the reason why the text is no answer.</summary>
    private Answer ReadWhole(CorruptAnswer? invalid)
    {
        try
        {
            var sequence = Checked(() => machines is null ? ReadNumbered() : Allocations(Lines).Read().OrThrow());
            return new(sequence, Lines.Length - 1, FirstNumber: 1);
        }
        catch (SolverException) when (invalid is not null)
        {
            throw new SolverException(invalid.In(source));
        }
    }

    private int[] ReadNumbered()
    {
        var asPosed = new Instance(JobSet.Numbered(posing.Jobs), posing.Instance.Setups, posing.IsTour ? Machine.Cyclic : Machine.Free);
        return posing.Sequence([SequenceReader.ReadNumbered(AsFile(source, Lines), asPosed).OrThrow()]);
    }

    /// <summary>Text that cannot be read is the program's fault, and not the user's.</summary>
    private static T Checked<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InputException e)
        {
            throw new SolverException(e.Message);
        }
    }
}
