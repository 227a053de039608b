using OptRec.Formats;
using OptRec.Readers.Cells;

namespace OptRec.Readers.Tables;

/// <summary>Works out the layout of a changeover table and hands it to the reader of that layout.</summary>
internal static class ChangeoverTable
{
    // Labels, totals and notes.
    private const int MostFurtherColumns = 100;

    public static SetupTable Read(Sheet sheet, ReadOptions options)
    {
        if (sheet.Head.Count == 0) throw sheet.Error("the table is empty. Give a square of setups, or rows of from, to and time.");
        if (sheet.Head.FirstOrDefault(row => row.Width > Instance.MaxJobs + MostFurtherColumns) is { } wide)
            throw sheet.Error(wide, MatrixBuilder.SizeProblem(wide.Width - 1)!);
        sheet.Keep(options);
        sheet.Hide(options);
        var layout = options.Columns is { Count: > 0 } ? TableLayout.Pairs
            : options.Layout != TableLayout.Auto ? options.Layout
            : sheet.Given.Layout;

        var mayBeLabelled = layout is TableLayout.Auto or TableLayout.Labelled;
        if (mayBeLabelled && SquareHeader.FindLateLabels(sheet) is { } late) sheet.MoveToFront(late);
        var outline = new Outline(sheet);
        var header = mayBeLabelled ? SquareHeader.Find(sheet, outline, insist: layout == TableLayout.Labelled) : null;

        // Among a long table's rows, numbers may repeat like a square's labels.
        if (header is not null && layout == TableLayout.Auto && PairHeader.StandsAbove(sheet, header.Row)) header = null;
        if (header is not null) return LabelledSquare.Find(sheet, outline, header, options.StartStates).Read(sheet, options);
        var columns = layout is TableLayout.Auto or TableLayout.Pairs ? PairHeader.Find(sheet, options) : null;
        if (columns is not null) return new PairList(sheet, options, columns).Read();

        var numbers = new UnlabelledSquare(sheet, outline);
        var square = layout == TableLayout.Pairs ? null : numbers.Find(insistOnBare: layout == TableLayout.Bare);
        if (layout == TableLayout.Labelled && square?.Layout != layout)
            square = LabelledSquare.Find(sheet, outline, new SquareHeader(numbers.Above ?? numbers.First, 0, LabelKeys.All[0]));
        return square?.Read(sheet, options) ?? new PairList(sheet, options, ColumnsByPlace(sheet, numbers, layout)).Read();
    }

    /// <summary>Whether a sheet is meant as a changeover table, sound or not.</summary>
    public static bool Resembles(Sheet sheet)
    {
        try
        {
            var outline = new Outline(sheet);
            if (SquareHeader.Find(sheet, outline, insist: false) is not null || PairHeader.IsIn(sheet)) return true;
            var numeric = outline.Rows.FindAll(row => row.Quantities > 0);
            var isSquare = numeric.Count > 1 && Math.Abs(numeric.Max(row => row.Width) - numeric.Count) <= 1;
            return isSquare && numeric.TrueForAll(row => !outline.Whole(row).From(1).Any(cell => cell.Kind == CellKind.Text))
                && numeric.Exists(row => row.Quantities > 1) && !sheet.Head[0].Cells.Any(cell => Headings.Has(cell, Vocabulary.Job));
        }
        catch (InputException)
        {
            // Only a table can be ambiguous.
            return true;
        }
    }

    private static PairColumns ColumnsByPlace(Sheet sheet, UnlabelledSquare numbers, TableLayout layout)
    {
        var above = numbers.Above?.Width == numbers.Width ? numbers.Above : null;
        if (layout == TableLayout.Pairs) return PairHeader.ByPlace(numbers.First, above);
        if (numbers.IsCoordinates())
            throw sheet.Error(numbers.First, $"this is a list of coordinates, not of setups. {OtherFormats.CoordinatesRemedy}");
        if (layout == TableLayout.Auto && (above is null ? numbers.CouldBePairs : PairHeader.IsOrdinal(above)))
            return PairHeader.ByPlace(numbers.First, above);
        if (layout == TableLayout.Auto && above is { Filled: >= 3 } && (numbers.Width == 3 || numbers.Height > numbers.Width))
        {
            var error = sheet.Error(
                above,
                $"the headings {Labels.List(above.Cells)} do not say which columns are from, to and the setup. "
                + $"Pass --columns from=H,to=H,setup=H. {PlainForm.Hint}");
            throw PairHeader.WithGuess(error, sheet, above);
        }

        throw sheet.Error(
            numbers.First,
            $"the setups from here on are {numbers.Height} rows of up to {numbers.Width} cells, which is neither a square nor rows of "
            + $"from, to and time. Add the missing rows or labels, or name a long table's columns with --columns. {PlainForm.Hint}");
    }
}
