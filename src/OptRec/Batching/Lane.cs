using System.Numerics;
using System.Runtime.CompilerServices;

namespace OptRec.Batching;

/// <summary>The positions from <paramref name="First"/> up to <paramref name="End"/> of a lane. An empty run is a place.</summary>
internal readonly record struct JobRun(int First, int End)
{
    public int Length => End - First;

    public static JobRun Place(int position) => new(position, position);

    public static JobRun Single(int position) => new(position, position + 1);
}

/// <summary>A lane as a move would leave it, up to some job: that job's group, its end, and the growth of the cost so far.</summary>
internal struct Trial
{
    public int Group;
    public double Clock, Growth;
}

/// <summary>
/// One machine's part of a window, position by position. Position 0 and <see cref="Last"/> are the nodes around it, and stay. The sums
/// at a position are over those before it. Doubles only steer the search; a result is always costed again in whole units.
/// </summary>
internal sealed class Lane
{
    // A longer batch moves in pieces.
    private const int MostBatch = 32;

    private readonly Shop shop;
    private readonly int machine, stride;
    private readonly long[] setups, times;
    private readonly Tail tail;
    private double tailCost;

    public Lane(Shop shop, int machine, int capacity)
    {
        (this.shop, this.machine, stride) = (shop, machine, shop.Groups);
        (setups, times, tail) = (shop.Setups[machine], shop.Times[machine], new(shop.End));
        HasReleases = shop.HasReleases;

        // A vector may reach past the last position.
        double[] Column() => new double[capacity + 3 + Vector<double>.Count];
        (Jobs, Groups) = (new int[capacity + 2], new int[capacity + 2]);
        (Starts, Ends, Releases, Lateness, Weights) = (Column(), Column(), Column(), Column(), Column());
        (CostSum, LateWeightSum, WaitSum) = (Column(), Column(), Column());
    }

    public bool HasReleases { get; }

    public long[] Setups => setups;

    public int Stride => stride;

    public int Last { get; private set; }

    /// <summary>Counts the changes.</summary>
    public long Version { get; private set; }

    public int[] Jobs { get; }

    public int[] Groups { get; }

    /// <summary>When the processing begins, after the setup and any wait.</summary>
    public double[] Starts { get; }

    public double[] Ends { get; }

    public double[] Releases { get; }

    /// <summary>Negative for a job that is early.</summary>
    public double[] Lateness { get; }

    public double[] Weights { get; }

    /// <summary>The last position brings the tail with it, here and in <see cref="LateWeightSum"/>.</summary>
    public double[] CostSum { get; }

    public double[] LateWeightSum { get; }

    public double[] WaitSum { get; }

    public double Cost => CostSum[Last + 1];

    /// <summary>When the node after the window ends.</summary>
    public double Clock => Ends[Last];

    public bool Allows(int job) => times[job] != Shop.NotAllowed;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Setup(int fromGroup, int toGroup) => setups[(fromGroup * stride) + toGroup];

    /// <param name="nodes">The machine's whole line, from its start node to the end node.</param>
    /// <param name="part">The jobs of the window.</param>
    /// <param name="clock">When the node before them ends.</param>
    public void Load(ReadOnlySpan<int> nodes, JobRun part, long clock)
    {
        nodes[(part.First - 1)..(part.End + 1)].CopyTo(Jobs);
        (Last, Groups[0], Ends[0]) = (part.Length + 1, shop.GroupOf[Jobs[0]], clock);
        tail.Load(shop, machine, nodes[part.End..]);
        Update(1);
    }

    /// <summary>Puts other jobs in place of a run.</summary>
    public void Replace(JobRun run, ReadOnlySpan<int> jobs)
    {
        Jobs.AsSpan(run.End..(Last + 1)).CopyTo(Jobs.AsSpan(run.First + jobs.Length));
        jobs.CopyTo(Jobs.AsSpan(run.First));
        Last += jobs.Length - run.Length;
        Update(run.First);
    }

    /// <summary>The first position that ends after a time, or <see cref="Last"/>.</summary>
    public int PositionAt(double clock)
    {
        var (low, high) = (1, Last);
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = Ends[middle] <= clock ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    /// <summary>The neighbouring jobs of one product around a position.</summary>
    public JobRun BatchAt(int position)
    {
        var (first, end) = (position, position + 1);
        while (first > 1 && position - first < MostBatch && Groups[first - 1] == Groups[position]) first--;
        while (end < Last && end - position < MostBatch && Groups[end] == Groups[position]) end++;
        return new(first, end);
    }

    /// <summary>A trial that keeps everything before a position.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Trial Before(int position) => new() { Group = Groups[position - 1], Clock = Ends[position - 1] };

    /// <summary>Appends a job that may come from another machine.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AppendGuest(ref Trial trial, int job)
    {
        var group = shop.GroupOf[job];
        trial.Clock = double.MaxNative(trial.Clock + Setup(trial.Group, group), shop.Release[job]) + times[job];
        trial.Growth += shop.Weight[job] * double.MaxNative(trial.Clock - shop.Due[job], 0);
        trial.Group = group;
    }

    /// <summary>
    /// Appends a run of this lane in O(1), with lower bounds on its end and its growth. Tardiness is convex, so the weight of the late
    /// jobs bounds its slope.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AppendAtLeast(ref Trial trial, int first, int end)
    {
        if (first == end) return;
        var shift = ShiftOf(trial, first);
        if (HasReleases && shift > 0) shift = double.MaxNative(shift - WaitSum[end] + WaitSum[first + 1], 0);
        trial.Growth += double.MaxNative(shift * (LateWeightSum[end] - LateWeightSum[first]), CostSum[first] - CostSum[end]);
        (trial.Clock, trial.Group) = (Ends[end - 1] + shift, Groups[end - 1]);
    }

    /// <summary>The same, exactly.</summary>
    public void Append(ref Trial trial, int first, int end)
    {
        if (first == end) return;
        var shift = ShiftOf(trial, first);
        if (shift != 0) trial.Growth += HasReleases ? GrowthWithWaits(first, end, ref shift) : Growth(first, end, shift);
        (trial.Clock, trial.Group) = (Ends[end - 1] + shift, Groups[end - 1]);
        if (end > Last && shift != 0) trial.Growth += tail.At(trial.Clock).Cost - tailCost;
    }

    /// <summary>How much later than now a position starts when it follows a trial.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double ShiftOf(in Trial trial, int first) =>
        double.MaxNative(trial.Clock + Setup(trial.Group, Groups[first]), Releases[first]) - Starts[first];

    private double Growth(int first, int end, double shift)
    {
        var (sum, shifts) = (Vector<double>.Zero, new Vector<double>(shift));
        for (var at = first; at < end; at += Vector<double>.Count)
        {
            var costs =
                Vector.MaxNative(Vector.LoadUnsafe(ref Lateness[at]) + shifts, Vector<double>.Zero) * Vector.LoadUnsafe(ref Weights[at]);
            sum += end - at >= Vector<double>.Count ? costs : costs & Vector.LessThan<double>(Vector<double>.Indices, new(end - at));
        }

        return Vector.Sum(sum) - (CostSum[end] - CostSum[first] - (end > Last ? tailCost : 0));
    }

    // Idle time absorbs a delay, and a release holds back an advance.
    private double GrowthWithWaits(int first, int end, ref double shift)
    {
        double sum = 0, current = shift;
        for (var at = first; current != 0; at++)
        {
            sum += Weights[at] * (double.MaxNative(Lateness[at] + current, 0) - double.MaxNative(Lateness[at], 0));
            if (at + 1 == end) break;
            current = double.MaxNative(current - (WaitSum[at + 2] - WaitSum[at + 1]), Releases[at + 1] - Starts[at + 1]);
        }

        shift = current;
        return sum;
    }

    private void Update(int first)
    {
        var (clock, group) = (Ends[first - 1], Groups[first - 1]);
        var (cost, lateWeight, wait) = (CostSum[first], LateWeightSum[first], WaitSum[first]);
        for (var at = first; at <= Last; at++)
        {
            var job = Jobs[at];
            var ready = clock + Setup(group, Groups[at] = shop.GroupOf[job]);
            var start = Starts[at] = double.MaxNative(ready, Releases[at] = shop.Release[job]);
            (clock, group) = (Ends[at] = start + times[job], Groups[at]);
            var (late, weight) = (Lateness[at] = clock - shop.Due[job], Weights[at] = shop.Weight[job]);
            var tardiness = double.MaxNative(late, 0);
            CostSum[at + 1] = cost += weight * tardiness;
            LateWeightSum[at + 1] = lateWeight += weight * double.MinNative(tardiness, 1);
            WaitSum[at + 1] = wait += start - ready;
        }

        (tailCost, var slope) = tail.At(clock);
        CostSum[Last + 1] += tailCost;
        LateWeightSum[Last + 1] += slope;
        Version++;
    }
}
