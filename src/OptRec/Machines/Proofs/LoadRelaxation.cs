using System.Numerics;
using OptRec.Batching;

namespace OptRec.Machines.Proofs;

/// <summary>Any prices give a true bound. A job's are by machine, and only a machine's own state has one besides.</summary>
/// <param name="OfMachines">What a unit of each machine's load is worth. Their mean is 1.</param>
/// <param name="OfSuccessors">What it costs to follow a node, and what the job earns in return. None is negative.</param>
internal sealed record LoadPrices(double[] OfMachines, double[][] OfSuccessors)
{
    public LoadPrices Copy() => new([.. OfMachines], [.. OfSuccessors.Select(row => row.ToArray())]);
}

/// <summary>
/// A Lagrangian relaxation of the arc model, which bounds the weighted sum of the loads, and so the makespan. Each job takes its
/// cheapest machine and predecessor. That a node has at most one successor, and only on its own machine, is left to prices.
/// </summary>
internal sealed class LoadRelaxation
{
    private const double Barred = 1e300;

    private readonly Shop shop;
    private readonly int width;

    // By machine: for each group, the setups into it, in a row.
    private readonly double[][] setupsInto;
    private readonly double[][] cheapestOfGroup, entryCosts;
    private readonly int[][] cheapestNode;

    public LoadRelaxation(Shop shop)
    {
        (this.shop, width) = (shop, (shop.Groups + Vector<double>.Count - 1) / Vector<double>.Count * Vector<double>.Count);
        var sizes = shop.Jobs.CountBy(job => shop.GroupOf[job]).ToDictionary();
        var transposed = shop.Setups.Distinct().ToDictionary(table => table, table => Transpose(table, sizes));
        setupsInto = [.. shop.Setups.Select(table => transposed[table])];
        (cheapestOfGroup, entryCosts) = ([.. shop.Starts.Select(_ => new double[width])], [.. shop.Starts.Select(_ => new double[width])]);
        (cheapestNode, JobValues) = ([.. shop.Starts.Select(_ => new int[width])], new double[shop.End]);
    }

    /// <summary>What each job paid in the last solution.</summary>
    public double[] JobValues { get; }

    /// <summary>
    /// The bound at some prices. It writes the subgradient: each machine's load, and each node's successors less its own use.
    /// </summary>
    public double Solve(LoadPrices prices, LoadPrices slope)
    {
        double value = 0;
        foreach (var machine in shop.Starts)
        {
            PriceEntries(machine, prices);
            Array.Clear(slope.OfSuccessors[machine]);
            (slope.OfMachines[machine], slope.OfSuccessors[machine][machine]) = (0, -1);
            value -= prices.OfSuccessors[machine][machine];
        }

        foreach (var job in shop.Jobs)
        {
            var (chosen, least) = (-1, Barred / 2);
            for (var machine = 0; machine < shop.Machines; machine++)
            {
                var time = shop.Times[machine][job];
                var cost = entryCosts[machine][shop.GroupOf[job]] + (prices.OfMachines[machine] * time) - prices.OfSuccessors[machine][job];
                if (cost < least && time != Shop.NotAllowed) (chosen, least) = (machine, cost);
            }

            if (chosen < 0) return double.PositiveInfinity;
            var predecessor = CheapestPredecessor(chosen, shop.GroupOf[job], prices.OfMachines[chosen]);
            value += JobValues[job] = least;
            slope.OfMachines[chosen] += shop.Setup(chosen, predecessor, job) + shop.Times[chosen][job];
            slope.OfSuccessors[chosen][predecessor]++;
            slope.OfSuccessors[chosen][job]--;
        }

        return value;
    }

    // A job that is alone in its group cannot follow that group.
    private double[] Transpose(long[] table, Dictionary<int, int> sizes)
    {
        var into = new double[shop.Groups * width];
        for (var to = 0; to < shop.Groups; to++)
        {
            for (var from = 0; from < shop.Groups; from++)
            {
                var setup = table[(from * shop.Groups) + to];
                into[(to * width) + from] = setup > shop.Horizon || (from == to && sizes.GetValueOrDefault(to) < 2) ? Barred : setup;
            }
        }

        return into;
    }

    private void PriceEntries(int machine, LoadPrices prices)
    {
        var (cheapest, into, weight) = (cheapestOfGroup[machine], setupsInto[machine], prices.OfMachines[machine]);
        Array.Fill(cheapest, Barred);
        for (var node = 0; node < shop.Machines + shop.Jobs.Length; node++)
        {
            var (group, price) = (shop.GroupOf[node], prices.OfSuccessors[machine][node]);
            var isThere = node < shop.Machines ? node == machine : shop.Times[machine][node] != Shop.NotAllowed;
            if (isThere && price < cheapest[group]) (cheapest[group], cheapestNode[machine][group]) = (price, node);
        }

        for (var to = shop.Machines; to < shop.Groups - 1; to++)
        {
            var least = new Vector<double>(Barred);
            for (var from = 0; from < width; from += Vector<double>.Count)
            {
                least = Vector.MinNative(least,
                    (Vector.LoadUnsafe(ref into[(to * width) + from]) * weight) + Vector.LoadUnsafe(ref cheapest[from]));
            }

            entryCosts[machine][to] = least[0];
            for (var lane = 1; lane < Vector<double>.Count; lane++)
                entryCosts[machine][to] = double.MinNative(entryCosts[machine][to], least[lane]);
        }
    }

    private int CheapestPredecessor(int machine, int group, double weight)
    {
        var (best, least) = (0, double.MaxValue);
        for (var from = 0; from < shop.Groups; from++)
        {
            var cost = (setupsInto[machine][(group * width) + from] * weight) + cheapestOfGroup[machine][from];
            if (cost < least) (best, least) = (from, cost);
        }

        return cheapestNode[machine][best];
    }
}
