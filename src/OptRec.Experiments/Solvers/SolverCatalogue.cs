using OptRec.Crossovers;
using OptRec.Exact;
using OptRec.Ga;
using OptRec.PaperGa;
using OptRec.Peers;

namespace OptRec.Experiments.Solvers;

/// <summary>The programs that peers run: the binaries of LKH and Concorde, and the command line of <c>external</c>.</summary>
internal sealed record PeerPrograms(string? Lkh = null, IReadOnlyList<string>? Command = null, string? Concorde = null)
{
    /// <summary>The words that start this program again, for runs that are timed as whole processes.</summary>
    public IReadOnlyList<string> Self { get; init; } = ["optrec"];
}

/// <summary>A built-in solver by name.</summary>
internal sealed record SolverKind(string Name, bool Proves, IReadOnlyList<Setting> Settings, Func<SolverSpec, PeerPrograms, ISolver> Create)
{
    public bool Certifies => Name is "auto" or "branch-cut";

    public bool Takes(string key) => Settings.Any(setting => setting.Key == key);
}

/// <summary>Turns names and settings into solvers.</summary>
internal static class SolverCatalogue
{
    private static readonly Settings<PaperGaOptions> Paper = new Settings<PaperGaOptions>()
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

    private static readonly Settings<GaOptions> Ga = new Settings<GaOptions>()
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

    private static readonly Settings<MipOptions> Mip = new Settings<MipOptions>()
        .Choice<MipBackend>("backend", "integer solver", (o, v) => o with { Backend = v })
        .Switch("force-model", "solve the integer model even after a bound has met the incumbent", (o, v) => o with { ForceModel = v })
        .Path("export", "write the final model as .lp or .mps", (o, v) => o with { ExportPath = v });

    private static readonly Settings<BranchCutOptions> BranchCut = new Settings<BranchCutOptions>()
        .Choice<LpSolver>("lp", "LP solver", (o, v) => o with { Lp = v });

    public static IReadOnlyList<SolverKind> Kinds { get; } =
    [
        new("ga", false, Ga.All, (spec, _) => new GaSolver(Ga.Build(spec))),
        new("ga-paper", false, Paper.All, (spec, _) => new PaperGaSolver(Paper.Build(spec))),
        new("auto", true, Mip.All, (spec, _) => new AutoSolver(Mip.Build(spec))),
        new("mip", true, Mip.All, (spec, _) => new MipSolver(Mip.Build(spec))),
        new("branch-cut", true, BranchCut.All, (spec, _) => new BranchCutSolver(BranchCut.Build(spec))),
        new("mip-plain", true, Mip.All, (spec, _) => new MipPlainSolver(Mip.Build(spec))),
        new("cpsat", true, [], (_, _) => new CpSatSolver()),
        new("dp", true, [], (_, _) => new DpSolver()),
        new("routing", false, [], (_, _) => new RoutingSolver()),
        new("lkh", false, [new("preset", Choices.List<LkhPreset>, "LKH's parameters")], CreateLkh),
        new("concorde", false, [], (_, peers) => new ConcordeSolver(Binary(peers.Concorde, "Concorde"))),
        new("external", false, [], (_, peers) => new ExternalSolver(peers.Command ?? [])),
    ];

    public static SolverKind KindOf(SolverSpec spec) => Kinds.FirstOrDefault(kind => kind.Name == spec.Name) ?? throw new InputException(
        $"{InputException.Quote(spec.Name)} is no solver. Choose from {string.Join(", ", Kinds.Select(kind => kind.Name))}.");

    public static ISolver Create(SolverSpec spec, PeerPrograms peers)
    {
        var kind = KindOf(spec);
        if (spec.Settings.Keys.FirstOrDefault(key => !kind.Takes(key)) is not { } unknown) return kind.Create(spec, peers);
        var known = kind.Settings.Count == 0 ? "none" : string.Join(", ", kind.Settings.Select(setting => setting.Key));
        throw new InputException($"{kind.Name} has no setting {InputException.Quote(unknown)}. It takes {known}.");
    }

    public static ISolver CreateExact(SolverSpec spec) => KindOf(spec).Proves
        ? Create(spec, new PeerPrograms())
        : throw new InputException($"{spec.Name} is not an exact solver. Choose from mip, branch-cut, mip-plain, cpsat, dp and auto.");

    /// <summary>The exact solver that serves all of these.</summary>
    public static string DefaultExact(IEnumerable<NamedInstance> instances) =>
        instances.Select(named => named.Instance.CostFunction.ExactSolver).Distinct().ToList() is [var only] ? only : "auto";

    /// <summary>Hands each of the command's flags to every solver that takes it, and refuses one that none takes.</summary>
    public static SolverSpec[] Share(IEnumerable<(string Key, string Value)> flags, IEnumerable<string> solvers)
    {
        SolverSpec[] specs = [.. solvers.Select(SolverSpec.Parse)];
        foreach (var (key, value) in flags)
        {
            var takers = string.Join(" or ", Kinds.Where(kind => kind.Takes(key)).Select(kind => kind.Name));
            InputException.Require(
                specs.Any(spec => KindOf(spec).Takes(key)), $"--{key} is a setting of {takers}. Choose that solver, or drop the flag.");
            specs = [.. specs.Select(spec => KindOf(spec).Takes(key) ? spec.With(key, value) : spec)];
        }

        return specs;
    }

    private static LkhSolver CreateLkh(SolverSpec spec, PeerPrograms peers) =>
        new(Binary(peers.Lkh, "LKH"), Choices.Parse<LkhPreset>("'preset'", spec.Settings.GetValueOrDefault("preset", "default")));

    private static string Binary(string? named, string peer)
    {
        var variable = $"OPTREC_{peer.ToUpperInvariant()}";
        return (named ?? Environment.GetEnvironmentVariable(variable)) is { Length: > 0 } binary
            ? binary
            : throw new InputException(
                $"{peer} does not come with OptRec. Name your own binary with --{peer.ToLowerInvariant()} PATH or {variable}.");
    }
}
