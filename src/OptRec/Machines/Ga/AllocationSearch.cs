using OptRec.Batching;

namespace OptRec.Machines.Ga;

/// <summary>
/// Anneals which machine has which job, and keeps every machine in its best order. A move is a chain: a job goes to another machine,
/// which may pass one of its own on. The assignment bound of each machine's new jobs rejects most moves in a microsecond, and only the
/// others are sequenced.
/// </summary>
internal sealed class AllocationSearch : LoadCooler
{
    private const int MostLinks = 3, None = -1;

    // The most draws for a first job on a machine above the target, and for a last job that suits the first machine.
    private const int DrawsOfFirst = 3, DrawsOfLast = 8;

    // A move is only looked into if it would pass with so many of a machine's mean setups saved.
    private const double HopedSetups = 1.5;

    private readonly MachinePreferences preferences;
    private readonly Line[] lines;
    private readonly CoverTours tours;
    private readonly int[] machineOf, slotOf;
    private readonly List<Line> chain = [];

    public AllocationSearch(PlantModel model, MachinePreferences preferences, int mostJobs, RandomSource random, Budget budget)
        : base(model, new(LoadShare: 0.3, Hottest: 1.5, Coldest: 0.22, StepsPerEffort: 300), random, budget)
    {
        var capacity = CapacityFor(Shop, mostJobs);
        (this.preferences, tours, machineOf, slotOf) = (preferences, new(capacity), new int[Shop.End], new int[Shop.End]);
        lines = [.. Shop.Starts.Select(machine => new Line(Shop, machine, capacity))];
    }

    /// <summary>It needs small whole setups. Twins would make the bound useless, since they form cycles for free.</summary>
    public static bool Takes(PlantModel model, int mostJobs) => !model.HasTwins && model.Shop.Machines > 1
        && CapacityFor(model.Shop, mostJobs) <= SlotMatrix.MostSlots
        && model.Shop.Setups.Distinct().All(table => table.Max() * (long)CapacityFor(model.Shop, mostJobs) < SlotMatrix.Barred / 2);

    protected override void Load(List<int>[] schedule)
    {
        foreach (var line in lines)
        {
            line.Matrix.Clear(line.Trial);
            line.TrialWork = 0;
            foreach (var job in schedule[line.Machine][1..^1])
            {
                (machineOf[job], slotOf[job]) = (line.Machine, line.Matrix.FreeSlot(line.Trial));
                line.Matrix.Add(line.Trial, slotOf[job], job, SlotMatrix.Barred);
                line.TrialWork += Shop.Times[line.Machine][job];
            }

            line.TrialSetup = tours.Find(line.Matrix, line.Trial, SlotMatrix.Barred, line.TrialTour);
            Loads[line.Machine] = line.Commit();
        }
    }

    protected override void Store(List<int>[] schedule)
    {
        foreach (var line in lines)
        {
            var nodes = schedule[line.Machine];
            nodes.RemoveRange(1, nodes.Count - 1);
            for (var slot = line.Tour[0]; slot != 0; slot = line.Tour[slot]) nodes.Add(line.Matrix.Jobs[slot]);
            nodes.Add(Shop.End);
        }
    }

    protected override bool Step(double tolerance)
    {
        if (!DrawChain()) return false;
        var allowed = tolerance;
        foreach (var line in chain) allowed += Energy.Of(Loads[line.Machine]);
        if (!IsHopeful(allowed) || !Bound(allowed) || !Sequence(allowed)) return false;
        foreach (var line in chain)
        {
            if (line.Arriving != None) (machineOf[line.Arriving], slotOf[line.Arriving]) = (line.Machine, line.ArrivalSlot);
            Loads[line.Machine] = line.Commit();
        }

        return true;
    }

    private static int CapacityFor(Shop shop, int mostJobs)
    {
        const int Spare = 16, Vector = 8;
        return (Math.Min(shop.Jobs.Length + 2, (mostJobs * 3 / 2) + Spare) + Vector - 1) / Vector * Vector;
    }

    private bool DrawChain()
    {
        chain.Clear();
        var job = Shop.Jobs[Random.Next(Shop.Jobs.Length)];
        for (var tries = Random.Next(DrawsOfFirst); tries > 0 && !Energy.IsOver(Loads[machineOf[job]]); tries--)
            job = Shop.Jobs[Random.Next(Shop.Jobs.Length)];
        var (origin, links) = (lines[machineOf[job]], 1 + Random.Next(MostLinks));
        Join(origin, None);
        for (var closes = links > 1 && Random.Next(2) == 0; ; links--)
        {
            var from = chain[^1];
            var to = links == 1 && closes ? origin : lines[preferences.Draw(job, from.Machine, Random)];
            if (to == from || (to != origin && chain.Contains(to)) || Shop.Times[to.Machine][job] == Shop.NotAllowed) return false;
            (from.Leaving, from.TrialWork) = (job, from.TrialWork - Shop.Times[from.Machine][job]);
            if (to != origin) Join(to, job);
            else (origin.Arriving, origin.TrialWork) = (job, origin.TrialWork + Shop.Times[origin.Machine][job]);
            if (to == origin || links == 1 || to.Members.Count == 0) return true;
            job = links == 2 && closes ? BestFor(origin, to) : to.Members[Random.Next(to.Members.Count)];
        }
    }

    private void Join(Line line, int arriving)
    {
        (line.Arriving, line.Leaving, line.TrialWork) =
            (arriving, None, line.Work + (arriving == None ? 0 : Shop.Times[line.Machine][arriving]));
        chain.Add(line);
    }

    /// <summary>Of a few jobs of one line, the one that loses least by going to another.</summary>
    private int BestFor(Line target, Line source)
    {
        var (best, least) = (None, ulong.MaxValue);
        for (var tries = 1 + Random.Next(DrawsOfLast); tries > 0; tries--)
        {
            var job = source.Members[Random.Next(source.Members.Count)];
            var time = Shop.Times[target.Machine][job];
            var loss = time == Shop.NotAllowed ? ulong.MaxValue : (ulong)(time - Shop.Times[source.Machine][job] + Shop.Horizon);
            if (loss <= least) (best, least) = (job, loss);
        }

        return best;
    }

    // By the processing times alone, if the setups were to fall by a few typical ones.
    private bool IsHopeful(double allowed)
    {
        foreach (var line in chain)
        {
            line.TrialSetup = Math.Max(0, line.Setup - (int)(HopedSetups * line.Setup / line.Cover.Count));
            allowed -= Energy.Of(line.TrialLoad);
        }

        return allowed >= 0;
    }

    private bool Bound(double allowed)
    {
        for (var at = chain.Count - 1; at >= 0; at--)
        {
            var (line, limit) = (chain[at], MostSetup(chain[at], allowed));
            line.Trial.CopyFrom(line.Cover);
            if (line.Leaving != None && !line.Matrix.Remove(
                line.Trial, slotOf[line.Leaving], line.Arriving == None ? limit : SlotMatrix.Barred))
            {
                return false;
            }

            if (line.Arriving != None)
            {
                line.ArrivalSlot = line.Matrix.FreeSlot(line.Cover);
                if (line.ArrivalSlot < 0 || !line.Matrix.Add(line.Trial, line.ArrivalSlot, line.Arriving, limit)) return false;
            }

            line.TrialSetup = line.Trial.Value;
        }

        return true;
    }

    private bool Sequence(double allowed)
    {
        foreach (var line in chain)
        {
            line.TrialSetup = tours.Find(line.Matrix, line.Trial, MostSetup(line, allowed), line.TrialTour);
            if (line.TrialSetup < 0) return false;
        }

        return true;
    }

    /// <summary>The most setup that a line may have, if the others of the chain keep what is assumed of them.</summary>
    private int MostSetup(Line line, double allowed)
    {
        foreach (var other in chain) allowed -= other == line ? 0 : Energy.Of(other.TrialLoad);
        return (int)Math.Clamp(Energy.MostLoad(allowed) - line.TrialWork, -1, SlotMatrix.Barred / 2);
    }

    /// <summary>A machine as it is, and as the move on trial would leave it.</summary>
    private sealed class Line(Shop shop, int machine, int capacity)
    {
        public int Machine => machine;

        public SlotMatrix Matrix { get; } = new(shop, machine, capacity);

        public List<int> Members { get; } = [];

        public CycleCover Cover { get; private set; } = new(capacity);

        public int[] Tour { get; private set; } = new int[capacity];

        public long Work { get; private set; }

        public int Setup { get; private set; }

        public CycleCover Trial { get; private set; } = new(capacity);

        public int[] TrialTour { get; private set; } = new int[capacity];

        public long TrialWork { get; set; }

        public int TrialSetup { get; set; }

        public long TrialLoad => TrialWork + TrialSetup;

        public int Leaving { get; set; }

        public int Arriving { get; set; }

        public int ArrivalSlot { get; set; }

        /// <summary>Makes the trial real, and returns its load.</summary>
        public long Commit()
        {
            (Cover, Trial, Tour, TrialTour, Work, Setup) = (Trial, Cover, TrialTour, Tour, TrialWork, TrialSetup);
            Members.Clear();
            for (var slot = Tour[0]; slot != 0; slot = Tour[slot]) Members.Add(Matrix.Jobs[slot]);

            // The duals may drift together without bound, so the state's is held at 0.
            var drift = Cover.RowDuals[0];
            for (var slot = 0; slot < Cover.Width; slot++)
                (Cover.RowDuals[slot], Cover.ColumnDuals[slot]) = (Cover.RowDuals[slot] - drift, Cover.ColumnDuals[slot] + drift);
            return Work + Setup;
        }
    }
}
