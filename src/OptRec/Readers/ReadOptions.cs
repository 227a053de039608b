namespace OptRec.Formats;

/// <summary>The layout of a changeover table.</summary>
public enum TableLayout
{
    /// <summary>Detect it from the content.</summary>
    Auto,

    /// <summary>A square with labels along the top and down the left.</summary>
    Labelled,

    /// <summary>A square of numbers alone.</summary>
    Bare,

    /// <summary>A row for each pair: from, to, time.</summary>
    Pairs,
}

/// <summary>The mark before a number's decimals.</summary>
public enum DecimalMark
{
    /// <summary>Detect it from the content.</summary>
    Auto,

    /// <summary>1,234.5</summary>
    Point,

    /// <summary>1.234,5</summary>
    Comma,
}

/// <summary>A unit of time.</summary>
public enum TimeUnit
{
    /// <summary>Seconds.</summary>
    Seconds,

    /// <summary>Minutes.</summary>
    Minutes,

    /// <summary>Hours.</summary>
    Hours,
}

/// <summary>What a table's diagonal means for a list of jobs.</summary>
public enum DiagonalUse
{
    /// <summary>Use it, unless it is a sentinel above every other setup.</summary>
    Auto,

    /// <summary>It is the setup between two jobs of one product.</summary>
    Use,

    /// <summary>Two jobs of one product need no setup.</summary>
    Ignore,
}

/// <summary>The order of day and month in a date that does not begin with its year.</summary>
public enum DateOrder
{
    /// <summary>Tell it from the other dates.</summary>
    Auto,

    /// <summary>The day first.</summary>
    Dmy,

    /// <summary>The month first.</summary>
    Mdy,
}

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
    /// The columns of <see cref="JobsFile"/>: <c>job</c>, <c>product</c>, <c>time</c>, <c>due</c>, <c>weight</c> and <c>quantity</c>,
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

    /// <summary>The order of day and month in due dates such as 03/04/2027.</summary>
    public DateOrder DateOrder { get; init; }

    /// <summary>So many pieces take so long. A job's processing time then comes from its quantity.</summary>
    public (decimal Pieces, TimeUnit Per)? Rate { get; init; }

    /// <summary>Receives warnings, such as the rows that were skipped.</summary>
    public Action<string>? Warn { get; init; }
}
