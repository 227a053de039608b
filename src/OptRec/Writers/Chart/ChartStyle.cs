namespace OptRec.Writers.Chart;

/// <summary>The look of the Gantt chart.</summary>
internal static class ChartStyle
{
    public const string Sheet = """
        body { font: 15px system-ui, sans-serif; margin: 1.5rem; color: #1a1a1a; background: #fff; print-color-adjust: exact }
        h1 { font-size: 1.4rem } h2 { font-size: 1.05rem; margin: 1.8rem 0 .2rem } h1, h2, .text, .legend { overflow-wrap: anywhere }
        table { border-collapse: collapse; width: 100%; table-layout: fixed; font-size: .8rem; line-height: 1.15 }
        thead { position: sticky; top: 0; background: #fff; z-index: 1 } tr { break-inside: avoid }
        th, td { padding: .1rem .4rem; border-bottom: 1px solid #e4e4e4; text-align: right; font-variant-numeric: tabular-nums }
        .text { text-align: left; width: 8em } .time { width: 9.5em } .number { width: 5em } .lane { padding: 0 2.2rem }
        small { font-size: 1em; font-weight: normal; color: #595959 }
        .axis, .bars { position: relative; height: 2.1rem }
        .axis span { position: absolute; bottom: 0; transform: translateX(-50%); font-weight: normal; white-space: nowrap; text-align: center }
        .axis span::after { content: ""; display: block; width: 1px; height: 4px; margin: auto; background: #1a1a1a }
        .bars { background: var(--grid) } .bars::after { content: ""; position: absolute; inset: 0; background: var(--breaks); pointer-events: none }
        .bars div { position: absolute; top: .45rem; height: 1.2rem } .work { min-width: 1px }
        .legend span { display: inline-block; margin-right: .8rem } .key { display: inline-block; width: .8rem; height: .8rem }
        .setup { background: repeating-linear-gradient(135deg, #555 0 2px, #ddd 2px 4px) } .pause { background: #dcdfe4 }
        .late td { background: #fdeceb } .late .lateness { color: #b3000f; font-weight: bold }
        .bars .due { top: 0; height: 100%; z-index: 1 } .due { border-left: 2px solid #1a1a1a } .key.due, .key.release { width: 0 }
        .bars .release { top: 0; height: 100% } .release { border-left: 2px dotted #007a4d }
        .overdue { background: #b3000f } .bars .overdue { top: 1.7rem; height: .25rem; z-index: 1 } .key.overdue { height: .25rem }
        @media (max-width: 50rem) {
          body { font-size: 12px; margin: .3rem } table { font-size: .65rem } .lane { padding: 0 1rem } .text, .time { width: 6em }
          .number { width: 3em } .axis span:not(:nth-child(4n + 1)) { display: none }
        }
        """;

    /// <summary>Over the bars, so that a job which pauses shows through.</summary>
    public const string BreakColour = "#dcdfe4e0", GridColour = "#c8c8c8";

    // Okabe and Ito's colours suit colour-blind readers. Further products get hues that the golden angle keeps apart.
    private static readonly string[] Colours = ["#0072B2", "#E69F00", "#009E73", "#CC79A7", "#56B4E9", "#D55E00", "#F0E442"];

    public static string Colour(int product) =>
        product < Colours.Length ? Colours[product] : $"hsl({product * 137 % 360} 60% {35 + (product % 3 * 12)}%)";
}
