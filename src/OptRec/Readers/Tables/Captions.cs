using OptRec.Readers.Cells;

namespace OptRec.Readers.Tables;

/// <summary>Reads a square's direction and unit from the text around it: its corner, captions, titles and notes.</summary>
internal static class Captions
{
    private static readonly IReadOnlySet<string>[] CaptionWords =
    [
        Vocabulary.Product, Vocabulary.Family, Vocabulary.Job, Vocabulary.Order, Vocabulary.Name, Vocabulary.Setup, Vocabulary.Time,
        Vocabulary.Filler,
    ];

    /// <summary>Where a text stands.</summary>
    private enum Place
    {
        Corner,
        BesideRows,
        AboveColumns,
        Elsewhere,
    }

    /// <summary>Whether a cell is just "From" or "To", perhaps with a noun and an arrow.</summary>
    public static bool IsCaption(string text) => Sides(text).Count > 0 && Headings.Words(text).TrueForAll(word =>
        Vocabulary.IsFrom(word) || Vocabulary.IsTo(word) || word == "h" || CaptionWords.Any(words => words.Contains(word)));

    public static Direction FindDirection(Sheet sheet, Square square)
    {
        List<(string Text, Place Place)> texts = [.. Texts(square)];
        var found = texts.Select(entry => (entry.Text, RowsAreTo: Stated(entry.Text) ?? ByPlace(entry.Text, entry.Place)))
            .Where(entry => entry.RowsAreTo is not null).ToList();

        // A lone word in the corner heads the rows' labels, unless something else speaks for those.
        if (found.Count == 0)
        {
            var lone = square.Header?.Cells.Take(square.CornerWidth).Where(text => IsCaption(text) && Sides(text).Count == 1) ?? [];
            found.AddRange(lone.TakeLast(1).Select(text => (text, (bool?)Sides(text)[0])));
        }

        if (found.DistinctBy(entry => entry.RowsAreTo).Count() > 1)
        {
            throw sheet.Error(
                $"{Labels.List(found.Select(entry => entry.Text).Distinct())} disagree on the table's direction. "
                + "Pass --transpose if a row is the product that follows, or else --transpose false.").Guessing("transpose", "false");
        }

        return found is [var first, ..] ? new Direction(first.RowsAreTo!.Value, InputException.Quote(first.Text)) : Direction.Usual;
    }

    /// <summary>The text that may name the setups' unit, the corner first.</summary>
    public static IEnumerable<string> UnitTexts(Square square) =>
        Texts(square).OrderBy(entry => entry.Place != Place.Corner).Select(entry => entry.Text);

    private static IEnumerable<(string Text, Place Place)> Texts(Square square)
    {
        var (firstColumn, firstLine) = (square.Columns.Min(), square.Rows[0].Line);
        foreach (var row in square.Others.Where(row => row == square.Header || !row.From(1).Any(cell => cell.IsQuantity)))
        {
            var cells = row == square.Header ? row.Cells.Take(square.CornerWidth) : row.Cells;
            foreach (var (column, text) in cells.Index().Where(cell => cell.Item.Length > 0))
            {
                yield return (text, row.Line > firstLine ? Place.Elsewhere
                    : column >= Math.Max(1, firstColumn) ? Place.AboveColumns
                    : row.Line > square.Header?.Line ? Place.BesideRows
                    : Place.Corner);
            }
        }

        var beside = square.Rows.SelectMany(row => row.Cells.Take(square.LabelColumn)).Distinct().ToList();
        foreach (var text in beside.Where(text => text.Length > 0 && IsCaption(text))) yield return (text, Place.BesideRows);

        // Labels such as "to A" above and "from A" beside.
        if (square.LabelCaptions is not var (ofRows, ofColumns)) yield break;
        yield return (ofRows, Place.BesideRows);
        yield return (ofColumns, Place.AboveColumns);
    }

    /// <summary>For each word of direction, in order, whether it means "to".</summary>
    private static List<bool> Sides(string text)
    {
        // "Time to change" has none.
        var words = Headings.Words(text);
        bool IsInfinitive(int at) => words[at] == "to" && at > 0 && at + 1 < words.Count && Vocabulary.Time.Contains(words[at - 1])
            && (Vocabulary.Setup.Contains(words[at + 1]) || words[at + 1] is "change" or "clean");
        var sides = words.Where((word, at) => Vocabulary.IsFrom(word) || (Vocabulary.IsTo(word) && !IsInfinitive(at)));
        return [.. sides.Select(Vocabulary.IsTo)];
    }

    private static bool? ByPlace(string text, Place place)
    {
        if (place == Place.Elsewhere || !IsCaption(text)) return null;
        var sides = Sides(text).Distinct().ToList();
        if (sides.Count == 2) return place == Place.Corner ? sides[0] : null;
        if (place == Place.Corner) return text.AsSpan().ContainsAny('→', '>') ? !sides[0] : null;
        return place == Place.BesideRows ? sides[0] : !sides[0];
    }

    // As in "rows = to, columns = from", "from (column) to (row)" or "To ↓ From →". The n-th axis goes with the n-th direction.
    private static bool? Stated(string text)
    {
        var arrows = text.Contains('↓', StringComparison.Ordinal);
        var spelt = arrows ? text.Replace("↓", " row ", StringComparison.Ordinal).Replace("→", " column ", StringComparison.Ordinal) : text;
        var words = Headings.Words(spelt);
        List<bool> areRows =
        [
            .. words.Where(word => Vocabulary.RowAxis.Contains(word) || Vocabulary.ColumnAxis.Contains(word))
                .Select(Vocabulary.RowAxis.Contains),
        ];

        // "From the previous product" says one thing twice.
        var all = Sides(spelt);
        var sides = all.Where((side, at) => at == 0 || all[at - 1] != side).ToList();
        const int ShortNote = 5;
        var isClear = areRows is [true, false] or [false, true] || (areRows.Count == 1 && words.Count <= ShortNote);
        return isClear && sides.Count == areRows.Count ? sides[0] == areRows[0] : null;
    }
}
