using System.Text.Json;
using OptRec.Schedules;

namespace OptRec.Writers;

/// <summary>The JSON of <c>solve</c>.</summary>
internal static class ScheduleJson
{
    private const int JsonVersion = 1;

    public static string Write(Schedule schedule) => Json.Object(json =>
    {
        var (run, instance) = (schedule.Run, schedule.Run.Instance);
        json.WriteNumber("version", JsonVersion);
        json.WriteString("instance", schedule.Name);
        json.WriteNumber("jobs", instance.RealJobs);
        json.WriteString("solver", schedule.Solver);
        json.WriteNumber("seed", schedule.Seed);
        json.WriteString("status", run.Status);
        json.WriteNumber("setup", run.Setup);
        json.WriteString("objective", instance.CostFunction.Name);
        json.WriteNumber("value", run.Value);
        json.WriteOptional("lowerBound", run.LowerBound);
        json.WriteOptional("makespan", schedule.Makespan);
        json.WriteStrings("sequence", instance.LabelsOf(run.Sequence));
        json.WriteNumber("seconds", run.Seconds);
        json.WriteBoolean("closed", instance.Machine.IsCyclic);
        json.WriteOptional("listedSetup", schedule.ListedSetup);
        json.WriteStrings("products", schedule.Slots().ToList().ConvertAll(slot => slot.Product));
        if (schedule.HasDueDates) WriteLateness(json, schedule);
        WriteSchedule(json, schedule);
        ReadingJson.Write(json, schedule.Reading);
        json.WritePairs("notes", run.Result.Notes);
        json.WriteStartObject("counters");
        foreach (var (name, count) in run.Result.Counters) json.WriteNumber(name, count);
        json.WriteEndObject();
        json.WriteObjects("rounds", run.Result.Rounds, round =>
        {
            json.WriteNumber("bound", instance.ToValue(round.Bound));
            json.WriteNumber("cuts", round.Cuts);
            json.WriteNumber("seconds", round.Seconds);
        });
        json.WriteObjects("blockSamples", run.Result.BlockSamples, sample =>
        {
            json.WriteNumber("iteration", sample.Iteration);
            json.WriteNumber("blocks", sample.Blocks);
        });
    });

    /// <summary>Each job's machine and times, and each machine's totals.</summary>
    public static void WriteSchedule(Utf8JsonWriter json, Schedule schedule)
    {
        json.WriteObjects("schedule", schedule.Slots(), slot =>
        {
            json.WriteString("job", slot.Job);
            json.WriteString("machine", slot.Machine);
            json.WriteNumber("setup", slot.Setup);
            json.WriteNumber("start", slot.Start);
            json.WriteNumber("end", slot.End);
            json.WriteNumber("setupStart", slot.SetupStart);
            if (schedule.Clock is null) return;
            json.WriteString("startsAt", schedule.StartsAt(slot));
            json.WriteString("endsAt", schedule.EndsAt(slot));
            json.WriteString("setupStartsAt", schedule.SetupStartsAt(slot));
        });
        json.WriteObjects("machines", schedule.Machines, machine =>
        {
            json.WriteString("machine", machine.Name);
            json.WriteNumber("jobs", machine.Slots.Count);
            json.WriteNumber("setup", machine.Setup);
            json.WriteNumber("load", machine.Load);
            json.WriteOptional("end", machine.End);
        });
    }

    private static void WriteLateness(Utf8JsonWriter json, Schedule schedule)
    {
        json.WriteNumber("tardiness", schedule.WeightedTardiness);
        json.WriteNumber("lateJobs", schedule.LateJobs);
        json.WriteObjects("lateness", schedule.Slots(), slot =>
        {
            json.WriteNumber("end", slot.End);
            json.WriteOptional("due", slot.Due);
            json.WriteNumber("weight", slot.Weight);
            json.WriteOptional("lateness", slot.Lateness);
        });
    }
}
