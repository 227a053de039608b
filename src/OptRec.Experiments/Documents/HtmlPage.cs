using System.Net;

namespace OptRec.Experiments.Documents;

/// <summary>Blocks as one page with no script, and no link to anything outside it.</summary>
internal static class HtmlPage
{
    private const string Style = """
        body { font: 16px/1.5 system-ui, sans-serif; color: #1a1a1a; background: #fff; max-width: 72rem; margin: 0 auto; padding: 1rem; }
        h1, h2, p, figcaption { overflow-wrap: anywhere; }
        h2 { margin-top: 2.5rem; border-bottom: 1px solid #ccc; }
        p, figcaption { max-width: 48rem; }
        figure { margin: 1.5rem 0; }
        figcaption { font-weight: 600; margin-bottom: .4rem; }
        .scroll { overflow-x: auto; }
        table { border-collapse: collapse; font-size: .9rem; font-variant-numeric: tabular-nums; }
        th, td { padding: .25rem .6rem; text-align: left; vertical-align: top; border-bottom: 1px solid #ddd; }
        th { vertical-align: bottom; border-bottom: 2px solid #555; }
        td { white-space: nowrap; }
        td.long { white-space: normal; min-width: 16rem; }
        tbody tr:nth-child(even) { background: #f6f6f6; }
        .number { text-align: right; }
        svg { display: block; width: 100%; max-width: 44rem; height: auto; }
        """;

    public static string Encode(string text) => WebUtility.HtmlEncode(Show.Plain(text));

    public static string Render(string title, IEnumerable<Block> blocks, Func<Figure, string> svg) => $"""
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <title>{Encode(title)}</title>
        <style>
        {Style}
        </style>
        </head>
        <body>
        {string.Join('\n', blocks.Select(block => Render(block, svg)))}
        </body>
        </html>

        """;

    private static string Render(Block block, Func<Figure, string> svg) => block switch
    {
        Heading heading => $"<h{heading.Level}>{Encode(heading.Text)}</h{heading.Level}>",
        Paragraph paragraph => $"<p>{Encode(paragraph.Text)}</p>",
        Table table => Captioned(table.Caption, Render(table)),
        Figure figure => Captioned(figure.Caption, svg(figure)),
        _ => throw new ArgumentOutOfRangeException(nameof(block)),
    };

    private static string Captioned(string caption, string content) =>
        $"<figure><figcaption>{Encode(caption)}</figcaption>\n{content}</figure>";

    private static string Render(Table table)
    {
        bool[] numeric = [.. table.Columns.Select((_, column) => table.IsNumeric(column))];
        string Class(int column, string text) => numeric[column] ? " class=\"number\"" : text.Length > 45 ? " class=\"long\"" : "";
        string Row(string tag, string[] cells) =>
            $"<tr>{string.Concat(cells.Select((text, column) => $"<{tag}{Class(column, text)}>{Encode(text)}</{tag}>"))}</tr>\n";
        return $"<div class=\"scroll\" tabindex=\"0\"><table>\n<thead>{Row("th", table.Columns)}</thead>\n"
            + $"<tbody>{string.Concat(table.Rows.Select(row => Row("td", row)))}</tbody></table></div>";
    }
}
