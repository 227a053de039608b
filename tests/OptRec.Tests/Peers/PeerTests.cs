using OptRec.Peers;

namespace OptRec.Tests.Peers;

public class PeerTests : Scratch
{
    private static readonly Instance Jobs = Samples.Load("uniform:3");

    [UnixFact]
    public void An_external_program_gets_its_placeholders_as_plain_arguments_and_its_answer_is_recomputed()
    {
        const string Script = """grep -q 'DIMENSION: 3' "$1" && test "$2" = '7; $(x) 5' && echo 3 1 2""";
        var solver = new ExternalSolver(["sh", "-c", Script, "-", "{instance}", "{seed}; $(x) {time-limit}"]);
        var run = Referee.Run(solver, Jobs, new() { Seed = 7, TimeLimit = TimeSpan.FromSeconds(5) });
        Assert.Equal(Oracles.Cost(Jobs, [2, 0, 1]), run.Setup);
    }

    [UnixFact]
    public void A_peer_that_crashes_hangs_or_talks_nonsense_is_a_failure_with_its_cause() => Assert.All(
        new[] { ("exit 3", "exit status 3"), ("sleep 60", "time limit"), ("echo 1 1 2", "repeated"), ("echo hello", "not a job"),
            ("true", "no job") },
        peer => Assert.Contains(peer.Item2, Assert.Throws<SolverException>(() =>
            Referee.Run(new ExternalSolver(["sh", "-c", peer.Item1]), Jobs, new() { TimeLimit = TimeSpan.FromSeconds(1) })).Message));

    [UnixFact]
    public void Lkh_is_given_a_dummy_job_and_the_cost_that_it_prints_is_not_trusted()
    {
        var standIn = Write("lkh", """
            #!/bin/sh
            grep -q 'DIMENSION: 4' "$(sed -n 's/^PROBLEM_FILE = //p' "$1")" || exit 9
            printf 'TOUR_SECTION\n1\n4\n3\n2\n-1\n' > "$(dirname "$1")/1.tour"
            echo 'Run 1: Cost = 1, Time = 0.00 sec.'
            """);
        if (!OperatingSystem.IsWindows()) File.SetUnixFileMode(standIn, UnixFileMode.UserRead | UnixFileMode.UserExecute);
        Assert.Equal(Oracles.Cost(Jobs, [2, 1, 0]), Referee.Run(new LkhSolver(standIn), Jobs).Setup);
    }

    [OptInFact("OPTREC_LKH")]
    public void The_real_lkh_finds_the_Held_Karp_optimum()
    {
        var instance = Samples.Load("uniform:12");
        Assert.Equal(
            Oracles.HeldKarp(instance), Referee.Run(new LkhSolver(Environment.GetEnvironmentVariable("OPTREC_LKH")!), instance).Setup);
    }
}
