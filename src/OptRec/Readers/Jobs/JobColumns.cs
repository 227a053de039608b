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

    /// <summary>Machines without any names are still to be learnt, from here among other places.</summary>
    public JobColumns(ColumnChoice choice, ProductIndex products, ReadOptions options, NameIndex? machines)
    {
        Choice = choice;
        this.products = products;
        var hasRates = options.Rate is not null || options.RatesFile is not null;
        var needsDueDates = options.Objective == Objective.Tardiness;
        var hasPace = hasRates || choice.Named("rate") is not null || choice.Named("cycle") is not null;
        if (machines is not null) TakeMachines(machines, hasTimes: hasPace || choice.Named("time") is not null, options);

        // Until the machines are known, their columns of times cannot be told apart.
        Time = hasPace || TimesOn is not null || machines is { Count: 0 } ? null : choice.Take("time", FindTime);
        TimeUnit = options.HasPlainJobs ? null : Cells.Unit.InHeading((Time ?? TimesOn?[0])?.Heading ?? "");
        Product = choice.Take("product", new ProductColumn(choice, products, HasHeader).Find) ?? throw choice.Unclear(Role.Product, null);
        Job = choice.Take("job", FindJob);
        Due = TakeMoments(Role.Due, needsDueDates) ?? (needsDueDates && !choice.IsNamed("due") ? TakeOnlyDates() : null);
        Release = TakeMoments(Role.Release, options.NeedsTimes);
        Weight = Due is null ? null : choice.Take(Role.Weight, needsDueDates);
        if (Time is not null || TimesOn is not null) Unit = choice.Take("unit", FindUnit);
        else if (!hasRates) Pace = PaceColumn.Take(choice, options, isNeeded: options.NeedsTimes);
        if (hasRates || Pace is not null) TakeQuantities(isNeeded: hasRates || options.NeedsTimes, isPaceGiven: hasPace);
    }

    public ColumnChoice Choice { get; }

    public bool HasHeader => Choice.Header is not null;

    /// <summary>Null where the jobs have no labels of their own.</summary>
    public ListColumn? Job { get; }

    public ListColumn Product { get; }

    public ListColumn? Time { get; }

    /// <summary>Each machine's column of times.</summary>
    public List<ListColumn>? TimesOn { get; private set; }

    /// <summary>Each machine's column that says yes or no.</summary>
    public List<ListColumn>? TicksOn { get; private set; }

    /// <summary>The unit in the times' heading. A plain form has none there, though a machine's name may look like one.</summary>
    public Unit? TimeUnit { get; }

    /// <summary>Where each job may run. It is only looked for when there are several machines.</summary>
    public ListColumn? Machine { get; private set; }

    public ListColumn? Unit { get; }

    public ListColumn? Quantity { get; private set; }

    public ListColumn? QuantityUnits { get; private set; }

    /// <summary>Whether times come from rates. Without quantities, each row is one piece.</summary>
    public bool UsesPace { get; private set; }

    public ListColumn? PaceUnits { get; private set; }

    /// <summary>Each row's own rate or time per piece.</summary>
    public PaceColumn? Pace { get; private set; }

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
        .. TicksOn?.Select((column, at) => ($"may-run-{at + 1}", (int?)column.Index)) ?? [],
        ("quantity-unit", QuantityUnits?.Index), ("rate-unit", PaceUnits?.Index),
    ];

    /// <summary>The quantities, and the columns with values that have no role.</summary>
    public IEnumerable<ListColumn> Carried => Choice.WithIgnored.Where(column => HasHeader && column.Filled.Count > 0
        && (column.Index == Quantity?.Index || column.Index == QuantityUnits?.Index || Used.All(role => role.Column != column.Index)));

    private List<ListColumn> Amounts => field ??=
        Quantity is not null ? [Quantity] : Choice.IsNamed("quantity") ? [] : QuantityCandidates();

    public static NamedColumns Named(ReadOptions options) => new("--job-columns", options.JobColumns, Keys);

    /// <summary>Whether a row's quantity is 0, and it has no time of its own.</summary>
    public bool HasNothingToMake(Row row)
    {
        static bool IsZero(Cell cell) => CellNumbers.Roughly(cell) == 0;
        bool IsTime(Cell cell) => !IsZero(cell) && !cell.IsVacant;
        var times = TimesOn ?? (Time is null ? [] : [Time]);
        var hasTime = times.Exists(column => IsTime(row.At(column.Index)));
        return !hasTime && Amounts is [var only] && IsZero(row.At(only.Index));
    }

    private static bool HoldsDays(ListColumn column) => MomentColumn.HoldsDates(column) || column.Says(Vocabulary.Date);

    private void TakeMachines(NameIndex machines, bool hasTimes, ReadOptions options)
    {
        TicksOn = options.HasPlainJobs ? null : MachineColumns.TakeTicks(Choice, machines, hasTimes);
        TimesOn = hasTimes || TicksOn is not null ? null : MachineColumns.TakeTimes(Choice, machines);
        Machine = Choice.Take(Role.Machine.Key, () => MachineColumns.Find(Choice, machines, isNeeded: machines.Count > 0));
    }

    // Without quantities, a column of rates that no option asks for is given back unused.
    private void TakeQuantities(bool isNeeded, bool isPaceGiven)
    {
        Quantity = Choice.Take(Role.Quantity.Key, () => Choice.Only(Role.Quantity, QuantityCandidates(), isNeeded));
        UsesPace = Quantity is not null || (isPaceGiven && Choice.IsNamed(Role.Quantity.Key));
        if (UsesPace)
        {
            PaceUnits = Pace is null ? null : Choice.Take("rate-unit", () => Choice.Free.Find(PaceColumn.HoldsUnits));
            QuantityUnits = Quantity is null ? null : Choice.Take("quantity-unit", () => QuantityColumn.FindUnits(Quantity, Choice));
            return;
        }

        if (isPaceGiven) throw NoQuantities();
        Choice.Free.Add(Pace!.Column);
        Pace = null;
    }

    // What is left to make goes before what was ordered. A heading may also be just the unit, such as "tonnes".
    private List<ListColumn> QuantityCandidates()
    {
        var numeric = Choice.Free.FindAll(Role.Quantity.Values.Invoke);
        var left = numeric.FindAll(column =>
            column.Says(PlanningWords.Remaining) && (column.Words.Count == 1 || Role.Quantity.IsHeadingOf(column)));
        return left.Count > 0 ? left
            : Role.Quantity.Candidates(Choice.Free) is [_, ..] headed ? headed
            : numeric.FindAll(column => column.Words is [_] && QuantityUnit.OfQuantity(column.Heading) is not null);
    }

    private InputException NoQuantities()
    {
        if (Choice.Free.Find(column => column.Numbers.Count > 0) is { } likeliest) return Choice.Unclear(Role.Quantity, likeliest);
        var none = Choice.Naming("quantity", null);
        return Choice.Sheet.Error($"rates need quantities, and the list has none. If each row is one piece or batch, pass {none}.")
            .Guessing(none);
    }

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
        var dates = Choice.Take(role.Key, () => FindDates(role, isNeeded));
        if (dates is null) return null;
        bool IsItsClock(ListColumn column) => MomentColumn.HoldsTimesOfDay(column)
            && (role.IsHeadingOf(column) || (column.Index == dates.Index + 1 && (column.Says(Vocabulary.Clock) || column.Heading == "")));
        return new(dates, Choice.Take($"{role.Key}-time", () => HoldsDays(dates) ? Choice.Free.Find(IsItsClock) : null));
    }

    private ListColumn? FindDates(Role role, bool isNeeded)
    {
        var candidates = role.Candidates(Choice.Free);
        if (candidates.FindAll(column => !MomentColumn.HoldsTimesOfDay(column)) is [var only] && HoldsDays(only)) return only;
        var likeliestFirst = candidates.OrderBy(column => (!MomentColumn.HoldsDates(column), !column.Says(Vocabulary.Finish)));
        return Choice.Only(role, [.. likeliestFirst], isNeeded);
    }

    // Dates under a heading that we do not know may as well be those of ordering, so the user is asked.
    private MomentColumns? TakeOnlyDates()
    {
        var dates = Choice.Free.FindAll(column => MomentColumn.HoldsDates(column) && !Role.Release.IsHeadingOf(column));
        var likeliest = dates.OrderBy(column => column.Says(Vocabulary.Order)).ThenByDescending(column => column.Index).FirstOrDefault();
        return likeliest is null ? null : throw Choice.Unclear(Role.Due, likeliest);
    }
}
