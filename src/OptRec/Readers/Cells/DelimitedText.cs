using CsvHelper;

namespace OptRec.Readers.Cells;

/// <summary>Reads CSV, TSV and columns of numbers between spaces.</summary>
internal static class DelimitedText
{
    private const int MaxLineBytes = 4 << 20;

    /// <param name="file">The file.</param>
    /// <param name="separators">For a table with few plain numbers: the one of these that its first line has most of.</param>
    public static Sheet Open(InputFile file, string? separators = null)
    {
        var lines = file.Sample(1 << 19).Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries).Take(60).ToArray();
        var remedy = separators is null ? "Give a TSPLIB file or a table." : "Check that it was written to its end.";
        if (lines.All(string.IsNullOrWhiteSpace)) throw file.Error($"the file is empty. {remedy}");

        // Excel's hint line.
        var hint = lines[0].Trim('"') is ['s', 'e', 'p', '=', (',' or ';' or '\t' or '|') and var mark] ? mark : (char?)null;
        var separator = hint ?? separators?.MaxBy(each => lines[0].Count(c => c == each)) ?? Detect(lines);
        return new Sheet(file.Name, SheetFormat.Text, file.Length, () => separator == ' ' ? SpacedRows(file) : Rows(file, separator))
        {
            PointIsDoubtful = separator == ';',
        };
    }

    // The right separator is the one that sets most numbers free. A comma comes last, as it may be a decimal mark.
    private static char Detect(string[] lines)
    {
        int Freed(char separator) =>
            lines.Select(line => line.Split(separator)).Where(cells => cells.Length > 1)
                .Sum(cells => cells.Count(cell => Cell.Of(cell.Trim().Trim('"').Trim()).IsQuantity));

        var best = "\t;|,".MaxBy(Freed);
        var freed = Freed(best);
        var words = lines.Last(line => !string.IsNullOrWhiteSpace(line)).Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        var spaced = lines.Any(line => line.Trim().Split('\t').Any(cell => cell.Trim().Contains(' ', StringComparison.Ordinal)));
        if (spaced && words.Length > 1 && words.All(word => Cell.Of(word).Kind != CellKind.Text) && Freed(' ') > freed) return ' ';
        if (freed > 0) return best;
        best = "\t;|,".MaxBy(separator => lines.Count(line => line.Contains(separator, StringComparison.Ordinal)));
        var hasSeparator = 2 * lines.Count(line => line.Contains(best, StringComparison.Ordinal)) > lines.Length;
        return hasSeparator || Freed(' ') == 0 ? best : ' ';
    }

    private static IEnumerable<Row> Rows(InputFile file, char separator)
    {
        using var reader = CsvReader.Create(file.OpenText(), new CsvReaderOptions
        {
            Separator = separator,
            HasHeader = false,
            TrimWhitespace = true,
            WhitespaceCharacters = " ",
            TrackLineNumbers = true,
            MaxRecordSize = MaxLineBytes,
        });
        Row? endsBroken = null;
        while (Advance(reader, file))
        {
            var cells = new string[reader.FieldCount];
            for (var i = 0; i < cells.Length; i++) cells[i] = reader.Current.GetString(i);
            if (reader.LineNumber == 1 && cells is [['s', 'e', 'p', '=', ..], ..]) continue;
            var broken = Array.FindIndex(cells, HasSeveralLines);
            if (broken >= 0 && HoldsRows(cells, broken, separator)) throw OpenQuote(file, reader.LineNumber, broken);
            endsBroken = broken == cells.Length - 1 ? new Row(reader.LineNumber, [.. cells]) : null;
            yield return new Row(reader.LineNumber, cells);
        }

        if (endsBroken is { } last && IsNeverClosed(file, last.Cells[^1])) throw OpenQuote(file, last.Line, last.Width - 1);
    }

    // The length alone rules out nearly every cell of a large table.
    private static bool HasSeveralLines(string cell) => cell.Length > 3 && cell.AsSpan().Trim().ContainsAny('\r', '\n');

    // A cell may have several lines of text, but not lines that are shaped like its own row.
    private static bool HoldsRows(string[] cells, int column, char separator)
    {
        static bool IsQuantity(string text) => Cell.Of(text.Trim()).IsQuantity;
        var lines = cells[column].ReplaceLineEndings("\n").Split('\n').Select(line => line.Split(separator)).ToList();
        var holdsRestOfRow = lines[0].Length > 1 && lines[0].Length == cells.Length - column;
        bool IsRow(string[] pieces) => pieces.Length > Math.Max(1, column) && (pieces.Length >= cells.Length - 1 || holdsRestOfRow)
            && Enumerable.Range(0, column).All(at => IsQuantity(pieces[at]) == IsQuantity(cells[at]))
            && (pieces.Any(IsQuantity) || !pieces.Any(piece => piece.StartsWith(' ')));
        return lines.Skip(1).Any(IsRow);
    }

    // The file then ends with the cell's own text, and not with a quotation mark.
    private static bool IsNeverClosed(InputFile file, string lastCell)
    {
        using var text = file.OpenText();
        var lastLine = "";
        while (text.ReadLine() is { } line) lastLine = string.IsNullOrWhiteSpace(line) ? lastLine : line.Trim();
        return lastCell.TrimEnd().EndsWith(lastLine, StringComparison.Ordinal);
    }

    private static InputException OpenQuote(InputFile file, long line, int column) => file.Error(
        line,
        $"cell {Sheet.ColumnName(column)}{line}: a quotation mark is not closed on its line, so the rows after it would become part of "
        + "this cell. Close it, or remove it.");

    // R quotes its labels, and those may hold spaces.
    private static IEnumerable<Row> SpacedRows(InputFile file)
    {
        static string[] Words(string text) => text.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
        using var reader = file.OpenText();
        for (long number = 1; reader.ReadLine() is { } line; number++)
        {
            if (line.Length > MaxLineBytes) throw file.Error(number, "a row is longer than 4 MiB. Put each row on a line of its own.");
            var pieces = line.Split('"');
            var cells = pieces.Length == 1 ? Words(line) : [.. pieces.SelectMany((text, i) => i % 2 == 1 ? [text] : Words(text))];
            yield return new Row(number, cells);
        }
    }

    private static bool Advance(CsvReader reader, InputFile file)
    {
        try
        {
            return reader.Read();
        }
        catch (CsvFormatException e)
        {
            throw file.Error(Math.Max(1, e.LineNumber), "a row is longer than 4 MiB. Look for a quotation mark that is never closed.");
        }
    }
}
