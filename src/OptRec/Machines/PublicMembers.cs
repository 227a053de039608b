using OptRec.Machines;
using OptRec.Tardiness;

namespace OptRec;

// The members of the public types that make instances for several machines.
public sealed partial class Instance
{
    /// <summary>Builds an instance for several machines under <see cref="Objective.Makespan"/>. A first job needs no setup.</summary>
    /// <param name="jobs">The number of jobs. The functions number them from 0; in sequences they follow the machines.</param>
    /// <param name="machines">The number of machines.</param>
    /// <param name="time">Given a machine and a job: its processing time, or null if it may not run there.</param>
    /// <param name="setup">Given a machine and two jobs: the setup from the first to the second.</param>
    /// <exception cref="InputException">A size, time or setup is out of range, or no machine can run a job.</exception>
    public static Instance CreatePlant(int jobs, int machines, Func<int, int, decimal?> time, Func<int, int, int, decimal> setup)
    {
        if (Plant.SizeProblem(jobs, machines, jobs, machines) is { } problem) throw new InputException(problem);
        static decimal Checked(decimal value) => value is >= 0 and <= MaxUnits && decimal.Round(value, MaxDecimals) == value
            ? value
            : throw new InputException(
                $"{Numbers.Format(value)} is no time from 0 to 10^12 with at most {MaxDecimals} decimals. Correct it.");
        return BenchmarkPlant.Of(
                jobs, machines, (machine, job) => time(machine, job) is { } value ? Checked(value) : null,
                (machine, from, to) => Checked(setup(machine, from, to)))
            .JudgedBy(posed => new PlantModel(posed, Objective.Makespan));
    }
}

public static partial class InstanceGenerator
{
    /// <summary>
    /// Generates unrelated machines under the makespan, as in Vallada and Ruiz's benchmark: times from 1 to 99, and setups from 1 to 9,
    /// 49, 99 or 124 for the seeds 1 to 4, and so on in turn.
    /// </summary>
    public static Instance GenerateMachines(int jobs, int machines, long seed)
    {
        const int MostTime = 99;
        if (Plant.SizeProblem(jobs, machines, jobs, machines) is { } problem) throw new InputException(problem);
        var (random, mostSetup) = (new RandomSource(seed), ((int[])[124, 9, 49, 99])[seed & 3]);
        var (times, setups) = (Draw(machines * jobs, 1, MostTime, random), Draw(machines * jobs * jobs, 1, mostSetup, random));
        return Instance.CreatePlant(
            jobs, machines, (machine, job) => times[(machine * jobs) + job],
            (machine, from, to) => setups[(((machine * jobs) + from) * jobs) + to]);
    }

    /// <summary>
    /// Generates a planner's list for several lines under tardiness. The lines share a table, differ in speed, and each lacks some
    /// products.
    /// </summary>
    public static Instance GeneratePlant(int jobs, int machines, long seed)
    {
        const int LeastPercent = 80, MostPercent = 125, LackedOneIn = 4;
        if (Plant.SizeProblem(jobs, machines, 1, 1) is { } problem) throw new InputException(problem);
        var random = new RandomSource(seed);
        var products = OrderLists.ProductsFor(jobs, random);
        var setups = OrderLists.Setups(products, random);
        var (orders, productOf) = OrderLists.Orders(jobs, products, machines, hasReleases: false, random);
        var used = productOf.Distinct().ToList();
        Func<int, int, decimal?> table = (from, to) => setups[used[from], used[to]];
        PlantMachine Line(int line)
        {
            var percent = LeastPercent + random.Next(MostPercent - LeastPercent + 1);
            bool[] makes = [.. Enumerable.Range(0, products).Select(product => product % machines == line || random.Next(LackedOneIn) > 0)];
            decimal? TimeOf(decimal usual, int job) => makes[productOf[job]] ? decimal.Ceiling(usual * percent / 100) : null;
            return new($"M{line + 1}", [.. orders.Times!.Value.Select(TimeOf)], table);
        }

        List<PlantMachine> lines = [.. Enumerable.Range(0, machines).Select(Line)];
        orders = orders with { Times = [.. productOf.Select((_, job) => lines.Min(line => line.Times[job])!.Value)] };
        var plant = new Plant(lines, Array.ConvertAll(productOf, used.IndexOf), used.Count);
        return new(orders, plant, posed => new PlantModel(posed, Objective.Tardiness));
    }
}
