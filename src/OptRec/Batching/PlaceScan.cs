using System.Numerics;
using System.Runtime.CompilerServices;
using Doubles = System.Numerics.Vector<double>;

namespace OptRec.Batching;

/// <summary>
/// Looks for a better place for a run. A shift moves each piece of a lane by a constant, so prefix sums bound its cost, for a vector of
/// places at a time. The few places that pass are priced exactly.
/// </summary>
internal sealed class PlaceScan(Shop shop, Window window, BestExchange best)
{
    // How many positions a run may travel on its own machine, and how far from its present time it may land on another.
    private const int Reach = 200, OtherReach = 56;

    private readonly SetupRows[] into = [.. window.Lanes.Select(lane => new SetupRows(lane, towardsProduct: true))];
    private readonly SetupRows[] outOf = [.. window.Lanes.Select(lane => new SetupRows(lane, towardsProduct: false))];

    /// <param name="machine">The run's machine.</param>
    /// <param name="run">The run.</param>
    /// <param name="middles">For each machine, the position about which to look on it; none to look on the run's own alone.</param>
    public void Scan(int machine, JobRun run, ReadOnlySpan<int> middles)
    {
        ScanEarlier(machine, run);
        ScanLater(machine, run);
        if (middles.Length < 2) return;
        var lane = window.Lanes[machine];
        var without = lane.Before(run.First);
        lane.Append(ref without, run.End, lane.Last + 1);
        var relief = window.Change(lane, without) - (lane.CostSum[run.End] - lane.CostSum[run.First]);
        for (var host = 0; host < window.Lanes.Length; host++)
        {
            if (host != machine && relief < best.Limit) ScanOther(machine, run, host, middles[host], relief);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Doubles At(double[] column, int position) => Vector.LoadUnsafe(ref column[position]);

    /// <summary>What is left of a delay after some idle time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Doubles Absorbed(Doubles shift, Doubles idle) => Vector.MinNative(shift, Vector.MaxNative(shift - idle, Doubles.Zero));

    /// <summary>A lower bound on the growth of a piece's cost.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Doubles LeastGrowth(Doubles shift, Doubles lateWeight, Doubles cost) => Vector.MaxNative(shift * lateWeight, -cost);

    // The run goes before the place k, and delays the jobs from there to its old place.
    private void ScanEarlier(int machine, JobRun run)
    {
        var (lane, (i, j)) = (window.Lanes[machine], run);
        double[] before = into[machine].Of(lane.Groups[i]), after = outOf[machine].Of(lane.Groups[j - 1]);
        double[] starts = lane.Starts, ends = lane.Ends, late = lane.LateWeightSum, costs = lane.CostSum, waits = lane.WaitSum;
        Doubles runStart = new(starts[i]), runEnd = new(ends[j - 1]), runLate = new(late[j] - late[i]), runCost = new(costs[j] - costs[i]);
        Doubles restLate = new(late[lane.Last + 1] - late[j]), restCost = new(lane.Cost - costs[j]), price = new(window.TimePrice);
        Doubles closing = new(ends[i - 1] + lane.Setup(lane.Groups[i - 1], lane.Groups[j]) - starts[j]), lateToRun = new(late[i]),
            costToRun = new(costs[i]);
        var hasReleases = lane.HasReleases;
        for (var k = Math.Max(1, i - Reach); k < i; k += Doubles.Count)
        {
            var runShift = At(ends, k - 1) + At(before, k - 1) - runStart;
            if (hasReleases)
                runShift = Absorbed(Vector.MaxNative(runShift, new(lane.Releases[i] - starts[i])), new(waits[j] - waits[i + 1]));
            var passedShift = runEnd + runShift + At(after, k) - At(starts, k);
            if (hasReleases) passedShift = Absorbed(passedShift, new Doubles(waits[i]) - At(waits, k + 1));
            var restShift = closing + passedShift;
            if (hasReleases)
            {
                restShift =
                    Absorbed(Vector.MaxNative(restShift, new(lane.Releases[j] - starts[j])), new(waits[lane.Last + 1] - waits[j + 1]));
            }

            var least = LeastGrowth(runShift, runLate, runCost)
                + LeastGrowth(passedShift, lateToRun - At(late, k), costToRun - At(costs, k))
                + LeastGrowth(restShift, restLate, restCost) + (price * restShift);
            if (Vector.LessThanAny(least, new(best.Limit))) Offer(machine, run, machine, least, k, i);
        }
    }

    // The jobs from the run's old place up to the place k move up, and the run follows them.
    private void ScanLater(int machine, JobRun run)
    {
        var (lane, (i, j)) = (window.Lanes[machine], run);
        double[] before = into[machine].Of(lane.Groups[i]), after = outOf[machine].Of(lane.Groups[j - 1]);
        double[] starts = lane.Starts, ends = lane.Ends, late = lane.LateWeightSum, costs = lane.CostSum, waits = lane.WaitSum;
        var (hasReleases, end) = (lane.HasReleases, Math.Min(lane.Last, j + Reach) + 1);
        var advance = lane.ShiftOf(lane.Before(i), j);
        Doubles passedShift = new(hasReleases ? Math.Min(advance, 0) : advance), lateToPassed = new(late[j]), costToPassed = new(costs[j]);
        var (weight, earliness) = WeightAndEarliness(lane, run);
        Doubles runStart = new(starts[i]), runEnd = new(ends[j - 1]), runLate = new(late[j] - late[i]), runWeight = new(weight),
            runEarliness = new(earliness);
        Doubles allLate = new(late[lane.Last + 1]), allCost = new(lane.Cost), price = new(window.TimePrice);
        for (var k = j + 1; k < end; k += Doubles.Count)
        {
            var runShift = At(ends, k - 1) + passedShift + At(before, k - 1) - runStart;
            if (hasReleases) runShift = Absorbed(runShift, new(waits[j] - waits[i + 1]));
            var restShift = runEnd + runShift + At(after, k) - At(starts, k);
            if (hasReleases)
            {
                restShift = Absorbed(Vector.MaxNative(restShift, At(lane.Releases, k) - At(starts, k)),
                    new Doubles(waits[lane.Last + 1]) - At(waits, k + 1));
            }

            Doubles lateToRest = At(late, k), costToRest = At(costs, k);
            var least = Vector.MaxNative(runShift * runLate, (runShift * runWeight) - runEarliness)
                + LeastGrowth(passedShift, lateToRest - lateToPassed, costToRest - costToPassed)
                + LeastGrowth(restShift, allLate - lateToRest, allCost - costToRest) + (price * restShift);
            if (Vector.LessThanAny(least, new(best.Limit))) Offer(machine, run, machine, least, k, end);
        }
    }

    // The run goes before the place k of another machine, at about the time at which it runs now.
    private void ScanOther(int machine, JobRun run, int host, int middle, double relief)
    {
        var (source, lane) = (window.Lanes[machine], window.Lanes[host]);
        double length = 0, weight = 0, earliness = 0;
        for (var at = run.First; at < run.End; at++)
        {
            var job = source.Jobs[at];
            if (!lane.Allows(job)) return;
            length += shop.Times[host][job] + (at == run.First ? 0 : lane.Setup(source.Groups[at - 1], source.Groups[at]));
            (weight, earliness) = (weight + shop.Weight[job], earliness + (shop.Weight[job] * (shop.Due[job] - length)));
        }

        var end = Math.Min(lane.Last, middle + OtherReach) + 1;

        // Unless it saves setup there, the run delays the host's late jobs by its length.
        var leastSlope = lane.HasReleases ? 0 : lane.LateWeightSum[lane.Last + 1] - lane.LateWeightSum[end - 1] + window.TimePrice;
        if (relief + (length * leastSlope) >= best.Limit) return;

        double[] before = into[host].Of(source.Groups[run.First]), after = outOf[host].Of(source.Groups[run.End - 1]);
        Doubles allLate = new(lane.LateWeightSum[lane.Last + 1]), allCost = new(lane.Cost), price = new(window.TimePrice);
        for (var k = Math.Max(1, middle - OtherReach); k < end; k += Doubles.Count)
        {
            var start = Vector.MaxNative(At(lane.Ends, k - 1) + At(before, k - 1), new(source.Releases[run.First]));
            var restShift = Vector.MaxNative(start + new Doubles(length) + At(after, k), At(lane.Releases, k)) - At(lane.Starts, k);
            if (lane.HasReleases) restShift = Absorbed(restShift, new Doubles(lane.WaitSum[lane.Last + 1]) - At(lane.WaitSum, k + 1));
            var least = new Doubles(relief) + Vector.MaxNative((start * weight) - new Doubles(earliness), Doubles.Zero)
                + LeastGrowth(restShift, allLate - At(lane.LateWeightSum, k), allCost - At(lane.CostSum, k)) + (price * restShift);
            if (Vector.LessThanAny(least, new(best.Limit))) Offer(machine, run, host, least, k, end);
        }
    }

    /// <summary>Under a long delay, all of a run's jobs are late, and it costs its weight times the delay, less its earliness.</summary>
    private static (double Weight, double Earliness) WeightAndEarliness(Lane lane, JobRun run)
    {
        double weight = 0, earliness = 0;
        for (var at = run.First; at < run.End; at++)
        {
            weight += lane.Weights[at];
            earliness -= lane.Weights[at] * double.MinNative(lane.Lateness[at], 0);
        }

        return (weight, earliness);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Offer(int machine, JobRun run, int host, Doubles least, int firstPlace, int endOfPlaces)
    {
        for (var slot = 0; slot < Math.Min(Doubles.Count, endOfPlaces - firstPlace); slot++)
        {
            if (least[slot] < best.Limit) best.Offer(new(machine, run, host, JobRun.Place(firstPlace + slot)));
        }
    }
}
