using OptRec.LeastSetup;

namespace OptRec.Peers;

/// <summary>Parameter sets for LKH.</summary>
public enum LkhPreset
{
    /// <summary>LKH's own defaults.</summary>
    Default,

    /// <summary>Non-sequential moves, as in LKH's sample parameters: PATCHING_C = 3 and PATCHING_A = 2.</summary>
    Patching,

    /// <summary>The same on 3-opt moves, the smallest that keep every direction.</summary>
    Asymmetric,

    /// <summary>LKH-3's SPECIAL settings, as in its asymmetric sample.</summary>
    Special,
}

/// <summary>
/// <c>lkh</c>: drives the user's own LKH binary, through a dummy job for a path. Its time runs from its launch to the end of its last
/// run, so it includes reading the problem. No line of its output starts the clock, since a line that is read late would shorten it.
/// </summary>
public sealed class LkhSolver : ISolver
{
    private readonly string binary;
    private readonly LkhPreset preset;

    /// <summary>Creates the solver for the LKH executable at <paramref name="binary"/>.</summary>
    /// <exception cref="InputException">There is no such file.</exception>
    public LkhSolver(string binary, LkhPreset preset = LkhPreset.Default)
    {
        InputException.Require(File.Exists(binary), $"{binary}: there is no such LKH binary. Name yours with --lkh PATH or OPTREC_LKH.");
        (this.binary, this.preset) = (Path.GetFullPath(binary), preset);
    }

    /// <inheritdoc/>
    public SolverResult Solve(Instance instance, SolveOptions options, CancellationToken cancellation)
    {
        // LKH refuses fewer than three nodes, and there is then only one tour.
        if (instance.Nodes < 3) return new SolverResult([.. Sequences.Identity(instance.Jobs)]);
        if (instance.Setups.LargestUnits > int.MaxValue / 8)
            throw new SolverException("The setups are too large or too fine for LKH's 32-bit weights.") { Kind = null };
        using var peer = new PeerProcess();
        var limit = (options.TimeLimit ?? PeerProcess.DefaultLimit).TotalSeconds;
        var target = options.Target is { } value ? instance.ToUnits(value) : -1;

        // LKH doubles the nodes of an asymmetric problem, which would only slow it down on a symmetric one.
        var type = instance.Matrix.IsSymmetric() ? "TSP" : "ATSP";
        var problem = peer.Write(
            "problem.atsp",
            writer => TsplibWriter.WriteMatrix(writer, "problem", "tour", instance.Nodes, (from, to) => instance.Matrix[from, to], type));

        // LKH puts the cost in place of the dollar sign, so a better tour never overwrites the one about to be read.
        var parameters = peer.Write("run.par", writer => writer.Write(
            $"PROBLEM_FILE = {problem}\nTOUR_FILE = {peer.PathOf("$.tour")}\n{Parameters(instance, options.Seed, limit, target)}"));

        var budget = new Budget(instance, options, cancellation);
        double finished = 0;
        var trace = new List<TracePoint>();
        var (_, ended) = PeerProcess.Run(
            [binary, parameters],
            () => cancellation.IsCancellationRequested || budget.Seconds > (trace.Count > 0 ? limit : PeerProcess.WithGrace(limit)),
            line =>
            {
                if (trace is [.., var last] && last.Setup <= budget.Target) return true;
                if (line.Split(' ', ',') is not ["Run", _, "Cost", "=", var text, ..] || !Numbers.TryParse(text, out long cost))
                    return false;
                finished = budget.Seconds;
                if (trace.Count == 0 || cost < trace[^1].Setup) trace.Add(new TracePoint(finished, cost));
                return cost <= budget.Target;
            });
        if (trace.Count == 0 && !ended)
        {
            finished = budget.Seconds;
            trace.Add(new TracePoint(finished, CostOfOnlyTour(peer)));
        }

        if (trace.Count == 0)
        {
            cancellation.ThrowIfCancellationRequested();
            throw new SolverException($"{binary} finished no run within {Numbers.Format(limit, "0.###")} s.") { Kind = FaultKind.Timeout };
        }

        var tour = ReadTour(peer.PathOf($"{trace[^1].Setup}.tour"), instance.Nodes);
        return new SolverResult([.. instance.FromTour(tour)]) { SearchSeconds = finished, Trace = trace };
    }

    // When its ascent solves the instance, LKH writes the tour and makes no run.
    private long CostOfOnlyTour(PeerProcess peer) =>
        Directory.GetFiles(peer.Folder, "*.tour") is [var path] && Numbers.TryParse(Path.GetFileNameWithoutExtension(path), out long cost)
            ? cost
            : throw new SolverException($"{binary} ended without a run or a tour.");

    private int[] ReadTour(string path, int nodes)
    {
        int[] tour = !File.Exists(path) ? [] :
        [
            .. File.ReadLines(path).SkipWhile(line => line != "TOUR_SECTION").Skip(1).Take(nodes)
                .Select(line => Numbers.TryParse(line, out long node) && node <= nodes ? (int)node - 1 : -1),
        ];
        return Sequences.IsPermutation(tour, nodes) ? tour : throw new SolverException($"{binary} wrote no valid tour.");
    }

    private string Parameters(Instance instance, long seed, double limit, long target)
    {
        var moves = preset switch
        {
            LkhPreset.Patching => "PATCHING_C = 3\nPATCHING_A = 2\n",
            LkhPreset.Asymmetric => "MOVE_TYPE = 3\nPATCHING_C = 3\nPATCHING_A = 2\n",
            LkhPreset.Special => "SPECIAL\n",
            _ => "",
        };

        // LKH multiplies weights by PRECISION, 100 by default, in 32 bits.
        var precision = instance.Setups.LargestUnits > int.MaxValue / 800 ? "PRECISION = 1\n" : "";
        var optimum = target >= 0 ? $"OPTIMUM = {target}\nSTOP_AT_OPTIMUM = YES\n" : "";
        return $"{moves}{precision}{optimum}SEED = {PeerProcess.SmallSeed(seed)}\nTIME_LIMIT = "
            + $"{Numbers.Format(0.8 * limit, "0.###")}\nTRACE_LEVEL = 1\n";
    }
}
