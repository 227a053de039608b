using System.Diagnostics;
using OptRec.Exact;
using OptRec.Peers;

namespace OptRec.Experiments.Hunting;

/// <summary>Runs the solver on one specimen, and judges its answer and its claims against the optimum.</summary>
internal sealed class Examiner(ISolver solver, HuntOptions options) : IDisposable
{
    // A run that takes so many times as long as any that ended is taken to hang, unless it is to be reported.
    private const double SlowFactor = 4, LeastPatience = 0.05;

    private readonly PlainOptimum oracle = new();
    private readonly SolverThread? thread = solver is IOutsideSolver ? null : new();
    private double? slowest;

    /// <summary>Why the solver last declined an instance. That is no fault.</summary>
    public string? Refusal { get; private set; }

    /// <summary>Whether so many runs in this process never ended that no more should begin.</summary>
    public bool IsStuck => thread?.IsStuck == true;

    /// <summary>Whether the solver may remember earlier instances.</summary>
    public bool KeepsState => solver is PersistentSolver;

    /// <summary>The next run begins in a new process.</summary>
    public void Restart() => (solver as PersistentSolver)?.Dispose();

    public void Dispose() => thread?.Dispose();

    /// <summary>Null if the specimen is no instance, or the solver declines it.</summary>
    /// <param name="specimen">The problem.</param>
    /// <param name="seed">The run's seed.</param>
    /// <param name="isHasty">Whether a run is ended as soon as it is clearly slower than all others.</param>
    /// <param name="cancellation">Ends the run.</param>
    /// <exception cref="OperationCanceledException">The run was cut short, so it shows nothing.</exception>
    public Trial? Try(Specimen specimen, long seed, bool isHasty, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        if (IsStuck || specimen.ToInstance() is not { } instance || oracle.Of(specimen, cancellation) is not { } optimum) return null;
        var trial = new Trial(specimen, instance, seed, AsRun(optimum, specimen, instance));
        var patience = PeerProcess.WithGrace(options.RunLimit.TotalSeconds);
        if (isHasty && slowest is { } usual) patience = Math.Min(patience, Math.Max(LeastPatience, SlowFactor * usual));
        var start = Stopwatch.GetTimestamp();
        var judged = Run(trial, new() { Seed = seed, TimeLimit = options.RunLimit, Threads = 1, Patience = patience }, cancellation);
        cancellation.ThrowIfCancellationRequested();
        if (judged?.Run?.Value < trial.Best.Value) throw OwnFault(instance, "the solver beats the optimum");
        return judged is null ? null : judged with { Seconds = Stopwatch.GetElapsedTime(start).TotalSeconds };
    }

    /// <summary>Has one of the suite's exact solvers prove the optimum again.</summary>
    /// <exception cref="SolverException">None proves the same.</exception>
    public static void ConfirmOptimum(Trial trial)
    {
        ISolver[] provers = [new Handover(new MipSolver()), new BranchCutSolver(), new CpSatSolver()];
        bool Agrees(ISolver prover) =>
            Solvers.Attempt.Make(prover, trial.Instance, new() { Threads = 1, TimeLimit = TimeSpan.FromMinutes(1) }, default).Run is
            { IsOptimal: true } proof && proof.Value == trial.Best.Value;
        if (!provers.Where(prover => Referee.Serves(prover, trial.Instance)).Any(Agrees))
            throw OwnFault(trial.Instance, $"no second method proves the optimum {Show.Value(trial.Best.Value)}");
    }

    private static Run AsRun(Optimum optimum, Specimen specimen, Instance instance)
    {
        var lines = optimum.Lines.Select(line => line.Select(job => job + instance.FirstRealJob)).ToList();
        int[] sequence = instance.Plant is null ? [.. Sequences.Identity(instance.FirstRealJob), .. lines[0]] : Plant.Join(lines);
        var run = Referee.Check(instance, new([.. sequence]), seconds: 0);
        return run.Value * specimen.Scale == optimum.Cost ? run : throw OwnFault(instance, "two methods give one schedule different costs");
    }

    private static SolverException OwnFault(Instance instance, string fault)
    {
        using var text = new StringWriter();
        new ProblemWriter(text, lineBreak: " ").Write(Posing.AsProblem(instance, asTour: false));
        return new($"This is a fault of OptRec, and not of the solver: {fault}. Please report it with the problem {text}");
    }

    private Trial? Run(Trial trial, SolveOptions solve, CancellationToken cancellation)
    {
        try
        {
            Run Solve(CancellationToken token) => Referee.Run(solver, trial.Instance, solve, token);
            var run = thread is null ? Solve(cancellation) : thread.Run(Solve, solve.Patience!.Value, cancellation);
            slowest = Math.Max(slowest ?? 0, run.Seconds);
            var answered = trial with { Conduct = run.Result.Conduct };
            return run.ForbiddenSwitch is { } forbidden
                ? answered with { Faults = [new(FaultKind.Invalid, $"It makes the forbidden switch {forbidden}.", "forbidden")] }
                : answered with { Run = run, Faults = [.. FaultsOf(run, trial.Best.Value)] };
        }
        catch (Exception e) when (e is InputException or SolverException { Kind: null })
        {
            Refusal = e.Message;
            return null;
        }
        catch (SolverException e)
        {
            var cause = e.Kind == FaultKind.Crash ? e.Cause ?? Fault.Blurred(e.Message) : "";
            return trial with { Faults = [new(e.Kind!.Value, e.Message, cause)], Conduct = e.Conduct };
        }
        catch (Exception e) when (!cancellation.IsCancellationRequested)
        {
            var message = $"{e.GetType().Name}: {e.Message}";
            return trial with { Faults = [new(FaultKind.Crash, message, e.GetType().Name + e.StackTrace?.Split('\n')[0])] };
        }
        catch (Exception) when (cancellation.IsCancellationRequested)
        {
            return null;
        }
    }

    private IEnumerable<Fault> FaultsOf(Run run, decimal optimum)
    {
        static string Sentence(string text) => char.ToUpperInvariant(text[0]) + text[1..];
        var conduct = run.Result.Conduct;
        if (conduct.HasFalseValue) yield return new(FaultKind.FalseValue, Sentence(conduct.FalseClaim!));
        var bound = conduct.Bound ?? (run.LowerBound is { } own ? new ClaimedBound(own, run.IsOptimal) : null);
        if (bound?.RefutedBy(optimum) is { } refuted) yield return new(FaultKind.FalseBound, Sentence(refuted));
        if (options.MaxGapPercent is { } limit && !Checks.IsWithin(run.Value, optimum, limit))
        {
            var name = run.Instance.CostFunction.Name;
            yield return new(FaultKind.Gap, $"Its {name} is {Show.Value(run.Value)}, and the optimum is {Show.Value(optimum)}.");
        }
    }
}
