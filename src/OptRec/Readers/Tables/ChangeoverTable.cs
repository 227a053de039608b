using OptRec.Formats;

namespace OptRec.Readers.Tables;

/// <summary>Works out the layout of a changeover table and hands it to the reader of that layout.</summary>
internal static class ChangeoverTable
{
    public static Instance Read(Sheet sheet, ReadOptions options)
    {
        if (sheet.Head.Count == 0) throw sheet.Error("the table is empty. Give a square of setups, or rows of from, to and time.");
        if (sheet.Head.FirstOrDefault(row => row.Width > Instance.MaxJobs + 100) is { } wide)
            throw sheet.Error(wide, MatrixBuilder.SizeProblem(wide.Width - 1)!);
        var layout = options.Layout;
        if (layout is TableLayout.Auto or TableLayout.Labelled
            && LabelledSquare.FindHeader(sheet, layout == TableLayout.Labelled) is { } header)
        {
            return LabelledSquare.Read(sheet, options, header);
        }

        if (layout is TableLayout.Auto or TableLayout.Pairs && PairList.FindColumns(sheet) is { } columns)
            return PairList.Read(sheet, options, columns);

        var body = Measure(sheet);
        var above = sheet.Head.LastOrDefault(row => row.Line < body.First.Line);
        var rowLabels = body.TextInFirstColumn > body.Rows / 2;
        if (layout == TableLayout.Labelled) return LabelledSquare.Read(sheet, options, above ?? body.First);
        if (layout != TableLayout.Pairs)
        {
            if (!rowLabels && body.Rows == body.Width) return ReadInOrder(sheet, options, body, TopLabels(above, body.Width), 0);
            if (rowLabels && body.Rows == body.Width - 1 && (body.Width != 3 || body.TextInSecondColumn == 0))
            {
                return above?.Width >= Math.Max(2, body.Rows)
                    ? LabelledSquare.Read(sheet, options, above)
                    : ReadInOrder(sheet, options, body, [.. sheet.Rows.Where(body.Holds).Select(row => row[0])], 1);
            }
        }

        if (layout == TableLayout.Pairs || (layout == TableLayout.Auto && body.Width == 3))
            return PairList.Read(sheet, options, new PairColumns(0, 1, 2, body.First.Line, above?.Width == 3 ? above : null));
        throw sheet.Error(
            body.First,
            $"the setups from here on are {body.Rows} rows of up to {body.Width} cells, which is neither a square nor rows of from, "
            + "to and time. Add the missing rows or labels.");
    }

    private static string[]? TopLabels(Row? above, int width) =>
        width > 1 && above?.Width == width && above.Filled == width ? above.Cells : null;

    // A square with labels on one side at most, so that rows and columns can only be in the same order.
    private static Instance ReadInOrder(Sheet sheet, ReadOptions options, Body body, string[]? labels, int firstColumn)
    {
        if (labels?.GroupBy(label => label, StringComparer.OrdinalIgnoreCase)
            .FirstOrDefault(group => group.Count() > 1 || group.Key.Length == 0) is { } twice)
        {
            throw sheet.Error(
                body.First, $"the label {InputException.Quote(twice.Key)} is empty or appears twice. Give each job a label of its own.");
        }

        var cells = new SetupCells(sheet, options, labels ?? [.. Enumerable.Range(1, body.Rows).Select(Numbers.Format)]);
        var from = 0;
        foreach (var row in sheet.Rows)
        {
            if (body.Holds(row))
            {
                for (var to = 0; to < body.Rows; to++) cells.Read(from, to, row, firstColumn + to);
                from++;
            }
            else if (labels is null || !row.Cells.SequenceEqual(labels))
            {
                sheet.Skip(row);
            }
        }

        return cells.Build();
    }

    private static Body Measure(Sheet sheet)
    {
        // A lone number above a square is a count of its rows, not a row.
        var widest = sheet.Head.Max(row => row.Width);
        bool Holds(Row row) =>
            row.Cells.Skip(1).Any(CellNumbers.IsNumber)
                || (row.Width == 1 && CellNumbers.IsNumber(row[0]) && (widest == 1 || (widest == 2 && row.Line == sheet.Head[^1].Line)));

        var first = sheet.Head.FirstOrDefault(Holds)
            ?? throw sheet.Error("no setups were found. Give a TSPLIB file, a square of setups, or rows of from, to and time.");
        int rows = 0, width = 0, textFirst = 0, textSecond = 0;
        foreach (var row in sheet.Rows.Where(Holds))
        {
            (rows, width) = (rows + 1, Math.Max(width, row.Width));
            textFirst += IsText(row[0]) ? 1 : 0;
            textSecond += IsText(row[1]) ? 1 : 0;
        }

        return new Body(first, rows, width, textFirst, textSecond, Holds);
    }

    private static bool IsText(string cell) => !CellNumbers.IsBlank(cell) && !CellNumbers.IsNumber(cell);

    private sealed record Body(Row First, int Rows, int Width, int TextInFirstColumn, int TextInSecondColumn, Func<Row, bool> Holds);
}
