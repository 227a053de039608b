using OptRec.Batching;
using OptRec.Problems;

namespace OptRec.Machines;

/// <summary>Writes a plant for other people's solvers, in whole units and with jobs and machines numbered from 0.</summary>
internal static class PlantFiles
{
    /// <summary>Vallada and Ruiz's format where it can say everything, and otherwise JSON.</summary>
    public static PeerFile For(Instance instance)
    {
        var model = PlantModel.Of(instance);
        var isPlain = model is { Objective: Objective.Makespan, IsAboutLoads: true, ForbiddenCost: null }
            && instance.Plant!.Machines.All(machine => machine is { State: null, Ready: 0 });
        return isPlain && Plant.SizeProblem(instance.RealJobs, instance.Machines, instance.RealJobs, instance.Machines) is null
            ? new("plant.txt", writer => WriteVallada(writer, model.Shop), instance.Machines, IsTour: false)
            : new("plant.json", writer => WriteJson(writer, model), instance.Machines, IsTour: false);
    }

    public static void WriteVallada(TextWriter writer, Shop shop)
    {
        writer.Write($"{shop.Jobs.Length} {shop.Machines} 1\n{shop.Machines}\n");
        foreach (var job in shop.Jobs)
            writer.Write(string.Concat(shop.Starts.Select(machine => $"\t{machine}\t{shop.Times[machine][job]}")) + "\n");
        writer.Write("SSD\n");
        foreach (var machine in shop.Starts)
        {
            writer.Write($"M{machine}\n");
            foreach (var from in shop.Jobs)
                writer.Write(string.Join('\t', shop.Jobs.Select(to => from == to ? 0 : shop.Setup(machine, from, to))) + "\n");
        }
    }

    private static void WriteJson(TextWriter writer, PlantModel model)
    {
        var (shop, products) = (model.Shop, Enumerable.Range(model.Shop.Machines, model.Shop.Groups - 1 - model.Shop.Machines).ToList());
        static string List<T>(IEnumerable<T> items) => $"[{string.Join(", ", items)}]";
        string Allowed(long time, long less = 0) => time < 0 || time > shop.Horizon ? "null" : Numbers.Format(time - less);
        string Row(int machine, int from, long less = 0) =>
            List(products.Select(to => Allowed(shop.Setups[machine][(from * shop.Groups) + to], less)));
        var machines = shop.Starts.Select(machine =>
            $$"""

                { "ready": {{model.Ready[machine]}}, "times": {{List(shop.Jobs.Select(job => Allowed(shop.Times[machine][job])))}},
                  "firstSetups": {{Row(machine, machine, model.Ready[machine])}},
                  "setups": {{List(products.Select(from => Row(machine, from)))}} }
            """);
        writer.Write($$"""
            {
              "version": 1,
              "objective": "{{model.Name}}",
              "products": {{List(shop.Jobs.Select(job => shop.GroupOf[job] - shop.Machines))}},
              "releases": {{List(shop.Jobs.Select(job => shop.Release[job]))}},
              "due": {{List(shop.Jobs.Select(job => Numbers.Format(shop.Due[job])))}},
              "weights": {{List(shop.Jobs.Select(job => shop.Weight[job]))}},
              "machines": {{List(machines)}}
            }

            """);
    }
}
