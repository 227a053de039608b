using OptRec.Batching;
using OptRec.Ga;
using OptRec.LeastSetup.Ga.Clustered;

namespace OptRec.Machines.Ga;

/// <summary>Gives the order of each machine's batches to the tour solver, where only the loads count.</summary>
internal sealed class LineOrders(Shop shop, SolveOptions options, Budget budget, RandomSource random)
{
    // Fewer have hardly an order to choose, and the matrix of more is too large.
    private const int LeastBatches = 3, MostBatches = 3000, Population = 16;

    private readonly PartSolver solver = new(new GaOptions(), options.Clock, budget, random);

    /// <summary>The longest lines go first, in case the time runs out.</summary>
    public void Improve(List<int>[] schedule)
    {
        foreach (
            var machine in shop.Starts.OrderByDescending(machine => LoadOf(machine, schedule[machine])).TakeWhile(_ => !budget.Expired))
        {
            var batches = Batches(schedule[machine]);
            if (batches.Count is < LeastBatches or > MostBatches) continue;

            // The last node is the machine's state, and the way back to it is free.
            batches.Add([machine]);
            var order = solver.Solve(Instance.TourOf(batches.Count, (from, to) => shop.Setup(machine, batches[from][^1], batches[to][0])),
                Population);
            List<int> line = [machine, .. order[..^1].SelectMany(batch => batches[batch]), shop.End];
            if (LoadOf(machine, line) < LoadOf(machine, schedule[machine])) schedule[machine] = line;
        }
    }

    private long LoadOf(int machine, List<int> line) =>
        line.Zip(line.Skip(1), (from, to) => shop.Setup(machine, from, to) + shop.Times[machine][to]).Sum();

    private List<List<int>> Batches(List<int> line)
    {
        List<List<int>> batches = [];
        foreach (var job in line[1..^1])
        {
            if (batches is not [.., var last] || shop.GroupOf[last[0]] != shop.GroupOf[job]) batches.Add([]);
            batches[^1].Add(job);
        }

        return batches;
    }
}
