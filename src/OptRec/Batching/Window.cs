using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace OptRec.Batching;

/// <summary>Two runs change places. One may be empty, so this can shift, split, merge or swap batches.</summary>
internal readonly record struct Exchange(int From, JobRun Run, int To, JobRun Other)
{
    /// <summary>Whether the runs lie apart, and something would change.</summary>
    public bool IsProper => From != To
        || (Run.End <= Other.First && (Run.End < Other.First || Other.Length > 0))
        || (Other.End <= Run.First && (Other.End < Run.First || Other.Length > 0));

    /// <summary>On one lane, the two runs in their order.</summary>
    public (JobRun Early, JobRun Late) InOrder => Run.End <= Other.First ? (Run, Other) : (Other, Run);
}

/// <summary>The jobs of a stretch of time, on all machines. It prices exchanges, makes them, and takes them back.</summary>
internal sealed class Window
{
    private readonly int[] laneOf, positionOf, buffer;
    private readonly (List<int> Jobs, long Version)[] kept;

    public Window(Shop shop, int capacity)
    {
        Lanes = [.. Enumerable.Range(0, shop.Machines).Select(machine => new Lane(shop, machine, capacity))];
        (laneOf, positionOf, buffer) = (new int[shop.End + 1], new int[shop.End + 1], new int[capacity]);
        TimePrice = shop.TimePrice ?? 1 / (2.0 * (shop.Horizon + 1));
        kept = [.. Lanes.Select(_ => (new List<int>(), 0L))];
    }

    public Lane[] Lanes { get; }

    /// <summary>What a unit of the machines' time is worth beside the tardiness.</summary>
    public double TimePrice { get; }

    public double Value
    {
        get
        {
            double sum = 0;
            foreach (var lane in Lanes) sum += lane.Cost + (TimePrice * (lane.Clock - lane.Ends[0]));
            return sum;
        }
    }

    public (int Lane, int Position) Find(int job) => (laneOf[job], positionOf[job]);

    /// <summary>Remembers the lanes as they are. This must follow their loading.</summary>
    public void Keep()
    {
        foreach (var (machine, lane) in Lanes.Index())
        {
            if (kept[machine].Version == lane.Version) continue;
            kept[machine].Jobs.Clear();
            kept[machine].Jobs.AddRange(lane.Jobs.AsSpan(1..lane.Last));
            kept[machine].Version = lane.Version;
            Locate(machine, 1, lane.Last);
        }
    }

    /// <summary>Goes back to what was last kept.</summary>
    public void Restore()
    {
        foreach (var (machine, lane) in Lanes.Index())
        {
            if (kept[machine].Version == lane.Version) continue;
            var jobs = CollectionsMarshal.AsSpan(kept[machine].Jobs);
            var same = jobs.CommonPrefixLength(lane.Jobs.AsSpan(1..lane.Last));
            lane.Replace(new(1 + same, lane.Last), jobs[same..]);
            kept[machine].Version = lane.Version;
            Locate(machine, 1 + same, lane.Last);
        }
    }

    /// <summary>The change of <see cref="Value"/>, if it is below <paramref name="limit"/>; otherwise at least that.</summary>
    public double Price(in Exchange move, double limit) => move.From == move.To ? PriceWithin(move, limit) : PriceBetween(move, limit);

    public void Apply(in Exchange move)
    {
        var (one, two, run, other) = (Lanes[move.From], Lanes[move.To], move.Run, move.Other);
        if (one != two)
        {
            one.Jobs.AsSpan(run.First..run.End).CopyTo(buffer);
            one.Replace(run, two.Jobs.AsSpan(other.First..other.End));
            two.Replace(other, buffer.AsSpan(0, run.Length));
            Locate(move.From, run.First, one.Last);
            Locate(move.To, other.First, two.Last);
            return;
        }

        var (early, late) = move.InOrder;
        var whole = new JobRun(early.First, late.End);
        one.Jobs.AsSpan(late.First..late.End).CopyTo(buffer);
        one.Jobs.AsSpan(early.End..late.First).CopyTo(buffer.AsSpan(late.Length));
        one.Jobs.AsSpan(early.First..early.End).CopyTo(buffer.AsSpan(whole.Length - early.Length));
        one.Replace(whole, buffer.AsSpan(0, whole.Length));
        Locate(move.From, whole.First, whole.End);
    }

    /// <summary>The change of the value that a trial up to the end of a lane stands for.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Change(Lane lane, in Trial whole) => whole.Growth + (TimePrice * (whole.Clock - lane.Clock));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double ChangeAtLeast(Lane lane, Trial trial, int rest)
    {
        lane.AppendAtLeast(ref trial, rest, lane.Last + 1);
        return Change(lane, trial);
    }

    // The pieces are priced exactly one after another, each only while the bounds on the others leave hope.
    private double PriceWithin(in Exchange move, double limit)
    {
        var (lane, (early, late)) = (Lanes[move.From], move.InOrder);
        var trial = lane.Before(early.First);
        lane.Append(ref trial, late.First, late.End);
        var bound = trial;
        lane.AppendAtLeast(ref bound, early.End, late.First);
        lane.Append(ref bound, early.First, early.End);
        if (ChangeAtLeast(lane, bound, late.End) >= limit) return limit;
        if (early.End < late.First)
        {
            lane.Append(ref trial, early.End, late.First);
            lane.Append(ref trial, early.First, early.End);
            if (ChangeAtLeast(lane, bound = trial, late.End) >= limit) return limit;
        }

        lane.Append(ref bound, late.End, lane.Last + 1);
        return Change(lane, bound);
    }

    private double PriceBetween(in Exchange move, double limit)
    {
        var (one, two, run, other) = (Lanes[move.From], Lanes[move.To], move.Run, move.Other);
        if (Receive(one, run, two, other) is not { } first || Receive(two, other, one, run) is not { } second) return limit;
        var least = ChangeAtLeast(one, first, run.End);
        if (least + ChangeAtLeast(two, second, other.End) >= limit) return limit;
        two.Append(ref second, other.End, two.Last + 1);
        if (least + Change(two, second) >= limit) return limit;
        one.Append(ref first, run.End, one.Last + 1);
        return Change(one, first) + Change(two, second);
    }

    /// <summary>A lane up to the end of the guests that take a run's place; null if it may not run one of them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Trial? Receive(Lane host, JobRun leaving, Lane source, JobRun guests)
    {
        var trial = host.Before(leaving.First);
        trial.Growth = host.CostSum[leaving.First] - host.CostSum[leaving.End];
        foreach (var job in source.Jobs.AsSpan(guests.First, guests.Length))
        {
            if (!host.Allows(job)) return null;
            host.AppendGuest(ref trial, job);
        }

        return trial;
    }

    private void Locate(int machine, int first, int end)
    {
        var jobs = Lanes[machine].Jobs;
        for (var at = first; at < end; at++) (laneOf[jobs[at]], positionOf[jobs[at]]) = (machine, at);
    }
}
