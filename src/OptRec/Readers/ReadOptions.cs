using OptRec.Readers.Cells;
using OptRec.Readers.Plain;

namespace OptRec.Formats;

/// <summary>What to do where a file alone does not decide. A clean file needs none of these.</summary>
public sealed record ReadOptions
{
    /// <summary>The workbook's sheet, by name or by number from 1.</summary>
    public string? Sheet { get; init; }

    /// <summary>The setup of a pair that the table leaves blank.</summary>
    public decimal? MissingSetup { get; init; }

    /// <summary>Whether a pair that the table leaves blank is a forbidden switch.</summary>
    public bool ForbidMissing { get; init; }

    /// <summary>Whether to take a routing file's distances and ignore its other constraints.</summary>
    public bool MatrixOnly { get; init; }

    /// <summary>The layout of a table.</summary>
    public TableLayout Layout { get; init; }

    /// <summary>The decimal mark of a table.</summary>
    public DecimalMark DecimalMark { get; init; }

    /// <summary>The encoding of text that is not Unicode, such as <c>windows-1251</c>.</summary>
    public string? Encoding { get; init; }

    /// <summary>A file of the jobs to run, with their processing times and products.</summary>
    public string? JobsFile { get; init; }

    /// <summary>The machine's current state: a job, which then runs first, or a product of the table.</summary>
    public string? First { get; init; }

    /// <summary>A job that runs last, or a product of the table that the machine is then switched to.</summary>
    public string? Last { get; init; }

    /// <summary>The sheet of <see cref="JobsFile"/>, by name or by number from 1.</summary>
    public string? JobsSheet { get; init; }

    /// <summary>A long table's <c>from</c>, <c>to</c>, <c>setup</c> and <c>unit</c>, each as a heading or a number from 1.</summary>
    public IReadOnlyDictionary<string, string>? Columns { get; init; }

    /// <summary>
    /// The columns of <see cref="JobsFile"/>: <c>job</c>, <c>product</c>, <c>time</c>, <c>due</c>, <c>due-time</c>, <c>weight</c>,
    /// <c>quantity</c>, <c>rate</c>, <c>cycle</c>, <c>release</c>, <c>release-time</c> and <c>machine</c>,
    /// each with a heading, a number from 1, or <c>none</c>.
    /// </summary>
    public IReadOnlyDictionary<string, string>? JobColumns { get; init; }

    /// <summary>Keeps only the rows that have these values under these headings, such as one machine's.</summary>
    public IReadOnlyDictionary<string, string>? Where { get; init; }

    /// <summary>Whether a row is the product that follows; null leaves it to the file.</summary>
    public bool? Transpose { get; init; }

    /// <summary>Whether a switch that is given in one direction only takes as long in the other.</summary>
    public bool Mirror { get; init; }

    /// <summary>Further marks for a switch that is not allowed, such as <c>-1</c>.</summary>
    public IReadOnlyList<string>? Forbidden { get; init; }

    /// <summary>What the diagonal means for a list of jobs.</summary>
    public DiagonalUse Diagonal { get; init; }

    /// <summary>The unit of plain numbers in the table, and of the results; null leaves it to the file.</summary>
    public TimeUnit? Unit { get; init; }

    /// <summary>Whether the sequence is a closed tour.</summary>
    public bool Closed { get; init; }

    /// <summary>What to minimise; null is the setup, or tardiness for an instance that comes with its own due dates.</summary>
    public Objective? Objective { get; init; }

    /// <summary>When the machine starts. Due dates on the calendar need it.</summary>
    public DateTime? Start { get; init; }

    /// <summary>The offset of <see cref="Start"/> from UTC. Due dates with a zone need it.</summary>
    public TimeSpan? StartOffset { get; init; }

    /// <summary>When work is done, as in <c>Mon-Fri 06:00-14:00,14:30-22:00; Sat 06:00-12:00</c>. It needs <see cref="Start"/>.</summary>
    public string? Shifts { get; init; }

    /// <summary>The days on which no shift begins: dates between commas, or a file of them.</summary>
    public string? Holidays { get; init; }

    /// <summary>What the due dates mean, and release dates that are written like them.</summary>
    public MomentForm DueAs { get; init; }

    /// <summary>The order of day and month in due dates such as 03/04/2027.</summary>
    public DateOrder DateOrder { get; init; }

    /// <summary>So many pieces take so long. A job's processing time then comes from its quantity.</summary>
    public (decimal Pieces, TimeUnit Per)? Rate { get; init; }

    /// <summary>A file with each product's rate or time per piece, on any machine or on each.</summary>
    public string? RatesFile { get; init; }

    /// <summary>The sheet of <see cref="RatesFile"/>, by name or by number from 1.</summary>
    public string? RatesSheet { get; init; }

    /// <summary>
    /// The columns of <see cref="RatesFile"/>: <c>product</c>, <c>machine</c>, <c>able</c>, and <c>rate</c> or <c>cycle</c>.
    /// </summary>
    public IReadOnlyDictionary<string, string>? RateColumns { get; init; }

    /// <summary>The time that a column's rates are per, or the unit of its times per piece, where its heading names none.</summary>
    public TimeUnit? RateUnit { get; init; }

    /// <summary>
    /// Several machines: a number of identical ones, a file with a row for each, or <c>listed</c> for those that the other files name.
    /// </summary>
    public string? Machines { get; init; }

    /// <summary>The sheet of the file of <see cref="Machines"/>, by name or by number from 1.</summary>
    public string? MachinesSheet { get; init; }

    /// <summary>The columns of the file of <see cref="Machines"/>: <c>machine</c>, <c>product</c>, <c>ready</c> and <c>able</c>.</summary>
    public IReadOnlyDictionary<string, string>? MachineColumns { get; init; }

    /// <summary>The headings of columns that do not matter, in any file. One entry may hold several, between commas.</summary>
    public IReadOnlyList<string>? IgnoreColumns { get; init; }

    /// <summary>Receives warnings, such as the rows that were skipped.</summary>
    public Action<string>? Warn { get; init; }

    /// <summary>Whether the objective depends on when jobs run.</summary>
    internal bool NeedsTimes => Objective is not (null or OptRec.Objective.Setup);

    /// <summary>What a machine may start in.</summary>
    internal IReadOnlySet<string> StartStates =>
        new HashSet<string>(MachineStates ?? (First is null ? [] : [Labels.Clean(First)]), StringComparer.OrdinalIgnoreCase);

    /// <summary>The products that several machines are set up for.</summary>
    internal string[]? MachineStates { get; init; }

    /// <summary>What <see cref="Rate"/> counts, if its text says so.</summary>
    internal QuantityUnit? RateCounts { get; init; }

    /// <summary>Whether times beside due dates are rounded to the nearest and not down, as older stored results have them.</summary>
    internal bool RoundsToNearest { get; init; }

    /// <summary>Whether a table may have blanks without an option, since its machine may need none of those switches.</summary>
    internal bool KeepsBlanks { get; init; }

    /// <summary>Whether the list is a sheet of a plain form, which leaves nothing to guess.</summary>
    internal bool HasPlainJobs { get; init; }

    /// <summary>The same for the machines.</summary>
    internal bool HasPlainMachines { get; init; }

    /// <summary>Receives what the instance was made of.</summary>
    internal Action<PlanParts>? Understood { get; init; }

    // A heading may hold commas itself.
    internal bool Ignores(string heading) => heading.Length > 0
        && IgnoreColumns?.Any(entry => BetweenCommas(entry).Contains(BetweenCommas(heading), StringComparison.OrdinalIgnoreCase)) == true;

    private static string BetweenCommas(string text) => $",{string.Join(',', text.Split(',').Select(Labels.Clean))},";
}
