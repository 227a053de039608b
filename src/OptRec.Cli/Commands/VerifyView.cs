using OptRec.Exact;
using OptRec.Experiments;

namespace OptRec.Cli.Commands;

/// <summary>Prints what <c>verify</c> found: the table or the JSON, and on standard error what is amiss.</summary>
/// <param name="subject">The solver or the file that was judged.</param>
/// <param name="proofs">The names of the proofs.</param>
/// <param name="asJson">Whether standard output is JSON.</param>
/// <param name="replay">The arguments that make one run again, given its instance and its seed.</param>
internal sealed class VerifyView(string subject, string[] proofs, bool asJson, Func<NamedInstance, long, List<string>> replay)
{
    public void Print(List<(NamedInstance Named, Verification Result)> verified)
    {
        if (asJson)
        {
            Terminal.Write(VerificationOutput.ToJson(verified, proofs, replay));
        }
        else if (verified.Count > 0)
        {
            foreach (var (named, _) in verified) ScheduleView.PrintReading(named.Details);
            Terminal.Print(VerificationOutput.Table($"{subject} against {string.Join(" and ", proofs)}", verified));
        }

        foreach (var (named, result) in verified)
        {
            PrintProblems(named, result);
            foreach (var warning in result.Warnings) Terminal.Warn($"{named.Name}: {warning}");
            PrintProofs(named.Name, result);
        }
    }

    private void PrintProblems(NamedInstance named, Verification result)
    {
        foreach (var (text, example) in result.Findings)
        {
            if (example is null) Terminal.Error($"{named.Name}: {text}");
            else Terminal.Error([$"{named.Name}: {text}", .. Replay.Lines(example.Kept), Repeat(named, example.Seed)]);
        }
    }

    private string Repeat(NamedInstance named, long seed) => $"To repeat the run: optrec {Advice.ShellLine(replay(named, seed))}";

    private void PrintProofs(string name, Verification result)
    {
        foreach (var (spec, proof) in proofs.Zip(result.Proofs))
        {
            var successor = proof.Result.Notes.GetValueOrDefault(NoteNames.TakenOverBy);
            var handover = $"{name}: {spec} had not finished in {Handover.DefaultSeconds} s, so {successor} took over.";
            if (successor is not null) (asJson ? (Action<string>)Terminal.Note : Terminal.Line)(handover);
            if (proof.IsOptimal) continue;
            Terminal.Warn(
                $"{name}: {successor ?? spec} did not finish its proof; it got the bound {Show.Value(proof.LowerBound)} and the "
                + $"{Choices.Name(proof.Instance.Objective)} {Show.Value(proof.Value)}.");
        }
    }
}
