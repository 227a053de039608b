using OptRec.LeastSetup;

namespace OptRec.Peers;

/// <summary>
/// <c>concorde</c>: drives the user's own Concorde binary, through a dummy job for a path, and with two nodes for each job where the
/// setups are not symmetric. Its time is that of the whole process. Its proof is taken on trust.
/// </summary>
public sealed class ConcordeSolver : ISolver
{
    // Concorde refuses some instances of fewer nodes, and they have six tours at most.
    private const int FewestNodes = 5;

    // After a fatal error, Concorde says so and then sleeps for an hour, so that a debugger can attach.
    private const string Fatal = "FATAL ERROR", Overflow = "OVERFLOW";

    private readonly string binary;

    /// <summary>Creates the solver for the Concorde executable at <paramref name="binary"/>.</summary>
    /// <exception cref="InputException">There is no such file.</exception>
    public ConcordeSolver(string binary)
    {
        InputException.Require(
            File.Exists(binary), $"{binary}: there is no such Concorde binary. Name yours with --concorde PATH or OPTREC_CONCORDE.");
        this.binary = Path.GetFullPath(binary);
    }

    /// <inheritdoc/>
    public SolverResult Solve(Instance instance, SolveOptions options, CancellationToken cancellation)
    {
        if (instance.Nodes < FewestNodes) return OfFewNodes(instance);
        var problem = new ConcordeProblem(instance);
        using var peer = new PeerProcess();
        peer.Write("problem.tsp", writer => TsplibWriter.WriteMatrix(writer, "problem", "tour", problem.Size, problem.Weight, type: "TSP"));

        string? failure = null;
        bool HasFailed(string line)
        {
            if (line.StartsWith(Overflow, StringComparison.Ordinal)) failure ??= ConcordeProblem.TooLarge;
            if (line.Contains(Fatal, StringComparison.Ordinal))
                failure ??= problem.HasLowSurcharge ? ConcordeProblem.TooLarge : $"{binary} failed: {line}";
            return failure is not null;
        }

        var budget = new Budget(instance, options, cancellation);
        var limit = (options.TimeLimit ?? PeerProcess.DefaultLimit).TotalSeconds;
        var (output, ended) = PeerProcess.Run(
            [binary, "-s", Numbers.Format(PeerProcess.SmallSeed(options.Seed)), "-o", "tour.sol", "problem.tsp"],
            () => cancellation.IsCancellationRequested || budget.Seconds > limit,
            prepare: info => info.WorkingDirectory = peer.Folder,
            onErrorLine: HasFailed);
        var seconds = budget.Seconds;
        cancellation.ThrowIfCancellationRequested();
        if (failure is not null) throw new SolverException(failure) { Kind = FaultKind.Crash };
        var shownLimit = Numbers.Format(limit, "0.###");
        if (ended) throw new SolverException($"{binary} finished no proof within {shownLimit} s.") { Kind = FaultKind.Timeout };

        var tour = problem.Undouble(ReadTour(peer.PathOf("tour.sol"), problem.Size)) ?? throw new SolverException(
            problem.HasLowSurcharge ? ConcordeProblem.TooLarge : $"{binary}'s tour of the doubled nodes is no sequence of the jobs.");
        var sequence = instance.FromTour(tour);
        var isProven = output.Contains("Optimal Solution:", StringComparison.Ordinal);
        return new SolverResult([.. sequence]) { SearchSeconds = seconds, LowerBound = isProven ? instance.Evaluate(sequence) : null };
    }

    private static SolverResult OfFewNodes(Instance instance)
    {
        static IEnumerable<int[]> Orders(int[] nodes) => nodes.Length <= 1
            ? [nodes]
            : nodes.SelectMany(first => Orders([.. nodes.Except([first])]).Select(rest => (int[])[first, .. rest]));
        var sequences = Orders(Sequences.Identity(instance.Nodes)).Select(tour => instance.FromTour(tour));
        var best = sequences.MinBy(order => instance.Evaluate(order))!;
        return new([.. best]) { LowerBound = instance.Evaluate(best) };
    }

    private int[] ReadTour(string path, int size)
    {
        var words = File.Exists(path) ? File.ReadAllText(path).Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries) : [];
        int[] tour = [.. words.Skip(1).Select(word => Numbers.TryParse(word, out long node) && node < size ? (int)node : -1)];
        return Sequences.IsPermutation(tour, size) ? tour : throw new SolverException($"{binary} wrote no valid tour.");
    }
}
