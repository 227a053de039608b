using OptRec.Readers.Tables;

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

    /// <summary>Whether the sequence is a closed tour.</summary>
    public bool Closed { get; init; }

    /// <summary>Receives warnings, such as the rows that were skipped.</summary>
    public Action<string>? Warn { get; init; }
}
