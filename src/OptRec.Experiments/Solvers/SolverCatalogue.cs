using OptRec.Exact;
using OptRec.Ga;
using OptRec.PaperGa;
using OptRec.Peers;
using static OptRec.Experiments.Solvers.SolverSettings;

namespace OptRec.Experiments.Solvers;

/// <summary>The programs that peers run: the binaries of LKH and Concorde, and the command line of <c>external</c>.</summary>
internal sealed record PeerPrograms(string? Lkh = null, IReadOnlyList<string>? Command = null, string? Concorde = null)
{
    /// <summary>The words that start this program again, for runs that are timed as whole processes.</summary>
    public IReadOnlyList<string> Self { get; init; } = ["optrec"];
}

/// <summary>A built-in solver by name.</summary>
internal sealed record SolverKind(
    string Name, bool Proves, Func<IReadOnlyList<Setting>> ListSettings, Func<SolverSpec, PeerPrograms, ISolver> Create)
{
    public IReadOnlyList<Setting> Settings => field ??= ListSettings();

    public bool Certifies => Name is "auto" or "branch-cut";

    public bool Takes(string key) => Settings.Any(setting => setting.Key == key);
}

/// <summary>Turns names and settings into solvers.</summary>
internal static class SolverCatalogue
{
    /// <summary>The solver that runs the user's own program.</summary>
    public const string Outside = "external";

    public static SolverKind[] Kinds { get; } =
    [
        new("ga", false, () => Genetic().All, (spec, _) => new GaSolver(spec.Options(new(), Genetic))),
        new("ga-paper", false, () => Paper().All, (spec, _) => new PaperGaSolver(spec.Options(new(), Paper))),
        new("auto", true, () => Mip().All, (spec, _) => new AutoSolver(spec.Options(new(), Mip))),
        new("mip", true, () => Mip().All, (spec, _) => new MipSolver(spec.Options(new(), Mip))),
        new("branch-cut", true, () => BranchCut().All, (spec, _) => new BranchCutSolver(spec.Options(new(), BranchCut))),
        new("mip-plain", true, () => Mip().All, (spec, _) => new MipPlainSolver(spec.Options(new(), Mip))),
        new("cpsat", true, None, (_, _) => new CpSatSolver()),
        new("dp", true, None, (_, _) => new DpSolver()),
        new("routing", false, None, (_, _) => new RoutingSolver()),
        new("lkh", false, Lkh, CreateLkh),
        new("concorde", false, None, (_, peers) => new ConcordeSolver(Binary(peers.Concorde, "Concorde"))),
        new(Outside, false, () => External().All, CreateExternal),
    ];

    public static SolverKind KindOf(SolverSpec spec) => Array.Find(Kinds, kind => kind.Name == spec.Name) ?? throw new InputException(
        $"{InputException.Quote(spec.Name)} is no solver. Choose from {string.Join(", ", Kinds.Select(kind => kind.Name))}.");

    public static ISolver Create(SolverSpec spec, PeerPrograms peers)
    {
        var kind = KindOf(spec);
        var unknown = spec.Settings.Count == 0 ? null : spec.Settings.Keys.FirstOrDefault(key => !kind.Takes(key));
        if (unknown is null) return kind.Create(spec, peers);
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

    private static ISolver CreateExternal(SolverSpec spec, PeerPrograms peers)
    {
        var program = new ExternalProgram(peers.Command ?? [], spec.Options(new(), External));
        return program.Options.Persistent ? new PersistentSolver(program) : new ExternalSolver(program);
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
