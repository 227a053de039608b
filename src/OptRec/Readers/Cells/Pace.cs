using System.Text.RegularExpressions;

namespace OptRec.Readers.Cells;

/// <summary>How fast pieces are made: so many take so many seconds. The two are kept apart, so that no division is rounded early.</summary>
internal readonly partial record struct Pace(decimal Pieces, decimal Seconds)
{
    private static readonly Dictionary<string, Unit> Abbreviations = new(StringComparer.OrdinalIgnoreCase)
    {
        ["pph"] = Unit.Hour,
        ["uph"] = Unit.Hour,
        ["bph"] = Unit.Hour,
        ["cph"] = Unit.Hour,
        ["hourly"] = Unit.Hour,
        ["stunde"] = Unit.Hour,
        ["hora"] = Unit.Hour,
        ["heure"] = Unit.Hour,
        ["ppm"] = Unit.Minute,
        ["upm"] = Unit.Minute,
        ["bpm"] = Unit.Minute,
        ["minuto"] = Unit.Minute,
        ["daily"] = Unit.Day,
        ["tag"] = Unit.Day,
        ["día"] = Unit.Day,
        ["dia"] = Unit.Day,
        ["jour"] = Unit.Day,
    };

    /// <summary>What the pieces are, if anything says so.</summary>
    public QuantityUnit? Counts { get; init; }

    /// <summary>The time that a rate is per, as in "pieces per hour", "pcs/min" or "UPH". Null for a heading of anything else.</summary>
    public static Unit? RateUnit(string heading)
    {
        if (Sides(heading) is [_, var under]) return under.Select(UnitOf).FirstOrDefault();
        return Headings.Words(heading).Where(word => word.Length == 3 || word.EndsWith("ly", StringComparison.Ordinal))
            .Where(word => word is not ("tag" or "dia" or "día")).Select(Abbreviations.GetValueOrDefault)
            .FirstOrDefault(unit => unit is not null);
    }

    /// <summary>The unit of a time per piece, as in "cycle time (s)" or "min/pc".</summary>
    public static Unit? CycleUnit(string heading) =>
        Unit.InHeading(heading) ?? (Sides(heading) is [[.., var over], _] && over != "m" ? Unit.Named(over) : null);

    /// <summary>How many pieces a time is for: 100 in "min per 100 pcs".</summary>
    public static decimal CyclePieces(string heading) =>
        Batch().Match(heading) is { Success: true } match
            && Numbers.TryParse(match.Groups["count"].Value.Replace(",", "", StringComparison.Ordinal), out decimal count)
            ? count
            : 1;

    public static bool IsTimePerPiece(string heading) =>
        RateUnit(heading) is null && Sides(heading) is [var over, _]
        && (CycleUnit(heading) is not null || over.Exists(Vocabulary.Time.Contains));

    /// <summary>Reads a rate that has its own unit, such as <c>600/h</c>, <c>600 pcs/h</c> or <c>2.5 per min</c>.</summary>
    public static (decimal Pieces, Unit Per)? ParseRate(string text) =>
        Rate().Match(text) is { Success: true } match && UnitOf(match.Groups["unit"].Value) is { } unit
        && Unit.Named(match.Groups["noun"].Value) is null or { Symbol: "min" } && match.Groups["noun"].Value is not ("min" or "mins")
        && Numbers.TryParse(match.Groups["count"].Value, out decimal pieces)
            ? (pieces, unit)
            : null;

    /// <summary>What such a rate counts: kg in <c>3000 kg/h</c>.</summary>
    public static QuantityUnit? CountedIn(string text) => QuantityUnit.Named(Rate().Match(text.Trim()).Groups["noun"].Value);

    /// <summary>The time for a quantity, before rounding, or null if that is past every limit.</summary>
    public decimal? TimeFor(decimal quantity, Unit unit) =>
        (double)quantity * (double)Seconds / (double)Pieces / (double)unit.Seconds > Instance.MaxUnits
        ? null
        : quantity * Seconds / unit.Seconds / Pieces;

    private static Unit? UnitOf(string word) => Unit.Named(word) ?? Abbreviations.GetValueOrDefault(word);

    /// <summary>The words before and after a slash or a "per".</summary>
    private static List<string>[] Sides(string heading)
    {
        var words = Headings.Words(heading.Replace("/", " per ", StringComparison.Ordinal));
        var per = words.FindLastIndex(word => word is "per" or "pro" or "por" or "par" or "je");
        return per < 0 ? [] : [words[..per], words[(per + 1)..]];
    }

    [GeneratedRegex(@"(/|per|pro|por|par|je) ?(?<count>10{1,6}|1,000)\b", RegexOptions.IgnoreCase)]
    private static partial Regex Batch();

    [GeneratedRegex(@"^(?<count>[0-9.]+([eE][-+]?[0-9]+)?) *((?<noun>\p{L}+[23²³]?)\.? *)??(/|\bper\b) *(?<unit>\p{L}+)\.?$")]
    private static partial Regex Rate();
}
