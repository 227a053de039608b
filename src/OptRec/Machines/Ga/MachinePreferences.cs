using OptRec.Batching;

namespace OptRec.Machines.Ga;

/// <summary>Each job's machines from the quickest on, and a way to draw one that favours the quick.</summary>
internal sealed class MachinePreferences
{
    private const int Tickets = 32;

    private readonly int[][] byTime;
    private readonly byte[] tickets;

    /// <param name="shop">The shop.</param>
    /// <param name="spread">A machine that is slower by this much is drawn e times less often.</param>
    public MachinePreferences(Shop shop, double spread)
    {
        (byTime, tickets) = (new int[shop.End][], new byte[shop.End * Tickets]);
        foreach (var job in shop.Jobs)
        {
            long Time(int machine) => shop.Times[machine][job];
            var machines = byTime[job] = [.. shop.Starts.Where(machine => Time(machine) != Shop.NotAllowed).OrderBy(Time)];

            // The second machine always has a fair chance, so that no job is tied down.
            var weights = machines.Select((machine, rank) =>
                Math.Max(rank == 1 ? 0.1 : 0, Math.Exp((Time(machines[0]) - Time(machine)) / spread))).ToList();
            var (all, passed, rank) = (weights.Sum(), 0.0, 0);
            for (var ticket = 0; ticket < Tickets; ticket++)
            {
                while (passed + weights[rank] < (ticket + (((job % Tickets) + 0.5) / Tickets)) * all / Tickets) passed += weights[rank++];
                tickets[(job * Tickets) + ticket] = (byte)machines[rank];
            }
        }
    }

    public int[] Of(int job) => byTime[job];

    /// <summary>A machine other than the one given; that one if a few draws find none.</summary>
    public int Draw(int job, int other, RandomSource random)
    {
        const int Draws = 8;
        var bits = random.NextBits();
        for (var draw = 0; draw < Draws; draw++, bits /= Tickets)
        {
            int machine = tickets[(job * Tickets) + (int)(bits % Tickets)];
            if (machine != other) return machine;
        }

        return other;
    }
}
