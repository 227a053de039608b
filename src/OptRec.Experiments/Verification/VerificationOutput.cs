using OptRec.Experiments.Documents;
using OptRec.Writers;

namespace OptRec.Experiments;

/// <summary>Verifications as a table and as JSON.</summary>
internal static class VerificationOutput
{
    private const int ListedFaults = 20;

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
            VerdictOf(v),
        ];
        return new(
            "verify", subject,
            ["instance", "jobs", "optimum", "proof", "hits", .. IfOrigins("from starts"), "best", "mean gap", "a run", "verdict"],
            [.. verified.Select(entry => Row(entry.Named.Name, entry.Result))]);
    }

    /// <param name="verified">The instances with their results.</param>
    /// <param name="exactSolvers">The names of the proofs.</param>
    /// <param name="replay">The arguments that make one run again, given its instance and its seed.</param>
    public static string ToJson(
        IReadOnlyList<(NamedInstance Named, Verification Result)> verified, IEnumerable<string> exactSolvers,
        Func<NamedInstance, long, List<string>> replay) => Json.Object(json =>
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
            json.WriteNumber("falseClaims", v.FalseClaims);
            json.WriteNumber("lateRuns", v.LateRuns);
            json.WriteNumber("hitsFromStarts", v.HitsFromStarts);
            ReadingJson.Write(json, entry.Named.Details);
            json.WriteStrings("problems", v.Problems);
            json.WriteObjects("faults", v.Faults.Take(ListedFaults), fault =>
            {
                json.WriteNumber("seed", fault.Attempt.Seed);
                json.WriteString("message", fault.Reason);
                json.WriteString("folder", fault.Attempt.Kept?.Folder);
                json.WriteStrings("replay", replay(entry.Named, fault.Attempt.Seed));
            });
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

    // The best run alone must not make a faulty solver look right.
    private static string VerdictOf(Verification v)
    {
        if (v is { Runs: [], FailedRuns: > 0 }) return "every run failed";
        (int Runs, string What)[] faults = [(v.FailedRuns, "failed"), (v.FalseClaims, "with a false claim"), (v.LateRuns, "late")];
        var found = string.Join(", ", faults.Where(kind => kind.Runs > 0).Select(kind => $"{kind.Runs} {kind.What}"));
        return found == "" ? Choices.Name(v.Verdict) : $"{Choices.Name(v.Verdict)}, but {found}";
    }
}
