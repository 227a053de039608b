using System.Collections.Immutable;
using OptRec.Formats;
using OptRec.Readers.Cells;

namespace OptRec.Readers;

/// <summary>A reading option as text: a flag of the command, and a key of an instance in a plan.</summary>
/// <param name="Key">The flag's name.</param>
/// <param name="Values">What it takes, for help; null for a switch.</param>
/// <param name="Help">What it does.</param>
/// <param name="Apply">Sets it.</param>
internal sealed record ReadSetting(string Key, string? Values, string Help, Func<ReadOptions, string, ReadOptions> Apply)
{
    /// <summary>Whether it may be given several times.</summary>
    public bool Repeats { get; init; }
}

/// <summary>Every reading option.</summary>
internal static class ReadSettings
{
    public static IReadOnlyList<ReadSetting> All { get; } =
    [
        Switch("closed", "Solve the tour: the last job switches back to the first.", (o, on) => o with { Closed = on }),
        new("jobs", "FILE", "The jobs to run, with their processing times and products.", (o, v) => o with { JobsFile = v }),
        new("jobs-sheet", "NAME", "The sheet of the jobs' workbook, by name or number.", (o, v) => o with { JobsSheet = v }),
        new("job-columns", "job=H,product=H,time=H,due=H,weight=H", "The jobs' columns, by heading or number, or as 'none'.",
            (o, v) => o with { JobColumns = Roles("job-columns", o.JobColumns, v) }) { Repeats = true },
        Choice<Objective>("objective", "What to minimise (setup; tardiness for Cicirello's format).", (o, v) => o with { Objective = v }),
        new("start", "DATETIME", "When the machine starts, such as 2027-03-01T06:00.", (o, v) => o with { Start = ParseStart(v) }),
        Choice<DateOrder>("date-order", "Day or month first, where due dates are ambiguous.", (o, v) => o with { DateOrder = v }),
        new("rate", "N/h", "Pieces per h, min or s, which turns quantities into times.", (o, v) => o with { Rate = ParseRate(v) }),
        new("first", "LABEL", "The machine's current state: a product, or a job that runs first.", (o, v) => o with { First = v }),
        new("last", "LABEL", "A job that runs last, or a product that the machine is left set up for.", (o, v) => o with { Last = v }),
        new("sheet", "NAME", "The workbook's sheet, by name or number.", (o, v) => o with { Sheet = v }),
        Choice<TableLayout>("layout", "The table's layout, where it is ambiguous.", (o, v) => o with { Layout = v }),
        new("columns", "from=H,to=H,setup=H", "A long table's columns, by heading or number.",
            (o, v) => o with { Columns = Roles("columns", o.Columns, v) }) { Repeats = true },
        new("where", "H=VALUE", "Keep only the rows with this value under this heading, such as one machine's.",
            (o, v) => o with { Where = WithPair("where", o.Where, v) }) { Repeats = true },
        Switch("transpose", "Rows are 'to'. With false, rows are 'from' whatever the file says.", (o, on) => o with { Transpose = on }),
        Switch("mirror", "Half a table stands for both directions.", (o, on) => o with { Mirror = on }),
        new("missing", "forbid|NUMBER", "What a blank in the table means.", WithMissing),
        new("forbidden", "TEXT", "A further mark for a switch that is not allowed, such as -1.",
            (o, v) => o with { Forbidden = [.. o.Forbidden ?? [], v] }) { Repeats = true },
        Choice<DiagonalUse>("diagonal", "Whether it is the setup between two jobs of one product.", (o, v) => o with { Diagonal = v }),
        new("unit", "s|min|h", "The unit of plain numbers in the table, and of the results.", (o, v) => o with { Unit = ParseUnit(v) }),
        Choice<DecimalMark>("decimal", "The table's decimal mark, where it is ambiguous.", (o, v) => o with { DecimalMark = v }),
        new("encoding", "NAME", "The code page of text that is not Unicode.", (o, v) => o with { Encoding = v }),
        Switch("matrix-only", "Take a routing file's distances and ignore the rest.", (o, on) => o with { MatrixOnly = on }),
    ];

    /// <summary>The setting of a key, written as <c>jobs-sheet</c> or <c>jobsSheet</c>, or null.</summary>
    public static ReadSetting? Find(string key)
    {
        static string Joined(string name) => name.Replace("-", "", StringComparison.Ordinal);
        return All.FirstOrDefault(setting => Labels.Same(Joined(setting.Key), Joined(key)));
    }

    /// <summary>Of two values for one thing, the later wins.</summary>
    public static ReadOptions Apply(ReadOptions options, IEnumerable<(ReadSetting Setting, string Value)> given) =>
        given.Aggregate(options, (sofar, next) => next.Setting.Apply(sofar, next.Value));

    private static ReadSetting Switch(string key, string help, Func<ReadOptions, bool, ReadOptions> apply) => new(
        key, null, help, (options, text) => apply(options, bool.TryParse(text, out var on) ? on : throw Bad(key, text, "true or false")));

    private static ReadSetting Choice<T>(string key, string help, Func<ReadOptions, T, ReadOptions> apply)
        where T : struct, Enum => new(key, Choices.List<T>(), help, (options, text) => apply(options, Choices.Parse<T>($"--{key}", text)));

    private static ReadOptions WithMissing(ReadOptions options, string text)
    {
        if (Labels.Same(text, "forbid")) return options with { ForbidMissing = true, MissingSetup = null };
        return Numbers.TryParse(text, out decimal setup) && setup >= 0
            ? options with { ForbidMissing = false, MissingSetup = setup }
            : throw Bad("missing", text, "'forbid', or a number of 0 or more");
    }

    private static DateTime ParseStart(string text) =>
        Dates.Parse(text, DateOrder.Auto)?.Moment ?? throw Bad("start", text, "a date with the year first, such as 2027-03-01T06:00");

    private static (decimal, TimeUnit) ParseRate(string text) =>
        text.Split('/', StringSplitOptions.TrimEntries) is [var count, var per] && FindUnit(per) is { } unit
        && Numbers.TryParse(count, out decimal pieces) && pieces is >= 1e-6m and <= 1e12m
            ? (pieces, unit)
            : throw Bad("rate", text, "pieces and a unit, such as 120/h or 2.5/min");

    private static TimeUnit ParseUnit(string text) => FindUnit(text) ?? throw Bad("unit", text, "s, min or h");

    private static TimeUnit? FindUnit(string text) =>
        Enum.GetValues<TimeUnit>().Cast<TimeUnit?>().FirstOrDefault(unit => Unit.Of(unit) == Unit.Named(text));

    // A heading may hold commas itself, so only a piece with an equals sign begins a new pair.
    private static IReadOnlyDictionary<string, string> Roles(string key, IReadOnlyDictionary<string, string>? roles, string text)
    {
        var pairs = new List<string>();
        foreach (var piece in text.Split(','))
        {
            if (pairs.Count == 0 || piece.Contains('=', StringComparison.Ordinal)) pairs.Add(piece);
            else pairs[^1] += $",{piece}";
        }

        return pairs.Aggregate(roles, (sofar, pair) => WithPair(key, sofar, pair))!;
    }

    private static ImmutableDictionary<string, string> WithPair(string key, IReadOnlyDictionary<string, string>? pairs, string text) =>
        text.Split('=', 2, StringSplitOptions.TrimEntries) is [{ Length: > 0 } name, { Length: > 0 } value]
            ? ImmutableDictionary.CreateRange(StringComparer.OrdinalIgnoreCase, pairs ?? ImmutableDictionary<string, string>.Empty)
                .SetItem(name, value)
            : throw Bad(key, text, Find(key)!.Values!);

    private static InputException Bad(string key, string text, string wanted) =>
        new($"--{key} cannot be {InputException.Quote(text)}. Give {wanted}.");
}
