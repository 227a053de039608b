using System.Collections.Frozen;
using System.Text.RegularExpressions;

namespace OptRec.Readers.Cells;

/// <summary>What a cell holds.</summary>
internal enum CellKind
{
    /// <summary>Nothing, or a sign for "no value".</summary>
    Blank,
    Number,
    Duration,
    Date,
    Text,

    /// <summary>A sign for a switch that is not allowed.</summary>
    Forbidden,

    /// <summary>A spreadsheet's error, or a formula without a stored value.</summary>
    Error,
}

/// <summary>A cell with its type. The value is a number that the file holds as such, or a duration's seconds.</summary>
internal readonly partial record struct Cell(CellKind Kind, string Text, decimal? Value = null)
{
    private static readonly FrozenSet<string> Blanks =
        FrozenSet.Create(StringComparer.OrdinalIgnoreCase, "na", "n/a", "n.a.", "<na>", "nan", "nat", "null");

    private static readonly FrozenSet<string> Prohibitions = FrozenSet.Create(
        StringComparer.OrdinalIgnoreCase,
        "x", "xx", "xxx", "×", "✗", "✘", "❌", "inf", "+inf", "infinity", "+infinity", "infinite", "∞", "+∞", "forbidden", "prohibited",
        "not allowed", "not permitted", "not possible", "impossible", "infeasible", "never", "blocked", "verboten", "interdit",
        "prohibido");

    /// <summary>Whether a workbook formats it as elapsed time, such as [h]:mm, so that it is no time of day.</summary>
    public bool IsElapsed { get; init; }

    /// <summary>Whether it can be a setup or a processing time.</summary>
    public bool IsQuantity => Kind is CellKind.Number or CellKind.Duration;

    /// <summary>Whether it is what people put on a diagonal in place of a number.</summary>
    public bool IsVacant => Kind is CellKind.Blank or CellKind.Forbidden;

    /// <summary>Types a cell of a text file, or a workbook's text cell.</summary>
    public static Cell Of(string text)
    {
        if (text.Length > 0 && CellNumbers.IsNumber(text)) return new(CellKind.Number, text);
        if (!text.AsSpan().ContainsAnyExcept("-–—") || Blanks.Contains(text)) return new(CellKind.Blank, text);
        if (Prohibitions.Contains(text)) return new(CellKind.Forbidden, text);
        if (text[0] is '#' or 'E' or '=' && ErrorText().IsMatch(text)) return new(CellKind.Error, text);
        if (Durations.Seconds(text) is { } seconds) return new(CellKind.Duration, text, seconds);
        return new(char.IsAsciiDigit(text[0]) && DateText().IsMatch(text) ? CellKind.Date : CellKind.Text, text);
    }

    [GeneratedRegex(@"^(#N/?A|#NV|#[¡¿]?[\p{Lu}/0_]+[!?]|#{3,}|Err:[0-9]+|=.+)$")]
    private static partial Regex ErrorText();

    [GeneratedRegex(@"^[0-9]{1,4}([-/.])[0-9]{1,2}\1[0-9]{1,4}([ T].*)?$")]
    private static partial Regex DateText();
}
