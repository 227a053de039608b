using OptRec.LeastSetup;

namespace OptRec.Peers;

/// <summary>
/// <c>concorde</c>: drives the user's own Concorde binary, through a dummy job for a path, and with two nodes for each job where the
/// setups are not symmetric. Its time is that of the whole process. Its proof is taken on trust.
/// </summary>
public sealed class ConcordeSolver : ISolver
{
    // With fewer nodes there is at most one tour without direction, or Concorde refuses them.
    private const int FewestNodes = 4;

    // A link that no tour should use costs this many times the surcharge on a switch.
    private const int BarredFactor = 3;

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
        var isDoubled = !instance.Matrix.IsSymmetric();
        var surcharge = instance.Setups.LargestUnits + 1;
        if (surcharge * (isDoubled ? BarredFactor : 1) > int.MaxValue / 4)
            throw new SolverException("The setups are too large or too fine for Concorde's 32-bit weights.");
        using var peer = new PeerProcess();
        var size = isDoubled ? 2 * instance.Nodes : instance.Nodes;
        long Weight(int u, int v) => isDoubled ? DoubledWeight(instance, surcharge, Math.Min(u, v), Math.Max(u, v)) : instance.Matrix[u, v];
        peer.Write("problem.tsp", writer => TsplibWriter.WriteMatrix(writer, "problem", "tour", size, Weight, type: "TSP"));

        var budget = new Budget(instance, options, cancellation);
        var limit = (options.TimeLimit ?? PeerProcess.DefaultLimit).TotalSeconds;
        var (output, ended) = PeerProcess.Run(
            [binary, "-s", Numbers.Format(PeerProcess.SmallSeed(options.Seed)), "-o", "tour.sol", "problem.tsp"],
            () => cancellation.IsCancellationRequested || budget.Seconds > limit,
            prepare: info => info.WorkingDirectory = peer.Folder);
        var seconds = budget.Seconds;
        cancellation.ThrowIfCancellationRequested();
        if (ended) throw new SolverException($"{binary} finished no proof within {Numbers.Format(limit, "0.###")} s.");

        var tour = ReadTour(peer.PathOf("tour.sol"), size);
        var sequence = instance.FromTour(isDoubled ? Undouble(tour, instance.Nodes) : tour);
        var isProven = output.Contains("Optimal Solution:", StringComparison.Ordinal);
        return new SolverResult([.. sequence]) { SearchSeconds = seconds, LowerBound = isProven ? instance.Evaluate(sequence) : null };
    }

    private static SolverResult OfFewNodes(Instance instance)
    {
        var listed = Sequences.Identity(instance.Nodes);
        int[] forwards = instance.FromTour(listed), backwards = instance.FromTour([.. listed.Reverse()]);
        var best = instance.Evaluate(backwards) < instance.Evaluate(forwards) ? backwards : forwards;
        return new([.. best]) { LowerBound = instance.Evaluate(best) };
    }

    // Jonker and Volgenant: node i is left at i and entered at n + i. The free link between the two makes a best tour use it.
    private static long DoubledWeight(Instance instance, long surcharge, int u, int v)
    {
        var nodes = instance.Nodes;
        if (u == v || v == u + nodes) return 0;
        return u < nodes && v >= nodes ? surcharge + instance.Matrix[u, v - nodes] : BarredFactor * surcharge;
    }

    // A best tour that uses every free link is a best tour of the jobs, however large the surcharge was.
    private int[] Undouble(int[] doubled, int nodes)
    {
        var tour = Sequences.RotateTo(doubled, nodes);
        if (tour[1] != 0) Array.Reverse(tour, 1, tour.Length - 1);
        var visits = tour.Chunk(2).ToList();
        return visits.TrueForAll(visit => visit[0] == visit[1] + nodes)
            ? [.. visits.Select(visit => visit[1])]
            : throw new SolverException($"{binary}'s tour of the doubled nodes is no sequence of the jobs.");
    }

    private int[] ReadTour(string path, int size)
    {
        var words = File.Exists(path) ? File.ReadAllText(path).Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries) : [];
        int[] tour = [.. words.Skip(1).Select(word => Numbers.TryParse(word, out long node) && node < size ? (int)node : -1)];
        return Sequences.IsPermutation(tour, size) ? tour : throw new SolverException($"{binary} wrote no valid tour.");
    }
}
