using OptRec.Peers;
using OptRec.Readers;

namespace OptRec.Tests.Peers;

public class PeerTests : Scratch
{
    private static readonly Instance Jobs = Samples.Load("uniform:3");

    [UnixFact]
    public void An_external_program_gets_its_placeholders_as_plain_arguments_and_its_answer_is_recomputed()
    {
        const string Program = """grep -q 'DIMENSION: 3' "$1" && test "$2" = '7; $(x) 5' && echo 3 1 2""";
        var solver = new ExternalSolver(["sh", "-c", Program, "-", "{instance}", "{seed}; $(x) {time-limit}"]);
        var run = Referee.Run(solver, Jobs, new() { Seed = 7, TimeLimit = TimeSpan.FromSeconds(5) });
        Assert.Equal(Oracles.Cost(Jobs, [2, 0, 1]), run.Setup);
    }

    [UnixFact]
    public void A_peer_that_crashes_hangs_or_talks_nonsense_is_a_failure_with_its_cause()
    {
        static string Failure(string script, int seconds = 60) => Assert.Throws<SolverException>(() =>
            Referee.Run(new ExternalSolver(["sh", "-c", script]), Jobs, new() { TimeLimit = TimeSpan.FromSeconds(seconds) })).Message;
        Assert.Contains("exit status 3", Failure("exit 3"));
        Assert.Contains("time limit", Failure("sleep 60", seconds: 1));
        Assert.Contains("repeated", Failure("echo 1 1 2"));
        Assert.Contains("not a job", Failure("echo hello"));
        Assert.Contains("no job", Failure("true"));
    }

    [UnixFact]
    public void Lkh_is_given_a_dummy_job_and_the_cost_that_it_prints_is_not_trusted()
    {
        var standIn = Script("lkh", """
            #!/bin/sh
            grep -q 'DIMENSION: 4' "$(sed -n 's/^PROBLEM_FILE = //p' "$1")" || exit 9
            printf 'TOUR_SECTION\n1\n4\n3\n2\n-1\n' > "$(dirname "$1")/1.tour"
            echo 'Run 1: Cost = 1, Time = 0.00 sec.'
            """);
        Assert.Equal(Oracles.Cost(Jobs, [2, 1, 0]), Referee.Run(new LkhSolver(standIn), Jobs).Setup);
    }

    [UnixFact]
    public void Lkh_may_solve_an_instance_in_its_ascent_and_make_no_run()
    {
        var standIn = Script("lkh", "#!/bin/sh\nprintf 'TOUR_SECTION\\n1\\n4\\n3\\n2\\n-1\\n' > \"$(dirname \"$1\")/7.tour\"\n");
        Assert.Equal(Oracles.Cost(Jobs, [2, 1, 0]), Referee.Run(new LkhSolver(standIn), Jobs).Setup);
    }

    [UnixFact]
    public void Concorde_is_ended_when_it_reports_a_fatal_error_and_would_sleep()
    {
        var standIn = Script("concorde", "#!/bin/sh\necho 'OVERFLOW in CCbigguy_dtobigguy' >&2\nsleep 3600\n");
        var failure = Assert.Throws<SolverException>(() => Referee.Run(new ConcordeSolver(standIn), Samples.Load("uniform:9")));
        Assert.Contains("2^31", failure.Message);
    }

    [Fact]
    public void Concordes_weights_are_scaled_exactly_or_refused()
    {
        var plain = Samples.Load("uniform:40");
        ConcordeProblem Scaled(long factor, int noise) =>
            new(Instance.Create(40, (from, to) => (plain.Setup(from, to) * factor) + (noise * (from % 2))));
        Assert.Equal(new ConcordeProblem(plain).Weight(0, 43), Scaled(1_000_000_000, noise: 0).Weight(0, 43));
        Assert.True(Scaled(100_000, noise: 1).HasLowSurcharge);
        Assert.Contains("--unit s", Assert.Throws<SolverException>(() => Scaled(10_000_000, noise: 1)).Message);
    }

    [UnixFact]
    public void At_its_time_limit_a_program_is_judged_on_its_best_and_has_a_trace()
    {
        var orders = Oracles.Permutations(3).OrderByDescending(order => Oracles.Cost(Jobs, order)).ToList();
        var script =
            string.Concat(new[] { orders[0], orders[^1], orders[1] }.Select(order => $"echo {string.Join(' ', order)}; ")) + "sleep 60";
        var run = Referee.Run(new ExternalSolver(["sh", "-c", script]), Jobs, new() { TimeLimit = TimeSpan.FromSeconds(3) });
        Assert.Equal(orders[^1], run.Sequence);
        Assert.Equal([Oracles.Cost(Jobs, orders[0]), run.Units], run.Result.Trace.Select(point => point.Setup));
    }

    [Theory]
    [InlineData("3 1 2", "2 0 1")]
    [InlineData("gen 1\n1 2 3\n[2, 0, 1]\ncost 17", "2 0 1")]
    [InlineData("1 2 3\nbest: 3 1 2", "2 0 1")]
    [InlineData("cost 5, order [3, 1, 2]", "2 0 1")]
    [InlineData("1\n2\n3\n3\n1\n2\n", "2 0 1")]
    [InlineData("3\n1\n2\n3\n", "0 1 2")]
    [InlineData("TOUR_SECTION\n2\n0\n1\n-1\nEOF", "2 0 1")]
    [InlineData("1 1 2\n0 1 3", "")]
    public void The_last_whole_sequence_counts(string output, string jobs) => Assert.Equal(
        jobs, string.Join(
            ' ', new SequenceScanner(SequenceReader.Namings(Jobs), closed: false).Scan(output.Split('\n')).LastOrDefault()?.Jobs ?? []));

    [OptInFact("OPTREC_LKH")]
    public void The_real_lkh_finds_the_Held_Karp_optimum()
    {
        var instance = Samples.Load("uniform:12");
        Assert.Equal(
            Oracles.HeldKarp(instance), Referee.Run(new LkhSolver(Environment.GetEnvironmentVariable("OPTREC_LKH")!), instance).Setup);
    }

    /// <summary>
    /// Another process writes the program. A file that this one had open could still be open in a child that a parallel test is
    /// starting, and Linux would refuse to run it.
    /// </summary>
    private string Script(string name, string text)
    {
        using var install = System.Diagnostics.Process.Start("install", ["-m", "700", Write(name + ".txt", text), At(name)]);
        install.WaitForExit();
        return At(name);
    }
}
