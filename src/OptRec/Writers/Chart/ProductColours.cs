namespace OptRec.Writers.Chart;

/// <summary>The products' fills. The eye keeps only a dozen colours apart, so further products get them again with a stripe.</summary>
internal static class ProductColours
{
    // The first seven are Okabe and Ito's, which suit colour-blind readers. Red is for lateness, and grey for setups and breaks.
    private static readonly string[] Colours =
    [
        "#0072B2", "#E69F00", "#009E73", "#CC79A7", "#56B4E9", "#D55E00", "#F0E442", "#2B1A78", "#B5E6A2", "#5C3A12", "#9B30E0", "#6B7A00",
    ];

    // Stripes lie along the bar, so that they show on the thinnest one, and are not taken for a setup's hatching.
    private static readonly string[] Stripes =
    [
        "",
        "linear-gradient(#fff0 36%,#fff 0 64%,#fff0 0),",
        "linear-gradient(#fff0 55%,#fff 0 65%,#000 0),",
        "linear-gradient(#fff0 20%,#fff 0 38%,#fff0 0 62%,#fff 0 80%,#fff0 0),",
        "linear-gradient(#000 35%,#fff 0 45%,#fff0 0),",
    ];

    /// <summary>A CSS background. The first 60 all differ.</summary>
    public static string Fill(int product) => Stripes[product / Colours.Length % Stripes.Length] + Colours[product % Colours.Length];
}
