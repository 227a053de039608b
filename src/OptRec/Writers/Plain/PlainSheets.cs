using OptRec.Readers;
using OptRec.Readers.Jobs;
using OptRec.Readers.Moments;
using OptRec.Readers.Plain;

namespace OptRec.Writers.Plain;

/// <summary>The sheets of the plain form, which <see cref="PlainReader"/> reads.</summary>
internal sealed class PlainSheets(PlanParts parts)
{
    private readonly PlainCells cells = new(parts.Reading.Clock);
    private readonly PlainSetups setups = new(parts);

    private bool HasTimesByMachine => parts.Machines.Count > 0 && parts.Jobs[0].Time is not null;

    private List<string> TimeHeadings =>
        HasTimesByMachine ? parts.Machines.ConvertAll(machine => PlainForm.TimeOn + machine.Name) : ["time"];

    private List<CarriedColumn> Carried => field ??= CarriedColumn.Of(parts.Reading, [.. PlainForm.JobHeadings, .. TimeHeadings]);

    private IEnumerable<string> CarriedHeadings => Carried.Select(column => column.Heading);

    public List<WorkbookSheet> All() => [Jobs(), setups.Sheet(), Machines(), Holidays(), Options()];

    private static decimal? UnlessAtOnce(decimal moment) => moment > 0 ? moment : null;

    private WorkbookSheet Jobs()
    {
        var due = cells.Moments(parts.Jobs.ConvertAll(job => (job.Due, job.DueSeconds)));
        var releases = cells.Moments(parts.Jobs.ConvertAll(job => (UnlessAtOnce(job.Release), job.ReleaseSeconds)));
        var hasWeights = parts.Jobs.Exists(job => job.Due is not null);

        // Without times, a column of names says where a job may run.
        string[] places = parts.Machines.Count > 0 && !HasTimesByMachine ? [PlainForm.Machine] : [];
        object?[] Row(ListedJob job, int at) =>
        [
            job.Label, job.Product, .. (HasTimesByMachine ? job.TimeOn! : [job.Time]).Select(PlainCells.Number),
            due[at], hasWeights ? PlainCells.Number(job.Weight) : null, releases[at],
            .. places.Select(_ => MachinesOf(job)), .. Carried.Select(column => column.Value(job.Label)),
        ];
        string[] headings = ["job", "product", .. TimeHeadings, "due", "weight", "release", .. places, .. CarriedHeadings];
        return new(PlainForm.JobsSheet, headings, parts.Jobs.Select(Row));
    }

    private string MachinesOf(ListedJob job) => job.TimeOn!.Contains(null)
        ? string.Join('|', parts.Machines.Where((_, at) => job.TimeOn![at] is not null).Select(machine => machine.Name))
        : "";

    private WorkbookSheet Machines()
    {
        var ready = cells.Moments(parts.Machines.ConvertAll(machine => (UnlessAtOnce(machine.Ready), machine.ReadySeconds)));
        return new(
            PlainForm.MachinesSheet, [PlainForm.Machine, PlainForm.CurrentProduct, PlainForm.Ready, PlainForm.Table],
            parts.Machines.Select((machine, at) => new object?[] { machine.Name, machine.Terms.State, ready[at], setups.TableOf(at) }));
    }

    private WorkbookSheet Holidays() => new(
        PlainForm.HolidaysSheet, ["date"],
        (parts.Reading.Clock?.Holidays?.Days ?? []).Order().Select(day => new object?[] { Dates.Format(day) }));

    private WorkbookSheet Options() => new(PlainForm.OptionsSheet, ["option", "value", "meaning"],
    [
        [PlainForm.VersionOption, PlainForm.Version, "Leave this as it is."],
        ["objective", Choices.Name(parts.Objective), "What to minimise: setup, tardiness or makespan."],
        ["unit", parts.Reading.Unit?.Symbol, "Of all plain numbers: s, min or h."],
        ["start", cells.Start, "Such as 2027-03-01T06:00. With it, due, release and ready may be dates. Numbers count from it."],
        ["shifts", parts.Options.Shifts, "Such as Mon-Fri 06:00-14:00,14:30-22:00; Sat 06:00-12:00."],
        ["first", parts.First, "A job that runs first, or the product that is set up at the start."],
        ["last", parts.Options.Last, "On one machine, a job that runs last, or the product to end on."],
        ["closed", parts.IsClosed ? "true" : null, "With true, the last job switches back to the first."],
        ["ignore-columns", string.Join(',', CarriedHeadings), "The jobs' columns that are only carried into the plan."],
    ]);
}
