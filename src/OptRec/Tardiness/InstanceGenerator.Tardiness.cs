using OptRec.Tardiness;

namespace OptRec;

public static partial class InstanceGenerator
{
    /// <summary>Generates a planner's list under tardiness: orders of few products that are due at the ends of days.</summary>
    /// <param name="jobs">The number of orders.</param>
    /// <param name="seed">The seed.</param>
    /// <param name="withReleases">Whether an order arrives only some days before it is due.</param>
    public static Instance GenerateOrders(int jobs, long seed, bool withReleases = false) =>
        MatrixBuilder.SizeProblem(jobs) is { } problem ? throw new InputException(problem) : OrderLists.Generate(jobs, seed, withReleases);

    /// <summary>
    /// Generates an instance of weighted tardiness after Lee, Bhaskaran and Pinedo (1997), like Cicirello's. The seed also chooses how
    /// tight the due dates are, how far they spread, and how long setups take. Job 0 is the machine's state, and comes on top.
    /// </summary>
    public static Instance GenerateTardiness(int jobs, long seed)
    {
        const int LeastTime = 50, MostTime = 150, MostWeight = 10, PaidSetupPercent = 30;
        InputException.Require(jobs is >= 1 and < TardinessModel.MaxProducts,
            $"Tardiness takes from 1 to {TardinessModel.MaxProducts - 1} jobs.");
        var (random, builder) = (new RandomSource(seed), new MatrixBuilder(jobs + 1));
        int tightPercent = 30 * (1 + random.Next(3)), spreadPercent = 25 + (50 * random.Next(2)), meanSetup = 25 + (50 * random.Next(2));
        for (var from = 0; from <= jobs; from++)
        {
            for (var to = 1; to <= jobs; to++) builder.Set(from, to, random.Next((2 * meanSetup) + 1));
        }

        var makespan = (long)jobs * (((LeastTime + MostTime) / 2) + (meanSetup * PaidSetupPercent / 100));
        var middle = makespan * (100 - tightPercent) / 100;
        int Due() => (int)(random.Next(100) < tightPercent
            ? middle - random.Next((int)(middle * spreadPercent / 100) + 1)
            : middle + random.Next((int)((makespan - middle) * spreadPercent / 100) + 1));
        var (times, weights) = (Draw(jobs, LeastTime, MostTime, random), Draw(jobs, 0, MostWeight, random));
        var instance = CicirelloInstance.Of(builder, [.. times], [.. times.Select(_ => Due())], [.. weights]);
        return instance.JudgedBy(posed => new TardinessModel(posed));
    }
}
