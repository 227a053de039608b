using System.Diagnostics;
using System.Runtime.CompilerServices;
using OptRec.Exact;
using OptRec.Ga;
using OptRec.LeastSetup;
using OptRec.PaperGa;
using OptRec.Peers;
using OptRec.Problems;

namespace OptRec.Experiments.Solvers;

/// <summary>Keeps the compiler's time out of timings, by solving a small generated instance first.</summary>
internal static class WarmUp
{
    private static readonly TimeSpan Slice = TimeSpan.FromMilliseconds(40);

    // The runtime starts to count calls only after 100 ms without newly compiled code, and then optimises in the background.
    private static readonly TimeSpan TieringPause = TimeSpan.FromMilliseconds(130);

    // A native build has no compiler, and one pass loads the native libraries.
    private static int Passes => RuntimeFeature.IsDynamicCodeCompiled ? 3 : 1;

    /// <summary><see cref="Compile"/> on another thread. A native build has nothing to compile, and starts none.</summary>
    public static Task CompileAside(ISolver solver) =>
        RuntimeFeature.IsDynamicCodeCompiled ? Task.Run(() => Compile(solver)) : Task.CompletedTask;

    /// <summary>Compiles the solver's heuristic, in a millisecond beyond the compiling itself. No native library is loaded.</summary>
    public static void Compile(ISolver solver)
    {
        if (!RuntimeFeature.IsDynamicCodeCompiled) return;
        ISolver? standIn = solver switch
        {
            GaSolver or MipSolver or AutoSolver or BranchCutSolver => new GaSolver(new GaOptions { Restarts = 1 }),
            PaperGaSolver => new PaperGaSolver(new PaperGaOptions { Iterations = 100 }),
            _ => null,
        };
        standIn?.Solve(new SetupProblem().Sample, new SolveOptions(), CancellationToken.None);
    }

    /// <summary>Runs the solvers until the runtime has optimised their hot code.</summary>
    public static void Optimise(IEnumerable<ISolver> solvers, IEnumerable<IProblem> problems, CancellationToken cancellation)
    {
        List<ISolver> inProcess = [.. solvers.Where(solver => solver is not (LkhSolver or ConcordeSolver or IOutsideSolver))];
        inProcess.ForEach(Compile);
        for (var pass = 0; pass < Passes && inProcess.Count > 0; pass++)
        {
            foreach (var instance in problems.Distinct().Select(problem => problem.Sample))
                inProcess.ForEach(solver => Exercise(solver, instance, cancellation));
            if (cancellation.WaitHandle.WaitOne(TieringPause)) return;
        }
    }

    private static void Exercise(ISolver solver, Instance instance, CancellationToken cancellation)
    {
        var clock = Stopwatch.StartNew();
        try
        {
            for (var seed = 0; clock.Elapsed < Slice && !cancellation.IsCancellationRequested; seed++)
                solver.Solve(instance, new SolveOptions { Seed = seed, TimeLimit = Slice, Threads = 1 }, cancellation);
        }
        catch (Exception)
        {
            // A solver that fails here fails in its runs too, and is recorded there.
        }
    }
}
