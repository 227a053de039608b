using System.Net;
using OptRec.Schedules;

namespace OptRec.Writers;

/// <summary>A schedule as one self-contained page: a row for each job, with its setup and processing on a common time axis.</summary>
internal static class GanttChart
{
    private const string Style = """
        body { font: 15px system-ui, sans-serif; margin: 1.5rem auto; padding: 0 1rem; max-width: 75rem; color: #1a1a1a; background: #fff }
        h1, .job { overflow-wrap: anywhere }
        table { border-collapse: collapse; width: 100% }
        th, td { padding: .2rem .4rem; border-bottom: 1px solid #e4e4e4; text-align: right; font-variant-numeric: tabular-nums }
        .job { text-align: left } .lane { width: 60% } .axis, .bars { display: flex } .axis { justify-content: space-between }
        .bars { height: 1rem } .key { display: inline-block; width: .8rem; height: .8rem }
        .setup { background: #e69f00 } .work { background: #0072b2; min-width: 1px }
        """;

    public static void Write(Schedule schedule, TextWriter writer)
    {
        var slots = schedule.Slots().ToList();
        var span = slots[^1].End;
        string Width(decimal length) => Numbers.Format(span == 0 ? 0 : (double)(100 * length / span), "0.###") + "%";
        var title = WebUtility.HtmlEncode(schedule.Name);
        var makespan = schedule.Makespan is { } value ? $", makespan {Numbers.Format(value)}" : "";
        writer.Write($"""
            <!DOCTYPE html>
            <html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
            <title>Schedule for {title}</title><style>{Style}</style></head><body>
            <h1>Schedule for {title}</h1>
            <p>Total setup {Numbers.Format(schedule.Run.Setup)} ({schedule.Run.Status}){makespan}. Times are in the unit of the input.
            <span class="key setup"></span> setup <span class="key work"></span> processing</p>
            <table><thead><tr><th class="job">Job</th><th>Setup</th><th>Start</th><th>End</th>
            <th class="lane"><div class="axis"><span>0</span><span>time</span><span>{Numbers.Format(span)}</span></div></th></tr></thead><tbody>

            """);
        foreach (var slot in slots)
        {
            writer.Write($"""
                <tr><td class="job">{WebUtility.HtmlEncode(slot.Job)}</td><td>{Numbers.Format(slot.Setup)}</td>
                <td>{Numbers.Format(slot.Start)}</td><td>{Numbers.Format(slot.End)}</td>
                <td><div class="bars"><div class="setup" style="margin-left:{Width(slot.Start - slot.Setup)};width:{Width(slot.Setup)}"></div>
                <div class="work" style="width:{Width(slot.End - slot.Start)}"></div></div></td></tr>

                """);
        }

        writer.Write("</tbody></table></body></html>\n");
    }
}
