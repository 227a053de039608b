using OptRec.Experiments;
using OptRec.Experiments.Hunting;
using OptRec.Tests.Readers;

namespace OptRec.Tests.Hunting;

public class HuntTests
{
    // The number of trials ends these hunts, so a slow machine only makes them slower.
    private static readonly HuntOptions Short = new() { MaxJobs = 7, MaxTrials = 150, TimeLimit = TimeSpan.FromMinutes(5) };

    [Theory]
    [InlineData(Objective.Setup, 1, false)]
    [InlineData(Objective.Setup, 1, true)]
    [InlineData(Objective.Tardiness, 1, false)]
    [InlineData(Objective.Makespan, 1, false)]
    [InlineData(Objective.Setup, 2, false)]
    [InlineData(Objective.Tardiness, 3, false)]
    [InlineData(Objective.Makespan, 3, false)]
    public void The_plain_optimum_is_that_of_trying_every_schedule(Objective objective, int machines, bool closed)
    {
        var generator = new SpecimenGenerator(new() { Objective = objective, Machines = machines, Closed = closed }, new(seed: 1));
        foreach (var (style, jobs) in AwkwardSetups.Styles.SelectMany(_ => Enumerable.Range(1, 5), (style, jobs) => (style, jobs)))
        {
            var specimen = generator.Draw(jobs, style);
            var optimum = new PlainOptimum().Of(specimen)!;

            // In a permutation with one more number for each further machine, those numbers separate the machines' jobs.
            static List<List<int>> Lines(int[] order, int jobs) => order.Aggregate(
                (List<List<int>>)[[]], (lines, job) => job >= jobs ? [.. lines, []] : [.. lines[..^1], [.. lines[^1], job]]);
            Assert.Equal(Oracles.Permutations(jobs + machines - 1).Min(order => Oracles.Cost(specimen, Lines(order, jobs))), optimum.Cost);
            Assert.Equal(optimum.Cost, Oracles.Cost(specimen, optimum.Lines));
        }
    }

    [Theory]
    [InlineData(HuntFeatures.Releases, Term.Release)]
    [InlineData(HuntFeatures.States, Term.FirstSetup)]
    [InlineData(HuntFeatures.States, Term.Ready)]
    [InlineData(HuntFeatures.Eligibility, Term.Time)]
    internal void What_a_solver_does_not_serve_is_never_drawn_or_bred(HuntFeatures feature, Term term)
    {
        bool Occurs(HuntFeatures without)
        {
            var generator = new SpecimenGenerator(new() { Objective = Objective.Tardiness, Machines = 2, Without = without }, new(seed: 1));
            var numbers = Enumerable.Range(0, 200).SelectMany(_ => generator.Mutate(generator.Draw(3, SetupStyle.Ties)).Numbers());
            return numbers.Any(number => number.Term == term && (term == Term.Time ? number.Value < 0 : number.Value > 0));
        }

        Assert.Equal((true, false), (Occurs(HuntFeatures.None), Occurs(feature)));
    }

    [Fact]
    public void Two_crashes_are_two_findings_and_each_keeps_only_what_it_needs()
    {
        var findings = Hunt((instance, _, result) =>
        {
            if (instance.Jobs == 1) throw new InvalidOperationException("One job.");
            return PlantedSolver.HasSetup(instance, setup => setup == 0) ? throw new DivideByZeroException() : result;
        });
        Assert.Equal([(FaultKind.Crash, 1), (FaultKind.Crash, 2)], findings.Select(finding => (finding.Kind, finding.Jobs)));
        Assert.Equal(["0", "1"], Inputs.Setups(findings[1].Instance).Split(' ').Order());
    }

    [Fact]
    public void Without_zeros_a_hunt_looks_past_a_crash_on_them()
    {
        static bool Fails(Instance instance) => instance.Jobs == 5 || PlantedSolver.HasSetup(instance, setup => setup == 0);
        var findings = Hunt(
            (instance, _, result) => Fails(instance) ? throw new DivideByZeroException() : result,
            Short with { Without = HuntFeatures.Zeros });
        Assert.Equal(5, Assert.Single(findings).Jobs);
    }

    [Fact]
    public void An_invalid_sequence_is_shrunk_to_the_least_size_that_shows_it()
    {
        static SolverResult WithRepeat(SolverResult result) => new(result.Sequence.SetItem(0, result.Sequence[1]));
        var finding = Assert.Single(Hunt((instance, _, result) => instance.Jobs < 4 ? result : WithRepeat(result)));
        Assert.Equal((FaultKind.Invalid, 4), (finding.Kind, finding.Jobs));
        Assert.False(PlantedSolver.HasSetup(finding.Instance, setup => setup != 1));
    }

    [Fact]
    public void A_fault_of_one_seed_in_seven_is_shrunk_by_trying_other_seeds()
    {
        static bool IsUnlucky(Instance instance, long seed) => instance.Jobs >= 3 && (seed + instance.Jobs + instance.Setup(0, 1)) % 7 == 0;
        var finding = Assert.Single(
            Hunt((instance, options, result) => IsUnlucky(instance, options.Seed) ? throw new ArithmeticException() : result));
        Assert.Equal(3, finding.Jobs);
        Assert.True(IsUnlucky(finding.Instance, finding.Seed));
    }

    [Fact]
    public void A_poor_answer_is_a_finding_only_with_a_gap_or_a_claim()
    {
        static SolverResult AsListed(Instance instance) => new([.. Sequences.Identity(instance.Jobs)]);
        var plain = Hunter.Hunt(new PlantedSolver((instance, _, _) => AsListed(instance)), Short with { MaxTrials = 2000 });
        Assert.Empty(plain.Findings);
        Assert.True(plain.LargestGap!.Cost > 20 * Oracles.HeldKarp(plain.LargestGap.Instance), "Breeding found no large gap.");

        var gap = Assert.Single(Hunt((instance, _, _) => AsListed(instance), Short with { MaxGapPercent = 150 }));
        Assert.Equal((FaultKind.Gap, 2, 3m, 1m), (gap.Kind, gap.Jobs, gap.Answer!.Value, gap.Best.Value));
        static long Listed(Instance instance) => instance.Cost(Sequences.Identity(instance.Jobs));
        var claim = Assert.Single(Hunt((instance, _, _) => AsListed(instance) with { LowerBound = Listed(instance) }));
        Assert.Equal((FaultKind.FalseBound, 2), (claim.Kind, claim.Jobs));
    }

    [Fact]
    public void Machines_are_removed_too_and_sizes_are_kept_to()
    {
        var options = Short with { Objective = Objective.Makespan, Machines = 4, MinJobs = 2, MaxJobs = 5 };
        var finding = Assert.Single(
            Hunt((instance, _, result) => instance.Releases is null ? result : throw new NotSupportedException(), options));
        Assert.Equal((2, 2), (finding.Jobs, finding.Instance.Machines));
        Assert.Equal(1, finding.Instance.Releases!.Value.Sum());
    }

    [Fact]
    public void A_solver_that_does_not_end_is_a_timeout()
    {
        var options = Short with { MaxJobs = 3, MaxTrials = 3, RunLimit = TimeSpan.FromSeconds(0.5) };
        using var released = new ManualResetEventSlim();
        var findings = Hunt((instance, _, result) => instance.Jobs < 3 || released.Wait(Timeout.Infinite) ? result : result, options);
        released.Set();
        Assert.Equal((FaultKind.Timeout, 3), (Assert.Single(findings).Kind, findings[0].Jobs));
    }

    [Fact]
    public void A_seed_repeats_a_hunt()
    {
        List<string> Seen(long seed)
        {
            List<string> seen = [];
            SolverResult Reversed(Instance instance, SolveOptions options, SolverResult result)
            {
                seen.Add($"{instance.Checksum()} {options.Seed}");
                return new([.. result.Sequence.Reverse()]);
            }

            Hunt(Reversed, Short with { Seed = seed });
            return seen;
        }

        Assert.Equal(Seen(5), Seen(5));
        Assert.NotEqual(Seen(5), Seen(6));
    }

    [Fact]
    public void A_cancelled_hunt_returns_what_it_has_found_and_blames_no_run_for_the_cancellation()
    {
        using var interruption = new CancellationTokenSource();
        var solver = new PlantedSolver((instance, _, result) =>
        {
            if (instance.Jobs == 5) interruption.Cancel();
            interruption.Token.ThrowIfCancellationRequested();
            return instance.Jobs == 2 ? throw new InvalidOperationException() : result;
        });
        Assert.Equal(2, Assert.Single(Hunter.Hunt(solver, Short, interruption.Token).Findings).Jobs);
    }

    private static IReadOnlyList<Finding> Hunt(
        Func<Instance, SolveOptions, SolverResult, SolverResult> spoil, HuntOptions? options = null) =>
        Hunter.Hunt(new PlantedSolver(spoil), options ?? Short).Findings;
}
