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
        Description = $"{ReadFlags.InstanceHelp}, or a set: samples (the default), paper, tsplib.",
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
    private readonly Option<double?> limit = Flags.Seconds("--time-limit", "The limit of each run and of each proof (none).");
    private readonly Option<double?> exactLimit = Flags.Seconds("--exact-time-limit", "Another limit for each proof.");
    private readonly Option<long?> threads = Flags.Threads("Runs at once (1), and the threads of a proof.");

    public VerifyCommand(string[] external)
        : base("verify", "Prove the optimum, and check a heuristic or a given sequence against it.")
    {
        Add(instances);
        Take([solver, exact, runs, solution, maxGap, Flags.Seed, limit, exactLimit, threads, Flags.Json]);
        Take([certificate, .. ReadFlags.All, .. SolverFlags.All]);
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
        """;

    private int Execute(ParseResult parsed, PeerPrograms peers)
    {
        var stored = parsed.GetValue(certificate);
        var loaded = ReadFlags.Locator(parsed).LoadAll(parsed.GetValue(instances)!.DefaultIfEmpty("samples"));
        var provers = parsed.GetValue(exact) is [] && stored is null ? [SolverCatalogue.DefaultExact(loaded)] : parsed.GetValue(exact)!;
        var specs = SolverCatalogue.Share(SolverFlags.Given(parsed), [parsed.GetValue(solver) ?? "ga", .. provers]);
        string[] proofs = [.. stored is null ? [] : (string[])[NoteNames.Certificate], .. specs[1..].Select(spec => $"{spec}")];
        var heuristic = SolverCatalogue.Create(specs[0], peers);
        var options = Configure(parsed, specs[1..]);
        var running = specs.Skip(parsed.GetValue(solution) is null ? 0 : 1)
            .Select(spec => (spec.Name, Solver: SolverCatalogue.Create(spec, peers))).ToList();
        foreach (var (_, instance) in loaded)
        {
            if (stored is not null) StoredProof.RequireSetup(instance);
            foreach (var (name, created) in running) Referee.RequireServes(created, instance, name);
        }

        var file = parsed.GetValue(solution);
        InputException.Require(file is null || loaded.Count == 1, "--solution is judged against one instance. Name exactly one.");
        InputException.Require(stored is null || loaded.Count == 1, "--certificate is a proof for one instance. Name exactly one.");
        InputException.Require(
            loaded.Count == 1 || !specs.Any(spec => spec.Settings.ContainsKey("export")),
            "--export writes one model. Name exactly one instance.");
        var given = file is null
            ? null
            : SequenceReader.Read(InputFile.Open(file, ReadFlags.Options(parsed)), loaded[0].Instance, Terminal.Warn);

        List<(NamedInstance Named, Verification Result)> verified = [];
        var cancellation = Interrupt.Watch();
        try
        {
            if (given?.Problem is { } problem) throw new SolverException(problem);
            foreach (var named in loaded.TakeWhile(_ => !cancellation.IsCancellationRequested))
            {
                var (name, instance) = named;
                if (loaded.Count > 1) Terminal.Note($"[{verified.Count + 1}/{loaded.Count}] {name}");
                var own = options with { Solve = options.Solve with { Progress = text => Terminal.Note($"{name}: {text}") } };
                verified.Add((named, given is null
                    ? Verifier.Verify(instance, heuristic, own, cancellation)
                    : Verifier.Judge(instance, given.Jobs, own, cancellation)));
            }
        }
        catch (Exception e) when (e is SolverException || (e is InputException && verified.Count > 0))
        {
            Print(parsed, verified, file ?? $"{specs[0]}", proofs);
            throw;
        }

        Print(parsed, verified, file ?? $"{specs[0]}", proofs);
        foreach (var (named, result) in verified.Where(_ => given is not null || heuristic is ExternalSolver))
        {
            if (ShapeHint.Find(result, cancellation) is { } hint) Terminal.Warn($"{named.Name}: {hint}");
        }

        return verified.Exists(entry => entry.Result.Problems.Count > 0) ? ExitStatus.CheckFailed : ExitStatus.Done;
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
        ExactTimeLimit = parsed.Limit(exactLimit),
        Solve = new()
        {
            Seed = parsed.GetValue(Flags.Seed) ?? 1,
            TimeLimit = parsed.Limit(limit),
            Threads = (int?)parsed.GetValue(threads)
        },
    };

    private static void PrintTable(List<(NamedInstance Named, Verification Result)> verified, string caption)
    {
        foreach (var (named, _) in verified) ScheduleView.PrintReading(named.Details);
        Terminal.Print(VerificationOutput.Table(caption, verified));
    }

    private static void Print(
        ParseResult parsed, List<(NamedInstance Named, Verification Result)> verified, string subject, string[] proofs)
    {
        if (parsed.GetValue(Flags.Json)) Terminal.Write(VerificationOutput.ToJson(verified, proofs));
        else if (verified.Count > 0) PrintTable(verified, $"{subject} against {string.Join(" and ", proofs)}");
        foreach (var ((name, _), result) in verified)
        {
            foreach (var problem in result.Problems) Terminal.Error($"{name}: {problem}");
            foreach (var (spec, proof) in proofs.Zip(result.Proofs))
            {
                var successor = proof.Result.Notes.GetValueOrDefault(NoteNames.TakenOverBy);
                var handover = $"{name}: {spec} had not finished in {Handover.DefaultSeconds} s, so {successor} took over.";
                if (successor is not null) (parsed.GetValue(Flags.Json) ? (Action<string>)Terminal.Note : Terminal.Line)(handover);
                if (proof.IsOptimal) continue;
                Terminal.Warn(
                    $"{name}: {successor ?? spec} did not finish its proof; it got the bound {Show.Value(proof.LowerBound)} and the "
                    + $"{Choices.Name(proof.Instance.Objective)} {Show.Value(proof.Value)}.");
            }
        }
    }
}
