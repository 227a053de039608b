using OptRec.Exact;
using OptRec.Experiments;
using OptRec.Experiments.Solvers;

namespace OptRec.Tests.Hunting;

/// <summary>A short, seeded hunt on each built-in solver and each problem that it serves.</summary>
public class OwnSolverHuntTests
{
    private const int QuickTrials = 600, SlowTrials = 90;

    public static TheoryData<string, Objective, int, bool> All()
    {
        var all = new TheoryData<string, Objective, int, bool>();
        var paths = Enum.GetValues<Objective>().SelectMany(objective => new[] { (objective, 1, false), (objective, 3, false) });
        (Objective, int, bool)[] problems = [(Objective.Setup, 1, true), .. paths];
        foreach (var name in SolverCatalogue.Kinds.Select(kind => kind.Name).Except(["lkh", "concorde", "external"]))
        {
            var solver = SolverCatalogue.Create(SolverSpec.Parse(name), new());
            foreach (var (objective, machines, closed) in problems)
            {
                if (machines == 1 ? solver.Serves(objective) : solver.ServesSeveralMachines(objective))
                    all.Add(name, objective, machines, closed);
            }
        }

        return all;
    }

    [Fact]
    public void CpSat_proves_four_jobs_whose_short_setups_lie_far_below_the_horizon()
    {
        long[][] setups =
            [[0, 1999999901, 86, 60], [1999999967, 0, 33, 72], [92, 62, 0, 1999999946], [1999999905, 1999999933, 1999999968, 0]];
        var instance = Instance.Create(4, (from, to) => setups[from][to], processingTimes: [0, 0, 0, 0])
            .WithReleases([381925495, 0, 0, 719341602]).WithObjective(Objective.Makespan);
        var run = Referee.Run(new CpSatSolver(), instance, new() { Threads = 1, TimeLimit = TimeSpan.FromSeconds(30) });
        Assert.Equal((true, 719341602m), (run.IsOptimal, run.Value));
    }

    [Theory]
    [MemberData(nameof(All))]
    public void A_built_in_solver_has_no_fault_on_awkward_instances(string name, Objective objective, int machines, bool closed)
    {
        // The routing solver always uses its whole time. On several machines, mip may end at a bound.
        var spec = SolverSpec.Parse(name);
        var isExact = SolverCatalogue.KindOf(spec).Proves && (name != "mip" || machines == 1);
        var isSlow = name is "cpsat" or "mip-plain" or "routing" || machines > 1 || objective != Objective.Setup;
        var options = new HuntOptions
        {
            Objective = objective,
            Machines = machines,
            Closed = closed,
            MaxJobs = machines == 1 ? 7 : 5,
            MaxGapPercent = isExact ? 0 : null,
            MaxTrials = Sweep.Of(isSlow ? SlowTrials : QuickTrials),
            RunLimit = TimeSpan.FromSeconds(name == "routing" ? 0.02 : 60),
            TimeLimit = TimeSpan.FromMinutes(5),
        };
        var result = Hunter.Hunt(SolverCatalogue.Create(spec, new()), options);
        Assert.Empty(result.Findings.Select(finding => $"{finding.Message} {finding.Instance.Checksum()}"));
        Assert.Equal((options.MaxTrials, 0L), (result.Trials, result.Tally.Declined));
    }
}
