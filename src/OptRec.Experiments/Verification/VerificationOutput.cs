using OptRec.Experiments.Documents;
using OptRec.Writers;

namespace OptRec.Experiments;

/// <summary>Verifications as a table and as JSON.</summary>
internal static class VerificationOutput
{
    public static Table Table(string subject, IReadOnlyList<(NamedInstance Named, Verification Result)> verified) => new(
        "verify",
        subject,
        ["instance", "jobs", "optimum", "proof", "hits", "best", "mean gap", "a run", "verdict"],
        [
            .. from entry in verified
               let v = entry.Result
               select new[]
            {
                entry.Named.Name, Numbers.Format(v.Proofs[0].Instance.RealJobs),
                v.Optimum is null ? $">= {Show.Value(v.LowerBound)}" : Show.Value(v.Optimum), Show.Time(v.ExactSeconds),
                v.Optimum is null ? Show.Nothing : $"{v.Hits}/{v.Runs.Count + v.FailedRuns}", Show.Value(v.Best),
                Show.Percent(v.MeanGapPercent),
                v.HeuristicSeconds is 0 ? Show.Nothing : Show.Time(v.HeuristicSeconds), Choices.Name(v.Verdict),
            },
        ]);

    public static string ToJson(IReadOnlyList<(NamedInstance Named, Verification Result)> verified, IEnumerable<string> exactSolvers) =>
        Json.Object(json =>
        json.WriteObjects("instances", verified, entry =>
        {
            var v = entry.Result;
            json.WriteString("instance", entry.Named.Name);
            json.WriteNumber("jobs", v.Proofs[0].Instance.RealJobs);
            json.WriteOptional("optimum", v.Optimum);
            json.WriteNumber("lowerBound", v.LowerBound);
            json.WriteNumber("exactSeconds", v.ExactSeconds);
            json.WriteNumber("runs", v.Runs.Count + v.FailedRuns);
            json.WriteNumber("hits", v.Hits);
            json.WriteOptional("best", v.Best);
            json.WriteOptional("meanGapPercent", v.MeanGapPercent);
            json.WriteOptional("heuristicSeconds", v.HeuristicSeconds);
            json.WriteString("verdict", Choices.Name(v.Verdict));
            json.WriteNumber("failedRuns", v.FailedRuns);
            json.WriteNumber("hitsFromStarts", v.HitsFromStarts);
            ReadingJson.Write(json, entry.Named.Details);
            json.WriteStrings("problems", v.Problems);
            json.WriteObjects("proofs", exactSolvers.Zip(v.Proofs), proof =>
            {
                json.WriteString("solver", proof.First);
                json.WriteString("status", proof.Second.Status);
                json.WriteNumber("setup", proof.Second.Setup);
                json.WriteOptional("lowerBound", proof.Second.LowerBound);
                json.WriteNumber("seconds", proof.Second.Seconds);
                json.WriteString("proof", proof.Second.Result.Notes.GetValueOrDefault(NoteNames.Proof));
            });
        }));
}
