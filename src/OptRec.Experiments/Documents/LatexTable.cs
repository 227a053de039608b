namespace OptRec.Experiments.Documents;

/// <summary>A table as a LaTeX <c>tabular</c> that needs no package, to be placed with <c>\input</c>.</summary>
internal static class LatexTable
{
    public static string Render(Table table)
    {
        // The empty group keeps a cell's opening bracket or star from being read as an argument of the line break before it.
        static string Row(string[] cells) =>
            $"{(cells[0] is ['[' or '*', ..] ? "{}" : "")}{string.Join(" & ", cells.Select(Escape))} \\\\\n";
        var columns = string.Concat(table.Columns.Select((_, column) => table.IsNumeric(column) ? 'r' : 'l'));
        return $"% {Escape(table.Caption)}\n\\begin{{tabular}}{{{columns}}}\n\\hline\n{Row(table.Columns)}\\hline\n"
            + $"{string.Concat(table.Rows.Select(Row))}\\hline\n\\end{{tabular}}\n";
    }

    private static string Escape(string text) => string.Concat(Show.Plain(text).Select(c => c switch
    {
        '&' or '%' or '$' or '#' or '_' or '{' or '}' => $"\\{c}",
        '\\' => @"\textbackslash{}",
        '~' => @"\textasciitilde{}",
        '^' => @"\textasciicircum{}",
        '<' => @"\textless{}",
        '>' => @"\textgreater{}",
        '|' => @"\textbar{}",
        'µ' => @"$\mu$",
        _ => $"{c}",
    }));
}
