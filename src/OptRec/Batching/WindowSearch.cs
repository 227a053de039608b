using System.Runtime.InteropServices;

namespace OptRec.Batching;

/// <summary>Iterated local search in one window: a kick, a descent, and acceptance by the rule of Metropolis.</summary>
internal sealed class WindowSearch
{
    // A kick's exchanges begin within so many positions of one job. Up to the second number of jobs, a list gets the wild kicks.
    private const int CentreReach = 10, MostWildJobs = 700;

    // A window with nothing late in it or after it gets this share of the kicks.
    private const double OnTimeShare = 0.25;

    // The chance that an exchange merges two batches of a product, and that any other is a swap.
    private const double MergeChance = 0.55, SwapChance = 0.5;

    // A short list has time for kicks that go far. On a long one, those that are likelier to be kept do more in the time.
    private static readonly Style Wild = new(Hottest: 2, Coldest: 0.1, MostExchanges: 4, Draws: 1, Reach: 50);
    private static readonly Style Mild = new(Hottest: 4, Coldest: 0.25, MostExchanges: 2, Draws: 6, Reach: 40);

    private readonly Style style;
    private readonly int reach;
    private readonly Window window;
    private readonly Scales scales;
    private readonly Descent descent;
    private readonly RandomSource random;
    private readonly Budget budget;
    private readonly List<int> members = [];

    public WindowSearch(Shop shop, Scales scales, int capacity, RandomSource random, Budget budget)
    {
        (window, this.scales, this.random, this.budget) = (new(shop, capacity), scales, random, budget);
        style = shop.Jobs.Length <= MostWildJobs ? Wild : Mild;
        (descent, reach) = (new(shop, scales, window), 1 + (int)(style.Reach / Math.Sqrt(shop.Machines)));
    }

    public Lane[] Lanes => window.Lanes;

    /// <summary>Searches the lanes as they are loaded.</summary>
    /// <param name="kicksPerJob">The kicks to make.</param>
    /// <param name="progress">How far the cooling has come, from 0 to 1.</param>
    public void Run(double kicksPerJob, double progress)
    {
        members.Clear();
        foreach (var lane in Lanes) members.AddRange(lane.Jobs.AsSpan(1..lane.Last));
        window.Keep();
        descent.NoteLate();
        var order = CollectionsMarshal.AsSpan(members);
        random.Shuffle(order);
        foreach (var job in order) descent.Wake(job);
        descent.Run(budget);
        window.Keep();

        var temperature = TemperatureAt(progress);
        var share = progress < 1 && Lanes.All(lane => lane.Cost == 0) ? OnTimeShare : 1;
        for (var kicks = share * kicksPerJob * members.Count; kicks > 0 && !budget.Expired; kicks--)
        {
            var tolerated = window.Value - (temperature * Math.Log(1 - random.NextDouble()));
            descent.NoteLate();
            Kick(DrawCentre());
            descent.Run(budget);
            if (window.Value <= tolerated) window.Keep();
            else window.Restore();
        }
    }

    // A window that costs little has little to gain, and gets less heat. Where nothing is late, the search goes on to save setups.
    private double TemperatureAt(double progress)
    {
        const double ShareOfCost = 0.08;
        var forSetups = window.TimePrice * Scales.SetupShare * scales.Setup;
        var scale = Math.Min(scales.Cost, Math.Max(forSetups, ShareOfCost * Lanes.Sum(lane => lane.Cost)));
        return progress >= 1 ? 0 : scale * style.Hottest * Math.Pow(style.Coldest / style.Hottest, progress);
    }

    /// <summary>A job to kick at. Half the time it runs shortly before a late one, if a few draws find that.</summary>
    private int DrawCentre()
    {
        const int Draws = 30;
        for (var tries = random.Next(2) * Draws; tries > 0; tries--)
        {
            var (machine, position) = window.Find(members[random.Next(members.Count)]);
            if (Lanes[machine].Lateness[position] > 0) return Lanes[machine].Jobs[Math.Max(1, position - random.Next(reach))];
        }

        return members[random.Next(members.Count)];
    }

    private void Kick(int centre)
    {
        for (var left = 1 + random.Next(style.MostExchanges); left > 0; left--)
        {
            var (machine, position) = window.Find(centre);
            var (least, chosen) = (double.MaxValue, (Exchange?)null);
            for (var tries = style.Draws; tries > 0; tries--)
            {
                var move = RandomExchange(machine, Near(Lanes[machine], position, CentreReach));
                if (move.IsProper && window.Price(move, least) is var change && change < least) (least, chosen) = (change, move);
            }

            if (chosen is { } made) descent.Apply(made);
        }
    }

    private Exchange RandomExchange(int machine, int position)
    {
        var (lane, host) = (Lanes[machine], random.Next(2) == 0 ? machine : random.Next(Lanes.Length));
        var run = RunAround(lane, position);
        if (Lanes[host].Last == 1) return new(machine, run, host, JobRun.Place(1));
        var (target, other) =
            (Lanes[host], Near(Lanes[host], host == machine ? position : Lanes[host].PositionAt(lane.Starts[position]), reach));
        var step = other < position ? -1 : 1;
        var searchFrom = host != machine ? other : step < 0 ? run.First - 1 : run.End;
        if (random.NextDouble() < MergeChance && NextOfProduct(target, lane.Groups[position], searchFrom, step) is { } twin)
            return new(machine, lane.BatchAt(position), host, JobRun.Place(twin));
        return new(machine, run, host, random.NextDouble() < SwapChance
            ? RunAround(target, other)
            : JobRun.Place(target.BatchAt(other).First));
    }

    private static int? NextOfProduct(Lane lane, int group, int position, int step)
    {
        while (position > 0 && position < lane.Last && lane.Groups[position] != group) position += step;
        return position > 0 && position < lane.Last ? position : null;
    }

    private int Near(Lane lane, int position, int most) => Math.Clamp(position + random.Next((2 * most) + 1) - most, 1, lane.Last - 1);

    /// <summary>A job's batch, or the part of it up to or from the job.</summary>
    private JobRun RunAround(Lane lane, int position)
    {
        var batch = lane.BatchAt(position);
        return random.Next(4) switch
        {
            0 => new(batch.First, position + 1),
            1 => new(position, batch.End),
            _ => batch,
        };
    }

    /// <param name="Hottest">The first temperature, in typical costs.</param>
    /// <param name="Coldest">The last.</param>
    /// <param name="MostExchanges">In one kick.</param>
    /// <param name="Draws">Each exchange is the cheapest of so many random ones.</param>
    /// <param name="Reach">How many positions apart its runs may be, on a single machine.</param>
    private sealed record Style(double Hottest, double Coldest, int MostExchanges, int Draws, int Reach);
}
