using System.Text;
using OptRec.Experiments.Documents;
using Spectre.Console;
using Paragraph = OptRec.Experiments.Documents.Paragraph;
using Table = OptRec.Experiments.Documents.Table;

namespace OptRec.Cli;

/// <summary>
/// Results to standard output, all else to standard error. No user's text reaches a terminal with control characters in it.
/// </summary>
internal static class Terminal
{
    private const int NarrowestWindow = 40;

    private static readonly Lazy<TextWriter> Output = new(() => Console.IsOutputRedirected
        ? new StreamWriter(Console.OpenStandardOutput(), new UTF8Encoding(false)) { AutoFlush = true }
        : InTerminalsEncoding(() => Console.Out));

    private static readonly Lazy<TextWriter> StandardError = new(() => InTerminalsEncoding(() => Console.Error));

    public static TextWriter Errors => StandardError.Value;

    /// <summary>Where tests take the output in place of the console.</summary>
    public static AsyncLocal<(TextWriter Output, TextWriter Errors)?> Redirection { get; } = new();

    /// <summary>Writes text that is safe as it stands, such as JSON.</summary>
    public static void Write(string text) => (Redirection.Value?.Output ?? Output.Value).Write(text);

    public static void Line(string text) => Write(Show.Plain(text) + "\n");

    public static void Note(string text) => (Redirection.Value?.Errors ?? Errors).WriteLine(Show.Plain(text));

    public static void Warn(string text) => Note($"warning: {text}");

    public static void Error(string text) => Note($"error: {text}");

    /// <summary>A headline, and its details indented below it.</summary>
    public static void Error(IReadOnlyList<string> lines)
    {
        Error(lines[0]);
        foreach (var line in lines.Skip(1)) Note($"  {line}");
    }

    public static void Print(IEnumerable<Block> blocks)
    {
        foreach (var block in blocks)
        {
            if (block is Paragraph paragraph) Line(paragraph.Text);
            else if (block is Table table) Print(table);
        }
    }

    public static void Print(Table table)
    {
        Line(table.Caption);
        var isWrapped = !Console.IsOutputRedirected && Console.WindowWidth >= NarrowestWindow;
        var lines = isWrapped ? Wrapped(table) : Unwrapped(table);
        Write(string.Concat(lines.Select(line => line.TrimEnd() + "\n")));
    }

    private static TextWriter InTerminalsEncoding(Func<TextWriter> open)
    {
        CodePages.Register();
        return open();
    }

    // A row that is piped to another program stays on one line. The last cell can list thousands of jobs, so it is not padded.
    private static IEnumerable<string> Unwrapped(Table table)
    {
        List<string[]> rows = [.. table.Rows.Prepend(table.Columns).Select(row => row.Select(Show.Plain).ToArray())];
        bool[] isNumeric = [.. table.Columns.Select((_, column) => table.IsNumeric(column))];
        int[] widths = [.. isNumeric.Select((_, column) => rows.Max(row => row[column].GetCellWidth()))];
        string Padded(string cell, int column)
        {
            if (column == widths.Length - 1 && !isNumeric[column]) return cell;
            var padding = new string(' ', widths[column] - cell.GetCellWidth());
            return isNumeric[column] ? padding + cell : cell + padding;
        }

        return rows.Select(row => string.Join("  ", row.Select(Padded)));
    }

    private static string[] Wrapped(Table table)
    {
        var drawn = new Spectre.Console.Table { Border = TableBorder.None };
        foreach (var (column, heading) in table.Columns.Index())
        {
            var title = new Text(Show.Plain(heading), new Style(decoration: Decoration.Bold));
            drawn.AddColumn(
                new TableColumn(title) { Alignment = table.IsNumeric(column) ? Justify.Right : Justify.Left, Padding = new(0, 0, 2, 0) });
        }

        foreach (var row in table.Rows) drawn.AddRow(row.Select(cell => new Text(Show.Plain(cell))));
        using var text = new StringWriter();
        var console = Create(text);
        console.Profile.Width = Console.WindowWidth;
        console.Write(drawn);
        return text.ToString().Split('\n')[..^1];
    }

    private static IAnsiConsole Create(TextWriter writer)
    {
        var plain = OperatingSystem.IsWindows() || Environment.GetEnvironmentVariable("TERM") == "dumb"
            || !string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"));
        return AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(writer),
            Ansi = plain ? AnsiSupport.No : AnsiSupport.Yes,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });
    }
}
