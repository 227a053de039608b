using System.Text;
using System.Text.Json;
using OptRec.Experiments.Storage;
using OptRec.Writers;

namespace OptRec.Experiments.Campaigns;

/// <summary>
/// A file of run records, a line of JSON each. A line that was cut short is no JSON, so a run is stored whole or not at all.
/// </summary>
internal static class Journal
{
    public const string Runs = "runs.jsonl";
    public const string Proofs = "proofs.jsonl";

    public static string Line(RunRecord record) => StoredJson.Write(record, CampaignJson.Compact.RunRecord);

    public static IEnumerable<RunRecord> Read(string path, Action<string>? warn)
    {
        if (!File.Exists(path)) yield break;
        using var reader = new StreamReader(new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete));
        for (var number = 1; reader.ReadLine() is { } line; number++)
        {
            if (Parse(line) is { } record) yield return record;
            else warn?.Invoke($"{path}, line {number}: this record is cut short or damaged, so its run counts as not made.");
        }
    }

    /// <summary>Rewrites the journal with each whole record once, and returns those records without their bulky parts.</summary>
    public static List<RunRecord> Repair(string path, CampaignOptions options)
    {
        var kept = new List<RunRecord>();
        AtomicFile.Write(path, writer =>
        {
            var records = Read(path, options.Warn).Where(record => record.Error is null || !options.RetryFailed);
            foreach (var record in records.DistinctBy(record => record.Id))
            {
                writer.Write(Line(record));
                kept.Add(Slim(record));
            }
        });
        return kept;
    }

    public static RunRecord Slim(RunRecord record) => record with { Sequence = [], Trace = [], BlockSamples = [] };

    /// <summary>Hands the text to the operating system in one write, so that it outlives the process.</summary>
    public static void Append(string path, string text)
    {
        try
        {
            using var stream = new FileStream(path, FileMode.Append, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
            stream.Write(Encoding.UTF8.GetBytes(text));
        }
        catch (Exception e) when (AtomicFile.IsWriteFailure(e))
        {
            throw new InputException($"{AtomicFile.CannotWrite(path, e).Message} The same command then resumes the campaign.");
        }
    }

    private static RunRecord? Parse(string line)
    {
        try
        {
            return JsonSerializer.Deserialize(line, CampaignJson.Compact.RunRecord);
        }
        catch (JsonException)
        {
            return null;
        }
    }
}
