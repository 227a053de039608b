using System.Collections.Immutable;
using OptRec.Formats;
using OptRec.Readers.Cells;
using OptRec.Readers.Moments;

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

    /// <summary>Whether its value may be a path, which a plan or a file of options gives relative to itself.</summary>
    public bool MayNameFile => Values?.Contains("FILE", StringComparison.Ordinal) == true;
}

/// <summary>Every reading option.</summary>
internal static class ReadSettings
{
    public const string RoundToNearest = "round-to-nearest";

    public static IReadOnlyList<ReadSetting> All => field ??=
    [
        Switch("closed", "Solve the tour: the last job switches back to the first.", (o, on) => o with { Closed = on }),
        new("jobs", "FILE", "The jobs to run, with their processing times and products.", (o, v) => o with { JobsFile = v }),
        new("jobs-sheet", "NAME", "The sheet of the jobs' workbook, by name or number.", (o, v) => o with { JobsSheet = v }),
        new("job-columns", "ROLE=H,...",
            "The jobs' columns, by heading or number, or as 'none': job, product, time, due, due-time, weight, quantity, rate, cycle, "
            + "release, release-time, machine.",
            (o, v) => o with { JobColumns = Roles("job-columns", o.JobColumns, v) }) { Repeats = true },
        Choice<Objective>("objective", "What to minimise (setup; makespan with several machines; tardiness for Cicirello's format).",
        (o, v) => o with { Objective = v }),
        new("start", "DATETIME", "When the machine starts, such as 2027-03-01T06:00.", WithStart),
        new("shifts", "SHIFTS", "When work is done, such as 'Mon-Fri 06:00-14:00,14:30-22:00; Sat 06:00-12:00'.", (o, v) =>
            o with { Shifts = v }),
        new("holidays", "DATE,DATE|FILE", "The days on which no shift begins.", (o, v) => o with { Holidays = v }),
        new("due-as", "FORM", $"What the due dates are, where that is in doubt: {Choices.List<MomentForm>()}.",
            (o, v) => o with { DueAs = Choices.Parse<MomentForm>("--due-as", v) }),
        Choice<DateOrder>("date-order", "Day, month or year first, where dates are ambiguous.", (o, v) => o with { DateOrder = v }),
        new("rate", "N/h", "Pieces per day, h, min or s, which turns quantities into times.",
            (o, v) => o with { Rate = ParseRate(v), RateCounts = Pace.CountedIn(v) }),
        new("rates", "FILE", "Each product's rate or time per piece.", (o, v) => o with { RatesFile = v }),
        new("rates-sheet", "NAME", "The sheet of the rates' workbook, by name or number.", (o, v) => o with { RatesSheet = v }),
        new("rate-columns", "ROLE=H,...", "The rates' columns: product, machine, able, and rate or cycle.",
            (o, v) => o with { RateColumns = Roles("rate-columns", o.RateColumns, v) }) { Repeats = true },
        new("rate-unit", "s|min|h|d", "The time that a column's rates are per, or the unit of its times per piece.",
            (o, v) => o with { RateUnit = FindUnit(Unit.Named(v)) ?? throw Bad("rate-unit", v, "s, min, h or d") }),
        new("machines", "N|listed|FILE", "Several machines: so many alike, those that the files name, or a file with a row for each.",
            (o, v) => o with { Machines = v }),
        new("machines-sheet", "NAME", "The sheet of the machines' workbook, by name or number.", (o, v) => o with { MachinesSheet = v }),
        new("machine-columns", "ROLE=H,...", "The machines' columns: machine, product (the current one), ready and able.",
            (o, v) => o with { MachineColumns = Roles("machine-columns", o.MachineColumns, v) }) { Repeats = true },
        new("first", "LABEL", "The machine's current state: a product, or a job that runs first.", (o, v) => o with { First = v }),
        new("last", "LABEL", "A job that runs last, or a product that the machine is left set up for.", (o, v) => o with { Last = v }),
        new("sheet", "NAME", "The workbook's sheet, by name or number.", (o, v) => o with { Sheet = v }),
        Choice<TableLayout>("layout", "The table's layout, where it is ambiguous.", (o, v) => o with { Layout = v }),
        new("columns", "from=H,to=H,setup=H", "A long table's columns, by heading or number.",
            (o, v) => o with { Columns = Roles("columns", o.Columns, v) }) { Repeats = true },
        new("where", "H=VALUE", "Keep only the rows with this value under this heading, such as one machine's. Put | between several.",
            (o, v) => o with { Where = WithPair("where", o.Where, v) }) { Repeats = true },
        new("ignore-columns", "H,...", "These columns do not matter, in any file.",
            (o, v) => o with { IgnoreColumns = [.. o.IgnoreColumns ?? [], v] }) { Repeats = true },
        Switch("transpose", "Rows are 'to'. With false, rows are 'from' whatever the file says.", (o, on) => o with { Transpose = on }),
        Switch("mirror", "Half a table stands for both directions.", (o, on) => o with { Mirror = on }),
        new("missing", "forbid|NUMBER", "What a blank in the table means.", WithMissing),
        new("forbidden", "TEXT", "A further mark for a switch that is not allowed, such as -1.",
            (o, v) => o with { Forbidden = [.. o.Forbidden ?? [], v] }) { Repeats = true },
        Choice<DiagonalUse>("diagonal", "Whether it is the setup between two jobs of one product.", (o, v) => o with { Diagonal = v }),
        new("unit", "s|min|h", "The unit of plain numbers in the table, and of the results.", (o, v) => o with { Unit = ParseUnit(v) }),
        Choice<DecimalMark>("decimal", "The table's decimal mark, where it is ambiguous.", (o, v) => o with { DecimalMark = v }),
        Switch(RoundToNearest, "Round times beside due dates to the nearest, as earlier releases did, and not down.",
            (o, on) => o with { RoundsToNearest = on }),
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

    private static ReadOptions WithStart(ReadOptions options, string text) =>
        Dates.Parse(text, DateOrder.Auto) is { Date: { Year: < 9999 } date } start
            ? options with { Start = date + (start.Clock ?? TimeSpan.Zero), StartOffset = start.Offset }
            : throw Bad("start", text, "a date with the year first, such as 2027-03-01T06:00");

    private static (decimal, TimeUnit) ParseRate(string text) =>
        Pace.ParseRate(text.Trim()) is ( >= 1e-6m and <= 1e12m and var pieces, var per) && FindUnit(per) is { } unit
            ? (pieces, unit)
            : throw Bad("rate", text, "pieces and a unit, such as 120/h, '600 pcs/h' or 5000/day");

    private static TimeUnit ParseUnit(string text) => FindUnit(Unit.Named(text)) ?? throw Bad("unit", text, "s, min or h");

    private static TimeUnit? FindUnit(Unit? named) =>
        Enum.GetValues<TimeUnit>().Cast<TimeUnit?>().FirstOrDefault(unit => Unit.Of(unit) == named);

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
