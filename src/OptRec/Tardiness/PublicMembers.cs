using OptRec.Tardiness;

namespace OptRec;

// The members of the public types that make instances of weighted tardiness.
public sealed partial class Instance
{
    /// <summary>The same jobs under <see cref="Objective.Tardiness"/>. The machine starts at time 0 and is never idle.</summary>
    /// <param name="due">When each job is due, in the unit of the processing times.</param>
    /// <param name="weights">What a unit of each job's lateness costs; 1 if absent.</param>
    /// <exception cref="InputException">There are no processing times, a value is out of range, or a cost could overflow.</exception>
    public Instance WithDueDates(IReadOnlyList<decimal> due, IReadOnlyList<decimal>? weights = null)
    {
        weights ??= [.. due.Select(_ => 1m)];
        InputException.Require(due.Count == Jobs && due.All(time => Math.Abs(time) <= MaxUnits), "Give every job a due date within 10^12.");
        InputException.Require(
            weights.Count == Jobs && weights.All(weight => weight is >= 0 and <= DueDates.MostWeight),
            "Give every job a weight from 0 to 10^9.");
        var dates = new DueDates([.. due.Skip(FirstRealJob).Cast<decimal?>()], [.. weights.Skip(FirstRealJob)]);
        return new(JobSet with { DueDates = dates }, Setups, Machine, posed => new TardinessModel(posed));
    }
}

public static partial class InstanceGenerator
{
    /// <summary>
    /// Generates an instance of weighted tardiness after Lee, Bhaskaran and Pinedo (1997), like Cicirello's. The seed also chooses how
    /// tight the due dates are, how far they spread, and how long setups take. Job 0 is the machine's state, and comes on top.
    /// </summary>
    public static Instance GenerateTardiness(int jobs, long seed)
    {
        const int LeastTime = 50, MostTime = 150, MostWeight = 10, PaidSetupPercent = 30;
        InputException.Require(jobs is >= 1 and < TardinessModel.MaxProducts, $"Tardiness takes from 1 to {TardinessModel.MaxProducts - 1} jobs.");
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
