namespace OptRec.Writers;

/// <summary>A table for a workbook.</summary>
/// <param name="Name">The name on its tab: up to 31 characters, none of them one of <c>/\*?:[]</c>.</param>
/// <param name="Headings">The first row.</param>
/// <param name="Rows">Cells are null, string, decimal, int, long or DateTime. The rows are enumerated once.</param>
internal sealed record WorkbookSheet(string Name, IReadOnlyList<string> Headings, IEnumerable<object?[]> Rows);
