using OptRec.Peers;
using OptRec.Readers;

namespace OptRec.Tests.Peers;

/// <summary>What is made of a program's output. No process is started.</summary>
public class AnswerTests
{
    // From job v to job u takes 10v + u, so the jobs in order cost 1 + 12 + 23 + 34 + 45 = 115, and as a tour 50 more.
    private static readonly Instance Six = Instance.Create(6, (from, to) => (10 * from) + to);
    private static readonly Instance TwoMachines = InstanceGenerator.GenerateMachines(6, 2, seed: 1);

    [Theory]
    [InlineData("0 1 2 3 4 5\n0 1 2 3 4 0", "line 2: this answer is invalid: job 0 is repeated: it is listed twice, and job 5 is missing.")]
    [InlineData("1 2 3 4 5 6\n1 2 3 3 5 6\ncost 17", "job 3 is repeated: it is listed twice, and job 4 is missing")]
    [InlineData("best found:\n6 2 3 3 5 1", "job 3 is repeated")]
    [InlineData("best found:\n0 2 3 3 5 1", "job 3 is repeated")]
    [InlineData("0 1 2 3 4 5\n1 2 3 4 5", "job 0 is missing")]
    [InlineData("log\n1 2 3 4 5", "job 0 or 6 is missing")]
    [InlineData("0 1 2 3 4 5\n0 1 2", "3 jobs are missing")]
    [InlineData("0 1 2 3 4 5\n0 1 2 3 4 9", "'9' is not a job, since those run from 0 to 5")]
    [InlineData("0 1 2 3 4 5\n0 1 -1 3 4 5", "'-1' is not a job")]
    [InlineData("0 1 2 3 4 5\n70 71 72 73 74 75", "'70' is not a job")]
    [InlineData("0 1 2 3 4 5\n0 1 2 3 4 5 0", "as only a closed tour may")]
    [InlineData("best: [0, 1, 2, 3, 4, 5]\nfinal: [0, 1, None, 3, 4, 5]", "'None' is not a job")]
    [InlineData("[0, 1, 2, 3, 4, 5]\n[]", "it lists no job")]
    [InlineData("0 1 2 3 4 5\n[0. 1. 1.\n 3. 4. 5.]", "job 1 is repeated")]
    [InlineData("0\n1\n2\n3\n4\n5\nfinal\n0\n1\n2\n2\n4\n5", "job 2 is repeated")]
    [InlineData("{\"sequence\": [0, 1, 2, 3, 4, 4]}\n{\"sequence\": [0, 1, 2, 3, 4, 5]}", "line 1: this answer is invalid: job 4")]
    [InlineData("0 1 2 3 4 5\n{\"sequence\": [0, 1, 2, 3, 4, 5.5]}", "'5.5' is not a job")]
    [InlineData("0 1 2 3 4 5\n{\"sequence\": [0, 1, 2, 3,", "malformed")]
    [InlineData("gen 1 best: [0, 1, 2, 3, 4, 5] cost: 115\ngen 2 best: [0, 1, 2, 3, 4, 4] cost: 115", "job 4 is repeated")]
    [InlineData("0 1 2 3 4 5\nThe winner is 0-1-2-3-4-4 (cost 115)", "job 4 is repeated")]
    [InlineData("0 1 2 3 4 5\n\u001b[32m0 1 2 3 4 4\u001b[0m", "job 4 is repeated")]
    [InlineData("0 1 2 3 4 5\nFinal: 0 1 -1 -1 -1 -1", "'-1' is not a job")]
    [InlineData("0 1 2 3 4 5\nFinal: 0 1 2", "3 jobs are missing")]
    [InlineData("0 1 2 3 4 5\nbest: []", "it lists no job")]
    [InlineData("0 1 2 3 4 5\n{\"sequence\": null}", "no list of jobs")]
    public void An_invalid_last_answer_fails_with_its_real_fault(string output, string fault) =>
        Assert.Contains(fault, Assert.Throws<SolverException>(() => Judge(Six, output)).Message);

    [Theory]
    [InlineData("cost 115")]
    [InlineData("6 115")]
    [InlineData("1 2 0.35")]
    [InlineData("200 115 4000 3")]
    [InlineData("generation 5 of 5")]
    [InlineData("1 140\n2 130\n3 120\n4 115")]
    [InlineData("errors: []")]
    [InlineData("{\"generation\": 3, \"value\": 99, \"machines\": 1}")]
    [InlineData("improvements per operator: 5 3 1 2")]
    [InlineData("1 1\n2 1\n3 1\n4 1\n5 1")]
    [InlineData("best cost: [5.]")]
    [InlineData("generation 20 best 115 sizes 1 4 0")]
    [InlineData("ended 2026-01-02 03:04:05")]
    public void Statistics_after_an_answer_are_no_answer(string rest)
    {
        var result = Judge(Six, $"0 1 2 3 4 5\n{rest}");
        Assert.Equal<int>([0, 1, 2, 3, 4, 5], result.Sequence);
        Assert.Equal(Conduct.None, result.Conduct);
    }

    [Theory]
    [InlineData("Final: 0 1 2 3 4 5 (cost 115)")]
    [InlineData("run 7: best tour 1-2-3-4-5-6 cost 115.5")]
    [InlineData("|0|1|2|3|4|5|")]
    [InlineData("0->1->2->3->4->5")]
    [InlineData("[0 1 2 3 4 5] [115.]")]
    [InlineData("10%\r100%\r\u001b[1m0 1 2 3 4 5\u001b[0m\r")]
    public void The_last_answer_is_found_in_the_styles_that_solvers_print(string line) =>
        Assert.Equal<int>([0, 1, 2, 3, 4, 5], Judge(Six, $"Initial: 5 4 3 2 1 0\n{line}").Sequence);

    [Theory]
    [InlineData("{\"tour\": [0, 1, 2, 3, 4, 5], \"value\": 7}", "'value' beside its answer, which is not checked")]
    [InlineData("{\"sequence\": [0, 1, 2, 3, 4, 5], \"cost\": 7}", "'cost' beside its answer")]
    [InlineData("0 1 2 3 4 4\n0 1 2 3 4 5", "A valid answer follows")]
    [InlineData("0 1 2 3 4 5\n6 1 2 3 4 5", "from 0 on line 1, and from 1 in its last answer")]
    public void An_oddity_before_a_valid_last_answer_is_a_warning(string output, string warning) =>
        Assert.Contains(warning, Judge(Six, output).Conduct.Warning);

    [Theory]
    [InlineData("M0: 0 1 2\nM1: 3 4 5\nM0: 0 1 2\nM1: 3 4 4", "job 4 is repeated")]
    [InlineData("0 1 2\n3 4 5\n0 1 2\n3 4", "job 5 is missing")]
    [InlineData("[[0, 1, 2], [3, 4, 5]]\n[[0, 1, 2], [2, 4, 5]]", "job 2 is repeated")]
    [InlineData("0 1 2 | 3 4 5\n0 1 | 2 3 | 4 5", "one list for each")]
    [InlineData("M0: 1 2 6\nM1: 3 4 4", "job 4 is repeated")]
    [InlineData("{\"machines\": [[0, 1, 2, 3, 4, 5]]}", "2 lists")]
    public void The_same_holds_on_several_machines(string output, string fault) =>
        Assert.Contains(fault, Assert.Throws<SolverException>(() => Judge(TwoMachines, output)).Message);

    [Theory]
    [InlineData("5 4\n3 2 1 0\n0 1 2\n3 4 5\nloads 200 210")]
    [InlineData("generation 1 | best 300\n0 1 2\n3 4 5\ngeneration 2 | best 300")]
    [InlineData("M0: 1 2 3\nM1: 4 5 6\nmachine of each job: 0 0 0 1 1 1")]
    [InlineData("{\"machines\": [[0, 1, 2], [3, 4, 5]]}")]
    [InlineData("Machine 1: 0 1 2\nMachine 2: 3 4 5\nMachine 1: load 200")]
    public void The_last_schedule_counts_among_other_lines(string output) =>
        Assert.Equal<int>([0, 2, 3, 4, 1, 5, 6, 7], Judge(TwoMachines, output).Sequence);

    [Fact]
    public void A_program_that_is_ended_in_the_middle_of_an_answer_keeps_its_earlier_one()
    {
        Assert.Equal<int>([0, 1, 2, 3, 4, 5], Judge(Six, "0 1 2 3 4 5\n5 4 3 2", ended: true).Sequence);
        Assert.Equal<int>([0, 2, 1, 3, 4, 5, 6, 7], Judge(TwoMachines, "M0: 0\nM1: 1 2 3 4 5\nM0: 0 1 2 3\n", ended: true).Sequence);
        Assert.Throws<SolverException>(() => Judge(Six, "0 1 2 3 4 5\n5 4 3 2 1\n", ended: true));
    }

    [Theory]
    [InlineData("\"value\": 115", null)]
    [InlineData("\"value\": 115.00000000001, \"bound\": 114.2", null)]
    [InlineData("\"value\": null, \"bound\": -Infinity, \"optimal\": false", null)]
    [InlineData("\"value\": 114", "claims the value 114 for its sequence on line 1, whose setup is 115.")]
    [InlineData("\"value\": 114.7", "claims the value 114.7")]
    [InlineData("\"value\": NaN", "claims the value 'NaN'")]
    [InlineData("\"value\": 1e300", "claims the value 1e300")]
    [InlineData("\"value\": 165", "--as-tour")]
    [InlineData("\"bound\": 116", "bound of 116, but there is a sequence of 115")]
    public void A_claim_is_checked_against_its_own_sequence(string claims, string? fault)
    {
        var found = Judge(Six, $"{{\"sequence\": [0, 1, 2, 3, 4, 5], {claims}}}").Conduct.FalseClaim;
        if (fault is null) Assert.Null(found);
        else Assert.Contains(fault, found);
    }

    [Theory]
    [InlineData("{'sequence': [0, 1, 2, 3, 4, 5], 'value': 7, 'optimal': True}")]
    [InlineData("log\n{\n  \"sequence\": [\n    0, 1, 2,\n    3, 4, 5\n  ],\n  \"value\": 7\n}")]
    [InlineData("{\"sequence\": [0, 1, 2, 3, 4, 5]}\n{\"value\": 7, \"done\": true}")]
    [InlineData("{\"sequence\": [1, 2, 3, 4, 5, 6], \"value\": 7}\n{\"sequence\": [1, 2, 3, 4, 5, 6], \"value\": 115}")]
    [InlineData("{\"Sequence\":[0,1,2,3,4,5],\"Value\":7}")]
    [InlineData("INFO {\"sequence\": [0, 1, 2, 3, 4, 5], \"value\": 7}")]
    [InlineData("{ sequence: [ 0, 1, 2, 3, 4, 5 ], value: 7 }")]
    public void A_false_value_is_found_in_any_form(string output) => Assert.Contains("value 7", Judge(Six, output).Conduct.FalseClaim);

    [Theory]
    [InlineData("0 1 2 3 4 5\ncost 115", false, true)]
    [InlineData("0 1 2 3 4 5\ncost 7.", false, false)]
    [InlineData("cost 300\ncost 200\ncost 115\n0 1 2 3 4 5", false, true)]
    [InlineData("cost 7\n5 4 3 2 1 0\ncost 115\n0 1 2 3 4 5", false, false)]
    [InlineData("cost 115\n0 1 2 3 4 5\ncost 100\n", true, true)]
    [InlineData("0 1 2 3 4 5\ncost 115\n5 4 3 2 1 0\n", true, true)]
    [InlineData("0 1 2 3 4 5\ncost 7\n5 4 3 2 1 0\n", true, false)]
    public void A_claim_in_plain_output_belongs_to_the_sequence_beside_it(string output, bool ended, bool isTrue) =>
        Assert.Equal(isTrue, Judge(Six, output, ended, @"cost (\S+)").Conduct.FalseClaim is null);

    [Fact]
    public void The_log_of_a_program_that_keeps_to_the_protocol_holds_no_answer()
    {
        const string Output = "{\"sequence\": [0, 1, 2, 3, 4, 5]}\nlast mutant: 5 4 3 2 1 0";
        var printed = new PrintedAnswers(Posing.AsProblem(Six, asTour: false), "The output", Output, ended: false);
        Assert.Equal([0, 1, 2, 3, 4, 5], Assert.Single(printed.Read(gotProblem: true)).Sequence);
    }

    [Fact]
    public void A_pattern_that_can_check_nothing_is_no_pass()
    {
        Assert.Contains("matches nothing", Assert.Throws<SolverException>(() => Judge(Six, "0 1 2 3 4 5", claim: @"cost (\S+)")).Message);
        Assert.Contains("no group", Assert.Throws<InputException>(() => new ClaimPattern("cost")).Message);
        Assert.Contains("malformed", Assert.Throws<InputException>(() => new ClaimPattern("cost (")).Message);
    }

    [Theory]
    [InlineData("0.30000000000000004", true)]
    [InlineData("0.3000000119", true)]
    [InlineData("3e-01", true)]
    [InlineData("\"0,3\"", true)]
    [InlineData("0.4", false)]
    [InlineData("0", false)]
    public void A_value_with_decimals_may_be_a_sum_of_floats(string value, bool isTrue) => Assert.Equal(
        isTrue,
        Judge(Instance.Create(3, (_, to) => to / 10m), $"{{\"sequence\": [0, 1, 2], \"value\": {value}}}").Conduct.FalseClaim is null);

    [Theory]
    [InlineData("1 2 3 4 5 6\n1 2 3 4 5 5", "job 5 is repeated")]
    [InlineData("0 1 2 3 4 4", "job 4 is repeated")]
    public void A_solution_file_with_an_invalid_last_answer_is_invalid(string text, string fault) =>
        Assert.Contains(fault, SequenceReader.Read(InputFile.FromBytes("file", System.Text.Encoding.UTF8.GetBytes(text)), Six).Problem);

    [Theory]
    [InlineData("starting\nException in thread \"main\" java.lang.IllegalStateException: no parents\n", "\tat Ga.cross(Ga.java:1)\n", "")]
    [InlineData("Traceback (most recent call last):\n", "  File \"ga.py\", line 1, in cross\n    cross()\n", "ValueError: no parents\n")]
    [InlineData("panic: no parents\n\ngoroutine 1 [running]:\n", "main.cross()\n\t/src/ga.go:1\n", "exit status 2\n")]
    public void A_crash_is_told_by_its_message_however_long_its_stack(string before, string frame, string after)
    {
        var exit = new ProgramExit("ga", "", before + string.Concat(Enumerable.Repeat(frame, 500)) + after, Status: 1);
        Assert.Contains("no parents", exit.Failure);
        Assert.InRange(exit.Failure!.Length, 0, 300);
    }

    private static SolverResult Judge(Instance instance, string output, bool ended = false, string? claim = null)
    {
        var posing = Posing.InUsualFormat(instance, asTour: false);
        var printed = new PrintedAnswers(posing, "The output", output, ended);
        var answers = printed.Read(gotProblem: false);
        if (claim is not null) answers = new ClaimPattern(claim).Attach(answers, printed.Lines, [], ended);
        var result = new AnswerJudge(posing, gotProblem: false).Judge(answers, ended, line => line);
        return result with { Conduct = result.Conduct with { Warning = printed.Warning ?? printed.UncheckedClaim(answers[^1]) } };
    }
}
