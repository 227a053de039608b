using OptRec.Readers.Cells;

namespace OptRec.Readers.Tables;

/// <summary>Matches the labels along a square's top with those down its side, which may be in any two orders.</summary>
internal sealed class LabelledSquare
{
    private readonly Sheet sheet;
    private readonly Outline outline;
    private readonly Row header;
    private readonly int labelColumn, shift;
    private readonly Func<string, string> key;
    private readonly Dictionary<string, int> columnOf = Labels.NewIndex();
    private readonly List<OutlineRow> body, startRows = [];
    private readonly IReadOnlySet<string>? states;

    private LabelledSquare(Sheet sheet, Outline outline, SquareHeader found, IReadOnlySet<string>? states)
    {
        (this.sheet, this.outline, this.states) = (sheet, outline, states);
        (header, labelColumn, key) = found;
        body = outline.Rows.FindAll(row => row.Line > header.Line);

        // Some programs write no corner cell, which puts each label one column to the left of its setups.
        var hasNoCorner = labelColumn == 0 && header[0].Length > 0 && body.Count > 0 && body.Max(row => row.Width) == header.Width + 1
            && body.Exists(row => Labels.Same(KeyOf(row), key(header[0])));
        shift = hasNoCorner ? 1 : 0;
    }

    /// <summary>A state that a machine starts in may have a row and no column.</summary>
    public static Square Find(Sheet sheet, Outline outline, SquareHeader header, IReadOnlySet<string>? states = null) =>
        new LabelledSquare(sheet, outline, header, states).Find();

    private Square Find()
    {
        IndexColumns();
        var rows = FindRows();
        DropSummaries(rows);
        if (rows.Count == 0) throw sheet.Error(header, "no row has one of these labels. Label the rows as the columns.");
        var columns = rows.Select(row => columnOf[KeyOf(row)]).ToArray();
        foreach (var column in columnOf.Values.Except(columns)) IgnoreColumn(column, rows);

        List<string> side = rows.ConvertAll(row => row.Start[labelColumn]), top = [.. columns.Select(column => header[column - shift])];
        var agree = side.SequenceEqual(top, StringComparer.OrdinalIgnoreCase);
        static string Shared(List<string> labels) => labels.Select(LabelKeys.DirectionOf).Distinct().ToList() is [var word] ? word : "";
        return new Square(
            agree ? top : side.ConvertAll(LabelKeys.WithoutDirection), rows.ConvertAll(row => row.Start), columns,
            [.. outline.Rows.Except(rows).Except(startRows).Select(outline.Whole)])
        {
            Header = header,
            StartRows = startRows.ConvertAll(row => row.Start),
            CornerWidth = columns.Min() - shift,
            LabelColumn = labelColumn,
            End = header.Width + shift,
            LabelCaptions = agree ? null : (Shared(side), Shared(top)),
        };
    }

    private string KeyOf(OutlineRow row) => key(row.Start[labelColumn]);

    private void IndexColumns()
    {
        for (var cell = labelColumn + 1 - shift; cell < header.Width; cell++)
        {
            if (header[cell].Length == 0) continue;
            var isNew = columnOf.TryAdd(key(header[cell]), cell + shift);
            if (isNew || SquareHeader.IsDescriptive(header[cell])) continue;
            throw sheet.Error(
                header, cell, $"the label {InputException.Quote(header[cell])} heads two columns. Give each job a label of its own.");
        }
    }

    private List<OutlineRow> FindRows()
    {
        var (rows, seen) = (new List<OutlineRow>(), new Dictionary<string, OutlineRow>(StringComparer.OrdinalIgnoreCase));
        var products = columnOf.Values.Count(column => !SquareHeader.IsDescriptive(header[column - shift]));
        OutlineRow? doubtful = null;
        foreach (var row in body)
        {
            if (columnOf.ContainsKey(KeyOf(row)) && !IsNote(row))
            {
                var isNew = seen.TryAdd(KeyOf(row), row);
                if (!isNew) throw Repeated(row.Start, seen[KeyOf(row)].Start);
                if (doubtful?.Line == row.Line - 1 && !HoldsCodes(outline.Whole(doubtful), outline.Whole(row))) throw OnlyARow(doubtful);
                rows.Add(row);
                doubtful = null;
                continue;
            }

            if (states?.Contains(row.Start[labelColumn]) == true && !startRows.Exists(other => Labels.Same(KeyOf(other), KeyOf(row))))
            {
                startRows.Add(row);
                continue;
            }

            // Above the setups, a row of numbers may describe the columns, as product codes do. Further down it is a lost job.
            var repeatsHeader = row.Start.Cells.SequenceEqual(header.Cells.Take(row.Start.Width));
            var numeric = 2 * (row.Quantities + row.Marks) >= Math.Max(1, products) && !repeatsHeader
                && !row.Start.Cells.Any(cell => cell.Length > 0 && Summaries.IsLabel(cell));
            if (numeric && rows.Count > 0) throw OnlyARow(row);
            doubtful = numeric ? row : null;
        }

        return doubtful is null ? rows : throw OnlyARow(doubtful);
    }

    // "Notes" may head a column and begin a remark below the table too.
    private bool IsNote(OutlineRow row) => row.Quantities + row.Marks == 0 && Headings.Has(row.Start[labelColumn], Vocabulary.Note);

    private void DropSummaries(List<OutlineRow> rows)
    {
        bool IsCandidate(OutlineRow row) => row == rows[^1] || Summaries.IsLabel(row.Start[labelColumn]);
        foreach (var row in rows.FindAll(IsCandidate))
        {
            var others = rows.FindAll(other => other != row && !Summaries.IsLabel(other.Start[labelColumn]));
            var shown = others.Where(other => other.Line <= sheet.Head[^1].Line).Select(outline.Whole).ToList();
            var (column, whole) = (columnOf[KeyOf(row)], outline.Whole(row));
            var columns = others.ConvertAll(other => columnOf[KeyOf(other)]);
            Cell? corner = whole.Width == row.Width ? whole.At(column) : null;
            if (others.Count > 0 && Summaries.IsSummary(row.Start[labelColumn], shown, column, columns, corner)) rows.Remove(row);
        }
    }

    private void IgnoreColumn(int column, List<OutlineRow> rows)
    {
        var label = header[column - shift];
        var cells = rows.Where(row => row.Line <= sheet.Head[^1].Line).Select(row => outline.Whole(row).At(column)).ToList();
        var couldBeSetups = !cells.Exists(cell => cell.Kind is CellKind.Text or CellKind.Date) || cells.Exists(cell => cell.IsQuantity);
        var hasRow = body.Exists(row => Labels.Same(KeyOf(row), key(label)));
        if (couldBeSetups && !hasRow && !SquareHeader.IsDescriptive(label))
        {
            throw sheet.Error(
                header, column - shift,
                $"{InputException.Quote(label)} labels a column but no row.{Spelling.Hint(label, body.Except(rows).Select(KeyOf))} "
                + "Add its row, correct its spelling, or remove the column.");
        }

        sheet.SkipColumn(label);
    }

    // Codes are all different, and larger than the setups below them.
    private bool HoldsCodes(Row row, Row setups)
    {
        const int TimesLarger = 10;
        List<decimal> Values(Row of) => [.. of.From(labelColumn + 1).Select(cell => CellNumbers.Roughly(cell) ?? 0).Order()];
        List<decimal> codes = Values(row), below = Values(setups);
        return codes.Count > 0 && codes.Distinct().Count() == codes.Count
            && codes[0] / TimesLarger > below.ElementAtOrDefault(below.Count / 2);
    }

    private InputException Repeated(Row row, Row earlier)
    {
        var other = Enumerable.Range(0, row.Width)
            .FirstOrDefault(at => row[at] != earlier[at] && Headings.Has(header[at], Vocabulary.Machine), -1);
        var fault = $"{InputException.Quote(row[labelColumn])} also labels line {earlier.Line}.";
        if (other < 0) return sheet.Error(row, labelColumn, $"{fault} Keep one row for each job.");
        var choice = new Advice("where", $"{header[other]}={earlier[other]}");
        return sheet.Error(row, labelColumn, $"{fault} Choose one table with {choice}.").Guessing(choice);
    }

    private InputException OnlyARow(OutlineRow row)
    {
        var (label, state) = (InputException.Quote(row.Start[labelColumn]), new Advice("first", row.Start[labelColumn]));
        var fault = $"{label} labels a row but no column.{Spelling.Hint(row.Start[labelColumn], columnOf.Keys.Except(body.Select(KeyOf)))} "
            + "Add its column, correct its spelling, or remove the row.";
        var mayBeState = states is { Count: 0 } && state.Value!.Length > 0
            && columnOf.Keys.All(column => body.Exists(other => Labels.Same(KeyOf(other), column)));
        return mayBeState
            ? sheet.Error(row.Start, labelColumn, $"{fault} If the machine starts in that state, pass {state}.").Guessing(state)
            : sheet.Error(row.Start, labelColumn, fault);
    }
}
