using OptRec.Formats;
using OptRec.Readers.Cells;
using OptRec.Readers.Jobs;
using OptRec.Readers.Moments;
using OptRec.Readers.Tables;

namespace OptRec.Readers;

/// <summary>What was taken from one sheet, and what was not.</summary>
/// <param name="Sheet">The sheet of a workbook, or the member of JSON.</param>
/// <param name="Columns">Each role, with the heading or number of its column.</param>
/// <param name="Where">The headings by which rows were kept, with their values.</param>
/// <param name="Ignored">Rows, columns and keys that were left out, in words.</param>
internal sealed record SheetReading(
    string? Sheet, IReadOnlyList<KeyValuePair<string, string>> Columns, IReadOnlyList<KeyValuePair<string, string>> Where,
    IReadOnlyList<string> Ignored)
{
    /// <summary>The headings that <c>--ignore-columns</c> has named.</summary>
    public IReadOnlyList<string> Disregarded { get; init; } = [];

    public static SheetReading None { get; } = new(null, [], [], []);

    public static SheetReading Of(Sheet sheet, IEnumerable<KeyValuePair<string, string>> columns) =>
        new(sheet.Tab, [.. columns], sheet.Filters, [.. sheet.Ignored, .. sheet.Beside]) { Disregarded = sheet.Hidden };

    public IEnumerable<string> Used()
    {
        if (Sheet is not null) yield return $"sheet {InputException.Quote(Sheet)}";
        if (Columns.Count > 0) yield return string.Join(", ", Columns.Select(role => $"{role.Key} = {InputException.Quote(role.Value)}"));
        foreach (var (heading, value) in Where) yield return $"where {InputException.Quote(heading)} is {InputException.Quote(value)}";
    }

    public IEnumerable<string> Unused() => Ignored.Count == 0 ? [] : [$"ignored {Labels.Few([.. Ignored])}"];
}

/// <summary>How a list of jobs was read. The unit is that of its plain times, where it names one.</summary>
internal sealed record JobsReading(SheetReading Source, int Jobs, int Products, Unit? Unit)
{
    /// <summary>The sum of the processing times; null where there are none.</summary>
    public decimal? Work { get; init; }

    public DueRange? Due { get; init; }

    /// <summary>How the table of rates was read.</summary>
    public SheetReading? Rates { get; init; }

    /// <summary>The list's columns that a schedule does not show by itself.</summary>
    public IReadOnlyList<OwnColumn> OwnColumns { get; init; } = [];
}

/// <summary>How the due dates are written, and the first and the last, as working time and in words. A wrong unit shows here.</summary>
internal sealed record DueRange(string Form, decimal First, decimal Last, string FirstShown, string LastShown)
{
    public static DueRange? Of(List<ListedJob> jobs, string? form, PlanClock clock)
    {
        var dated = jobs.FindAll(job => job.Due is not null);
        if (form is null || dated.Count == 0) return null;
        var (first, last) = (dated.MinBy(job => job.DueSeconds)!, dated.MaxBy(job => job.DueSeconds)!);
        string Shown(ListedJob job) => clock.At(job.DueSeconds) is { } moment ? Dates.Format(moment) : Show.Value(job.Due);
        return new(form, Numbers.Trim(first.Due!.Value), Numbers.Trim(last.Due!.Value), Shown(first), Shown(last));
    }
}

/// <summary>How the input was understood: every decision that an option could override.</summary>
/// <param name="Format"><c>text</c>, <c>workbook</c>, <c>json</c>, <c>tsplib</c>, <c>cicirello</c>, <c>vallada</c>,
/// <c>problem</c> or <c>generated</c>.</param>
/// <param name="Size">The table's products, or the matrix's jobs.</param>
internal sealed record Reading(string Format, int Size)
{
    public SheetReading Source { get; init; } = SheetReading.None;

    /// <summary>Null for what is no changeover table.</summary>
    public TableLayout? Layout { get; init; }

    public Direction Direction { get; init; } = Direction.Usual;

    /// <summary>The number of tables, where machines have their own.</summary>
    public int Tables { get; init; } = 1;

    public bool Mirrored { get; init; }

    /// <summary>The unit of the results; null where neither the file nor an option names one.</summary>
    public Unit? Unit { get; init; }

    public bool UsesDiagonal { get; init; }

    /// <summary>The switches between two different products that are not allowed.</summary>
    public long Forbidden { get; init; }

    /// <summary>The blanks that <c>--missing</c> filled.</summary>
    public long Filled { get; init; }

    /// <summary>The most by which rounding can have changed a sequence's setup.</summary>
    public decimal RoundingError { get; init; }

    public JobsReading? Jobs { get; init; }

    /// <summary>How the file of machines was read.</summary>
    public SheetReading? Machines { get; init; }

    /// <summary>The plan's place on the calendar, if the user says when it starts.</summary>
    public PlanClock? Clock { get; init; }

    /// <summary>Whether there were decisions to make. A generated or plain TSPLIB instance has none.</summary>
    public bool IsWorthShowing => Layout is not null || Jobs is not null || Source.Ignored.Count > 0 || Direction != Direction.Usual;

    public IEnumerable<string> Lines() => Facts().Select(fact => fact.Text);

    /// <summary>A line for each file, with a word for what it is about.</summary>
    public IEnumerable<(string Topic, string Text)> Facts()
    {
        yield return ("read", string.Join("; ", TableParts()));
        if (Jobs is not null) yield return ("jobs", string.Join("; ", JobsParts(Jobs)));
        if (Jobs?.Rates is { } rates) yield return ("rates", string.Join("; ", [.. rates.Used(), .. rates.Unused()]));
        if (Machines is not null) yield return ("machines", string.Join("; ", [.. Machines.Used(), .. Machines.Unused()]));
        if (Clock?.Holidays?.Days is { Count: > 0 } days)
            yield return ("holidays", $"no work on {Labels.Few([.. days.Order().Select(Dates.Format)])}");
    }

    private IEnumerable<string> JobsParts(JobsReading jobs)
    {
        var times = jobs.Work is null ? "no processing times"
            : $"times in {(jobs.Unit ?? Unit)?.Name ?? "the table's unit"}; {Show.Value(jobs.Work)} "
                + $"{(Unit is null ? "" : $"{Unit.Name} ")}of work";
        if (jobs.Due is { } due) times += $"; due from {due.FirstShown} to {due.LastShown}, given as {due.Form}";
        var diagonal = UsesDiagonal ? "the diagonal is the setup within a product" : "no setup within a product";
        var size = $"{Show.Count(jobs.Jobs, "job")} of {Show.Count(jobs.Products, "product")}";
        return [size, .. jobs.Source.Used(), times, diagonal, .. jobs.Source.Unused()];
    }

    private IEnumerable<string> TableParts()
    {
        var kind = Layout switch
        {
            TableLayout.Labelled => "a labelled square",
            TableLayout.Bare => "a bare matrix",
            TableLayout.Pairs => "a long table",
            _ => $"a {(Format == "tsplib" ? "TSPLIB" : Format)} matrix",
        };
        yield return $"{kind} of {Show.Count(Size, "product")}";
        if (Tables > 1) yield return $"{Tables} such tables, by machine";
        foreach (var part in Source.Used()) yield return part;
        if (Layout != TableLayout.Pairs) yield return Direction.ToString();
        if (Mirrored) yield return "mirrored";
        yield return Unit is null ? "no unit named" : $"results in {Unit.Name}";
        if (Filled > 0) yield return $"{Show.Count(Filled, "blank")} filled";
        yield return $"{Forbidden} forbidden {(Forbidden == 1 ? "switch" : "switches")}";
        foreach (var part in Source.Unused()) yield return part;
    }
}
