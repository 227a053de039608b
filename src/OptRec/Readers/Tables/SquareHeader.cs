using OptRec.Readers.Cells;

namespace OptRec.Readers.Tables;

/// <summary>A row of labels that stand again down one column, and how the two are matched.</summary>
internal sealed record SquareHeader(Row Row, int LabelColumn, Func<string, string> Key)
{
    private static readonly IReadOnlySet<string>[] Descriptive =
    [
        Vocabulary.Note, Vocabulary.Name, Vocabulary.Family, Vocabulary.Time, Vocabulary.Rate, Vocabulary.Quantity, Vocabulary.Machine,
        Vocabulary.Unit, Vocabulary.Priority,
    ];

    /// <summary>Whether a heading is one such as "Notes", "Code" or "Total", which no row need match.</summary>
    public static bool IsDescriptive(string heading) =>
        Summaries.IsLabel(heading) || Headings.Has(heading, Vocabulary.Note)
        || (!heading.Any(char.IsDigit) && Descriptive.Any(words => Headings.Has(heading, words))
            && Headings.Words(heading).TrueForAll(Vocabulary.All.Contains) && !heading.Split(' ', '_').Any(word => word.Length == 1));

    /// <summary>A column to the right of the setups that holds the header's labels, as some exports have it.</summary>
    public static int? FindLateLabels(Sheet sheet)
    {
        if (sheet.Head is not [var header, _, _, ..]) return null;
        var rows = sheet.Head.Skip(1).ToList();
        var labels = header.Cells.ToHashSet(StringComparer.OrdinalIgnoreCase);
        bool HoldsLabels(int column) => rows.TrueForAll(row => row.At(column).Kind == CellKind.Text && labels.Contains(row[column]));
        var found = Enumerable.Range(1, rows[0].Width - 1).Where(HoldsLabels).ToList();
        return found is [var only] && !rows.Exists(row => row.At(0).Kind == CellKind.Text) ? only : null;
    }

    /// <summary>The first row most of whose cells label rows further down, or null.</summary>
    public static SquareHeader? Find(Sheet sheet, Outline outline, bool insist)
    {
        for (var column = 0; column < Outline.LabelColumns; column++)
        {
            var found = LabelKeys.All.Select(key => Find(sheet, outline, column, key, insist)).MaxBy(match => match.Labels);
            if (found.Header is not null) return found.Header;
        }

        return null;
    }

    private static (SquareHeader? Header, int Labels) Find(Sheet sheet, Outline outline, int column, Func<string, string> key, bool insist)
    {
        var lastLine = new Dictionary<string, long>(StringComparer.OrdinalIgnoreCase);
        foreach (var row in outline.Rows) lastLine[key(row.Start[column])] = row.Line;
        foreach (var row in sheet.Head.Where(row => row.Width > column + 1))
        {
            // A row that starts with a number is data, and so is every row after it.
            var corner = row.At(column);
            if (!insist && (corner.IsQuantity || corner.Text is "-" or "–" or "—") && row.At(column + 1).IsQuantity) break;
            if (!insist && IsSetupsWithMarks(row, column)) break;
            bool Matches(string label) => lastLine.GetValueOrDefault(key(label), -1) > row.Line;
            var labels = row.Cells.Skip(column + 1).Where(cell => cell.Length > 0 && (Matches(cell) || !IsDescriptive(cell))).ToList();
            var matches = labels.Count(Matches);
            if (2 * matches <= labels.Count || (labels.Count == 1 && (lastLine.Count > 3 || column > 0))) continue;
            if (!insist && !HasSetupsBelow(sheet, row, column, Matches)) continue;
            var isClear = insist || !corner.IsVacant || !labels.All(label => Cell.Of(label).IsQuantity);
            return isClear || IsLabelledByNumbers(sheet, row, column, labels, matches) ? (new(row, column, key), matches) : default;
        }

        return default;
    }

    // "inf" or "X" among numbers marks a forbidden switch. It is no label, however often it stands down the side too.
    private static bool IsSetupsWithMarks(Row row, int column)
    {
        var cells = row.From(0).ToList();
        if (cells.Exists(cell => cell.Kind is CellKind.Text or CellKind.Date) || (row[0].Length == 0 && column == 0)) return false;
        var marks = cells.Skip(column == 0 ? 1 : 0).Count(cell => cell.Kind == CellKind.Forbidden);
        return marks > 0 && (cells.Exists(cell => cell.IsQuantity) || cells.DistinctBy(cell => cell.Text).Count() == 1);
    }

    // In a long table, a row's other labels also stand further down, but there are labels below them too.
    private static bool HasSetupsBelow(Sheet sheet, Row header, int column, Func<string, bool> matches)
    {
        var columns = Enumerable.Range(column + 1, header.Width - column - 1).Where(at => header[at].Length > 0 && matches(header[at]));
        var below = sheet.Head.Where(row => row.Line > header.Line).SelectMany(row => columns.Take(10).Select(at => row[at])).ToList();
        return 2 * below.Count(cell => Cell.Of(cell).Kind == CellKind.Text && matches(cell)) < Math.Max(1, below.Count);
    }

    // A bare symmetric matrix with a blank diagonal also repeats its first row down its first column.
    private static bool IsLabelledByNumbers(Sheet sheet, Row header, int column, List<string> labels, int matches)
    {
        var rows = sheet.Head.Where(row => row.Line > header.Line).ToList();
        if (!rows.Index().All(entry => entry.Item.At(column + entry.Index + 1).IsVacant)) return true;
        if (matches < labels.Count || labels.Distinct().Count() < labels.Count) return false;
        if (labels.Count > 2 && UnlabelledSquare.IsCount(labels)) return true;
        throw sheet.Error(header, column, "the first row and column may be labels or setups. Pass --layout labelled or --layout bare.")
            .Guessing("layout", "bare");
    }
}
