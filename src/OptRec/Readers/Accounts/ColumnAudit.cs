using OptRec.Formats;
using OptRec.Readers.Cells;
using OptRec.Readers.Moments;
using static OptRec.Readers.Cells.PlanningWords;

namespace OptRec.Readers.Accounts;

/// <summary>
/// Judges the columns that no reader has used, by their values. One that most likely changes the plan is a doubt, which
/// <c>--ignore-columns</c> settles. One that may change it gets a warning. Free text and constant columns are harmless.
/// </summary>
/// <param name="files">All files. One may be read twice, as for its machines and for their speeds.</param>
/// <param name="machines">The machines, if there are several.</param>
/// <param name="products">The products of the table and of the list.</param>
/// <param name="unit">The unit of the results.</param>
/// <param name="options">The options.</param>
internal sealed class ColumnAudit(List<FileAccount> files, NameIndex? machines, NameIndex products, Unit unit, ReadOptions options)
{
    private const string NoFrozenJobs = "Jobs cannot be frozen, but --first names one that runs first";
    private const string NoOwnCalendars = "A calendar for each machine is not supported: all share --shifts and --holidays";

    private IEnumerable<KeyValuePair<string, string>> UsedColumns => files.SelectMany(file => file.Reading.Columns);

    private bool UsesRemainder => UsedColumns.Any(role => role.Key is "quantity" or "time" && Headings.Has(role.Value, Remaining));

    public IEnumerable<string> Warnings(FileAccount file)
    {
        var usedElsewhere = files.Where(other => other.Name == file.Name).SelectMany(other => other.Reading.Columns);
        foreach (var column in file.Unused.Where(column => !usedElsewhere.Any(role => role.Value == column.Title)))
        {
            var finding = Judge(file.Kind, column);
            if (finding is { IsDoubt: true }) throw Refusal(column, finding);
            if ((file.Hint(column) ?? (finding is null ? null : $"{finding.Text}.")) is { } text)
                yield return $"{file.Name}: the column {InputException.Quote(column.Title)} {text}";
        }
    }

    private static Finding Doubt(string text, Advice? guess = null) => new(text, IsDoubt: true, guess);

    private static Finding Warning(string text) => new(text, IsDoubt: false, null);

    private static bool IsAmount(Cell cell) => cell.IsQuantity || cell.Text.EndsWith('%');

    private static bool IsGiven(IReadOnlyDictionary<string, string>? columns, string role) =>
        columns?.Keys.Contains(role, StringComparer.OrdinalIgnoreCase) == true;

    // Small numbers are the names of numbered machines too, by chance. A column that names all in every row restricts nothing.
    private static bool SinglesOutMachines(ListColumn column, NameIndex machines)
    {
        var naming = column.Filled.Select(cell => machines.FindAll(cell.Text)).OfType<List<int>>().ToList();
        var holdsMachines = column.Says(Vocabulary.Machine) || (column.Numbers.Count == 0 && 2 * naming.Count > column.Filled.Count);
        return holdsMachines && naming.Exists(named => named.Count != machines.Count);
    }

    // A holiday's name may say whose it is, as in "service of L2".
    private static bool MentionsMachine(ListColumn column, NameIndex machines)
    {
        var words = column.Filled.Where(cell => cell.Kind == CellKind.Text).SelectMany(cell => cell.Text.Split(' ', ',', ':', '(', ')'));
        return words.Any(word => word.Any(char.IsDigit) && machines.Find(word) is not null);
    }

    private static Finding? OfStatus(FileKind kind, ListColumn column)
    {
        var isHeaded = column.Says(Status);
        if (!isHeaded && !column.Filled.TrueForAll(cell => IsStatus(cell.Text))) return null;
        var byValue = column.Texts.ToLookup(Closed.Contains);
        if (!byValue[true].Any())
        {
            return kind == FileKind.Jobs && byValue[false].Any(Started.Contains)
                ? Warning($"says that some jobs have started, and all are planned in full. {NoFrozenJobs}")
                : Warning($"is not used: rows that say {Labels.List(column.Texts)} count alike. To leave some out, pass --where");
        }

        var keep = new Advice("where", $"{column.Heading}={string.Join('|', byValue[false])}");
        var canKeep = byValue[false].Any() && column.Heading.Length > 0 && column.Cells.TrueForAll(cell => cell.Text.Length > 0);
        var remedy = canKeep ? $"To leave them out, pass {keep}" : "Remove them";
        return Doubt($"says {Labels.List(byValue[true])} of some rows, which would count like the others. {remedy}", canKeep ? keep : null);
    }

    private static Finding? OfYesOrNo(FileKind kind, ListColumn column)
    {
        var isCount = column.Numbers.Count > 0 && column.Says(Vocabulary.Name, Vocabulary.Week, Vocabulary.Time, Vocabulary.Priority);
        if (!YesNo.IsMeant(column) || isCount || YesNo.Read(column)?.Distinct().Count() == 1) return null;
        if (kind == FileKind.Jobs && column.Says(Frozen)) return Doubt($"marks some jobs as fixed. {NoFrozenJobs}");

        // A list has many flags, such as "organic", and a table may count parts to change. Other flags mostly restrict something.
        var isRestriction = column.Says(Able, Unable, Closed, Status) || kind is FileKind.Rates or FileKind.Machines
            || (kind == FileKind.Table && column.Numbers.Count == 0);
        var remedy = kind == FileKind.Table ? "Write X as the setup of a switch that is not allowed" : "To leave rows out, pass --where";
        return new($"says yes or no, and is not used. {remedy}", isRestriction, null);
    }

    // --ignore-columns holds for all files, so it is no remedy where another needs a column of that heading.
    private InputException Refusal(ListColumn column, Finding finding)
    {
        var isNeeded = UsedColumns.Any(role => Labels.Same(role.Value, column.Title));
        var ignore = isNeeded ? null : new Advice("ignore-columns", column.Title);
        var remedy = ignore is null ? "remove it" : $"pass {ignore}";
        var error = column.Error($"the column {InputException.Quote(column.Title)} {finding.Text}. If it does not matter, {remedy}.");
        return (finding.Guess ?? ignore) is { } guess ? error.Guessing(guess) : error;
    }

    private Finding? Judge(FileKind kind, ListColumn column)
    {
        if (column.Filled.Count == 0) return null;
        var ofAnyColumn = OfMachines(kind, column) ?? OfUnits(kind, column) ?? OfProducts(kind, column) ?? OfForm(kind, column);
        if (ofAnyColumn is not null || column.IsConstant) return ofAnyColumn;
        return OfYesOrNo(kind, column) ?? OfStatus(kind, column) ?? OfCalendar(kind, column) ?? OfNumbers(kind, column);
    }

    private Finding? OfMachines(FileKind kind, ListColumn column)
    {
        var isHeaded = column.Says(Vocabulary.Machine);
        if (machines is null)
        {
            return kind == FileKind.Holidays && isHeaded && !column.IsConstant
                ? Doubt("says whose days off these are. To keep one machine's, pass --where")
                : null;
        }

        if (kind == FileKind.Machines || (kind == FileKind.Table && isHeaded)) return null;
        if (MachineHeadings.Find(column.Heading, machines) is not null && column.Heading.Any(char.IsLetter))
        {
            var remedy = kind == FileKind.Holidays ? NoOwnCalendars : PlainForm.Hint.TrimEnd('.');
            return Doubt($"is about a machine, and is not used. {remedy}");
        }

        var singlesOut = SinglesOutMachines(column, machines);
        if (kind != FileKind.Holidays) return singlesOut ? OfMachineNames(kind, column) : null;
        return singlesOut || MentionsMachine(column, machines) ? Doubt($"says whose days off these are. {NoOwnCalendars}") : null;
    }

    private Finding? OfMachineNames(FileKind kind, ListColumn column)
    {
        if (kind == FileKind.Table) return Doubt("names machines. If they have setups of their own, head it 'machine'");
        if (column.Says(Unable)) return Doubt("names machines that are ruled out. Name those that are allowed instead, under 'machine'");
        var (option, named) = kind == FileKind.Jobs ? ("job-columns", options.JobColumns) : ("rate-columns", options.RateColumns);
        if (IsGiven(named, "machine")) return null;
        var use = new Advice(option, $"machine={column.Name}");
        return Doubt($"names machines. If it says where a job may run, pass {use}", use);
    }

    private Finding? OfUnits(FileKind kind, ListColumn column)
    {
        var texts = column.Filled.ConvertAll(cell => cell.Text);
        var areTimes = texts.TrueForAll(text => Unit.Named(text) is not null) && texts.Exists(text => text.Length > 1 || text == "h");
        if (areTimes && kind == FileKind.Table && texts.Exists(text => Unit.Named(text) != unit))
        {
            var named = column.IsConstant ? new Advice("unit", Unit.Named(texts[0])!.Symbol) : null;
            return Doubt($"holds units, but the setups are read as {unit.Name}. Pass --unit, or put the unit into the cells", named);
        }

        var areUnits = areTimes || texts.TrueForAll(text => QuantityUnit.Named(text) is not null || Pace.RateUnit(text) is not null);
        return areUnits && !column.IsConstant && kind == FileKind.Rates
            ? Doubt("holds different units, and is not used. If they are the rates', head it 'unit'")
            : null;
    }

    private Finding? OfProducts(FileKind kind, ListColumn column)
    {
        bool NamesProducts(Cell cell) => products.FindAll(cell.Text) is not null;
        if (kind != FileKind.Machines || column.Numbers.Count > 0 || 2 * column.Filled.Count(NamesProducts) <= column.Filled.Count)
            return null;
        if (IsGiven(options.MachineColumns, "product")) return null;
        var use = new Advice("machine-columns", $"product={column.Name}");
        return new($"names products. If the machines are set up for them, pass {use}; if they can make only these, head it 'can make'",
            IsDoubt: !column.Says(Vocabulary.Family, Vocabulary.Name, Vocabulary.Note), use);
    }

    /// <summary>A column that shows that the file is not what it is read as.</summary>
    private Finding? OfForm(FileKind kind, ListColumn column)
    {
        if (kind == FileKind.Holidays && MomentColumn.HoldsTimesOfDay(column))
            return Doubt("holds times of day, but --holidays takes whole days off. Give the working hours with --shifts");
        if (kind == FileKind.Holidays && column.Words is ["days"] && column.Numbers.Exists(days => days > 1))
            return Doubt("counts days, and is not used. Write each holiday as a range, or with columns 'from' and 'to'");
        var holdsValues = column.Filled.TrueForAll(cell => cell.IsQuantity || cell.Kind == CellKind.Date);
        if (kind != FileKind.Jobs || !options.HasPlainJobs || !holdsValues) return null;
        return Doubt($"is not one of the plain form's. Use {Labels.List(PlainForm.JobHeadings)}, or '{PlainForm.TimeOn}' and a machine");
    }

    private Finding? OfCalendar(FileKind kind, ListColumn column)
    {
        var holdsDates = MomentColumn.HoldsDates(column);
        if (kind is FileKind.Machines or FileKind.Rates && column.Says(Stage) && !column.Says(Vocabulary.Time, Vocabulary.OtherMeasure))
            return Doubt("names several stages, which are not supported. Keep one with --where");
        if (kind == FileKind.Machines && column.Says(Calendar) && !column.Says(Past))
            return new($"is not used. {NoOwnCalendars}", IsDoubt: column.Numbers.Count == 0 && options.NeedsTimes, null);

        if (kind == FileKind.Holidays || column.Says(Past) || (kind == FileKind.Jobs && column.Says(Vocabulary.Order))) return null;
        var isDeadline = column.Says(Deadline) && column.Filled.TrueForAll(cell => cell.IsQuantity);
        return (holdsDates || isDeadline) && (options.NeedsTimes || kind != FileKind.Jobs)
            ? Warning("holds further dates, which are not honoured")
            : null;
    }

    private Finding? OfNumbers(FileKind kind, ListColumn column) => !column.Filled.TrueForAll(IsAmount) ? null : kind switch
    {
        FileKind.Jobs when column.Says(Vocabulary.Setup) => Warning("is not used: all setups come from the changeover table"),
        FileKind.Jobs when Jobs.Role.Time.IsHeadingOf(column) => Warning("holds times that are not used"),
        FileKind.Jobs when column.Says(Remaining, Made) && !UsesRemainder =>
            Warning("is not used. If part of a job is done, give only the rest"),
        FileKind.Machines when column.Says(Vocabulary.Speed) || Pace.RateUnit(column.Heading) is not null =>
            Warning("is not used. If it holds the machines' speeds, pass this file as --rates too"),
        FileKind.Holidays when column.Says(Vocabulary.Time, Calendar) =>
            Doubt("gives the days different hours, but a holiday is a whole day. List only the free days"),
        FileKind.Rates or FileKind.Machines when !column.Says(Vocabulary.Name) => Warning("holds numbers that are not used"),
        _ => null,
    };

    /// <summary>What is amiss with a column, as the rest of a sentence about it, and the option that most likely settles it.</summary>
    private sealed record Finding(string Text, bool IsDoubt, Advice? Guess);
}
