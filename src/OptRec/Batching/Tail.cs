namespace OptRec.Batching;

/// <summary>
/// What the jobs after a window cost, by the time at which they get the machine. Each costs its weight for every unit of time past a
/// knee of its own, with releases too, so the sum is convex and piecewise linear. A constant is left out.
/// </summary>
internal sealed class Tail(int capacity)
{
    private readonly double[] knees = new double[capacity], weights = new double[capacity];

    // Over the knees before each place.
    private readonly double[] weightSum = new double[capacity + 1], momentSum = new double[capacity + 1];
    private int count;

    /// <param name="shop">The shop.</param>
    /// <param name="machine">The machine.</param>
    /// <param name="nodes">The last node of the window, and all that follow it.</param>
    public void Load(Shop shop, int machine, ReadOnlySpan<int> nodes)
    {
        // A job ends at the later of two times: the clock plus the work up to it, and what the releases force.
        long work = 0, forced = 0;
        count = 0;
        for (var at = 1; at < nodes.Length; at++)
        {
            var job = nodes[at];
            work += shop.Setup(machine, nodes[at - 1], job) + shop.Times[machine][job];
            forced = shop.EndOf(machine, nodes[at - 1], forced, job);
            if (shop.Weight[job] == 0) continue;
            knees[count] = Math.Max(forced, shop.Due[job]) - work;
            weights[count++] = shop.Weight[job];
        }

        Array.Sort(knees, weights, 0, count);
        for (var at = 0; at < count; at++)
        {
            weightSum[at + 1] = weightSum[at] + weights[at];
            momentSum[at + 1] = momentSum[at] + (weights[at] * knees[at]);
        }
    }

    /// <summary>The cost, and how fast it grows there.</summary>
    public (double Cost, double Slope) At(double clock)
    {
        var (passed, beyond) = (0, count);
        while (passed < beyond)
        {
            var middle = (passed + beyond) / 2;
            if (knees[middle] < clock) passed = middle + 1;
            else beyond = middle;
        }

        return ((weightSum[passed] * clock) - momentSum[passed], weightSum[passed]);
    }
}
