using OptRec.Schedules;

namespace OptRec.Writers.Chart;

/// <summary>A stretch of working time that has one axis on all machines, with the jobs whose setups begin in it.</summary>
internal sealed record Period(decimal From, decimal To, ILookup<string, Slot> SlotsByMachine)
{
    // With more on an axis, the bars are too thin to read.
    private const int MostJobs = 40;

    /// <summary>The whole plan, or as many periods as the machine with the most jobs needs.</summary>
    public static List<Period> Of(Schedule schedule)
    {
        var busiest = schedule.Machines.MaxBy(machine => machine.Slots.Count)!.Slots;
        var count = (busiest.Count + MostJobs - 1) / MostJobs;
        var cuts = Enumerable.Range(1, count - 1).Select(part => busiest[part * busiest.Count / count].SetupStart).Distinct().ToList();
        int PeriodOf(Slot slot) => cuts.BinarySearch(slot.SetupStart) is var at && at >= 0 ? at + 1 : ~at;
        return
        [
            .. schedule.Slots().GroupBy(PeriodOf).OrderBy(slots => slots.Key).Select(slots => new Period(
                From: slots.Key == 0 ? 0 : cuts[slots.Key - 1],
                To: slots.Key == cuts.Count ? schedule.End : slots.Max(slot => slot.End),
                slots.ToLookup(slot => slot.Machine))),
        ];
    }
}
