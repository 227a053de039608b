using System.Text.RegularExpressions;

namespace OptRec.Readers.Cells;

/// <summary>What a quantity is counted in. Two units agree if they are of one kind, and the sizes then convert between them.</summary>
/// <param name="Name">As the file has it.</param>
/// <param name="Kind">Such as a mass, single pieces or pallets; empty where a heading only says "in thousands".</param>
/// <param name="Size">In the kind's base unit.</param>
internal sealed partial record QuantityUnit(string Name, string Kind, decimal Size)
{
    private const string Batches = "batches";
    private const decimal Thousand = 1000;

    private static readonly Dictionary<string, (string Kind, decimal Size)> Known = new (string Words, string Kind, decimal Size)[]
    {
        ("g gram grams gramm", "mass", 0.001m),
        ("kg kgs kgm kilo kilos kilogram kilograms кг", "mass", 1),
        ("t mt tonne tonnes tonnen ton tons toneladas т", "mass", 1000),
        ("lb lbs pound pounds", "mass", 0.45359237m),
        ("oz", "mass", 0.028349523125m),
        ("ml", "volume", 0.001m),
        ("l ltr litre litres liter liters litros л", "volume", 1),
        ("hl hectolitres hectoliters", "volume", 100),
        ("kl cbm", "volume", 1000),
        ("gal gallon gallons", "gallons", 1),
        ("mm", "length", 0.001m),
        ("cm", "length", 0.01m),
        ("m metre metres meter meters metros lfm", "length", 1),
        ("km", "length", 1000),
        ("ft foot feet", "length", 0.3048m),
        ("yd yard yards", "length", 0.9144m),
        ("sqm", "area", 1),
        ("pc pcs pce piece pieces ea stk stück pzs piezas pièces шт", "pieces", 1),
        ("part parts bottle bottles cans tub tubs cup cups jar jars tablet tablets sheet sheets", "pieces", 1),
        ("doz dozen dozens", "pieces", 12),
        ("case cases cs box boxes carton cartons ctn cajas kartons", "cases", 1),
        ("pack packs", "packs", 1),
        ("bag bags sack sacks", "bags", 1),
        ("roll rolls reel reels", "rolls", 1),
        ("pallet pallets pal paletten", "pallets", 1),
        ("batch batches lot lots charge chargen order orders job jobs", Batches, 1),
    }.SelectMany(unit => unit.Words.Split(' '), (unit, word) => (word, (unit.Kind, unit.Size)))
        .ToDictionary(StringComparer.OrdinalIgnoreCase);

    /// <summary>Whether it counts whole batches, of a size that nothing states.</summary>
    public bool IsBatch => Kind == Batches;

    /// <summary>Whether it measures, and does not count.</summary>
    public bool IsMeasure => Kind is "mass" or "volume" or "gallons" or "length" or "area";

    public bool IsMass => Kind == "mass";

    public bool IsInThousands => !IsMeasure && Size >= Thousand;

    /// <summary>The unit that a cell holds, such as <c>kg</c> or <c>m³</c>.</summary>
    public static QuantityUnit? Named(string text) =>
        Known.TryGetValue(WithoutPowers(text).TrimEnd('.'), out var unit) ? new(text, unit.Kind, unit.Size) : null;

    /// <summary>The same in a column of units, where a word that we do not know is a unit of its own. "Units" may be any.</summary>
    public static QuantityUnit? InCell(string text)
    {
        if ((Named(text) ?? OfQuantity(text)) is { } known) return known;
        var mayBeAny = Headings.Words(text) is ["unit" or "units" or "un" or "u" or "st" or "nos" or "no"];
        return mayBeAny ? null : new(text, text.ToUpperInvariant(), 1);
    }

    /// <summary>The unit in the heading of a quantity: "quantity (t)", "cases" or "1000 pcs". An order or a batch only has one.</summary>
    public static QuantityUnit? OfQuantity(string heading) =>
        InText(heading, word => word is "batches" or "lots" or "chargen" || Named(word) is { IsBatch: false });

    /// <summary>What a rate counts: kg in "rate (kg/h)" or in "3000 kg/h".</summary>
    public static QuantityUnit? OfRate(string text) => OfQuantity(Per().Split(text) is [.. var over, _] and [_, _, ..] ? over[^1] : text);

    /// <summary>What a time is for: a batch in "minutes per batch". Its count is <see cref="Pace.CyclePieces"/>.</summary>
    public static QuantityUnit? OfCycle(string heading) => Per().Split(heading) is [_, .., var under]
        ? Headings.Words(WithoutPowers(under)).Select(Named).FirstOrDefault(unit => unit is not null)
        : null;

    /// <summary>How many of the other unit make one of this; null if they do not agree.</summary>
    public decimal? In(QuantityUnit other) => Agrees(other) ? Size / other.Size : null;

    private static QuantityUnit? InText(string text, Predicate<string> isUnit)
    {
        var unit = Headings.Words(WithoutPowers(text)).FindLast(isUnit) is { } word ? Named(word) : null;
        if (!Thousands().IsMatch(text)) return unit;
        return new($"thousands{(unit is null ? "" : $" of {unit.Name}")}", unit?.Kind ?? "", Thousand * (unit?.Size ?? 1));
    }

    private static string WithoutPowers(string text) => Power().Replace(text, power => power.Value[1] is '2' or '²' ? "sqm" : "cbm");

    // Beside pounds, a ton is as likely to be a short one as a metric one.
    private bool Agrees(QuantityUnit other)
    {
        static bool IsTon(QuantityUnit unit) => Labels.Same(unit.Name, "ton") || Labels.Same(unit.Name, "tons");
        static bool IsPound(QuantityUnit unit) => unit.Size == Known["lb"].Size;
        if ((IsTon(this) && IsPound(other)) || (IsPound(this) && IsTon(other))) return false;
        return Kind == other.Kind || (Kind == "" && !other.IsMeasure) || (other.Kind == "" && !IsMeasure);
    }

    [GeneratedRegex(@"(?<!\p{L})m[23²³](?![0-9])")]
    private static partial Regex Power();

    [GeneratedRegex(@"/|(?<!\p{L})(?:per|pro|por|par|je)(?!\p{Ll})|(?<=\p{Ll})Per(?!\p{Ll})")]
    private static partial Regex Per();

    [GeneratedRegex(@"(?<![0-9])(1[,. ]?000|['’]000|000['’]?s)(?![0-9])|thousand|(?<!\p{L})(k|tsd)(?!\p{L})", RegexOptions.IgnoreCase)]
    private static partial Regex Thousands();
}
