using OptRec.Batching;
using OptRec.Machines;
using OptRec.Tardiness;

namespace OptRec.Peers;

/// <summary>A machine of a <see cref="PosedProblem"/>. Null stands for what is not allowed.</summary>
/// <param name="Ready">When its clock starts.</param>
/// <param name="Time">Of a job.</param>
/// <param name="FirstSetup">Of a product.</param>
/// <param name="Setup">From one product to another.</param>
internal sealed record PosedMachine(long Ready, Func<int, long?> Time, Func<int, long?> FirstSetup, Func<int, int, long?> Setup);

/// <summary>The numbers of a problem's JSON, in whole units. Jobs and products are numbered from 0.</summary>
internal sealed record PosedProblem(int[] ProductOf, int Products, long[] Releases, long[] Due, long[] Weights, PosedMachine[] Machines)
{
    // So many products make a file of about 100 MB.
    public const int MaxProducts = 5000;

    /// <exception cref="InputException">The JSON cannot say all that the instance asks.</exception>
    public static PosedProblem Of(Posing posing)
    {
        if (Obstacle(posing.Instance) is { } obstacle) throw new InputException(obstacle);
        return posing.Instance.CostFunction switch
        {
            PlantModel model => OfPlant(model),
            TardinessModel model => OfOneClock(model, posing.Instance.LastJob),
            _ => OfSetups(posing),
        };
    }

    /// <summary>Why an instance cannot be posed as JSON, or null.</summary>
    public static string? Obstacle(Instance instance)
    {
        if ((instance.Twins?.Groups ?? instance.Jobs) is > MaxProducts and var products)
            return $"A problem's JSON has at most {MaxProducts} products, and this has {products}. Give the program {{instance}}.";
        if (instance.CostFunction is not TardinessModel model || instance.LastJob is not null) return null;
        var harmless = model.Objective == Objective.Makespan ? 0 : model.Horizon;
        return model.FreeJobs.Any(job => model.Setup(job, model.End) > harmless)
            ? "A problem's JSON cannot tell an outside solver of the switch to a last product. Drop --last."
            : null;
    }

    private static PosedProblem OfPlant(PlantModel model)
    {
        var shop = model.Shop;
        var groups = Enumerable.Range(shop.Machines, shop.Groups - 1 - shop.Machines);
        return OfShop(shop, [.. groups], waits: model.Ready, lastGroup: null);
    }

    // A job that must be last is a product of its own, which nothing may follow.
    private static PosedProblem OfOneClock(TardinessModel model, int? lastJob)
    {
        var groups = model.FreeJobs.Select(job => model.GroupOf[job]).Distinct();
        return OfShop(model.AsShop(), [.. groups], waits: [0], lastJob is { } last ? model.GroupOf[last] : null);
    }

    /// <param name="shop">The shop.</param>
    /// <param name="groups">Each product's group in it.</param>
    /// <param name="waits">The part of each machine's first setups that is the wait until it is ready.</param>
    /// <param name="lastGroup">The group from which no switch is allowed.</param>
    private static PosedProblem OfShop(Shop shop, int[] groups, long[] waits, int? lastGroup)
    {
        long? Allowed(long time) => time < 0 || time > shop.Horizon ? null : time;
        PosedMachine Machine(int start, int machine)
        {
            long? Setup(int group, int product) => Allowed(shop.Setups[machine][(group * shop.Groups) + groups[product]]);
            return new(
                shop.Ready(machine) + waits[machine],
                Time: job => Allowed(shop.Times[machine][shop.Jobs[job]]),
                FirstSetup: product => Setup(shop.GroupOf[start], product) - waits[machine],
                Setup: (from, to) => groups[from] == lastGroup && from != to ? null : Setup(groups[from], to));
        }

        long[] ByJob(long[] byNode) => Array.ConvertAll(shop.Jobs, job => byNode[job]);
        var productOf = Numbering(groups);
        return new(
            Array.ConvertAll(shop.Jobs, job => productOf[shop.GroupOf[job]]), groups.Length, ByJob(shop.Release), ByJob(shop.Due),
            ByJob(shop.Weight), [.. shop.Starts.Select(Machine)]);
    }

    // Times and releases do not count here, so they are rounded to the setups' unit. The table's spare row serves the dummy job.
    private static PosedProblem OfSetups(Posing posing)
    {
        var instance = posing.Instance;
        var table = instance.Twins?.Table ?? instance.Matrix;
        int[] nodes = [.. Enumerable.Range(posing.HiddenJobs, posing.Jobs)];
        int GroupOf(int node) => node == instance.Jobs ? table.Stride - 1 : instance.Twins?.GroupOfJob[node] ?? node;
        long Units(IReadOnlyList<decimal>? values, int node) =>
            values is null || node == instance.Jobs ? 0 : (long)decimal.Round(values[node] * instance.Setups.Scale);

        int[] groups = [.. nodes.Select(GroupOf).Distinct()];
        long? Setup(int group, int product) =>
            table[group, groups[product]] is var units && instance.UsesForbiddenSwitch(units) ? null : units;
        var machine = new PosedMachine(
            Ready: 0,
            Time: job => Units(instance.ProcessingTimes, nodes[job]),
            FirstSetup: product => posing.HiddenJobs == 0 ? 0 : Setup(GroupOf(0), product),
            Setup: (from, to) => Setup(groups[from], to));
        var (productOf, zeros) = (Numbering(groups), new long[nodes.Length]);
        return new(
            Array.ConvertAll(nodes, node => productOf[GroupOf(node)]), groups.Length,
            Array.ConvertAll(nodes, node => Units(instance.Releases, node)), Due: zeros, Weights: zeros, [machine]);
    }

    private static Dictionary<int, int> Numbering(int[] groups) => groups.Index().ToDictionary(group => group.Item, group => group.Index);
}
