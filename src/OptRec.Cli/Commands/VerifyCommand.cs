using System.CommandLine;
using OptRec.Exact;
using OptRec.Experiments;
using OptRec.Experiments.Solvers;
using OptRec.Peers;
using OptRec.Readers;

namespace OptRec.Cli.Commands;

/// <summary><c>optrec verify</c>.</summary>
internal sealed class VerifyCommand : ExampleCommand
{
    private readonly Argument<string[]> instances = new("INSTANCE")
    {
        Description = $"{ReadFlags.InstanceHelp}, a folder, or a set: samples (the default), paper, tsplib.",
    };

    private readonly Option<string?> solver = Flags.Text(
        "--solver", "S", $"The solver to check, as NAME[:KEY=VALUE,...]: {SolverFlags.Names} (ga).");
    private readonly Option<string[]> exact = new("--exact")
    {
        HelpName = "S",
        Description =
            "The proof: mip, branch-cut, mip-plain, cpsat or dp (mip, then branch-cut; dp for tardiness). Repeat it to cross-check."
    };
    private readonly Option<long?> runs = Flags.Runs("Runs of the solver, with seeds rising from --seed (10).");
    private readonly Option<string?> solution = Flags.Text("--solution", "FILE", "Judge this sequence, and run no heuristic.");
    private readonly Option<string?> certificate = Flags.Text("--certificate", "FILE", "Check this stored proof, and prove nothing anew.");
    private readonly Option<decimal?> maxGap = Flags.Amount(
        "--max-gap", "PERCENT", "Fail unless the best sequence is proven this near the optimum.");
    private readonly Option<decimal?> maxMeanGap = Flags.Amount(
        "--max-mean-gap", "PERCENT", "Fail unless the mean of all runs is proven this near the optimum.");
    private readonly Option<long?> minHits = Flags.Whole("--min-hits", "Fail unless so many runs reach the optimum.", 0, Verifier.MaxRuns);
    private readonly Option<string?> keep = Flags.Text(
        "--keep", "DIR", "Where the input and output of your program's faulty runs go (a temporary folder).");
    private readonly Option<double?> limit = Flags.Seconds("--time-limit", "The limit of each run and of each proof (none).");
    private readonly Option<double?> exactLimit = Flags.Seconds("--exact-time-limit", "Another limit for each proof.");
    private readonly Option<long?> threads = Flags.Threads("Runs at once (1), and the threads of a proof.");

    public VerifyCommand(string[] external)
        : base("verify", "Prove the optimum, and check a heuristic or a given sequence against it.")
    {
        Add(instances);
        Take([solver, runs, Flags.Seed, limit, minHits, maxMeanGap, maxGap, solution, exact, exactLimit, certificate]);
        Take([threads, keep, Flags.Json]);
        TakeTopics(SolverFlags.Outside, ReadFlags.Topic, SolverFlags.BuiltIn());
        SetAction(parsed => Execute(parsed, SolverFlags.Peers(parsed, external)));
    }

    public override string Examples => """
        Examples:
          optrec verify
          optrec verify ftv35 ftv55 --solver ga-paper --runs 100
          optrec verify paper --exact mip --exact cpsat --exact-time-limit 120
          optrec verify ftv170 --certificate ftv170.proof.json --max-gap 0
          optrec verify table.csv --solution theirs.txt --max-gap 1
          optrec verify uniform40 --solver external -- ./mine {instance} {shape} {seed} {time-limit}
          optrec verify ftv35 --closed --claim 'length (\S+)' --min-hits 8 --solver external -- ./mine {instance} {seed}
          optrec verify uniform:10 --runs 1000 --max-mean-gap 2 --persistent --solver external -- python3 mine.py

        Your program's arguments may hold {instance} (a TSPLIB matrix), {problem} (JSON), {instance-file}, {output}, {seed},
        {time-limit}, {shape} and {objective}. It prints the jobs' numbers in order, or {"sequence": [2, 0, 1], "value": 17}.
        """;

    private int Execute(ParseResult parsed, PeerPrograms peers)
    {
        var stored = parsed.GetValue(certificate);
        var loaded = ReadFlags.Locator(parsed).LoadAll(parsed.GetValue(instances)!.DefaultIfEmpty("samples"));
        var provers = parsed.GetValue(exact) is [] && stored is null ? [SolverCatalogue.DefaultExact(loaded)] : parsed.GetValue(exact)!;
        var specs = SolverCatalogue.Share(SolverFlags.Given(parsed), [parsed.GetValue(solver) ?? "ga", .. provers]);
        string[] proofs = [.. stored is null ? [] : (string[])[NoteNames.Certificate], .. specs[1..].Select(spec => $"{spec}")];
        var heuristic = SolverCatalogue.Create(specs[0], peers);
        using var processes = heuristic as IDisposable;
        ISolver HeuristicFor(NamedInstance named) => heuristic is ExternalSolver program ? program.On(named.File) : heuristic;

        var file = parsed.GetValue(solution);
        var options = Configure(parsed, specs[1..]);
        foreach (var named in loaded)
        {
            if (stored is not null) StoredProof.RequireSetup(named.Instance);
            if (file is null) Referee.RequireFit(HeuristicFor(named), named.Instance, specs[0].Name);
            foreach (var spec in specs[1..]) Referee.RequireServes(SolverCatalogue.Create(spec, peers), named.Instance, spec.Name);
        }

        if (loaded.Count > 1) RequireNoOptionForOne(parsed, specs);
        var given = file is null
            ? null
            : SequenceReader.Read(InputFile.Open(file, ReadFlags.Options(parsed)), loaded[0].Instance, Terminal.Warn);

        Option[] forAllRuns = [runs, minHits, maxMeanGap, maxGap, Flags.Json];
        var view = new VerifyView(
            file ?? $"{specs[0]}", proofs, parsed.GetValue(Flags.Json),
            (named, seed) => Replay.Arguments(parsed, named, seed, forAllRuns, peers.Command!));
        var keeper = new FaultKeeper(parsed.GetValue(keep), Terminal.Warn);
        List<(NamedInstance Named, Verification Result)> verified = [];
        var cancellation = Interrupt.Watch();
        try
        {
            if (given?.Problem is { } problem) throw new SolverException(problem);
            foreach (var named in loaded.TakeWhile(_ => !cancellation.IsCancellationRequested))
            {
                var (name, instance) = named;
                if (loaded.Count > 1) Terminal.Note($"[{verified.Count + 1}/{loaded.Count}] {name}");
                var own = options with
                {
                    Solve = options.Solve with
                    {
                        Seed = parsed.GetValue(Flags.Seed) ?? named.Seed ?? options.Solve.Seed,
                        Progress = text => Terminal.Note($"{name}: {text}"),
                    },
                    Review = (attempt, best) => keeper.Review(attempt, name, best),
                };
                verified.Add((named, given is null
                    ? Verifier.Verify(instance, HeuristicFor(named), own, cancellation)
                    : Verifier.Judge(instance, given.Jobs, own, cancellation)));
            }
        }
        catch (Exception e) when (e is SolverException || (e is InputException && verified.Count > 0))
        {
            view.Print(verified);
            throw;
        }

        view.Print(verified);
        var mayMistakeShape = given is not null || (heuristic is IOutsideSolver && !specs[0].Settings.ContainsKey("as-tour"));
        foreach (var (named, result) in verified.Where(_ => mayMistakeShape))
        {
            if (ShapeHint.Find(result, cancellation) is { } hint) Terminal.Warn($"{named.Name}: {hint}");
        }

        return verified.Exists(entry => entry.Result.Problems.Count > 0) ? ExitStatus.CheckFailed : ExitStatus.Done;
    }

    private void RequireNoOptionForOne(ParseResult parsed, SolverSpec[] specs)
    {
        InputException.Require(parsed.GetValue(solution) is null, "--solution is judged against one instance. Name exactly one.");
        InputException.Require(parsed.GetValue(certificate) is null, "--certificate is a proof for one instance. Name exactly one.");
        InputException.Require(
            !specs.Any(spec => spec.Settings.ContainsKey("export")), "--export writes one model. Name exactly one instance.");
    }

    // A model that is wanted for itself is not given up for another solver.
    private List<ISolver> Provers(ParseResult parsed, SolverSpec[] specs)
    {
        List<ISolver> provers = [.. specs.Select(SolverCatalogue.CreateExact)];
        if (parsed.GetValue(certificate) is { } path) return [new StoredProof(path), .. provers];
        var handsOver = parsed.GetValue(exact) is [] && specs[0].Name == "mip"
            && !specs[0].Settings.Keys.Any(key => key is "export" or "force-model");
        return handsOver ? [new Handover(provers[0])] : provers;
    }

    private VerifyOptions Configure(ParseResult parsed, SolverSpec[] proofs) => new()
    {
        Exact = Provers(parsed, proofs),
        Runs = (int)(parsed.GetValue(runs) ?? 10),
        MaxGapPercent = parsed.GetValue(maxGap),
        MaxMeanGapPercent = parsed.GetValue(maxMeanGap),
        MinHits = (int?)parsed.GetValue(minHits),
        ExactTimeLimit = parsed.Limit(exactLimit),
        Solve = new()
        {
            Seed = parsed.GetValue(Flags.Seed) ?? 1,
            TimeLimit = parsed.Limit(limit),
            Threads = (int?)parsed.GetValue(threads)
        },
    };
}
