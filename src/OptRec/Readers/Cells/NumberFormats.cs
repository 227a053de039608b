using System.Text.RegularExpressions;

namespace OptRec.Readers.Cells;

/// <summary>What a workbook's number formats say of their cells.</summary>
internal static partial class NumberFormats
{
    // A length of time is shorter than this, and a date is later.
    private const double YearInDays = 366;

    /// <summary>
    /// A format like one of the East Asian and Thai ones of ECMA-376, 18.8.30, of which a file holds only the number; otherwise null.
    /// Some show a time in one country and a date in another.
    /// </summary>
    public static string? Regional(int id, double days) => id switch
    {
        32 or 33 or 75 or 76 or 78 or 80 => "h:mm:ss",
        34 or 35 or 52 or 53 or 55 or 56 when days < YearInDays => "h:mm:ss",
        79 => "[h]:mm:ss",
        74 => "mmm-yy",
        77 => "d/m/yyyy h:mm",
        (>= 27 and <= 36) or (>= 50 and <= 58) or 71 or 72 or 73 or 81 => "d/m/yyyy",
        _ => null,
    };

    /// <summary>A format without its words, colours and locale: what is left are the codes of a number or a date.</summary>
    public static string Codes(string format) => NoCode().Replace(format, "");

    /// <summary>The unit that a format writes beside a number, as in <c>[Blue]0 "min"</c> or <c>0分</c>.</summary>
    public static Unit? UnitOf(string format)
    {
        var pieces = Piece().Matches(format).TakeWhile(piece => piece.Value != ";").Select(piece => piece.Groups["shown"].Value);
        return string.Concat(pieces).Trim(' ', '\u00A0', '.', '(', ')', '[', ']').ToLowerInvariant() switch
        {
            // It could be metres.
            "m" => null,

            // These mean other things in a heading or a text, such as the day of a month.
            "с" or "sn" or "sekunde" => Unit.Second,
            "dk" or "minut" or "minuto" => Unit.Minute,
            "時" or "时" or "час" or "hora" or "heure" or "stunde" or "ore" or "godz" or "saat" => Unit.Hour,
            "日" or "일" or "tag" or "jour" or "día" => Unit.Day,
            var word => Unit.Named(word),
        };
    }

    [GeneratedRegex(@"""[^""]*""|[\\_*].|\[[^\]]*\]")]
    private static partial Regex NoCode();

    // Text is shown if it is quoted, escaped, in the place of a currency, or in another script. _ and * only pad.
    [GeneratedRegex(@"""(?<shown>[^""]*)""|\\(?<shown>.)|[_*].|\[\$(?<shown>[^\]-]*)[^\]]*\]|\[[^\]]*\]|(?<shown>\P{IsBasicLatin})|;")]
    private static partial Regex Piece();
}
