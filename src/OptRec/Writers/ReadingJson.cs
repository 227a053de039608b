using System.Text.Json;
using OptRec.Formats;
using OptRec.Readers;
using OptRec.Readers.Moments;

namespace OptRec.Writers;

/// <summary>The member <c>read</c>: how the input was understood.</summary>
internal static class ReadingJson
{
    public static void Write(Utf8JsonWriter json, Reading? reading)
    {
        if (reading is null) return;
        json.WriteStartObject("read");
        json.WriteString("format", reading.Format);
        json.WriteString("layout", reading.Layout is { } layout ? Choices.Name(layout) : null);
        json.WriteNumber("products", reading.Size);
        json.WriteString("rows", reading.Layout == TableLayout.Pairs ? null : reading.Direction.RowsAreTo ? "to" : "from");
        json.WriteBoolean("mirrored", reading.Mirrored);
        json.WriteString("unit", reading.Unit?.Symbol);
        json.WriteString("diagonal", reading.UsesDiagonal ? "use" : "ignore");
        json.WriteNumber("forbidden", reading.Forbidden);
        json.WriteNumber("filled", reading.Filled);
        json.WriteNumber("roundingError", reading.RoundingError);
        WriteSource(json, reading.Source);
        WriteJobs(json, reading.Jobs);
        WriteFile(json, "machines", reading.Machines);
        if (reading.Clock?.Holidays is { } holidays)
            json.WriteStrings("holidays", holidays.Days.Order().Select(Dates.Format));
        json.WriteEndObject();
    }

    private static void WriteJobs(Utf8JsonWriter json, JobsReading? jobs)
    {
        if (jobs is null)
        {
            json.WriteNull("jobs");
            return;
        }

        json.WriteStartObject("jobs");
        json.WriteNumber("count", jobs.Jobs);
        json.WriteNumber("products", jobs.Products);
        json.WriteString("unit", jobs.Unit?.Symbol);
        json.WriteOptional("work", jobs.Work);
        json.WriteOptional("firstDue", jobs.Due?.First);
        json.WriteOptional("lastDue", jobs.Due?.Last);
        json.WriteString("dueForm", jobs.Due?.Form);
        WriteSource(json, jobs.Source);
        WriteFile(json, "rates", jobs.Rates);
        json.WriteEndObject();
    }

    private static void WriteFile(Utf8JsonWriter json, string name, SheetReading? source)
    {
        if (source is null) return;
        json.WriteStartObject(name);
        WriteSource(json, source);
        json.WriteEndObject();
    }

    private static void WriteSource(Utf8JsonWriter json, SheetReading source)
    {
        json.WriteString("sheet", source.Sheet);
        json.WritePairs("columns", source.Columns);
        json.WritePairs("where", source.Where);
        json.WriteStrings("ignored", source.Ignored);
    }
}
