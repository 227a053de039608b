using System.CommandLine;
using OptRec.Catalogues;
using OptRec.LeastSetup;
using OptRec.Peers;
using OptRec.Readers.Plain;
using OptRec.Writers;
using OptRec.Writers.Plain;

namespace OptRec.Cli.Commands;

/// <summary><c>optrec convert</c>.</summary>
internal sealed class ConvertCommand : ExampleCommand
{
    private const string Formats = ".xlsx (the plain form), .json (a problem for outside solvers) or .atsp";

    private readonly Argument<string> instance = new("INSTANCE") { Description = $"{ReadFlags.InstanceHelp}." };
    private readonly Option<string?> output = Flags.Text("--out", "FILE", $"Where to write, as {Formats}.");

    public ConvertCommand()
        : base("convert", "Write what was understood of the input as one file that needs no options.")
    {
        Add(instance);
        Take([output, Flags.Json]);
        TakeTopics(ReadFlags.Topic);
        SetAction(Execute);
    }

    public override string Examples => """
        Examples:
          optrec convert changeovers.csv --jobs orders.csv --rates rates.csv --machines lines.csv --out plant.xlsx
          optrec convert plant:8x2 --out template.xlsx
          optrec convert changeovers.csv --out changeovers.atsp
        """;

    private static void WriteProblem(string path, Instance instance)
    {
        var posing = Posing.AsProblem(instance, asTour: false);
        InputException.Require(
            posing.HiddenJobs <= instance.FirstRealJob,
            $"{path}: a problem has no place for a job that must run first. Give --first its product, or write an .xlsx file.");
        AtomicFile.Write(path, writer => new ProblemWriter(writer).Write(posing));
        if (posing.HiddenJobs < instance.FirstRealJob) Terminal.Note("It is a tour in which job 0 stands for the start and the end.");
    }

    private static void WriteMatrix(string path, NamedInstance named)
    {
        var instance = named.Instance;
        InputException.Require(
            instance is { Plant: null, Objective: Objective.Setup },
            $"{path}: a matrix holds only the setups of one machine. Pass --objective setup without --machines, or write .xlsx or .json.");
        var comment = instance.IsClosed ? "closed tour" : "path";
        AtomicFile.Write(path, writer => TsplibWriter.WriteInstance(writer, instance, named.Name, comment));
        var ends = instance.FirstRealJob > 0 ? " Its first job stands for the start and the end." : "";
        if (instance.IsClosed) Terminal.Note($"Solve it with --closed.{ends}");
        if (instance.Setups.ForbiddenUnits is not { } units) return;
        var penalty = Show.Value(instance.ToValue(units));
        Terminal.Warn($"A forbidden switch is written as {penalty}, more than any allowed sequence costs.");
    }

    private void Execute(ParseResult parsed)
    {
        var path = parsed.GetValue(output) ?? throw new InputException($"Name the file to write with --out, as {Formats}.");
        var source = parsed.GetValue(instance)!;
        var format = Path.GetExtension(path).TrimStart('.').ToLowerInvariant();
        InputException.Require(format is "xlsx" or "json" or "atsp", $"{path}: the extension names no format. Use {Formats}.");
        SolveRequest.CheckOutput(path, [source, .. ReadFlags.Files(parsed)]);

        PlanParts? parts = null;
        var options = ReadFlags.Options(parsed) with { Understood = format == "xlsx" ? understood => parts = understood : null };
        var named = new InstanceLocator(parsed.GetValue(Flags.Data), options).LoadOne(source);
        if (format == "xlsx") PlainWorkbook.Write(path, parts!, named.Instance);
        else if (format == "json") WriteProblem(path, named.Instance);
        else WriteMatrix(path, named);

        if (!parsed.GetValue(Flags.Json))
        {
            ScheduleView.PrintReading(named.Details);
            var jobs = Show.Count(named.Instance.RealJobs, "job");
            Terminal.Line($"Wrote {path}, with {jobs} on {Show.Count(named.Instance.Machines, "machine")}.");
            return;
        }

        Terminal.Write(Json.Object(json =>
        {
            json.WriteString("instance", named.Name);
            json.WriteString("file", path);
            json.WriteNumber("jobs", named.Instance.RealJobs);
            json.WriteNumber("machines", named.Instance.Machines);
            json.WriteString("checksum", named.Instance.Checksum());
            ReadingJson.Write(json, named.Details);
        }));
    }
}
