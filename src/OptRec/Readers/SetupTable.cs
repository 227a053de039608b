using OptRec.Readers.Tables;

namespace OptRec.Readers;

/// <summary>A file's own matrix, before jobs, fixed ends or closing are applied.</summary>
/// <param name="Name">The file, for messages.</param>
/// <param name="Matrix">The products once each.</param>
/// <param name="Reading">How it was read.</param>
internal sealed record SetupTable(string Name, Instance Matrix, Reading Reading)
{
    public Rounding Rounding { get; init; } = new();

    /// <summary>Whether the file is a whole problem, with its jobs and machines.</summary>
    public bool HasOwnJobs => Objective is not null || Matrix.DueDates is not null || Matrix.Plant is not null;

    /// <summary>The objective that the file names, if its format has a place for one.</summary>
    public Objective? Objective { get; init; }

    /// <summary>Null where the diagonal means nothing, as in TSPLIB.</summary>
    public Diagonal? Diagonal { get; init; }

    /// <summary>The text in a square's corner.</summary>
    public string Corner { get; init; } = "";

    /// <summary>The states that a machine may start in but never returns to: they have a row and no column.</summary>
    public IReadOnlyList<string> StartsOnly { get; init; } = [];

    /// <summary>The labels that a job may have as its product.</summary>
    public IEnumerable<string> Products => Matrix.Labels.Except(StartsOnly);

    /// <summary>Labels such as <c>pale*</c>. While there are any, the setups wait for <see cref="WithProducts"/>.</summary>
    public IReadOnlyList<string> Patterns { get; init; } = [];

    /// <summary>For a table whose rules may cover products that it does not name: the same table with the jobs' products.</summary>
    public Func<IReadOnlyList<string>, SetupTable>? WithProducts { get; init; }

    /// <summary>Held back until the table is chosen, since several sheets may be tried.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];
}
