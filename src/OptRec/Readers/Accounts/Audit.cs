using OptRec.Formats;
using OptRec.Readers.Cells;

namespace OptRec.Readers.Accounts;

/// <summary>
/// Checks all of a plan's files together, so that nothing that was not understood passes in silence. Rows are checked here, and names
/// and columns by <see cref="NameAudit"/> and <see cref="ColumnAudit"/>. <see cref="UnitAudit"/> comes earlier, since times need it.
/// </summary>
internal static class Audit
{
    /// <param name="files">The accounts.</param>
    /// <param name="machines">The machines, if there are several.</param>
    /// <param name="unit">The unit of the results.</param>
    /// <param name="options">The options.</param>
    public static void Check(List<FileAccount> files, NameIndex? machines, Unit unit, ReadOptions options)
    {
        RequireOptionsUsed(files, options);
        var products = new NameIndex(files.Where(file => file.Kind is FileKind.Table or FileKind.Jobs)
            .SelectMany(file => file.Products).Select(product => product.Name));
        var columns = new ColumnAudit(files, machines, products, unit, options);
        var names = new NameAudit(files, machines, options);
        List<string> warnings = [.. files.SelectMany(SkippedRows), .. names.Warnings(), .. files.SelectMany(columns.Warnings)];
        foreach (var warning in warnings.Distinct()) options.Warn?.Invoke(warning);
    }

    private static IEnumerable<string> SkippedRows(FileAccount file)
    {
        // A table's columns are products, so one that is skipped is as notable as a row.
        var skipped = file.Reading.Ignored
            .Where(part => file.Kind == FileKind.Table || !part.StartsWith(Sheet.TheColumn, StringComparison.Ordinal)).ToList();
        var what = file.Kind switch
        {
            FileKind.Table => "part of the table",
            FileKind.Jobs => "a job",
            FileKind.Rates => "a rate",
            FileKind.Machines => "a machine",
            _ => "a holiday",
        };
        return skipped.Count == 0 ? [] : [$"{file.Name}: skipped {Labels.Few(skipped)}: not {what}."];
    }

    private static void RequireOptionsUsed(List<FileAccount> files, ReadOptions options)
    {
        var filters = files.SelectMany(file => file.Reading.Where).Select(filter => filter.Key);
        if (options.Where?.Keys.Select(Labels.Clean).Except(filters, StringComparer.OrdinalIgnoreCase).FirstOrDefault() is { } unused)
            throw new InputException($"{files[0].Name}: no column is headed {InputException.Quote(unused)}. Correct --where.");

        // Kept options may name a column that this week's list lacks, so that is no error.
        var disregarded = files.SelectMany(file => file.Reading.Disregarded).SelectMany(heading => heading.Split(',')).Select(Labels.Clean);
        var named = options.IgnoreColumns?.SelectMany(entry => entry.Split(',')).Select(Labels.Clean).Where(name => name.Length > 0) ?? [];
        if (named.Except(disregarded, StringComparer.OrdinalIgnoreCase).ToList() is [_, ..] absent)
            options.Warn?.Invoke($"--ignore-columns: no column is headed {Labels.List(absent)}.");
    }
}
