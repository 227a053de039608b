using OptRec.Crossovers;
using OptRec.Exact;
using OptRec.Ga;
using OptRec.PaperGa;
using OptRec.Peers;

namespace OptRec.Experiments.Solvers;

/// <summary>The settings of the built-in solvers. They are listed only when needed, since most runs give none.</summary>
internal static class SolverSettings
{
    public static Settings<PaperGaOptions> Paper() => new Settings<PaperGaOptions>()
        .Count("population", "individuals (30)", (o, v) => o with { Population = v })
        .Count("iterations", "iterations of a population (4000; 8000 above 300 jobs)", (o, v) => o with { Iterations = v })
        .Number("a", "replacement parameter, 0 to inf (0.5)", (o, v) => o with { A = v })
        .Choice<Insertion>("insertion", "where insertion may place a job", (o, v) => o with { Insertion = v })
        .Choice<Replacement>("replacement", "replacement rule", (o, v) => o with { Replacement = v })
        .Choice<Mutation>("mutation", "mutation", (o, v) => o with { Mutation = v })
        .Number("mutation-rate", "chance to mutate a parent (0.1)", (o, v) => o with { MutationRate = v })
        .Count("restarts", "further populations (0)", (o, v) => o with { Restarts = v })
        .Count("sample-every", "iterations between samples of q (a tenth of all)", (o, v) => o with { SampleEvery = v })
        .Choice<CrossoverKind>("crossover", "crossover", (o, v) => o with { Crossover = v });

    public static Settings<GaOptions> Genetic() => new Settings<GaOptions>()
        .Count("population", "first population (8)", (o, v) => o with { Population = v })
        .Count("restarts", "most restarts (until settled)", (o, v) => o with { Restarts = v })
        .Count("candidates", "candidate successors of a job (12)", (o, v) => o with { Candidates = v })
        .Count("cluster-exits", "further candidates in other clusters (5)", (o, v) => o with { ClusterExits = v })
        .Switch("branching", "starts from next-best assignments (true)", (o, v) => o with { Branching = v })
        .Count("children", "children tried for a pair (20)", (o, v) => o with { Children = v })
        .Number("mutation-rate", "chance to mutate after a barren crossover (0.5)", (o, v) => o with { MutationRate = v })
        .Choice<GaCrossover>("crossover", "crossover (eax; lox under tardiness)", (o, v) => o with { Crossover = v })
        .Choice<GaLocalSearch>("local-search", "local search", (o, v) => o with { LocalSearch = v })
        .Choice<GaStarts>("starts", "first population", (o, v) => o with { Starts = v })
        .Choice<GaSelection>("selection", "choice among children", (o, v) => o with { Selection = v })
        .Choice<GaRanking>("ranking", "what ranks candidates", (o, v) => o with { Ranking = v });

    public static Settings<MipOptions> Mip() => new Settings<MipOptions>()
        .Choice<MipBackend>("backend", "integer solver", (o, v) => o with { Backend = v })
        .Switch("force-model", "solve the integer model even after a bound has met the incumbent", (o, v) => o with { ForceModel = v })
        .Path("export", "write the final model as .lp or .mps", (o, v) => o with { ExportPath = v });

    public static Settings<BranchCutOptions> BranchCut() => new Settings<BranchCutOptions>()
        .Choice<LpSolver>("lp", "LP solver", (o, v) => o with { Lp = v });

    public static Settings<ExternalOptions> External() => new Settings<ExternalOptions>()
        .Switch("persistent", "start the program once, and send it a line of JSON for each run", (o, v) => o with { Persistent = v })
        .Switch("as-tour", "pose a path as a tour with a last, dummy job", (o, v) => o with { AsTour = v })
        .Pattern("claim", "check the value that the first group finds in plain output", (o, v) => o with { Claim = new(v) });

    public static IReadOnlyList<Setting> Lkh() => [new("preset", Choices.List<LkhPreset>, "LKH's parameters")];

    public static IReadOnlyList<Setting> None() => [];

    /// <summary>The default options, with the spec's settings.</summary>
    public static T Options<T>(this SolverSpec spec, T defaults, Func<Settings<T>> list) => spec.Settings.Count == 0
        ? defaults
        : spec.Settings.Aggregate(defaults, (options, given) => list().Apply(options, given.Key, given.Value));
}
