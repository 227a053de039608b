using OptRec.Formats;

namespace OptRec.Readers.Tables;

/// <summary>Whether a square's row is the product that follows, and what says so. Without evidence, a row is the one that ran.</summary>
internal sealed record Direction(bool RowsAreTo, string? Evidence)
{
    public static Direction Usual { get; } = new(false, null);

    public static Direction? Of(ReadOptions options) => options.Transpose is { } transpose ? new(transpose, "--transpose") : null;

    public override string ToString() => $"rows are '{(RowsAreTo ? "to" : "from")}'{(Evidence is null ? "" : $", as {Evidence} says")}";
}
