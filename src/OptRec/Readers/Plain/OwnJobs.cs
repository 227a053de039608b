using OptRec.Formats;
using OptRec.Readers.Jobs;
using OptRec.Readers.Plants;
using OptRec.Readers.Tables;

namespace OptRec.Readers.Plain;

/// <summary>Takes an instance that came whole, such as a benchmark's or a generated one, apart into a table, a list and machines.</summary>
internal static class OwnJobs
{
    private const string State = "start";

    public static PlanParts Parts(Instance instance, Reading reading, ReadOptions options)
    {
        var nodes = Enumerable.Range(instance.FirstRealJob, instance.RealJobs).ToList();
        int GroupOf(int node) => instance.Twins?.GroupOfJob[node] ?? node;
        var groups = nodes.GroupBy(GroupOf).ToList();
        var hasOwnProducts = groups.Count == nodes.Count;
        var productOf = groups.Index().ToDictionary(group => group.Item.Key, group =>
            instance.Products?[group.Item.First()] ?? (hasOwnProducts ? instance.Labels[group.Item.First()] : $"P{group.Index + 1}"));
        var jobs = nodes.ConvertAll(node => Job(instance, node, productOf[GroupOf(node)]));

        // A product's first job stands for it, and its last for the next job of the same product.
        List<(string Label, int From, int To)> products = groups.ConvertAll(group => (productOf[group.Key], group.First(), group.Last()));

        // Generated lists are in minutes.
        if (instance.Products is not null) reading = reading with { Unit = reading.Unit ?? Cells.Unit.Minute };
        var parts = new PlanParts(jobs, [], reading, options with { Diagonal = DiagonalUse.Use })
        {
            Objective = instance.Objective,
            HasList = true,
            IsClosed = instance.Machine.IsCyclic,
        };
        if (instance.Plant is not { } plant)
        {
            List<(string, int, int)> states = instance.FirstRealJob > 0 ? [(State, 0, 0)] : [];
            return parts with { Tables = [TableOf(instance.Setups, products, states, reading)], First = states.Count > 0 ? State : null };
        }

        string? StateOf(int machine) => plant.Machines[machine].State is null ? null : $"{State} of {plant.Machines[machine].Name}";
        List<(string, int, int)> StatesIn(Setups setups) => [.. Enumerable.Range(0, plant.Count)
            .Where(machine => plant.Setups[machine] == setups && StateOf(machine) is not null)
            .Select(machine => (StateOf(machine)!, machine, machine))];
        var tables = plant.Setups.Distinct().ToDictionary(setups => setups, setups => TableOf(setups, products, StatesIn(setups), reading));
        ListedMachine Listed(PlantMachine machine, int at) =>
            new(machine.Name, tables[plant.Setups[at]], new(StateOf(at))) { Ready = machine.Ready };
        return parts with { Tables = [.. plant.Setups.Select(setups => tables[setups])], Machines = [.. plant.Machines.Select(Listed)] };
    }

    private static ListedJob Job(Instance instance, int node, string product) => new(
        instance.Labels[node], product, instance.ProcessingTimes?[node],
        instance.DueDates?.Times[node], instance.DueDates?.Weights[node] ?? 1)
    {
        Release = instance.Releases?[node] ?? 0,
        TimeOn = instance.Plant is { } plant ? [.. Enumerable.Range(0, plant.Count).Select(machine => plant.Time(machine, node))] : null,
    };

    private static SetupTable TableOf(
        Setups setups, List<(string Label, int From, int To)> products, List<(string Label, int From, int To)> states, Reading reading)
    {
        decimal? Setup(int from, int to) => setups[from, to] >= setups.ForbiddenUnits ? null : (decimal)setups[from, to] / setups.Scale;
        List<(string Label, int From, int To)> all = [.. products, .. states];
        var (matrix, labels) = (new MatrixBuilder(all.Count), all.ConvertAll(each => each.Label));
        var diagonal = new Diagonal("", labels);
        foreach (var (row, from) in all.Index())
        {
            foreach (var (column, to) in products.Index())
            {
                var setup = from.From == to.To ? 0 : Setup(from.From, to.To);
                if (row == column) diagonal.Set(row, setup);
                else if (setup is { } allowed) matrix.Set(row, column, allowed);
                else matrix.Forbid(row, column);
            }
        }

        return new("", matrix.Build(labels), reading) { Diagonal = diagonal, StartsOnly = states.ConvertAll(state => state.Label) };
    }
}
