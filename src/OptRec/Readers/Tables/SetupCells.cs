using OptRec.Formats;

namespace OptRec.Readers.Tables;

/// <summary>Moves a table's cells into a matrix, and deals with the blank ones as the user asked.</summary>
internal sealed class SetupCells
{
    public const string MissingRemedy = "Fill it in, or pass --missing forbid or --missing NUMBER.";
    private readonly Sheet sheet;
    private readonly ReadOptions options;
    private readonly IReadOnlyList<string> labels;
    private readonly MatrixBuilder matrix;
    private readonly CellNumbers numbers;

    public SetupCells(Sheet sheet, ReadOptions options, IReadOnlyList<string> labels)
    {
        (this.sheet, this.options, this.labels) = (sheet, options, labels);
        if (MatrixBuilder.SizeProblem(labels.Count) is { } problem) throw sheet.Error(problem);
        if (labels.Count > 1000 && !FillsBlanks(options) && (long)labels.Count * labels.Count > sheet.Bytes)
        {
            throw sheet.Error(
                $"the table names {labels.Count} jobs, but the file is too small to hold a setup for each pair. {MissingRemedy}");
        }

        matrix = new MatrixBuilder(labels.Count);
        numbers = new CellNumbers(sheet, options.DecimalMark);
    }

    public static bool FillsBlanks(ReadOptions options) => options.ForbidMissing || options.MissingSetup is not null;

    public void Read(int from, int to, Row row, int column)
    {
        if (from == to) return;
        var cell = row[column];
        var problem = Numbers.TryParse(cell, out long whole) ? matrix.Set(from, to, whole)
            : Put(from, to, CellNumbers.IsBlank(cell) ? null : numbers.Parse(row, column));
        if (problem is not null) throw sheet.Error(row, column, $"{Pair(from, to)}: {problem}");
    }

    /// <summary>Stores a setup, or a blank for null. Returns why it cannot, or null.</summary>
    public string? Put(int from, int to, decimal? setup)
    {
        if (setup is null && options.ForbidMissing)
        {
            matrix.Forbid(from, to);
            return null;
        }

        return (setup ?? options.MissingSetup) is { } value ? matrix.Set(from, to, value) : $"no setup is given. {MissingRemedy}";
    }

    public string Pair(int from, int to) => $"from {InputException.Quote(labels[from])} to {InputException.Quote(labels[to])}";

    public Instance Build() => matrix.Build(labels);
}
