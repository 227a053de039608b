using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using OptRec.Experiments.Storage;
using OptRec.Readers;
using OptRec.Writers;

namespace OptRec.Benchmarks.Gate;

/// <summary>Holds <see cref="ExactFigures"/> against a committed baseline. Any difference fails, so it raises no false alarm.</summary>
internal static class ExactGate
{
    public const string DefaultPath = "bench/baseline.json";
    private const int FormatVersion = 1;
    private const string AcceptCommand = "dotnet run --project bench/OptRec.Benchmarks -- accept";

    private static JsonTypeInfo<Baseline> BaselineType => new BaselineJson(StoredJson.Options(indented: true)).Baseline;

    public static int Accept(string path)
    {
        AtomicFile.Write(path, StoredJson.Write(new Baseline(FormatVersion, ExactFigures.Measure()), BaselineType));
        Console.WriteLine($"Wrote {path}. Commit it with the change that explains it.");
        return 0;
    }

    public static int Check(string path)
    {
        var stored = StoredJson.Read(InputFile.Open(path), BaselineType, "baseline", FormatVersion,
            $"Restore it, or run: {AcceptCommand}").Figures;
        var measured = ExactFigures.Measure();
        static string Show(SortedDictionary<string, long> figures, string name) =>
            figures.TryGetValue(name, out var value) ? Numbers.Format(value) : "none";
        var changed = stored.Keys.Union(measured.Keys).Where(name => Show(stored, name) != Show(measured, name)).ToList();
        foreach (var name in changed) Console.WriteLine($"{name}: {Show(stored, name)} in the baseline, {Show(measured, name)} now");
        Console.WriteLine(changed.Count == 0
            ? $"All {measured.Count} figures equal the baseline."
            : $"{changed.Count} figures differ from the baseline. If the change is intended, run: {AcceptCommand}");
        return changed.Count == 0 ? 0 : 1;
    }

    internal sealed record Baseline(int Version, SortedDictionary<string, long> Figures);
}

[JsonSerializable(typeof(ExactGate.Baseline))]
internal sealed partial class BaselineJson : JsonSerializerContext;
