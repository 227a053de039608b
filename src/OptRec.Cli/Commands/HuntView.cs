using System.Text.Json;
using OptRec.Experiments;
using OptRec.Experiments.Hunting;
using OptRec.Writers;

namespace OptRec.Cli.Commands;

/// <summary>Saves and prints what a hunt has found.</summary>
/// <param name="options">The hunt's options.</param>
/// <param name="folder">Where the instances go.</param>
/// <param name="solver">The solver.</param>
/// <param name="solverFlags">The flags that choose it, and the shape.</param>
/// <param name="program">Its command line, if it is the user's own.</param>
internal sealed class HuntView(HuntOptions options, string folder, ISolver solver, List<string> solverFlags, IReadOnlyList<string> program)
{
    // A fault that its seed does not fix is replayed with many runs. Each hang takes the whole time limit.
    private const int RunsForChance = 100, RunsForHangs = 5, ProofSeconds = 60;

    public void Print(HuntResult result, bool asJson)
    {
        var saved = result.Findings.Select(finding => Save(finding.Trial, Choices.Hyphenated(finding.Kind), finding)).ToList();
        var weakest = result.Weakest is { } trial ? Save(trial, "largest-gap", finding: null) : null;
        if (asJson) Terminal.Write(ToJson(result, saved, weakest));
        else PrintText(result, saved, weakest);
        foreach (var warning in Warnings(result)) Terminal.Warn(warning);
    }

    private static string Title(Finding finding) => $"{Choices.Hyphenated(finding.Kind)} on {Show.Count(finding.Jobs, "job")}";

    private static void PrintTrial(string heading, Saved saved)
    {
        Terminal.Line("");
        Terminal.Line(heading);
        Terminal.Print(TrialOutput.Blocks(saved.Trial));
        Terminal.Line($"file      {saved.File}");

        // A terminal's line cannot show an argument that has line breaks.
        Terminal.Line($"replay    {(saved.Command.Any(char.IsControl) ? $"sh {Advice.ShellWord(saved.Script)}" : saved.Command)}");
    }

    private static void WriteTrial(Utf8JsonWriter json, Saved saved)
    {
        json.WriteNumber("jobs", saved.Trial.Jobs);
        json.WriteNumber("machines", saved.Trial.Specimen.Machines.Length);
        json.WriteNumber("seed", saved.Trial.Seed);
        json.WriteOptional("value", saved.Trial.Run?.Value);
        json.WriteNumber("optimum", saved.Trial.Best.Value);
        json.WriteOptional("gapPercent", saved.Trial.Run is null ? null : saved.Trial.GapPercent);
        json.WriteString("file", saved.File);
        json.WriteStrings("replay", saved.Replay);
    }

    private static string ToJson(HuntResult result, List<Saved> saved, Saved? weakest) => Json.Object(json =>
    {
        json.WriteNumber("trials", result.Trials);
        json.WriteNumber("optimalRuns", result.Tally.Optimal);
        json.WriteNumber("failedRuns", result.Tally.Failed);
        json.WriteNumber("lateRuns", result.Tally.Late);
        json.WriteNumber("seconds", result.Tally.Seconds);
        json.WriteObjects("findings", result.Findings.Zip(saved), entry =>
        {
            json.WriteString("kind", Choices.Hyphenated(entry.First.Kind));
            json.WriteString("message", entry.First.Message);
            json.WriteString("recurs", Choices.Name(entry.First.Recurrence));
            WriteTrial(json, entry.Second);
        });
        json.WritePropertyName("largestGap");
        if (weakest is null)
        {
            json.WriteNullValue();
            return;
        }

        json.WriteStartObject();
        WriteTrial(json, weakest);
        json.WriteEndObject();
    });

    private void PrintText(HuntResult result, List<Saved> saved, Saved? weakest)
    {
        var tally = result.Tally;
        var verdict = saved.Count == 0 ? "No fault" : Show.Count(saved.Count, "fault");
        var sizes = tally.MostJobs <= options.MinJobs ? Show.Count(options.MinJobs, "job") : $"{options.MinJobs} to {tally.MostJobs} jobs";
        var failed = tally.Failed == 0 ? "" : $" On {tally.Failed} of them the solver gave no valid answer.";
        Terminal.Line($"{verdict} in {Show.Count(tally.Trials, "instance")} of {sizes}, in {Show.Time(tally.Seconds)}.{failed}");
        foreach (var (finding, file) in result.Findings.Zip(saved)) PrintTrial($"{Title(finding)}: {finding.Message}", file);
        if (saved.Count > 0 || tally.Trials == 0) return;

        foreach (var line in Tried(tally)) Terminal.Line(line);
        var bred = tally.Bred == 0 ? "" : $" {tally.Bred} of the instances were bred for a large gap.";
        Terminal.Line($"{tally.Optimal} of the answers were optimal.{bred}");
        if (weakest is not null) PrintTrial($"The largest gap is {Show.Percent(weakest.Trial.GapPercent)}:", weakest);
    }

    private IEnumerable<string> Tried(HuntTally tally)
    {
        if (tally.Styles.Count > 0) yield return $"Setups: {string.Join(", ", tally.Styles.Select(Choices.Hyphenated))}.";
        var features = Enum.GetValues<HuntFeatures>().Where(feature => (tally.Features & feature) != HuntFeatures.None).ToList();
        if (features.Count > 0) yield return $"Some instances had {string.Join(", ", features.Select(Choices.Name))}.";
        if (features.Contains(HuntFeatures.Decimals) && solver is IOutsideSolver { GetsOnlyProblem: true })
            yield return "A problem has whole units, so the solver has seen decimals only if it divides by 'scale'.";
    }

    private IEnumerable<string> Warnings(HuntResult result)
    {
        var tally = result.Tally;
        var reason = solver is Peers.PersistentSolver ? "it depends on earlier instances, or on chance" : "it depends on chance";
        foreach (var finding in result.Findings.Where(finding => finding.Recurrence == Recurrence.Never))
            yield return $"The {Title(finding)} did not recur in a new process, so {reason}. It is not shrunk, and its replay may pass.";
        foreach (var finding in result.Findings.Where(finding => finding.Recurrence == Recurrence.Sometimes))
            yield return $"The {Title(finding)} shows in only some runs with one seed, so its replay makes many.";
        if (tally.Trials > 1 && tally.Failed == tally.Trials)
            yield return "Every run failed. Check the solver's command, and that it solves this problem, with 'optrec verify'.";
        if (tally.Late > 0) yield return $"{Show.Count(tally.Late, "run")} came late, by overrunning the time limit.";
        if (tally.Declined > 0)
            yield return $"{Show.Count(tally.Declined, "further instance")} could not be put to the solver. A lower --max-setup may help.";
    }

    private Saved Save(Trial trial, string label, Finding? finding)
    {
        var file = SavedTrial.Write(folder, label, trial, solver);
        var runs = finding?.Recurrence is not (Recurrence.Sometimes or Recurrence.Never) ? 1
            : finding.Kind == FaultKind.Timeout ? RunsForHangs
            : RunsForChance;
        string[] gap = finding?.Kind != FaultKind.Gap ? []
            : runs == 1 ? [$"--max-gap={Show.Value(options.MaxGapPercent)}"]
            : [$"--min-hits={runs}"];
        string[] limits = [$"--time-limit={Numbers.Format(options.RunLimit.TotalSeconds, "R")}", $"--exact-time-limit={ProofSeconds}"];
        var path = file.StartsWith('-') ? Path.Combine(".", file) : file;
        var repeats = Replay.OfRuns(trial.Seed, runs, program);
        var saved = new Saved(trial, file, ["verify", path, .. solverFlags, .. gap, .. limits, .. repeats]);
        AtomicFile.Write(saved.Script, saved.Command + "\n");
        return saved;
    }

    private sealed record Saved(Trial Trial, string File, List<string> Replay)
    {
        public string Command => Advice.ShellLine(Replay.Prepend("optrec"));

        public string Script => Path.Combine(Path.ChangeExtension(File, null), "replay.sh");
    }
}
