namespace OptRec.Experiments.Documents;

/// <summary>A part of a report. All its text is plain; each format escapes it.</summary>
internal abstract record Block;

/// <summary>The report's title, at level 1, or a section's.</summary>
internal sealed record Heading(string Text, int Level = 2) : Block;

/// <summary>Running text.</summary>
internal sealed record Paragraph(string Text) : Block;

/// <summary>A table; the id names its files.</summary>
internal sealed record Table(string Id, string Caption, string[] Columns, List<string[]> Rows) : Block
{
    /// <summary>Whether a column holds figures, which are set flush right.</summary>
    public bool IsNumeric(int column) =>
        column > 0 && Rows.TrueForAll(row => row[column] is Show.Nothing or "" or [(>= '0' and <= '9') or '>' or '-', ..]
            && !row[column].Contains(',', StringComparison.Ordinal));
}

/// <summary>A chart; the id names its file.</summary>
internal sealed record Figure(string Id, string Caption, Axis X, Axis Y, List<Series> Series) : Block
{
    public bool Lines { get; init; } = true;

    public int MarkEvery { get; init; } = 1;
}

/// <summary>An axis with its unit in the title, and the values that it must include.</summary>
internal sealed record Axis(string Title, bool Logarithmic = false, params double[] Includes)
{
    /// <summary>On a logarithmic axis, it is added to each value, so that 0 has a place.</summary>
    public double LinearBelow { get; init; }
}

/// <summary>One named line or set of points.</summary>
internal sealed record Series(string Name, List<(double X, double Y)> Points);
