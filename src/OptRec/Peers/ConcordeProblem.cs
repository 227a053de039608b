using OptRec.Tours;

namespace OptRec.Peers;

/// <summary>
/// An instance as the symmetric problem that Concorde gets. Its weights, and the length of a good tour, must fit 31 bits, so they are
/// divided by their greatest common divisor where they would not.
/// </summary>
internal sealed class ConcordeProblem
{
    /// <summary>What to tell the user when the numbers cannot be made to fit.</summary>
    public const string TooLarge = "The setups are too large or too fine for Concorde, whose tours must stay below 2^31 units. "
        + "Give them in whole numbers of a larger unit; for times in h:mm:ss, pass --unit s.";

    // Below this many nodes, Concorde uses a method that takes only small weights.
    private const int FewestNodesForLargeWeights = 10, LargestSmallWeight = 1 << 15;

    // Its search adds up a few weights in 32 bits. Its bounds hold 31 bits, and their partial sums can be longer than the tour.
    private const long LargestWeight = int.MaxValue / 4, LongestTour = int.MaxValue, SafeWeight = 1 << 28, SafeTour = 1 << 30;

    // A link that no tour should use costs this many times the dearest switch.
    private const int BarredFactor = 3;

    private readonly Instance instance;
    private readonly long divisor = 1, surcharge, barred;

    /// <param name="instance">An instance of at least five nodes.</param>
    /// <exception cref="SolverException">The numbers do not fit.</exception>
    public ConcordeProblem(Instance instance)
    {
        this.instance = instance;
        var (nodes, largest) = (instance.Nodes, instance.Setups.LargestUnits);
        IsDoubled = !instance.Matrix.IsSymmetric() || (nodes < FewestNodesForLargeWeights && largest > LargestSmallWeight);
        var surelyFits = (BarredFactor + 1) * nodes * (largest + 1) < SafeTour;
        if (!surelyFits) divisor = CommonDivisor();
        largest /= divisor;
        (surcharge, barred) = IsDoubled ? (largest + 1, BarredFactor * (largest + 1)) : (0, 0);
        if (surelyFits) return;

        var length = GoodTourLength() / divisor;
        if (largest > LargestWeight || length > (IsDoubled ? SafeTour - nodes : LongestTour))
            throw new SolverException(TooLarge) { Kind = null };
        if (!IsDoubled) return;
        surcharge = Math.Min(surcharge, (SafeTour - length) / nodes);
        barred = Math.Max(Math.Min(barred, SafeWeight), surcharge + largest);
        HasLowSurcharge = surcharge <= largest;
    }

    /// <summary>Whether each node is two, by Jonker and Volgenant: it is left at i and entered at n + i.</summary>
    public bool IsDoubled { get; }

    /// <summary>Whether the surcharge had to be lowered, so that a best tour may skip the link between a node's two halves.</summary>
    public bool HasLowSurcharge { get; }

    public int Size => IsDoubled ? 2 * instance.Nodes : instance.Nodes;

    // The link between a node's halves is free and every switch has a surcharge, which makes a best tour use all those links.
    public long Weight(int one, int other)
    {
        var (u, v, nodes) = (Math.Min(one, other), Math.Max(one, other), instance.Nodes);
        if (!IsDoubled) return instance.Matrix[u, v] / divisor;
        if (u == v || v == u + nodes) return 0;
        return u < nodes && v >= nodes ? surcharge + (instance.Matrix[u, v - nodes] / divisor) : barred;
    }

    /// <summary>The tour of the instance's nodes, or null if there is none. It is a best one if this is, whatever the surcharge.</summary>
    public int[]? Undouble(int[] tour)
    {
        if (!IsDoubled) return tour;
        tour = Sequences.RotateTo(tour, instance.Nodes);
        if (tour[1] != 0) Array.Reverse(tour, 1, tour.Length - 1);
        var visits = tour.Chunk(2).ToList();
        return visits.TrueForAll(visit => visit[0] == visit[1] + instance.Nodes) ? [.. visits.Select(visit => visit[1])] : null;
    }

    private long CommonDivisor()
    {
        long common = 0;
        for (var from = 0; from < instance.Jobs && common != 1; from++)
        {
            for (var to = 0; to < instance.Jobs; to++) common = Numbers.CommonDivisor(common, instance.Matrix[from, to]);
        }

        return Math.Max(1, common);
    }

    // Only its length is used. Concorde never sees this tour.
    private long GoodTourLength()
    {
        var (tour, random) = (new Tour(instance.Nodes), new RandomSource(0));
        var lists = new CandidateLists(instance, Assignment.None(instance), CandidateLists.DefaultCount, random);
        new StartBuilder(instance.Nodes).Greedy(tour, lists, random);
        new LocalSearch(instance.Nodes, Moves.Or3Opt, instance.Matrix.IsSymmetric()).ImproveAll(tour, lists);
        return tour.Cost;
    }
}
