using OptRec.Batching;
using OptRec.Problems;

namespace OptRec.Machines;

/// <summary>Writes a plant for other people's solvers, in whole units and with jobs and machines numbered from 0.</summary>
internal static class PlantFiles
{
    /// <summary>Vallada and Ruiz's format where it can say everything, and otherwise null.</summary>
    public static PeerFile? For(Instance instance)
    {
        var model = PlantModel.Of(instance);
        var isPlain = model is { Objective: Objective.Makespan, IsAboutLoads: true, ForbiddenCost: null }
            && instance.Plant!.Machines.All(machine => machine is { State: null, Ready: 0 });
        return isPlain && Plant.SizeProblem(instance.RealJobs, instance.Machines, instance.RealJobs, instance.Machines) is null
            ? new("plant.txt", writer => WriteVallada(writer, model.Shop), instance.Machines, IsTour: false)
            : null;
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
}
