namespace OptRec.Experiments.Documents;

/// <summary>Blocks as GitHub-flavoured Markdown. Figures are links into <c>figures/</c>.</summary>
internal static class MarkdownPage
{
    public static string Render(IEnumerable<Block> blocks) => string.Join("\n\n", blocks.Select(block => block switch
    {
        Heading heading => $"{new string('#', heading.Level)} {Escape(heading.Text)}",
        Paragraph paragraph => Escape(paragraph.Text),
        Table table => Render(table),
        Figure figure => $"![{Escape(figure.Caption)}](figures/{figure.Id}.svg)\n\n{Escape(figure.Caption)}",
        _ => throw new ArgumentOutOfRangeException(nameof(blocks)),
    })) + "\n";

    private static string Render(Table table)
    {
        static string Row(IEnumerable<string> cells) => $"| {string.Join(" | ", cells)} |";
        var rule = Row(table.Columns.Select((_, column) => table.IsNumeric(column) ? "--:" : "---"));
        return string.Join(
            '\n', [$"**{Escape(table.Caption)}**\n", Row(table.Columns.Select(Escape)), rule,
                .. table.Rows.Select(row => Row(row.Select(Escape)))]);
    }

    private static string Escape(string text) => string.Concat(Show.Plain(text).Select(c => c switch
    {
        '<' => "&lt;",
        '>' => "&gt;",
        '&' => "&amp;",
        '\\' or '`' or '*' or '_' or '[' or ']' or '|' or '~' or '#' or '$' or '@' => $"\\{c}",
        _ => $"{c}",
    }));
}
