using System.CommandLine;
using System.Diagnostics;
using OptRec.Experiments;
using OptRec.Writers;

namespace OptRec.Cli.Commands;

/// <summary><c>optrec check</c>.</summary>
internal sealed class CheckCommand : ExampleCommand
{
    private readonly Argument<string> instance = new("INSTANCE") { Description = $"{ReadFlags.InstanceHelp}." };
    private readonly Argument<string> certificate = new("CERTIFICATE") { Description = "A file from 'optrec solve --certificate'." };

    public CheckCommand()
        : base("check", "Verify a certificate against its instance, in exact integers.")
    {
        Add(instance);
        Add(certificate);
        Take([Flags.Json]);
        TakeTopics(ReadFlags.Topic);
        SetAction(Execute);
    }

    public override string Examples => """
        Examples:
          optrec solve families50 --certificate proof.json
          optrec check families50 proof.json

        Give the reading options, and --closed, that the certificate was made with.
        """;

    private int Execute(ParseResult parsed)
    {
        var named = ReadFlags.Locator(parsed).LoadOne(parsed.GetValue(instance)!);
        var clock = Stopwatch.StartNew();
        var proof = new StoredProof(parsed.GetValue(certificate)!).Check(named.Instance);
        var run = Referee.Check(named.Instance, StoredProof.ResultOf(proof), clock.Elapsed.TotalSeconds).RequireAllowed();
        if (parsed.GetValue(Flags.Json))
        {
            Terminal.Write(Json.Object(json =>
            {
                json.WriteString("instance", named.Name);
                json.WriteString("status", run.Status);
                json.WriteNumber("setup", run.Setup);
                json.WriteNumber("value", run.Setup);
                json.WriteOptional("lowerBound", run.LowerBound);
                json.WriteStrings("sequence", named.Instance.LabelsOf(run.Sequence));
                json.WriteNumber("cuts", proof.Cuts);
                json.WriteNumber("leaves", proof.Leaves);
                json.WriteNumber("seconds", run.Seconds);
                ReadingJson.Write(json, named.Details);
            }));
            return ExitStatus.Done;
        }

        ScheduleView.PrintReading(named.Details);
        var shown = run.IsOptimal
            ? $"the setup {Show.Value(run.Setup)} is optimal"
            : $"a sequence has the setup {Show.Value(run.Setup)}, and none has less than {Show.Value(run.LowerBound)}";
        Terminal.Line($"The certificate holds: on {named.Name}, {shown}.");
        Terminal.Line($"Cuts: {proof.Cuts}. Leaves: {proof.Leaves}. Checked in {Show.Time(run.Seconds)}.");
        return ExitStatus.Done;
    }
}
