using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using OptRec.Readers;
using OptRec.Readers.Plants;

namespace OptRec.Peers;

/// <summary>Reads the answers of a program that runs once: JSON and plain sequences, among whatever else it prints.</summary>
internal sealed partial class PrintedAnswers
{
    private const string IfNoAnswer = "If that line is no answer, print it to standard error.";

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
        Lines = Array.ConvertAll(ended ? text.Split('\n')[..^1] : text.Split('\n'), SequenceScanner.AsShown);

        // The program knows the machines as M0 and so on, whatever the user calls them.
        machines = posing.Instance.Plant?.Machines.Select((_, machine) => $"M{machine}").ToList();
    }

    public string[] Lines { get; }

    /// <summary>After <see cref="Read"/>: something odd that does not fail the run.</summary>
    public string? Warning { get; private set; }

    /// <summary>The answers in their order. There may be none only if the program was ended.</summary>
    /// <param name="gotProblem">Whether the program got the problem's JSON alone, and so is held to its protocol.</param>
    /// <exception cref="SolverException">The last answer is invalid, or a program that finished gave none.</exception>
    public List<Answer> Read(bool gotProblem)
    {
        string[] plain = [.. Lines];
        var answers = new JsonAnswers(posing, source, mayCountFromOne: !gotProblem).Take(plain);
        if (gotProblem && answers.Count > 0) return answers;
        plain = Array.ConvertAll(plain, NumPyText.Simplify);
        if (machines is not null) plain = WithOurMachineNames(plain, machines.Count);
        answers = [.. answers.Concat(Scan(plain)).OrderBy(answer => answer.Line)];

        var corrupt = new CorruptAnswers(namings, posing.IsTour, machines);
        var last = answers.Count == 0 ? null : new FoundSequence([], answers[^1].Line, answers[^1].FirstNumber);
        var invalid = corrupt.After(last, plain);
        if (last is null && !ended) return [ReadWhole(invalid)];
        if (invalid is not null && !(ended && MayBeCutShort(invalid, last)))
            throw new SolverException($"{invalid.In(source)} {IfNoAnswer}");
        Warning = Oddity(answers, corrupt, plain);
        return answers;
    }

    /// <summary>A warning if the last answer stands in an object with what looks like a claim, and none was read from it.</summary>
    public string? UncheckedClaim(Answer last)
    {
        if (last is not { Values: [], Bounds: [], IsCalledOptimal: false }) return null;
        return ClaimInObject().Match(Lines[last.Line]).Groups["key"] is { Success: true } key
            ? $"{source} has {InputException.Quote(key.Value)} beside its answer, which is not checked. "
                + "Name the keys \"sequence\" and \"value\", or pass --claim."
            : null;
    }

    private static InputFile AsFile(string name, string[] lines) =>
        InputFile.FromBytes(name, Encoding.UTF8.GetBytes(string.Join('\n', lines)));

    /// <summary>"Machine 2:" and "M2:" become "M1:" if the program counts its machines from 1.</summary>
    private static string[] WithOurMachineNames(string[] lines, int count)
    {
        var named = Array.ConvertAll(lines, line => MachineLine().Match(line));
        static int Number(Match line) => int.Parse(line.Groups["number"].ValueSpan, CultureInfo.InvariantCulture);
        var numbers = named.Where(line => line.Success).Select(Number).ToHashSet();
        if (!numbers.Contains(0) && !numbers.Contains(count)) return lines;
        var first = numbers.Contains(0) ? 0 : 1;
        return [.. lines.Zip(named, (line, match) => match.Success ? $"M{Number(match) - first}:{match.Groups["jobs"]}" : line)];
    }

    [GeneratedRegex(@"^\s*(machine|m)\s*(?<number>[0-9]{1,3})\s*:(?<jobs>[^\p{L}]*)$", RegexOptions.IgnoreCase)]
    private static partial Regex MachineLine();

    [GeneratedRegex(@"\{.*\b(?<key>value|bound|cost|length|distance|fitness)[""']?\s*:\s*[0-9]", RegexOptions.IgnoreCase)]
    private static partial Regex ClaimInObject();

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
        catch (SolverException e) when (machines is null)
        {
            throw new SolverException($"No line has each of the {posing.Jobs} jobs once. {e.Message}");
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
