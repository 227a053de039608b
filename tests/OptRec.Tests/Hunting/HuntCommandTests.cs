using System.Text.Json;

namespace OptRec.Tests.Hunting;

/// <summary>Hunts on the Python solvers beside this file. They end by their number of trials.</summary>
public class HuntCommandTests : Scratch
{
    private const string Planted = "--persistent --solver external -- python3 planted.py";

    public HuntCommandTests()
    {
        foreach (var file in Directory.GetFiles(Checkout.At("tests/OptRec.Tests/Hunting"), "*.py"))
            Write(Path.GetFileName(file), File.ReadAllText(file));
    }

    [UnixTheory]
    [InlineData("needs_three_jobs", "", "crash", 2)]
    [InlineData("zero_is_no_arc", "--max-gap 0", "gap", 2)]
    [InlineData("sums_in_32_bits", "", "false-value", 3)]
    [InlineData("greedy_called_optimal", "", "false-bound", 4)]
    [InlineData("accepts_ties_forever", "--run-limit 0.5", "timeout", 4)]
    [InlineData("ignores_releases", "--objective tardiness --max-gap 0", "gap", 2)]
    public void A_Python_solvers_fault_is_shrunk_and_saved_and_its_replay_fails(string solver, string flags, string kind, int mostJobs)
    {
        var outcome = Hunt($"{flags} --trials 70 {Planted} {solver}");
        Assert.True(outcome.Status == 1, outcome.Errors);
        var finding = Assert.Single(outcome.Json.GetProperty("findings").EnumerateArray());
        Assert.Equal(kind, finding.GetProperty("kind").GetString());
        Assert.InRange(finding.GetProperty("jobs").GetInt32(), 1, mostJobs);
        Assert.Equal(1, Replay(finding));
        Assert.Equal(1, Optrec($"verify hunt --runs 1 --min-hits 1 --time-limit 0.5 --exact-time-limit 60 {Planted} {solver}").Status);
        if (!flags.Contains("tardiness")) Assert.Equal(0, Optrec($"verify hunt --min-hits 10 {Planted} sound").Status);
    }

    [UnixTheory]
    [InlineData("sound", "")]
    [InlineData("sound_on_plants", "--objective tardiness --machines 2")]
    public void A_sound_Python_solver_has_no_finding_and_leaves_no_folder(string solver, string flags)
    {
        var outcome = Hunt($"{flags} --max-gap 0 --trials 200 {Planted} {solver}");
        Assert.Equal((0, 200), (outcome.Status, outcome.Json.GetProperty("optimalRuns").GetInt32()));
        Assert.False(Directory.Exists(At("hunt")));
    }

    [UnixFact]
    public void A_Python_fault_that_needs_earlier_instances_is_kept_with_a_warning()
    {
        Write("stale.py", """
            from protocol import matrix, serve, shortest_path
            sizes = []
            def solve(problem):
                sizes.append(len(problem["products"]))
                return {"sequence": list(range(sizes[0]))}
            serve(solve)
            """);
        var outcome = Hunt("--trials 4 --persistent --solver external -- python3 stale.py");
        Assert.Equal("never", Assert.Single(outcome.Json.GetProperty("findings").EnumerateArray()).GetProperty("recurs").GetString());
        Assert.Contains("depends on earlier instances", outcome.Errors);
    }

    [UnixFact]
    public void A_Python_fault_of_rare_seeds_fails_the_saved_suite_too()
    {
        Write("rare.py", """
            import json, sys
            for request in map(json.loads, sys.stdin):
                jobs = list(range(len(request["problem"]["products"])))
                print(json.dumps({"sequence": jobs, "done": True} | ({"value": -1} if request["seed"] % 40 == 39 else {})))
            """);
        Assert.Equal(1, Hunt("--trials 400 --persistent --solver external -- python3 rare.py").Status);
        Assert.Equal(1, Optrec("verify hunt --persistent --solver external -- python3 rare.py").Status);
        Assert.Equal(0, Optrec("verify hunt --seed 1 --persistent --solver external -- python3 rare.py").Status);
    }

    [UnixFact]
    public void A_Python_solver_that_ignores_when_its_one_machine_is_ready_is_caught()
    {
        Write("early.py", """
            from protocol import cost, serve
            def solve(problem):
                jobs = list(range(len(problem["products"])))
                problem["machines"][0]["ready"] = 0
                return {"sequence": jobs, "value": cost(problem, [jobs])}
            serve(solve)
            """);
        var finding = Hunt("--objective makespan --trials 100 --persistent --solver external -- python3 early.py").Json
            .GetProperty("findings")[0];
        Assert.Equal(1, finding.GetProperty("jobs").GetInt32());
        Assert.Equal(1, Replay(finding));
    }

    [UnixFact]
    public void A_program_that_starts_for_each_run_gets_its_fault_in_its_own_format()
    {
        Write("count.sh", "n=$(sed -n 's/DIMENSION: //p' \"$1\"); [ $n -ne 3 ] || exit 3; seq $n | tr '\\n' ' '; echo");
        var finding = Hunt("--closed --trials 5 --solver external -- sh count.sh {instance}").Json.GetProperty("findings")[0];
        Assert.Contains("DIMENSION: 3", File.ReadAllText(At(finding.GetProperty("file").GetString()!)));
        Assert.Equal(1, Replay(finding));
    }

    [Theory]
    [InlineData("--sizes 1-40", "1 to 16 jobs")]
    [InlineData("--sizes few", "such as 1-10")]
    [InlineData("--without colours", "releases")]
    [InlineData("--closed --objective tardiness", "closed tour")]
    [InlineData("--solver branch-cut --objective tardiness", "does not minimise")]
    [InlineData("--solver external -- true", "no instance")]
    [InlineData("--solver external -- no-such-program {instance}", "could not be started")]
    public void What_cannot_be_hunted_is_refused_and_is_no_finding(string flags, string cause)
    {
        var outcome = Optrec($"hunt {flags}");
        Assert.Equal(2, outcome.Status);
        Assert.Contains(cause, outcome.Errors);
    }

    private Outcome Hunt(string arguments) => Optrec($"hunt --json --sizes 1-5 --time-limit 600 {arguments.Trim()}");

    private int Replay(JsonElement finding) =>
        Finish(Start([.. finding.GetProperty("replay").EnumerateArray().Select(word => word.GetString()!)])).Status;
}
