using System.CommandLine;
using System.Text;
using OptRec.Experiments.Documents;
using OptRec.Formats;
using OptRec.Readers;
using OptRec.Recombination;
using OptRec.Schedules;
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
        Description = "Two sequence files, or two lists of labels with commas, and | between machines.",
        Required = true,
        Arity = new ArgumentArity(2, 2),
        AllowMultipleArgumentsPerToken = true,
    };

    public RecombineCommand()
        : base("recombine", "Show the blocks of two parents and their best child.")
    {
        Add(instance);
        Take([parents, method, Flags.Json]);
        TakeTopics(ReadFlags.Topic);
        SetAction(Execute);
    }

    public override string Examples => """
        Examples:
          optrec recombine uniform:7 --parents 3,7,2,5,1,4,6 7,3,2,5,4,6,1
          optrec recombine ftv35 --parents a.tour b.json --method gray --json
        """;

    private static int[] ReadParent(string text, Instance jobs, ReadOptions options)
    {
        var inline = !File.Exists(text) && text.AsSpan().ContainsAny(',', '|');
        var file = inline ? InputFile.FromBytes("--parents", Encoding.UTF8.GetBytes(text)) : InputFile.Open(text, options);
        return SequenceReader.Read(file, jobs, options.Warn).OrThrow();
    }

    private int Execute(ParseResult parsed)
    {
        var jobs = ReadFlags.Locator(parsed).LoadOne(parsed.GetValue(instance)!).Instance;
        var pair = Array.ConvertAll(parsed.GetValue(parents)!, text => ReadParent(text, jobs, ReadFlags.Options(parsed)));
        var child = Recombiner.Recombine(jobs, pair[0], pair[1], parsed.GetValue(method) ?? default, Interrupt.Watch());
        var run = Referee.Check(jobs, new SolverResult(child.Sequence), 0).RequireAllowed();
        var schedule = new Schedule("", "", 0, run, null);
        if (parsed.GetValue(Flags.Json))
        {
            Terminal.Write(Json.Object(json =>
            {
                json.WriteNumber("blocks", child.Blocks.Length);
                json.WriteNumber("setup", run.Setup);
                json.WriteString("objective", Choices.Name(jobs.Objective));
                json.WriteNumber("value", child.Cost);
                json.WriteStrings("sequence", jobs.LabelsOf(schedule.HasSeveralMachines ? run.Sequence : child.Sequence));
                json.WriteBoolean("optimal", child.IsOptimal);
                if (schedule.HasSeveralMachines) ScheduleJson.WriteSchedule(json, schedule);
            }));
            return ExitStatus.Done;
        }

        Terminal.Print(parsed.GetValue(method) == RecombinationMethod.Machine
            ? MachineBlocks(jobs, child, pair[0])
            : Blocks(jobs, child, pair[0]));
        string Value(int[] parent) => Show.Value(jobs.CostToValue(jobs.Cost(parent)));
        Terminal.Line($"{Choices.Name(jobs.Objective),-10}{Show.Value(child.Cost)}; A has {Value(pair[0])} and B {Value(pair[1])}");
        Terminal.Line(
            $"status    {(child.IsOptimal ? "the best of all children" : "no worse than either parent, but not proven the best child")}");
        var lines = schedule.HasSeveralMachines
            ? schedule.Machines.Select(machine => $"{machine.Name}: {string.Join(", ", machine.Slots.Select(slot => slot.Job))}")
            : [string.Join(", ", jobs.LabelsOf(child.Sequence))];
        foreach (var (at, line) in lines.Index()) Terminal.Line($"{(at == 0 ? "child" : ""),-10}{line}");
        return ExitStatus.Done;
    }

    // With several machines, those after the first stand between the jobs, and have positions too.
    private static Table Blocks(Instance jobs, Child<decimal> child, int[] parent)
    {
        var hidden = Math.Min(1, jobs.FirstRealJob);
        var settled = jobs.Jobs - hidden - child.Blocks.Sum(block => block.Length);
        return new("blocks", $"{Show.Count(child.Blocks.Length, "block")}, {Show.Count(settled, "fixed position")}",
            ["block", "from", "positions"],
        [
            .. child.Blocks.Select((block, at) => new[]
            {
                $"{at + 1}", child.Sequence[block[0]] == parent[block[0]] ? "A" : "B",
                string.Join(", ", block.Select(position => position + 1 - hidden)),
            }),
        ]);
    }

    private static Table MachineBlocks(Instance jobs, Child<decimal> child, int[] parent)
    {
        var (ofChild, ofA) = (jobs.Plant!.Split(child.Sequence.AsSpan()), jobs.Plant.Split(parent));
        return new("blocks", Show.Count(child.Blocks.Length, "block"), ["block", "from", "machines"],
        [
            .. child.Blocks.Select((block, at) => new[]
            {
                $"{at + 1}", block.All(machine => ofChild[machine].SequenceEqual(ofA[machine])) ? "A" : "B",
                string.Join(", ", block.Select(machine => jobs.Labels[machine])),
            }),
        ]);
    }
}
