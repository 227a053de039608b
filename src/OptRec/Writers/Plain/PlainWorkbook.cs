using OptRec.Formats;
using OptRec.Readers.Plain;

namespace OptRec.Writers.Plain;

/// <summary>Writes the plain form, and only if it reads back as the same instance.</summary>
internal static class PlainWorkbook
{
    public static void Write(string path, PlanParts parts, Instance instance)
    {
        var sheets = new PlainSheets(parts).All();
        var folder = Directory.CreateTempSubdirectory("optrec-");
        try
        {
            var draft = Path.Combine(folder.FullName, "plain.xlsx");
            WorkbookFile.Write(draft, sheets);
            if (Difference(instance, draft) is { } difference)
                throw new InputException($"{path}: a workbook cannot hold this instance exactly: {difference} Write a .json file.");
            using var bytes = File.OpenRead(draft);
            AtomicFile.WriteBytes(path, bytes.CopyTo);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static string? Difference(Instance instance, string draft)
    {
        try
        {
            var copy = InstanceReader.Read(draft);
            var isSameKind = copy.Objective == instance.Objective && copy.IsClosed == instance.IsClosed;
            var isSame = isSameKind && copy.Checksum() == instance.Checksum() && Terms(copy).SequenceEqual(Terms(instance));
            return isSame ? null : "it would read back as another.";
        }
        catch (InputException e)
        {
            return e.Message.Replace(draft, "the workbook", StringComparison.Ordinal);
        }
    }

    // A checksum has only what the objective needs. The rest still shows in a schedule.
    private static IEnumerable<(decimal?, decimal?, decimal)> Terms(Instance instance) =>
        Enumerable.Range(instance.FirstRealJob, instance.RealJobs).Select(job =>
            (instance.ProcessingTimes?[job], instance.DueDates?.Times[job], instance.Releases?[job] ?? 0));
}
