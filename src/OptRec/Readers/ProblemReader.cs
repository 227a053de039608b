using System.Text.Json;
using OptRec.Readers.Cells;
using static OptRec.Readers.LenientJson;

namespace OptRec.Readers;

/// <summary>Reads the JSON that outside solvers get. Lists that are left out have their usual values; an unknown key is refused.</summary>
internal sealed class ProblemReader(InputFile file)
{
    public const string Format = "problem";
    public const int FormatVersion = 1;

    private const string Remedy = "Correct it.";
    private const long MostScale = 1_000_000;

    private static readonly string[] Keys =
        ["version", "objective", "shape", "scale", "weightScale", "products", "releases", "due", "weights", "machines", "matrix"];

    private static readonly string[] MachineKeys = ["ready", "times", "firstSetups", "setups"];

    private long scale = 1;

    public static bool Recognises(InputFile file)
    {
        if (!JsonSheets.Recognises(file)) return false;
        var text = file.ReadAll(MaxMebibytes);
        if (text.Contains("\"firstSetups\"", StringComparison.Ordinal)) return true;
        if (!text.Contains("\"machines\"", StringComparison.Ordinal)) return false;

        // A planner's JSON may list machines beside its table.
        using var document = Parse(file, Remedy);
        return Member(document.RootElement, "machines") is { ValueKind: JsonValueKind.Array } machines
            && machines.EnumerateArray().Any(machine => Member(machine, "setups") is not null);
    }

    public SetupTable Read()
    {
        using var document = Parse(file, Remedy);
        var root = document.RootElement;
        if (Whole(Member(root, "version"), "version", least: 1, absent: FormatVersion) is > FormatVersion and var version)
            throw file.Error($"this problem has format version {version}, and this OptRec reads up to {FormatVersion}. Update OptRec.");
        RequireKnownKeys(root, Keys, "a problem");
        scale = Scale(root, "scale");

        if (Member(root, "objective") is null) throw file.Error("the problem has no 'objective'. Give setup, tardiness or makespan.");
        if (Member(root, "machines") is not { } machineList || Length(machineList, "machines") == 0)
            throw file.Error("the problem has no machine. List one in 'machines'.");
        var products = Length(Member(machineList[0], "setups"), "machines[0].setups");
        var productOf = ReadProducts(root, products);
        var machines = machineList.EnumerateArray().Select((each, at) => ReadMachine(each, $"machines[{at}]", productOf.Length, products));
        var problem = new StatedProblem(ReadJobs(root, productOf.Length), productOf, [.. machines])
        {
            Objective = Choices.Parse<Objective>("'objective'", Choice(root, "objective", "setup", "tardiness", "makespan")),
            IsTour = Choice(root, "shape", "path", "tour") == "tour",
        };
        RequireSameMatrix(root, problem);
        try
        {
            return new(file.Name, problem.ToInstance(), new Reading(Format, productOf.Length)) { Objective = problem.Objective };
        }
        catch (InputException e)
        {
            throw file.Error(e.Message);
        }
    }

    private int[] ReadProducts(JsonElement root, int products)
    {
        var listed = Member(root, "products");
        var jobs = listed is null ? products : Length(listed, "products");
        if (MatrixBuilder.SizeProblem(jobs) is { } problem) throw file.Error(problem);
        return listed is null
            ? Sequences.Identity(jobs)
            : Each(listed, "products", jobs, (item, place) => (int)Whole(item, place, least: 0, most: products - 1));
    }

    private JobSet ReadJobs(JsonElement root, int jobs)
    {
        var weightScale = Scale(root, "weightScale");
        var releases = Each(Member(root, "releases"), "releases", jobs, Time, absent: 0);
        var due = Each<decimal?>(Member(root, "due"), "due", jobs, (item, place) =>
            item is null ? null : (decimal)Whole(item, place, least: -Instance.MaxUnits * scale) / scale);
        var weights = Each(Member(root, "weights"), "weights", jobs, absent: 1m, read: (item, place) =>
            (decimal)Whole(item, place, least: 0, most: (long)DueDates.MostWeight * weightScale) / weightScale);
        return JobSet.Numbered(jobs, first: 0) with
        {
            Releases = releases.Max() > 0 ? [.. releases] : null,
            DueDates = Member(root, "due") is null ? null : new([.. due], [.. weights]),
        };
    }

    private StatedMachine ReadMachine(JsonElement machine, string path, int jobs, int products)
    {
        RequireKnownKeys(machine, MachineKeys, path);
        var rows = Member(machine, "setups") ?? throw file.Error($"{path} has no 'setups'. Give it a row for each product.");
        return new(
            Ready: Member(machine, "ready") is { } ready ? Time(ready, $"{path}.ready") : 0,
            Times: Each(Member(machine, "times"), $"{path}.times", jobs, TimeOrNull, absent: 0),
            FirstSetups: Each(Member(machine, "firstSetups"), $"{path}.firstSetups", products, TimeOrNull, absent: 0),
            Setups: Square(rows, $"{path}.setups", products));
    }

    // The matrix only repeats the setups, so one that was edited alone would be ignored.
    private void RequireSameMatrix(JsonElement root, StatedProblem problem)
    {
        if (Member(root, "matrix") is not { } stated) return;
        var productOf = problem.ProductOf;
        foreach (var (from, row) in Square(stated, "matrix", productOf.Length).Index())
        {
            for (var to = 0; to < row.Length; to++)
            {
                if (from == to || row[to] == problem.Machines[0].Setups[productOf[from]][productOf[to]]) continue;
                var setup = $"machines[0].setups[{productOf[from]}][{productOf[to]}]";
                throw file.Error($"matrix[{from}][{to}] is not {setup}. Make them equal, or drop 'matrix'.");
            }
        }
    }

    private void RequireKnownKeys(JsonElement value, string[] known, string what)
    {
        if (value.ValueKind != JsonValueKind.Object) throw file.Error($"{what} must be an object. {Remedy}");
        var keys = value.EnumerateObject().Select(member => member.Name).ToList();
        if (keys.Except(known).FirstOrDefault() is { } unknown)
            throw file.Error($"{what} has no key {InputException.Quote(unknown)}. Use {string.Join(", ", known)}.");
        if (keys.CountBy(key => key).FirstOrDefault(key => key.Value > 1).Key is { } repeated)
            throw file.Error($"{what} has the key '{repeated}' twice. Keep one.");
    }

    /// <summary>The first of the choices is the default.</summary>
    private string Choice(JsonElement root, string key, params string[] choices) =>
        Member(root, key) is not { } value ? choices[0]
        : Array.Find(choices, choice => Labels.Same(choice, $"{value}"))
            ?? throw file.Error($"'{key}' cannot be {InputException.Quote($"{value}")}. Give {string.Join(" or ", choices)}.");

    private long Scale(JsonElement root, string key) => Whole(Member(root, key), key, least: 1, absent: 1) is var units
        && MostScale % units == 0
            ? units
            : throw file.Error($"'{key}' cannot be {units}. Give a power of ten up to {MostScale}.");

    private int Length(JsonElement? list, string path) =>
        list is { ValueKind: JsonValueKind.Array } array ? array.GetArrayLength() : throw file.Error($"{path} must be a list. {Remedy}");

    private decimal?[][] Square(JsonElement rows, string path, int size) => Each<decimal?[]>(rows, path, size, (row, place) =>
        Each(row ?? throw file.Error($"{place} must be a list. {Remedy}"), $"{place}", size, TimeOrNull));

    private T[] Each<T>(JsonElement? list, string path, int count, Func<JsonElement?, Place, T> read, T absent = default!)
    {
        if (list is null) return [.. Enumerable.Repeat(absent, count)];
        if (Length(list, path) is var length && length != count)
            throw file.Error($"{path} must have {count} entries, and has {length}. {Remedy}");
        var items = list.Value.EnumerateArray().Select(item => item.ValueKind == JsonValueKind.Null ? (JsonElement?)null : item);
        return [.. items.Select((item, at) => read(item, new(path, at)))];
    }

    private decimal? TimeOrNull(JsonElement? item, Place place) => item is null ? null : Time(item, place);

    private decimal Time(JsonElement? item, Place place) => (decimal)Whole(item, place, least: 0, most: Instance.MaxUnits * scale) / scale;

    private long Whole(JsonElement? item, Place place, long least, long most = long.MaxValue, long? absent = null)
    {
        if (item is null && absent is { } usual) return usual;
        if (item is { ValueKind: JsonValueKind.Number } number && number.TryGetDecimal(out var value)
            && decimal.IsInteger(value) && value >= least && value <= most)
        {
            return (long)value;
        }

        var range = most == long.MaxValue ? $"of {least} or more" : $"from {least} to {most}";
        throw file.Error($"{place} cannot be {InputException.Quote(item?.GetRawText() ?? "null")}. Give a whole number {range}.");
    }

    /// <summary>Where a value stands. Its text is only made for an error, since a matrix has millions.</summary>
    private readonly record struct Place(string Path, int? Index = null)
    {
        public static implicit operator Place(string path) => new(path);

        public override string ToString() => Index is null ? Path : $"{Path}[{Index}]";
    }
}
