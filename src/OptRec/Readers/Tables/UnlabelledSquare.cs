using System.Text.RegularExpressions;
using OptRec.Formats;
using OptRec.Readers.Cells;

namespace OptRec.Readers.Tables;

/// <summary>A square with labels on one side at most, or with mere numbers on one, so that rows and columns are in one order.</summary>
internal sealed partial class UnlabelledSquare
{
    private readonly Sheet sheet;
    private readonly Outline outline;
    private readonly List<OutlineRow> body;

    public UnlabelledSquare(Sheet sheet, Outline outline)
    {
        (this.sheet, this.outline) = (sheet, outline);
        var widest = sheet.Head.Max(row => row.Width);
        body = outline.Rows.FindAll(row => HoldsSetups(row, widest));
        if (body.Count == 0)
        {
            throw sheet.Error(
                $"no setups were found. Give a TSPLIB file, a square of setups, or rows of from, to and time. {PlainForm.Hint}");
        }

        (First, Width) = (outline.Whole(body[0]), body.Max(row => row.Width));
        Above = sheet.Head.LastOrDefault(row => row.Line < First.Line);
    }

    /// <summary>The first row with numbers.</summary>
    public Row First { get; }

    public Row? Above { get; }

    public int Height => body.Count;

    public int Width { get; }

    public bool CouldBePairs => Width == 3 && First.Filled == 3 && (HasTextLabels || body.TrueForAll(row => row.Width == 3));

    private List<string> Side => body.ConvertAll(row => row.Start[0]);

    private bool HasTextLabels => body.Count(row => IsText(row.Start.At(0))) > Height / 2;

    /// <summary>Whether the labels are 0, 1, 2, ... or 1, 2, 3, ...</summary>
    public static bool IsCount(IReadOnlyList<string> labels) =>
        labels is ["0" or "1", ..] && labels.SequenceEqual(Enumerable.Range(labels[0][0] - '0', labels.Count).Select(Numbers.Format));

    /// <summary>The square, or null if the numbers are of another shape.</summary>
    public Square? Find(bool insistOnBare)
    {
        var heading = Above is { Width: > 1 } && Above.Filled >= Height ? Above : null;
        if (HasTextLabels && Height == Width - 1 && (Width != 3 || !body.Exists(row => IsText(row.Start.At(1)))))
            return WithRowLabels(body, heading);
        if (HasTextLabels) return Height == Width && IsCount(First.Cells[1..]) ? WithRowLabels(body[1..], First) : null;
        if (Height == Width) return insistOnBare ? Build(body, 0, null, null) : Bare(heading);

        // A side of mere numbers shows by the diagonal that it leaves.
        if (Height == Width + 1 && Rises(First.Cells) && HasPlainDiagonal(body[1..], 0))
            return Build(body[1..], 0, First, insistOnBare ? null : First.Cells);
        var side = Side;
        if (Height == Width - 1 && Rises(Side) && (HasPlainDiagonal(body, 1) || heading is not null)) return WithRowLabels(body, heading);
        return null;
    }

    /// <summary>Whether the rows are points: numbered and with two or three further numbers, or under headings such as x and y.</summary>
    public bool IsCoordinates()
    {
        const int FewestToTell = 4;
        var isHeaded = Above is not null && Above.Cells.Count(Axis().IsMatch) >= 2;
        var isNumbered = Width is 3 or 4 && Height > Width && IsCount(Side) && Height >= FewestToTell;
        var isNamed = Width == 3 && Height >= FewestToTell && HasTextLabels && body.TrueForAll(row => row.Quantities == 2);
        return isHeaded || (Above?.Width != Width && (isNumbered || isNamed)) || (Width == 2 && Height > 3 && !HasTextLabels);
    }

    private static bool IsText(Cell cell) => cell.Kind is CellKind.Text or CellKind.Date;

    private static bool Rises(IReadOnlyList<string> labels)
    {
        var numbers = labels.Select(label => Numbers.TryParse(label, out long number) ? number : -1).ToList();
        return numbers[0] >= 0 && numbers.Zip(numbers.Skip(1)).All(pair => pair.First < pair.Second);
    }

    // A lone number above a square is a count of its rows, not a row. In half a table, it is the first or the last row.
    private bool HoldsSetups(OutlineRow row, int widest)
    {
        if (row.Quantities > 0) return !Summaries.IsLabel(row.Start[0]);
        var isEnd = row.Start.At(0).IsQuantity || (row.Start.At(0).IsVacant && row.Start[0].Length > 0);
        if (row.Marks > 0) return isEnd && !outline.Whole(row).From(1).Any(IsText);
        if (row.Width > 1) return row.Start.At(0).IsQuantity && outline.Whole(row).From(1).All(cell => cell.IsVacant);
        var beginsHalf = row.Start[0] == "0" && outline.Rows.Find(next => next.Line > row.Line) is { Width: 2 };
        return row.Start.At(0).IsQuantity && (widest == 1 || beginsHalf || (widest == 2 && row.Line == sheet.Head[^1].Line));
    }

    private Square? Bare(Row? heading)
    {
        var top = heading?.Width == Width && heading.Filled == Width ? heading : null;
        var isPlain = HasPlainDiagonal(body, 0);
        if (top is not null && !isPlain && (IsCoordinates() || top.Cells.Any(IsColumnHeading))) return null;
        if (top is null && NumericLabels.ArePlausible([.. sheet.Head.Where(row => row.Line >= First.Line).Take(Height)], Side))
        {
            throw sheet.Error(First, 0, "the first row and column may be labels or setups. Pass --layout labelled or --layout bare.")
                .Guessing("layout", "labelled");
        }

        if (top is null && !isPlain && Width is 3 or 4 && IsCount(body.ConvertAll(row => row.Start[0])))
        {
            throw sheet.Error(First, "these may be numbered coordinates, which are not read. If they are setups, pass --layout bare.")
                .Guessing("layout", "bare");
        }

        // Totals close the last row and the last column.
        List<Row> shown = [.. body.SkipLast(1).Where(row => row.Line <= sheet.Head[^1].Line).Select(outline.Whole)];
        var corner = outline.Whole(body[^1]).At(Width - 1);
        var hasTotals = Summaries.IsSummary(top?[Width - 1] ?? "", shown, Width - 1, Sequences.Identity(Width - 1), corner);
        if (hasTotals) sheet.SkipColumn(top?[Width - 1] ?? Numbers.Format(Width));
        var rows = hasTotals ? body[..^1] : body;
        return Build(rows, 0, top, top?.Cells[..rows.Count]);
    }

    private static bool IsColumnHeading(string text) => Headings.Words(text) is [_, ..] words && !text.Any(char.IsDigit)
        && words.TrueForAll(word => word.Length > 1 && Vocabulary.All.Contains(word)) && !Summaries.IsLabel(text);

    private bool HasPlainDiagonal(List<OutlineRow> rows, int firstColumn) => rows
        .Where(row => row.Line <= sheet.Head[^1].Line)
        .Select((row, at) => outline.Whole(row).At(firstColumn + at))
        .Select(cell => cell.IsVacant ? 0 : CellNumbers.Roughly(cell))
        .Distinct().ToList() is [{ }];

    private Square WithRowLabels(List<OutlineRow> rows, Row? heading)
    {
        var side = rows.ConvertAll(row => row.Start[0]);
        if (heading is null) return Build(rows, 1, null, side);
        var top = heading.Cells[^Math.Min(rows.Count, heading.Width)..];
        if (IsCount([.. top.Select(label => Positional().Replace(label, ""))])) return Build(rows, 1, heading, side);
        if (IsCount(side) && HasPlainDiagonal(rows, 1)) return Build(rows, 1, heading, top);

        // Two sides of real labels that do not match: the labelled reader names the first that is amiss.
        if (IsCoordinates()) throw sheet.Error(First, $"this is a list of coordinates, not of setups. {OtherFormats.CoordinatesRemedy}");
        return LabelledSquare.Find(sheet, outline, new SquareHeader(heading, 0, LabelKeys.All[0]));
    }

    // Rows that only shrink, or a triangle without a diagonal, would put every setup one place or more off.
    private bool IsMisplacedHalf(List<OutlineRow> rows, int firstColumn)
    {
        var shrinks = rows.Count > 2 && rows.Index().All(row => row.Item.Width == Width - row.Index);
        var isLower = rows.Index().All(row => row.Item.Width == firstColumn + row.Index + 1);
        var isUpper = rows.Skip(1).All(row => row.Start[firstColumn].Length == 0);
        return shrinks || (rows.Count > 1 && (isLower || isUpper) && !HasPlainDiagonal(rows, firstColumn));
    }

    private Square Build(List<OutlineRow> rows, int firstColumn, Row? header, IReadOnlyList<string>? labels)
    {
        var unfit = labels?.GroupBy(label => label, StringComparer.OrdinalIgnoreCase)
            .FirstOrDefault(group => group.Count() > 1 || group.Key.Length == 0);
        if (unfit is not null)
        {
            throw sheet.Error(
                First, $"the label {InputException.Quote(unfit.Key)} is empty or appears twice. Give each job a label of its own.");
        }

        if (IsMisplacedHalf(rows, firstColumn))
        {
            throw sheet.Error(
                First, "this is half a table that lacks its diagonal or its blanks. Put each setup in its own column, and pass --mirror.");
        }

        return new Square(
            labels ?? [.. Enumerable.Range(1, rows.Count).Select(Numbers.Format)], rows.ConvertAll(row => row.Start),
            [.. Enumerable.Range(firstColumn, rows.Count)], [.. outline.Rows.Except(rows).Select(outline.Whole)])
        {
            Layout = labels is null ? TableLayout.Bare : TableLayout.Labelled,
            Header = header,
            CornerWidth = firstColumn == 0 ? 0 : Math.Max(0, (header?.Width ?? 0) - rows.Count),
        };
    }

    [GeneratedRegex(@"^(V|X|Var|Col|Column|Unnamed:)[ _.]?", RegexOptions.IgnoreCase)]
    private static partial Regex Positional();

    [GeneratedRegex(
        @"^((coord|pos)\w*[ _.]?)?[xy]([ _.]?(coord|pos)\w*\.?)?$|^(lat|latitude|lon|lng|long|longitude|easting|northing)\b",
        RegexOptions.IgnoreCase)]
    private static partial Regex Axis();
}
