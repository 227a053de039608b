using System.Text.Json;

namespace OptRec.Tests.Peers;

/// <summary>The commands on programs that misbehave. Each is a few lines of Python.</summary>
public class OutsideSolverTests : Scratch
{
    private const string Prelude = """
        import itertools, json, os, subprocess, sys, time
        def say(**answer): print(json.dumps(answer), flush=True)
        def note(text): print(text, file=open(os.path.join(sys.path[0], "notes.txt"), "a"))
        def cost(problem, order):
            following = order[1:] + (order[:1] if problem["shape"] == "tour" else [])
            return sum(problem["matrix"][a][b] for a, b in zip(order, following))
        def orders(problem):
            return sorted(map(list, itertools.permutations(range(len(problem["products"])))), key=lambda order: cost(problem, order))
        def requests():
            note(f"start {os.getpid()}")
            for line in sys.stdin:
                request = json.loads(line)
                yield request["seed"], request["problem"]

        """;

    private string[] Notes => File.ReadAllLines(At("notes.txt"));

    [UnixFact]
    public void A_persistent_program_starts_once_and_its_start_up_does_not_count_against_its_limit()
    {
        var outcome = Verify("uniform:5 crane:4 --runs 3 --min-hits 3 --time-limit 2 --persistent", """
            time.sleep(3.5)
            for seed, problem in requests():
                print("working")
                say(sequence=orders(problem)[0], value=cost(problem, orders(problem)[0]), optimal=True, done=True)
            """);
        Assert.Equal((0, 0), (outcome.Status, Count(outcome, "lateRuns")));
        Assert.Single(Notes);
    }

    [UnixFact]
    public void One_that_crashes_hangs_or_floods_fails_that_run_alone_and_leaves_no_process()
    {
        var outcome = Verify("uniform:5 --runs 7 --time-limit 2 --persistent", """
            for seed, problem in requests():
                note("child " + subprocess.check_output("sleep 600 > /dev/null 2>&1 & echo $!", shell=True, text=True).strip())
                say(sequence=orders(problem)[0])
                if seed == 2: raise ValueError("no parents")
                if seed == 4: time.sleep(600)
                while seed == 6: print("x" * 1000000)
                say(done=True)
            """);
        Assert.Equal((1, 4, 3), (outcome.Status, Count(outcome, "hits"), Count(outcome, "failedRuns")));
        Assert.Collection(
            Faults(outcome).Select(fault => fault.GetProperty("message").GetString()),
            message => Assert.Contains("ValueError: no parents", message),
            message => Assert.Contains("hangs", message),
            message => Assert.Contains("16 MiB", message));
        Assert.Equal(4, Notes.Count(note => note.StartsWith("start", StringComparison.Ordinal)));
        if (OperatingSystem.IsLinux()) Assert.DoesNotContain(Notes, note => IsRunning(note.Split(' ')[1]));
    }

    [UnixFact]
    public void A_persistent_program_counts_its_jobs_from_0()
    {
        var outcome = Verify("uniform:3 --runs 1 --persistent", "for _ in requests(): say(sequence=[1, 2, 3], done=True)");
        Assert.Contains("'3' is not a job, since those run from 0 to 2", outcome.Errors);
    }

    [UnixFact]
    public void A_faulty_run_is_kept_whole_and_can_be_repeated()
    {
        var outcome = Verify("uniform:4 uniform:5 --runs 3 --min-hits 1 --seed 10", """
            problem = json.load(open(sys.argv[1]))
            print("first line", *["more"] * 5000, sep="\n")
            assert sys.argv[2] != "11", "bad seed"
            say(sequence=orders(problem)[0])
            """, "{problem} {seed}");
        var fault = Assert.Single(Faults(outcome));
        var folder = fault.GetProperty("folder").GetString()!;
        Assert.Contains(folder, outcome.Errors);
        Assert.StartsWith("first line", File.ReadAllText($"{folder}/stdout.txt"));
        Assert.StartsWith("Traceback", File.ReadAllText($"{folder}/stderr.txt"));
        Assert.Equal(4, Quickly($"solve {folder}/problem.json --json").Json.GetProperty("jobs").GetInt32());

        var replay = Finish(Start([.. fault.GetProperty("replay").EnumerateArray().Select(word => word.GetString()!)]));
        Assert.Equal(1, replay.Status);
        Assert.Contains("every run failed. With seed 11", replay.Errors);
    }

    [UnixFact]
    public void A_solver_of_tours_solves_a_path_through_a_dummy_job_and_may_answer_in_a_file()
    {
        var outcome = Verify(@"uniform:6 --runs 1 --min-hits 1 --as-tour --claim 'length (\d+)'", """
            problem = json.load(open(sys.argv[1]))
            assert problem["shape"] == "tour" and "DIMENSION: 7" in open(sys.argv[2]).read()
            tour = orders(problem)[0]
            print("TOUR_SECTION", *[job + 1 for job in tour], -1, "EOF", sep="\n", file=open(sys.argv[3], "w"))
            print("length", cost(problem, tour))
            """, "{problem} {instance} {output}");
        Assert.True(outcome.Status == 0, outcome.Errors);
    }

    [UnixFact]
    public void A_hang_on_several_machines_is_called_a_hang_and_is_late()
    {
        var outcome = Verify("machines:4x2 --runs 1 --time-limit 0.1 --exact-time-limit 60", "time.sleep(600)");
        Assert.Equal((1, 1, 1), (outcome.Status, Count(outcome, "failedRuns"), Count(outcome, "lateRuns")));
        Assert.Contains("hangs", outcome.Errors);
    }

    [UnixFact]
    public void The_hint_about_tours_is_not_given_for_one_lucky_run()
    {
        const string Program = """
            tours = orders(json.load(open(sys.argv[1])) | {"shape": "tour"})
            say(sequence=tours[0] if sys.argv[2] == "1" else tours[-1])
            """;
        Assert.Contains("--closed", Verify("uniform:6:2 --runs 1", Program, "{problem} {seed}").Errors);
        Assert.DoesNotContain("--closed", Verify("uniform:6:2 --runs 3", Program, "{problem} {seed}").Errors);
    }

    [UnixFact]
    public void A_false_claim_in_a_campaign_proves_nothing_shows_in_its_report_and_fails_compare()
    {
        Write("plan.json", """
            { "instances": ["uniform:5"], "runs": 2, "exact": "none",
              "solvers": ["ga-paper", { "solver": "external", "command": ["python3", "solver.py"], "persistent": true }] }
            """);
        foreach (var claim in (string[])["False", "True"])
        {
            Write("solver.py", $"{Prelude}for _, problem in requests(): say(sequence=orders(problem)[-1], optimal={claim}, done=True)");
            Assert.Equal(0, Optrec($"run plan.json --out {claim} --threads 1").Status);
        }

        Assert.Equal(2, Optrec("report True --json").Json.GetProperty("falseClaims").GetInt32());
        Assert.Contains("external made a false claim in 2 runs", File.ReadAllText(At("True/report/report.html")));
        Assert.DoesNotContain("optimal", File.ReadAllText(At("True/runs.csv")));
        Assert.Equal((1, 0), (Quickly("compare False True").Status, Quickly("compare True False").Status));
    }

    [UnixFact]
    public void The_walk_through_passes_its_GA_and_fails_one_that_is_broken_on_half_its_seeds()
    {
        var check = File.ReadAllText(Checkout.At("docs/walkthrough.md")).Replace("\\\n", "").Split('\n')
            .Single(line => line.StartsWith("optrec verify", StringComparison.Ordinal) && line.Contains("--certificate"));
        var sound = File.ReadAllText(Checkout.At("examples/ga.py"));
        Optrec("solve families50 --certificate proof.json");
        int StatusWith(string program)
        {
            Write("examples/ga.py", program);
            return Quickly(check["optrec ".Length..]).Status;
        }

        Assert.Equal(0, StatusWith(sound));
        Assert.Equal(1, StatusWith(sound.Replace("    children = idle = 0\n", "    children = idle = seed % 2 * PATIENCE\n")));
    }

    [Theory]
    [InlineData("uniform:5 --runs 3 --min-hits 4", "--min-hits")]
    [InlineData("tardiness:5 --as-tour --solver external -- program", "--as-tour")]
    [InlineData("uniform:5 --persistent --solver external -- program {seed}", "{seed}")]
    [InlineData("uniform:5 --persistent", "setting of external")]
    public void A_check_that_cannot_work_is_refused_before_any_run(string arguments, string cause)
    {
        var outcome = Quickly($"verify {arguments}");
        Assert.Equal(2, outcome.Status);
        Assert.Contains(cause, outcome.Errors);
    }

    private static int Count(Outcome outcome, string name) => outcome.Json.GetProperty("instances")[0].GetProperty(name).GetInt32();

    private static JsonElement.ArrayEnumerator Faults(Outcome outcome) =>
        outcome.Json.GetProperty("instances")[0].GetProperty("faults").EnumerateArray();

    // A process that has been killed stays listed until its parent asks for it, but has no command line.
    private static bool IsRunning(string id) => File.Exists($"/proc/{id}/cmdline") && File.ReadAllText($"/proc/{id}/cmdline") != "";

    private Outcome Verify(string options, string program, string arguments = "")
    {
        Write("solver.py", Prelude + program);
        return Quickly($"verify {options} --keep {At("kept")} --json --solver external -- python3 solver.py {arguments}");
    }
}
