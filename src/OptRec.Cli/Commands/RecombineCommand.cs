using System.CommandLine;
using System.Text;
using OptRec.Experiments.Documents;
using OptRec.Formats;
using OptRec.Readers;
using OptRec.Recombination;
using OptRec.Writers;

namespace OptRec.Cli.Commands;

/// <summary><c>optrec recombine</c>.</summary>
internal sealed class RecombineCommand : ExampleCommand
{
    private readonly Argument<string> instance = new("INSTANCE") { Description = $"{ReadFlags.InstanceHelp}." };
    private readonly Option<RecombinationMethod?> method = Flags.Choice<RecombinationMethod>("--method", "The form of the kernel (auto).");
    private readonly Option<string[]> parents = new("--parents")
    {
        HelpName = "A B",
        Description = "Two sequence files, or two lists of labels with commas.",
        Required = true,
        Arity = new ArgumentArity(2, 2),
        AllowMultipleArgumentsPerToken = true,
    };

    public RecombineCommand()
        : base("recombine", "Show the blocks of two parents and their best child.")
    {
        Add(instance);
        Take([parents, method, Flags.Json, .. ReadFlags.All]);
        SetAction(Execute);
    }

    public override string Examples => """
        Examples:
          optrec recombine uniform:7 --parents 3,7,2,5,1,4,6 7,3,2,5,4,6,1
          optrec recombine ftv35 --parents a.tour b.json --method gray --json
        """;

    private static int[] ReadParent(string text, Instance jobs, ReadOptions options)
    {
        var inline = !File.Exists(text) && text.Contains(',', StringComparison.Ordinal);
        var file = inline ? InputFile.FromBytes("--parents", Encoding.UTF8.GetBytes(text)) : InputFile.Open(text, options);
        return SequenceReader.Read(file, jobs, options.Warn).OrThrow();
    }

    private int Execute(ParseResult parsed)
    {
        var jobs = ReadFlags.Locator(parsed).LoadOne(parsed.GetValue(instance)!).Instance;
        var pair = Array.ConvertAll(parsed.GetValue(parents)!, text => ReadParent(text, jobs, ReadFlags.Options(parsed)));
        var child = Recombiner.Recombine(jobs, pair[0], pair[1], parsed.GetValue(method) ?? default, Interrupt.Watch());
        new Run(jobs, new SolverResult(child.Sequence), 0).RequireAllowed();
        var positions = child.Blocks.Select(block => block.Select(position => position + 1 - jobs.FirstRealJob));
        if (parsed.GetValue(Flags.Json))
        {
            Terminal.Write(Json.Object(json =>
            {
                json.WriteNumber("blocks", child.Blocks.Length);
                json.WriteNumber("setup", jobs.ToValue(jobs.Evaluate(child.Sequence.AsSpan())));
                json.WriteString("objective", Choices.Name(jobs.Objective));
                json.WriteNumber("value", child.Cost);
                json.WriteStrings("sequence", jobs.LabelsOf(child.Sequence));
                json.WriteBoolean("optimal", child.IsOptimal);
            }));
            return ExitStatus.Done;
        }

        var takenFrom = child.Blocks.Select(block => child.Sequence[block[0]] == pair[0][block[0]] ? "A" : "B");
        Terminal.Print(new Table(
            "blocks",
            $"{Show.Count(child.Blocks.Length, "block")}, "
            + $"{Show.Count(jobs.RealJobs - child.Blocks.Sum(block => block.Length), "fixed position")}",
            ["block", "from", "positions"],
            [.. takenFrom.Zip(positions).Select((block, i) => new[] { $"{i + 1}", block.First, string.Join(", ", block.Second) })]));
        string Value(int[] parent) => Show.Value(jobs.CostToValue(jobs.Cost(parent)));
        Terminal.Line($"{Choices.Name(jobs.Objective),-10}{Show.Value(child.Cost)}; A has {Value(pair[0])} and B {Value(pair[1])}");
        Terminal.Line(
            $"status    {(child.IsOptimal ? "the best of all children" : "no worse than either parent, but not proven the best child")}");
        Terminal.Line($"child     {string.Join(", ", jobs.LabelsOf(child.Sequence))}");
        return ExitStatus.Done;
    }
}
