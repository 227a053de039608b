using System.Text.RegularExpressions;

namespace OptRec.Readers;

/// <summary>Refuses by name the formats that people try and that are not read, before their numbers are taken for a table.</summary>
internal static partial class OtherFormats
{
    private const int SampleLength = 1 << 16;

    public const string CoordinatesRemedy =
        "Give the setups between all pairs, or put the coordinates in a TSPLIB file with an EDGE_WEIGHT_TYPE.";

    public static void Refuse(InputFile file)
    {
        var text = file.Sample(SampleLength);
        if (Solomon().IsMatch(text)) throw file.Error($"this is a routing problem's list of coordinates. {CoordinatesRemedy}");
        var format = Ampl().IsMatch(text) ? "AMPL or GMPL data"
            : MiniZinc().IsMatch(text) ? "MiniZinc data"
            : Assignment().IsMatch(text) ? "OPL or MiniZinc data"
            : Markup().IsMatch(text) ? "XML or HTML"
            : null;
        if (format is not null) throw file.Error($"this is {format}, which OptRec does not read. Save the setups as CSV or JSON.");
    }

    [GeneratedRegex(@"^[ \t]*(param|set)[ \t:][^\n]{0,200}?(:=|\n[^\n]{0,2000}?:=)|^[ \t]*param[ \t]+\w+[ \t]*:", RegexOptions.Multiline)]
    private static partial Regex Ampl();

    [GeneratedRegex(@"=\s{0,80}(\[\||array[1-6]d\()")]
    private static partial Regex MiniZinc();

    [GeneratedRegex(@"^[ \t]*[A-Za-z_]\w*[ \t]*=\s{0,80}(#?\[|\{)", RegexOptions.Multiline)]
    private static partial Regex Assignment();

    [GeneratedRegex(@"CUST\s+NO\.?\s+XCOORD", RegexOptions.IgnoreCase)]
    private static partial Regex Solomon();

    [GeneratedRegex(@"^\s*<(\?xml|!doctype|html|table)", RegexOptions.IgnoreCase)]
    private static partial Regex Markup();
}
