using OptRec.Formats;

namespace OptRec.Tests.Due;

/// <summary>
/// A small random table and order list, with its own arithmetic. The seed decides ties, ends, decimals and forbidden switches.
/// </summary>
internal sealed class TardyCase
{
    private readonly decimal?[,] setups;
    private readonly (int Product, decimal Time, decimal? Due, decimal Weight)[] jobs;
    private readonly int? state, firstJob, lastJob;

    public TardyCase(int seed, int count, Func<string, string, string> write)
    {
        var random = new RandomSource(seed);
        var (products, range, unit) =
            (seed % 4 == 0 ? 3 : count + 1, seed % 3 == 0 ? 3 : 40, (seed % 11) switch { 0 => 0.125m, 1 => 100_003m, _ => 1 });
        setups = new decimal?[products, products];
        foreach (var (from, to) in Enumerable.Range(0, products * products).Select(cell => (cell / products, cell % products)))
        {
            setups[from, to] = from == to ? 0 : seed % 5 == 0
                && random.Next(3) == 0 ? null : (random.Next(range) * unit) + (unit > 1 ? to : 0);
        }

        jobs =
        [
            .. Enumerable.Range(0, count).Select(job => (
                products == 3 ? random.Next(3) : job, random.Next(range) * unit,
                job > 0 && random.Next(8) == 0 ? null : (decimal?)((random.Next(count * range) - 2) * unit),
                random.Next(4) * (seed % 13 == 0 ? 0.5m : 1))),
        ];
        (state, firstJob, lastJob) =
            (seed % 7 is 1 or 2 ? products - 1 : null, seed % 7 == 3 ? 0 : null, seed % 7 is 2 or 4 && count > 1 ? 1 : null);
        var labels = Enumerable.Range(0, products).ToList();
        var table = labels.Select(
            from => $"P{from}," + string.Join(',', labels.Select(to => setups[from, to] is { } time ? Numbers.Format(time) : "x")));
        var list = jobs.Select((job, at) => FormattableString.Invariant($"J{at},P{job.Product},{job.Time},{job.Due},{job.Weight}"));
        Instance = InstanceReader.Read(
            write("table.csv", string.Join('\n', table.Prepend(",P" + string.Join(",P", labels)))),
            new ReadOptions
            {
                JobsFile = write("jobs.csv", string.Join('\n', list.Prepend("job,product,time,due,weight"))),
                Objective = Objective.Tardiness,
                DecimalMark = DecimalMark.Point,
                First = state is null ? firstJob is null ? null : "J0" : $"P{state}",
                Last = lastJob is null ? null : "J1",
            });
    }

    public Instance Instance { get; }

    /// <summary>The least tardiness, and the least setup with it; null if every order is forbidden.</summary>
    public (decimal Tardiness, decimal Setup)? Best => Oracles.Permutations(jobs.Length).Select(Judge).Min();

    public (decimal Tardiness, decimal Setup)? Judge(Run run) =>
        Judge(
            [.. Instance.LabelsOf(run.Sequence).Select(label => int.Parse(label[1..], System.Globalization.CultureInfo.InvariantCulture))]);

    private (decimal Tardiness, decimal Setup)? Judge(int[] order)
    {
        if ((firstJob ?? order[0]) != order[0] || (lastJob ?? order[^1]) != order[^1]) return null;
        var (clock, tardiness, setup, product) = (0m, 0m, 0m, state);
        foreach (var job in order.Select(at => jobs[at]))
        {
            if ((product is { } before ? setups[before, job.Product] : 0) is not { } change) return null;
            (clock, setup, product) = (clock + change + job.Time, setup + change, job.Product);
            tardiness += job.Weight * Math.Max(0, clock - job.Due ?? 0);
        }

        return (tardiness, setup);
    }
}
