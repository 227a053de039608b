namespace OptRec.Readers.Cells;

/// <summary>Tells apart the tables and notes that stand side by side on one sheet, with an empty column between them.</summary>
internal static class SideBySide
{
    /// <summary>The part of a sheet that holds what is wanted, with the rest named as skipped. It is the whole sheet if in doubt.</summary>
    public static Sheet Choose(Sheet sheet, string what, Func<Sheet, bool> resembles)
    {
        var blocks = sheet.Format == SheetFormat.Json ? [] : Joined(Blocks(sheet));
        if (blocks.Count < 2) return sheet;
        var parts = blocks
            .Select(block => (Block: block, Sheet: sheet.Columns(block.First, block.End)))
            .Where(part => part.Sheet.Head.Count > 1 && resembles(part.Sheet))
            .OrderByDescending(part => part.Block.Cells)
            .ToList();
        if (parts is not [var (chosen, found), ..]) return sheet;
        if (parts.Skip(1).FirstOrDefault(part => part.Block.IsLike(chosen)).Block is { } twin)
            throw sheet.Error(twin.Top, twin.First, $"here and beside it stands {what}. Keep one, or give each a sheet of its own.");
        foreach (var other in blocks.Where(block => block != chosen))
            found.Beside.Add($"the cells from {sheet.Address(other.Top, other.First)} ({InputException.Quote(other.Headings[0])})");
        return found;
    }

    private static List<Block> Blocks(Sheet sheet)
    {
        var rows = sheet.Head.Where(row => row.Filled > 1).ToList();
        var width = rows.Select(row => row.Width).DefaultIfEmpty().Max();
        bool IsUsed(int column) => column >= 0 && rows.Exists(row => row[column].Length > 0);
        var starts = Enumerable.Range(0, width).Where(column => IsUsed(column) && !IsUsed(column - 1)).ToList();
        if (starts.Count < 2) return [];

        var blocks = starts.Zip(starts.Skip(1).Append(int.MaxValue), (first, end) => new Block(first, end)).ToList();
        foreach (var row in sheet.Rows) blocks.ForEach(block => block.Add(row));
        return blocks;
    }

    // An empty column may also be a gap within one table.
    private static List<Block> Joined(List<Block> blocks)
    {
        List<Block> tables = [.. blocks.Take(1)];
        foreach (var block in blocks.Skip(1))
        {
            if (block.Continues(tables[^1]) || tables[^1].Continues(block)) tables[^1].Join(block);
            else tables.Add(block);
        }

        return tables;
    }

    /// <summary>The columns between two empty ones, and the rows in which they have anything.</summary>
    private sealed class Block(int first, int end)
    {
        private readonly HashSet<long> lines = [];
        private readonly HashSet<string> keys = new(StringComparer.OrdinalIgnoreCase);
        private long lastLine;
        private int widest;

        public int First => first;

        public int End { get; private set; } = end;

        public long Cells { get; private set; }

        /// <summary>Its first row below any title.</summary>
        public Row Top { get; private set; } = new(0, []);

        public List<string> Headings { get; private set; } = [];

        // Like a table of products or of machines, it has several columns and begins with one of different names.
        private bool HasOwnKeys => widest > 1 && keys.Count > 1 && keys.Count >= Body.Count();

        private IEnumerable<long> Body => lines.Where(line => line > Top.Line);

        public void Add(Row row)
        {
            var cells = row.Cells.Take(first..Math.Min(End, row.Width)).Where(cell => cell.Length > 0).ToList();
            if (cells.Count == 0) return;
            var isBelowTitle = Headings.Count == 1 && cells.Count > 1;
            if (Headings.Count == 0 || isBelowTitle) (Top, Headings) = (row, cells);
            else if (row.At(first).Kind == CellKind.Text) keys.Add(row[first]);
            lines.Add(row.Line);
            lastLine = row.Line;
            widest = Math.Max(widest, cells.Count);
            Cells += cells.Count;
        }

        public bool IsLike(Block other) => 2 * SharedHeadings(other).Count() > Math.Max(Headings.Count, other.Headings.Count);

        /// <summary>Whether these are further columns of the other: they have its rows, or some of them below its own header.</summary>
        public bool Continues(Block other)
        {
            if (SharedHeadings(other).Any(heading => Cell.Of(heading).Kind == CellKind.Text)) return false;
            var hasItsRows = lastLine == other.lastLine && other.Body.All(lines.Contains) && lines.Count <= other.lines.Count + 1;
            var hasSomeOfThem = lines.Contains(other.Top.Line) && lines.IsSubsetOf(other.lines);
            return hasItsRows || (first > other.First && hasSomeOfThem && !HasOwnKeys);
        }

        public void Join(Block next)
        {
            End = next.End;
            Cells += next.Cells;
            Headings = [.. Headings, .. next.Headings];
            lines.UnionWith(next.lines);
            lastLine = Math.Max(lastLine, next.lastLine);
            if (next.Top.Line < Top.Line) Top = next.Top;
        }

        private IEnumerable<string> SharedHeadings(Block other) => Headings.Intersect(other.Headings, StringComparer.OrdinalIgnoreCase);
    }
}
