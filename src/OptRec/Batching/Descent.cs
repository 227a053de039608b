namespace OptRec.Batching;

/// <summary>
/// The local search in a window. It shifts and swaps batches, parts of them, and runs of a few of them. With don't-look bits, it looks
/// only at the jobs beside a new switch, and at those that have become late.
/// </summary>
internal sealed class Descent
{
    // A run has at most so many batches beside the job's own.
    private const int FurtherBatches = 3;

    // How many positions away the other half of a swap may be, on the same machine and on another.
    private const int SwapReach = 120, OtherSwapReach = 24;

    // A swap of batches may add this share of a typical setup.
    private const double SwapMargin = 0.5;

    private readonly double margin;
    private readonly Window window;
    private readonly BestExchange best;
    private readonly PlaceScan places;
    private readonly Queue<int> waiting = new();
    private readonly bool[] isWaiting, wasLate;
    private readonly int[] middles;
    private readonly List<int> touched = [];

    public Descent(Shop shop, Scales scales, Window window)
    {
        (margin, this.window, best) = (SwapMargin * scales.Setup, window, new(window));
        middles = new int[shop.Machines];
        (places, isWaiting, wasLate) = (new(shop, window, best), new bool[shop.End + 1], new bool[shop.End + 1]);
    }

    /// <summary>The jobs looked at so far.</summary>
    public long Looks { get; private set; }

    public void Wake(int job)
    {
        if (!isWaiting[job]) waiting.Enqueue(job);
        isWaiting[job] = true;
    }

    /// <summary>Makes an exchange, and wakes the jobs that it concerns.</summary>
    public void Apply(in Exchange move)
    {
        touched.Clear();
        Touch(window.Lanes[move.From], move.Run);
        Touch(window.Lanes[move.To], move.Other);
        window.Apply(move);
        touched.ForEach(Wake);
    }

    public void Run(Budget budget)
    {
        const int LooksBetweenClocks = 256;
        do
        {
            while (waiting.TryDequeue(out var job))
            {
                isWaiting[job] = false;
                if (++Looks % LooksBetweenClocks == 0 && budget.Expired) Forget();
                else if (LookAt(job) is { } move) Apply(move);
            }
        }
        while (WakeNewlyLate() && !budget.Expired);
        Forget();
    }

    /// <summary>Notes which jobs are late, as the ones to compare with.</summary>
    public void NoteLate()
    {
        foreach (var lane in window.Lanes)
        {
            for (var at = 1; at < lane.Last; at++) wasLate[lane.Jobs[at]] = lane.Lateness[at] > 0;
        }
    }

    private void Forget()
    {
        while (waiting.TryDequeue(out var job)) isWaiting[job] = false;
    }

    private bool WakeNewlyLate()
    {
        foreach (var lane in window.Lanes)
        {
            for (var at = 1; at < lane.Last; at++)
            {
                if (lane.Lateness[at] <= 0 || wasLate[lane.Jobs[at]]) continue;
                wasLate[lane.Jobs[at]] = true;
                if (at > 1) Wake(lane.Jobs[at - 1]);
                Wake(lane.Jobs[at]);
            }
        }

        return waiting.Count > 0;
    }

    private void Touch(Lane lane, JobRun run)
    {
        foreach (var position in (ReadOnlySpan<int>)[run.First - 1, run.End, run.First, run.End - 1])
        {
            if (position > 0 && position < lane.Last) touched.Add(lane.Jobs[position]);
        }
    }

    private Exchange? LookAt(int job)
    {
        var (machine, position) = window.Find(job);
        var lane = window.Lanes[machine];
        var batch = lane.BatchAt(position);
        for (var host = 0; host < middles.Length; host++)
            middles[host] = host == machine ? position : window.Lanes[host].PositionAt(lane.Starts[position]);
        best.Forget();
        places.Scan(machine, JobRun.Single(position), middles);
        if (batch.End > position + 1) places.Scan(machine, new(position, batch.End), middles);
        if (batch.First < position) places.Scan(machine, new(batch.First, position + 1), middles);
        for (int end = batch.End, more = 0; position == batch.First && more < FurtherBatches && end < lane.Last; more++)
            places.Scan(machine, new(position, end = lane.BatchAt(end).End), []);
        for (int first = batch.First, more = 0; position == batch.End - 1 && more < FurtherBatches && first > 1; more++)
            places.Scan(machine, new(first = lane.BatchAt(first - 1).First, position + 1), []);
        if (best.Move is not null) return best.Move;

        for (var host = 0; host < window.Lanes.Length; host++) TrySwaps(machine, position, batch, host);
        return best.Move;
    }

    // A job with one of its own product, which changes no setup, and a batch with any other that needs little more setup.
    private void TrySwaps(int machine, int position, JobRun batch, int host)
    {
        var (source, lane) = (window.Lanes[machine], window.Lanes[host]);
        var (middle, reach) = (middles[host], host == machine ? SwapReach : OtherSwapReach);
        var (groups, group, end) = (lane.Groups, source.Groups[position], Math.Min(lane.Last, middle + reach));
        var (previous, next) = (source.Groups[batch.First - 1], source.Groups[batch.End]);
        var allowance = source.Setup(previous, group) + source.Setup(group, next) + margin;
        var isAtEdge = position == batch.First || position == batch.End - 1;
        for (int at = Math.Max(1, middle - reach), first = at; at < end; at++)
        {
            var other = groups[at];
            if (other == group) Offer(new(machine, JobRun.Single(position), host, JobRun.Single(at)));
            if (groups[at + 1] == other && at + 1 < end) continue;
            var added = source.Setup(previous, other) + source.Setup(other, next) + lane.Setup(groups[first - 1], group)
                + lane.Setup(group, groups[at + 1]);
            if (isAtEdge && added - lane.Setup(groups[first - 1], other) - lane.Setup(other, groups[at + 1]) <= allowance)
                Offer(new(machine, batch, host, new(first, at + 1)));
            first = at + 1;
        }
    }

    private void Offer(in Exchange move)
    {
        if (move.IsProper) best.Offer(move);
    }
}
