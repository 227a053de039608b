using OptRec.Tours;

namespace OptRec.LeastSetup.Families;

/// <summary>
/// Finds the best of the tours that enter each family once. In one tree over all jobs, the small gaps of the families would multiply.
/// Here each family is solved by itself, and prices on its ends leave a small tour problem over the families. Every order that this
/// leaves in doubt is then solved as a <see cref="FamilyChain"/>. All of it is in whole numbers.
/// </summary>
internal sealed class FamilyProof
{
    // The assignment bound is weak on some setups, such as distances on a map. The search gives up after a few times the work of the
    // root's LP, which is more than ten times what random setups need.
    private const long CellsPerJobSquared = 2000, CellsPerJobCubed = 4;
    private const double ShareOfTimeLimit = 0.5;

    // Prices pass on one family a sweep, but a family's ends hardly feel those further off.
    private const int Sweeps = 4;

    private readonly Instance instance;
    private readonly Incumbent best;
    private readonly Effort effort;
    private readonly Family[] families;
    private readonly FamilyChain chain;

    // The least priced cost of a switch from each family to each other, row by row, less a constant that makes none negative.
    private long[] switches = [];
    private long constant;

    private FamilyProof(Instance instance, Clusters clusters, Incumbent best, Effort effort)
    {
        (this.instance, this.best, this.effort) = (instance, best, effort);
        families = [.. clusters.Members.OrderBy(jobs => jobs.Length).Select(jobs => new Family(instance.Matrix, jobs, effort))];
        chain = new(instance.Matrix, families, effort);
    }

    // Setups are whole, so a better tour costs a whole unit less.
    private long Ceiling => (Family.Scale * (best.Setup - 1)) + 1;

    /// <summary>Returns the families once no tour that enters each once can beat the incumbent, and null if that is not shown.</summary>
    public static Clusters? Settle(Instance instance, Incumbent best, Budget budget)
    {
        if (budget.Expired || FamilyFinder.Find(instance) is not { } clusters) return null;
        var deadline = budget.Seconds + (ShareOfTimeLimit * budget.Remaining?.TotalSeconds);
        bool IsLate()
        {
            budget.Report("orders of the families", best.Setup);
            return budget.Expired || budget.Seconds > deadline || best.MeetsTarget;
        }

        var cells = (CellsPerJobSquared + (CellsPerJobCubed * instance.Nodes)) * instance.Nodes * instance.Nodes;
        return Settle(instance, clusters, best, new Effort(cells, IsLate)) ? clusters : null;
    }

    /// <summary>The same for any division of the nodes into two families or more. False if the effort is spent first.</summary>
    public static bool Settle(Instance instance, Clusters clusters, Incumbent best, Effort effort)
    {
        new FamilyProof(instance, clusters, best, effort).Run();
        return !effort.IsSpent;
    }

    private void Run()
    {
        foreach (var family in families) family.Price(new long[family.Size], new long[family.Size]);
        var likely = CheapestOrder();
        if (effort.IsSpent) return;

        // The orders in doubt share most switches with this one, so the prices are made tight along it.
        for (var sweep = 0; sweep < Sweeps; sweep++) PriceAlong(likely);
        PriceSwitches();
        if (effort.IsSpent) return;
        Solve(likely);
        ForEachOrder(Ceiling - (constant * families.Length), order =>
        {
            Solve(OrderOf(order));
            return Ceiling - (constant * families.Length);
        });
    }

    private int[] CheapestOrder()
    {
        PriceSwitches();
        int[] cheapest = [];
        if (effort.IsSpent) return cheapest;
        ForEachOrder(DenseAssignment.Barred, order =>
        {
            cheapest = OrderOf(order);
            return order.Cost;
        });
        return cheapest;
    }

    private void ForEachOrder(long ceiling, Func<DenseAssignment, long> onOrder)
    {
        long[] costs = [.. switches];
        var root = DenseAssignment.Solve(costs, families.Length, effort);
        new TourEnumeration(costs, families.Length, effort).Run(root, ceiling, onOrder);
    }

    private static int[] OrderOf(DenseAssignment tour) => Sequences.Cycles(tour.Successor)[0];

    private void Solve(int[] order)
    {
        var rest = new long[order.Length];
        for (var place = order.Length - 1; place >= 0; place--)
        {
            var after = (place + 1) % order.Length;
            rest[place] = constant + switches[(order[place] * order.Length) + order[after]] + (after == 0 ? 0 : rest[after]);
        }

        if (chain.Best(order, rest, Ceiling) is { } tour) best.Offer(tour, instance.Evaluate(instance.FromTour(tour)));
    }

    private void PriceAlong(int[] order)
    {
        for (var place = 0; place < order.Length; place++)
        {
            var family = families[order[place]];
            var previous = families[order[(place + order.Length - 1) % order.Length]];
            var next = families[order[(place + 1) % order.Length]];
            family.Price(Array.ConvertAll(family.Jobs, job => From(previous, job)), Array.ConvertAll(family.Jobs, job => Into(job, next)));
        }
    }

    private void PriceSwitches()
    {
        long Between(Family from, Family to) => from.Jobs.Select((job, exit) => from.ExitPrices[exit] + Into(job, to)).Min();
        long?[] priced = [.. from one in families from other in families select one == other ? (long?)null : Between(one, other)];
        constant = priced.Min()!.Value;
        switches = Array.ConvertAll(priced, cost => cost - constant ?? DenseAssignment.Barred);
    }

    /// <summary>The least of an exit's price plus the switch from there to a job.</summary>
    private long From(Family family, int job)
    {
        var (setup, least) = (instance.Matrix, long.MaxValue);
        for (var exit = 0; exit < family.Size; exit++)
            least = Math.Min(least, family.ExitPrices[exit] + (Family.Scale * setup[family.Jobs[exit], job]));
        return least;
    }

    /// <summary>The least of the switch from a job to an entry plus that entry's price.</summary>
    private long Into(int job, Family family)
    {
        var (setup, least) = (instance.Matrix, long.MaxValue);
        for (var entry = 0; entry < family.Size; entry++)
            least = Math.Min(least, (Family.Scale * setup[job, family.Jobs[entry]]) + family.EntryPrices[entry]);
        return least;
    }
}
