using OptRec.Formats;

namespace OptRec.Readers.Tables;

/// <summary>Where a long-form table keeps its three values, the line on which its rows start, and its header if it has one.</summary>
internal sealed record PairColumns(int From, int To, int Time, long FirstLine, Row? Header);

/// <summary>The long form of a changeover table: a row for each pair. Jobs take the order in which they first appear as "from".</summary>
internal static class PairList
{
    private static readonly string[] FromWords = ["from", "source", "src", "origin", "previous", "prev", "predecessor", "before", "current",
        "von", "fra", "van", "de"];
    private static readonly string[] ToWords = ["to", "target", "dest", "destination", "next", "successor", "after", "nach", "til", "naar",
        "vers"];
    private static readonly string[] TimeWords = ["time", "setup", "changeover", "duration", "minutes", "min", "mins", "hours", "seconds",
        "cost", "zeit"];

    /// <summary>The columns that a header names, in any order, or null without such a header.</summary>
    public static PairColumns? FindColumns(Sheet sheet)
    {
        foreach (var header in sheet.Head.Where(row => row.Filled >= 3))
        {
            int Only(string[] words, string[] without) =>
                Array.FindIndex(header.Cells, cell => Labels.HasWord(cell, words) && !Labels.HasWord(cell, without));
            int from = Only(FromWords, ToWords), to = Only(ToWords, FromWords);
            if (from < 0 || to < 0 || header.Cells.Any(CellNumbers.IsNumber)) continue;
            var others = Enumerable.Range(0, header.Width)
                .Where(column => column != from && column != to && header[column].Length > 0).ToList();
            if (others.Count > 1)
                others.RemoveAll(column => !sheet.Head.Any(row => row.Line > header.Line && CellNumbers.IsNumber(row[column])));
            if (others.Count > 1) others.RemoveAll(column => !Labels.HasWord(header[column], TimeWords));
            if (others.Count > 1) others.RemoveAll(column => Labels.HasWord(header[column], ["cost"]));
            return others.Count == 1
                ? new PairColumns(from, to, others[0], header.Line + 1, header)
                : throw sheet.Error(header, "it is unclear which column holds the setups. Head exactly one column 'time'.");
        }

        return null;
    }

    public static Instance Read(Sheet sheet, ReadOptions options, PairColumns columns)
    {
        var numbers = new CellNumbers(sheet, options.DecimalMark);
        var jobOf = Labels.NewIndex();
        var labels = new List<string>();
        var rows = sheet.Rows.Where(row => IsPair(row, columns));
        foreach (var row in sheet.Rows.Where(row => row.Line != columns.Header?.Line))
        {
            if (!IsPair(row, columns)) sheet.Skip(row);
            else AddJob(row, columns.From);
        }

        var complete = !SetupCells.FillsBlanks(options);
        foreach (var row in rows.Where(row => !jobOf.ContainsKey(row[columns.To])))
        {
            if (complete && row[columns.To].Length > 0)
            {
                throw sheet.Error(
                    row, columns.To,
                    $"{InputException.Quote(row[columns.To])} appears as 'to' but never as 'from'. Correct its spelling, add its rows, "
                    + "or pass --missing.");
            }

            AddJob(row, columns.To);
        }

        if (labels.Count == 0) throw sheet.Error("no pairs follow the header. Add rows of from, to and time.");
        var cells = new SetupCells(sheet, options, labels);
        var given = new Dictionary<int, (decimal Setup, long Line)>();
        foreach (var row in rows)
        {
            int from = jobOf[row[columns.From]], to = jobOf[row[columns.To]];
            if (from == to) continue;
            if (row.Cells.Skip(columns.Header?.Width ?? 3).Any(CellNumbers.IsNumber))
            {
                throw sheet.Error(
                    row, row.Width - 1,
                    "the row has more cells than the table has columns. Remove the extra ones, or quote numbers that hold a comma.");
            }

            var blank = CellNumbers.IsBlank(row[columns.Time]);
            if (blank && !complete) continue;
            cells.Read(from, to, row, columns.Time);
            var setup = numbers.Parse(row, columns.Time);
            if (!given.TryAdd((from * labels.Count) + to, (setup, row.Line)) && given[(from * labels.Count) + to] is var earlier
                && earlier.Setup != setup)
            {
                throw sheet.Error(
                    row, columns.Time,
                    $"{cells.Pair(from, to)}: the setup is {Numbers.Format(setup)} here and {Numbers.Format(earlier.Setup)} on line "
                    + $"{earlier.Line}. Keep one of the rows.");
            }
        }

        for (var pair = 0; pair < labels.Count * labels.Count; pair++)
        {
            var (from, to) = Math.DivRem(pair, labels.Count);
            if (from != to && !given.ContainsKey(pair) && cells.Put(from, to, null) is { } problem)
                throw sheet.Error($"{cells.Pair(from, to)}: {problem}");
        }

        return cells.Build();

        void AddJob(Row row, int column)
        {
            if (row[column].Length == 0) throw sheet.Error(row, column, "the label is blank. Name both jobs on every row.");
            if (jobOf.TryAdd(row[column], labels.Count)) labels.Add(row[column]);
            if (labels.Count > Instance.MaxJobs) throw sheet.Error(row, MatrixBuilder.SizeProblem(labels.Count)!);
        }
    }

    private static bool IsPair(Row row, PairColumns columns) =>
        row.Line >= columns.FirstLine && row.Filled > 1 && !(columns.Header is { } header && row.Cells.SequenceEqual(header.Cells))
        && !(row[columns.To].Length == 0 && row[columns.From].TrimEnd(':').ToUpperInvariant() is "TOTAL" or "SUM");
}
