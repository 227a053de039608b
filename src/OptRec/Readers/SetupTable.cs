using OptRec.Readers.Tables;

namespace OptRec.Readers;

/// <summary>A file's own matrix, before jobs, fixed ends or closing are applied.</summary>
/// <param name="Name">The file, for messages.</param>
/// <param name="Matrix">The products once each.</param>
/// <param name="Reading">How it was read.</param>
internal sealed record SetupTable(string Name, Instance Matrix, Reading Reading)
{
    public Rounding Rounding { get; init; } = new();

    /// <summary>Null where the diagonal means nothing, as in TSPLIB.</summary>
    public Diagonal? Diagonal { get; init; }

    /// <summary>For a table whose <c>*</c> rows cover any product: the same table with further ones.</summary>
    public Func<IReadOnlyList<string>, SetupTable>? WithProducts { get; init; }

    /// <summary>Held back until the table is chosen, since several sheets may be tried.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];
}
