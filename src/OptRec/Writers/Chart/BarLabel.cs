using OptRec.Schedules;

namespace OptRec.Writers.Chart;

/// <summary>
/// A name over or under a bar of the overview. There it can be longer than the bar, and is legible on any colour and across a break.
/// </summary>
/// <param name="Lines">Its text.</param>
/// <param name="Anchor">Where its bar starts, in percent of the axis.</param>
internal sealed record BarLabel(string[] Lines, double Anchor)
{
    // In percent of the axis, with which the style sheet scales the type. The lane's margin takes the overhang.
    private const double CharacterWidth = 0.8, Padding = 0.8, RightEdge = 103;
    private const int MostCharacters = 20;

    public bool IsBelow { get; init; }

    public double Width { get; } = Padding + (CharacterWidth * Math.Min(MostCharacters, Lines.Max(line => line.Length)));

    /// <summary>Whether it runs left from its anchor, for lack of room at the end of the axis.</summary>
    public bool IsFlipped => Anchor + Width > RightEdge;

    public double Left => IsFlipped ? Anchor - Width : Anchor;

    /// <summary>
    /// A label for each job, with its product if there is room. Where even the jobs have none, the runs of one product are named, the
    /// longest first.
    /// </summary>
    public static List<BarLabel> Of(MachinePlan machine, TimeAxis axis)
    {
        double AnchorOf(Slot slot) => axis.Percent(axis.PlaceOf(slot.Start, isEnd: false));
        string[] NamesOf(Slot slot) => Labels.Same(slot.Job, slot.Product) ? [slot.Job] : [slot.Job, slot.Product];
        var jobs = Place(machine.Slots.Select(slot => new BarLabel(NamesOf(slot), AnchorOf(slot))));
        if (jobs.Count == machine.Slots.Count) return jobs;

        var brief = Place(machine.Slots.Select(slot => new BarLabel([slot.Job], AnchorOf(slot))));
        if (brief.Count == machine.Slots.Count) return brief;

        string[] NamesOfRun(List<Slot> run) => run is [var only] ? NamesOf(only) : [Show.Count(run.Count, "job"), run[0].Product];
        var runs = machine.Batches().OrderByDescending(run => run[^1].End - run[0].Start);
        return Place(runs.Select(run => new BarLabel(NamesOfRun(run), AnchorOf(run[0]))));
    }

    /// <summary>Each goes above, or else below, or is left out.</summary>
    private static List<BarLabel> Place(IEnumerable<BarLabel> wanted)
    {
        List<BarLabel> placed = [];
        foreach (var above in wanted)
        {
            var below = above with { IsBelow = true };
            if (!placed.Exists(above.Overlaps)) placed.Add(above);
            else if (!placed.Exists(below.Overlaps)) placed.Add(below);
        }

        return placed;
    }

    private bool Overlaps(BarLabel other) => IsBelow == other.IsBelow && Left < other.Left + other.Width && other.Left < Left + Width;
}
