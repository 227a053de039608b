using OptRec.Formats;
using OptRec.Readers.Cells;
using OptRec.Readers.Moments;

namespace OptRec.Readers.Jobs;

/// <summary>A column of dates, and the column with their times of day if those stand apart.</summary>
internal sealed record MomentColumns(ListColumn Dates, ListColumn? Times);

/// <summary>What each column of a list of jobs holds. A column has a role only by its heading and its values, or by an option.</summary>
internal sealed class JobColumns
{
    private static readonly string[] Keys =
        ["job", "product", "time", "due", "due-time", "weight", "quantity", "rate", "cycle", "release", "release-time", "machine"];

    private readonly ProductIndex products;

    public JobColumns(ColumnChoice choice, bool hasHeader, ProductIndex products, ReadOptions options, IReadOnlyList<string>? machines)
    {
        (Choice, HasHeader, this.products) = (choice, hasHeader, products);
        var hasRates = options.Rate is not null || options.RatesFile is not null;
        var needsDueDates = options.Objective == Objective.Tardiness;
        var hasPace = hasRates || choice.Named("rate") is not null || choice.Named("cycle") is not null;
        TimesOn = machines is null || hasPace ? null : MachineColumns.TakeTimes(choice, machines);
        if (machines is not null) Machine = choice.Take(Role.Machine.Key, () => FindMachine(isNeeded: machines.Count > 0));

        // Until the machines are known, their columns of times cannot be told apart.
        Time = hasPace || TimesOn is not null || machines is [] ? null : choice.Take("time", FindTime);
        Product = choice.Take("product", new ProductColumn(choice, products, hasHeader).Find) ?? throw choice.Unclear(Role.Product, null);
        Job = choice.Take("job", FindJob);
        Due = TakeMoments(Role.Due, needsDueDates) ?? (needsDueDates && !choice.IsNamed("due") ? TakeOnlyDates() : null);
        Release = TakeMoments(Role.Release, options.NeedsTimes);
        Weight = Due is null ? null : choice.Take(Role.Weight, needsDueDates);
        if (Time is not null || TimesOn is not null) Unit = choice.Take("unit", FindUnit);
        else if (!hasRates) Pace = PaceColumn.Take(choice, options, isNeeded: options.NeedsTimes);
        if (!hasRates && Pace is null) return;

        Quantity = choice.Take(Role.Quantity, isNeeded: hasRates || options.NeedsTimes);
        if (Quantity is not null) return;
        if (hasRates || choice.IsNamed(Pace!.Key))
            throw choice.Unclear(Role.Quantity, choice.Free.Find(column => column.Numbers.Count > 0));
        choice.Free.Add(Pace.Column);
        Pace = null;
    }

    public ColumnChoice Choice { get; }

    public bool HasHeader { get; }

    /// <summary>Null where the jobs have no labels of their own.</summary>
    public ListColumn? Job { get; }

    public ListColumn Product { get; }

    public ListColumn? Time { get; }

    /// <summary>Each machine's column of times.</summary>
    public List<ListColumn>? TimesOn { get; }

    public string TimeHeading => (Time ?? TimesOn?[0])?.Heading ?? "";

    /// <summary>Where each job may run. It is only looked for when there are several machines.</summary>
    public ListColumn? Machine { get; }

    public ListColumn? Unit { get; }

    public ListColumn? Quantity { get; }

    /// <summary>Each row's own rate or time per piece.</summary>
    public PaceColumn? Pace { get; }

    /// <summary>This and the next two are dropped again if their values make no sense and nothing depends on them.</summary>
    public MomentColumns? Due { get; set; }

    public MomentColumns? Release { get; set; }

    public ListColumn? Weight { get; set; }

    public IEnumerable<(string Role, int? Column)> Used =>
    [
        ("job", Job?.Index), ("product", Product.Index), ("time", Time?.Index), ("unit", Unit?.Index),
        ("due", Due?.Dates.Index), ("due-time", Due?.Times?.Index), ("weight", Weight?.Index), ("quantity", Quantity?.Index),
        (Pace?.Key ?? "", Pace?.Column.Index), ("release", Release?.Dates.Index), ("release-time", Release?.Times?.Index),
        ("machine", Machine?.Index), .. TimesOn?.Select((column, at) => ($"time-{at + 1}", (int?)column.Index)) ?? [],
    ];

    /// <summary>The quantities, and the columns with values that have no role.</summary>
    public IEnumerable<ListColumn> Carried => Choice.All.Where(column => column.Filled.Count > 0
        && (column.Index == Quantity?.Index || Used.All(role => role.Column != column.Index)));

    public static NamedColumns Named(ReadOptions options) => new("--job-columns", options.JobColumns, Keys);

    // Before the machines are known, a heading such as "Line 1" may be that of a machine's times.
    private ListColumn? FindMachine(bool isNeeded) => Choice.Only(
        Role.Machine, Role.Machine.Candidates(Choice.Free.Where(column => !column.Heading.Any(char.IsDigit))), isNeeded);

    private ListColumn? FindTime() =>
        Choice.Only(Role.Time, HasHeader ? Role.Time.Candidates(Choice.Free) : TimesByPlace(), isNeeded: true);

    // Without headings the order is job, time, product. The last column of numbers is the product's if no other can be.
    private List<ListColumn> TimesByPlace()
    {
        var free = Choice.Free;
        var numeric = free.Skip(1).Where(column => column.Mostly(cell => cell.IsQuantity)).ToList();
        if (numeric is not [.., var last]) return [];
        var rows = last.Cells.Count;
        var isOnlyProduct = !free.Exists(column => column != last && 2 * products.Known(column) > rows) && products.Known(last) > 0;
        var isThird = numeric.Count > 1 && last == free[^1] && products.Known(last) == rows;
        return isOnlyProduct || isThird ? numeric[..^1] : numeric;
    }

    private ListColumn? FindJob()
    {
        if (Role.Job.Candidates(Choice.Free) is [_, ..] headed) return headed.OrderBy(column => !column.IsUnique).First();
        if (Product.Says(Vocabulary.Job)) return Product;
        return Choice.Free is [{ Index: 0 } first, ..] && !first.Says(Role.Job.RuledOutBy) && (!HasHeader || first.IsUnique) ? first : null;
    }

    private ListColumn? FindUnit() => Choice.Free.Find(UnitColumn.HoldsUnits);

    /// <summary>A date and a time of day may stand in two columns, and either alone would give a wrong plan.</summary>
    private MomentColumns? TakeMoments(Role role, bool isNeeded)
    {
        var candidates = role.Candidates(Choice.Free);
        var dates = Choice.Take(role.Key, () => candidates.FindAll(column => !MomentColumn.HoldsTimesOfDay(column)) is [var only]
            && (MomentColumn.HoldsDates(only) || only.Says(Vocabulary.Date))
                ? only
                : Choice.Only(role, [.. candidates.OrderBy(column => !MomentColumn.HoldsDates(column))], isNeeded));
        if (dates is null) return null;
        bool IsItsClock(ListColumn column) => MomentColumn.HoldsTimesOfDay(column)
            && (role.IsHeadingOf(column) || (column.Index == dates.Index + 1 && (column.Says(Vocabulary.Clock) || column.Heading == "")));
        var holdsDays = MomentColumn.HoldsDates(dates) || dates.Says(Vocabulary.Date);
        return new(dates, Choice.Take($"{role.Key}-time", () => holdsDays ? Choice.Free.Find(IsItsClock) : null));
    }

    // Dates under a heading that we do not know may as well be those of ordering, so the user is asked.
    private MomentColumns? TakeOnlyDates()
    {
        var dates = Choice.Free.FindAll(column => MomentColumn.HoldsDates(column) && !Role.Release.IsHeadingOf(column));
        var likeliest = dates.OrderBy(column => column.Says(Vocabulary.Order)).ThenByDescending(column => column.Index).FirstOrDefault();
        return likeliest is null ? null : throw Choice.Unclear(Role.Due, likeliest);
    }
}
