using OptRec.Experiments.Documents;
using OptRec.Writers;

namespace OptRec.Experiments;

/// <summary>Verifications as a table and as JSON.</summary>
internal static class VerificationOutput
{
    /// <summary>The hits that came from a GA's starts, before any crossover, have a column where the solver tells.</summary>
    public static Table Table(string subject, IReadOnlyList<(NamedInstance Named, Verification Result)> verified)
    {
        var hasOrigins = verified.Any(entry => entry.Result.HasOrigins);
        string[] IfOrigins(string cell) => hasOrigins ? [cell] : [];
        string[] Row(string name, Verification v) =>
        [
            name, Numbers.Format(v.Proofs[0].Instance.RealJobs),
            v.Optimum is null ? $">= {Show.Value(v.LowerBound)}" : Show.Value(v.Optimum), Show.Time(v.ExactSeconds),
            v.Optimum is null ? Show.Nothing : $"{v.Hits}/{v.Runs.Count + v.FailedRuns}",
            .. IfOrigins(v.Optimum is null ? Show.Nothing : Numbers.Format(v.HitsFromStarts)),
            Show.Value(v.Best), Show.Percent(v.MeanGapPercent), v.HeuristicSeconds is 0 ? Show.Nothing : Show.Time(v.HeuristicSeconds),
            v is { Runs: [], FailedRuns: > 0 } ? "every run failed" : Choices.Name(v.Verdict),
        ];
        return new(
            "verify", subject,
            ["instance", "jobs", "optimum", "proof", "hits", .. IfOrigins("from starts"), "best", "mean gap", "a run", "verdict"],
            [.. verified.Select(entry => Row(entry.Named.Name, entry.Result))]);
    }

    public static string ToJson(IReadOnlyList<(NamedInstance Named, Verification Result)> verified, IEnumerable<string> exactSolvers) =>
        Json.Object(json =>
        json.WriteObjects("instances", verified, entry =>
        {
            var v = entry.Result;
            json.WriteString("instance", entry.Named.Name);
            json.WriteNumber("jobs", v.Proofs[0].Instance.RealJobs);
            json.WriteString("objective", Choices.Name(v.Proofs[0].Instance.Objective));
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
                json.WriteString("solver", proof.Second.Result.Notes.GetValueOrDefault(NoteNames.TakenOverBy, proof.First));
                json.WriteString("status", proof.Second.Status);
                json.WriteNumber("setup", proof.Second.Setup);
                json.WriteNumber("value", proof.Second.Value);
                json.WriteOptional("lowerBound", proof.Second.LowerBound);
                json.WriteNumber("seconds", proof.Second.Seconds);
                json.WriteString("proof", proof.Second.Result.Notes.GetValueOrDefault(NoteNames.Proof));
            });
        }));
}
