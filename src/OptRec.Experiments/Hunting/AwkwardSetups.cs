namespace OptRec.Experiments.Hunting;

/// <summary>The kinds of setups that benchmarks lack, and on which solvers go wrong.</summary>
internal enum SetupStyle
{
    /// <summary>Asymmetric and above 0, with broken triangles.</summary>
    Random,
    Ties,
    Zeros,
    Large,
    Decimals,
    Symmetric,
    Clustered,
    Constant,
    EqualRows,
    SymmetricTies,

    /// <summary>Distances between points of a small grid, some of which coincide.</summary>
    Points,
    LargeBesideSmall,
    SymmetricDecimals,

    /// <summary>Large setups that differ only in their last digit, which a float loses.</summary>
    NearlyEqual,
}

/// <summary>Draws a matrix of setups in whole units. Its diagonal is 0.</summary>
internal static class AwkwardSetups
{
    private const int Usual = 100, Few = 3, ClusterSize = 4, GridSide = 6;

    public static SetupStyle[] Styles { get; } = Enum.GetValues<SetupStyle>();

    /// <summary>The units in a setup of 1. Tenths have no exact sums in binary.</summary>
    public static long ScaleOf(SetupStyle style, RandomSource random) =>
        style is SetupStyle.Decimals or SetupStyle.SymmetricDecimals ? random.OneOf(10, 10, 100, 1000, 1_000_000) : 1;

    /// <param name="style">The style.</param>
    /// <param name="size">The number of rows.</param>
    /// <param name="scale">The units in a setup of 1.</param>
    /// <param name="most">The largest setup, in units.</param>
    /// <param name="random">The source of randomness.</param>
    public static long[][] Draw(SetupStyle style, int size, long scale, long most, RandomSource random)
    {
        var isSymmetric = style is SetupStyle.Symmetric or SetupStyle.SymmetricTies or SetupStyle.SymmetricDecimals;
        var setup = Rule(style, size, scale, most, random);
        var setups = new long[size][];
        for (var from = 0; from < size; from++)
        {
            setups[from] = new long[size];
            for (var to = 0; to < size; to++)
                setups[from][to] = from == to ? 0 : isSymmetric && to < from ? setups[to][from] : Math.Clamp(setup(from, to), 0, most);
        }

        return setups;
    }

    public static long Below(this RandomSource random, long bound) => (long)(random.NextDouble() * bound);

    public static long OneOf(this RandomSource random, params ReadOnlySpan<long> choices) => choices[random.Next(choices.Length)];

    private static Func<int, int, long> Rule(SetupStyle style, int size, long scale, long most, RandomSource random)
    {
        long[] ForEach(int count, int bound) => [.. Enumerable.Range(0, count).Select(_ => random.Below(bound))];
        var least = random.Next(2);
        switch (style)
        {
            case SetupStyle.Ties or SetupStyle.SymmetricTies:
                return (_, _) => least + random.Below(Few);
            case SetupStyle.Zeros:
                return (_, _) => random.Below(2) * (1 + random.Below(Usual));
            case SetupStyle.Large:
                return (_, _) => most - random.Below(most / 2);
            case SetupStyle.LargeBesideSmall:
                return (_, _) => random.Below(Few) == 0 ? 1 + random.Below(Usual) : most - random.Below(Usual);
            case SetupStyle.NearlyEqual:
                return (_, _) => most - random.Below(Few * Few);
            case SetupStyle.Decimals or SetupStyle.SymmetricDecimals:
                var units = scale * (least == 0 ? 1 : Few * Few);
                return (_, _) => 1 + random.Below(Math.Max(units, Few * Few));
            case SetupStyle.Clustered:
                var clusters = (size / ClusterSize) + 1;
                var between = ForEach(clusters * clusters, 2 * Usual);
                long Apart(int from, int to) => from == to ? 0 : (Usual / 2) + between[(from * clusters) + to];
                return (from, to) => random.Below(Usual / 10) + Apart(from / ClusterSize, to / ClusterSize);
            case SetupStyle.Constant:
                var constant = least * (1 + random.Below(Few * Few));
                return (_, _) => constant;
            case SetupStyle.EqualRows:
                var (ofJob, byColumn) = (ForEach(size, Usual), least == 0);
                return (from, to) => 1 + ofJob[byColumn ? to : from];
            case SetupStyle.Points:
                var (x, y) = (ForEach(size, GridSide), ForEach(size, GridSide));
                return (from, to) => Math.Abs(x[from] - x[to]) + Math.Abs(y[from] - y[to]);
            default:
                return (_, _) => 1 + random.Below(Usual);
        }
    }
}
