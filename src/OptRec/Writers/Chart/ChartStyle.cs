namespace OptRec.Writers.Chart;

/// <summary>The look of the Gantt chart.</summary>
internal static class ChartStyle
{
    public const string Sheet = """
        body { font: 15px system-ui, sans-serif; margin: 1.5rem; color: #1a1a1a; background: #fff; print-color-adjust: exact }
        h1 { font-size: 1.4rem } h2 { font-size: 1.05rem; margin: .3rem 0 0 } h1, .text, .own, .legend { overflow-wrap: anywhere }
        table { border-collapse: collapse; width: 100%; table-layout: fixed; font-size: .8rem; line-height: 1.15 }
        thead { position: sticky; top: 0; background: #fff; z-index: 2 } thead, tbody { border-bottom: 1px solid #e4e4e4 }
        th, td { padding: .1rem .5em; text-align: right; font-variant-numeric: tabular-nums } .text { text-align: left }
        .name { width: 9em } .time { width: 10.5em } .seconds { width: 12.2em } .number { width: 8.4em } .lane { padding: 0 2.2rem }
        .jobs { margin-top: 1.4rem } .notes { padding-left: 1.4rem } .notes span { margin-right: 1em }
        small { font-size: 1em; font-weight: normal; color: #595959 }
        .axis, .bars { position: relative; height: 2.1rem }
        .axis span { position: absolute; bottom: 0; transform: translateX(-50%); font-weight: normal }
        .axis span { white-space: nowrap; text-align: center }
        .axis span::after { content: ""; display: block; width: 1px; height: 4px; margin: auto; background: #1a1a1a }
        .bars { background: var(--grid) }
        .bars::after { content: ""; position: absolute; inset: 0; background: var(--breaks); pointer-events: none }
        .bars div { position: absolute; top: .45rem; height: 1.2rem } .work { min-width: 1px }
        .labelled { height: 3.6rem; container-type: inline-size } .labelled.twice { height: 5.6rem } .labelled div { top: 2.1rem }
        .label { position: absolute; top: .3rem; height: 1.8rem; z-index: 1; box-sizing: border-box; padding: 0 2px }
        .label { text-align: left; white-space: nowrap; overflow: hidden; text-overflow: ellipsis; border-left: 1px solid #595959 }
        .label { font-size: clamp(7px, 1.15cqw, 11px); line-height: .8rem }
        .label.below { top: 3.3rem; padding-top: 2px } .flipped { text-align: right; border-left: 0; border-right: 1px solid #595959 }
        .legend span { display: inline-block; margin-right: .8rem } .key { display: inline-block; width: .8rem; height: .8rem }
        .setup { background: repeating-linear-gradient(135deg, #555 0 2px, #ddd 2px 4px) } .pause { background: #dcdfe4 }
        .late td { background: #fdeceb } .late .lateness { color: #b3000f; font-weight: bold }
        .bars .due { top: 0; height: 100%; z-index: 1 } .due { border-left: 2px solid #1a1a1a } .key.due, .key.release { width: 0 }
        .bars .release { top: 0; height: 100% } .release { border-left: 2px dotted #007a4d }
        .overdue { background: #b3000f } .bars .overdue { top: 1.7rem; height: .25rem; z-index: 1 } .key.overdue { height: .25rem }
        @media screen { .wide { min-width: 80em } }
        @media screen and (max-width: 50rem) {
          body { font-size: 12px; margin: .3rem } table { font-size: .65rem } .lane { padding: 0 1rem } .jobs { min-width: 38em }
          .name, .number, .time, .seconds { width: 7em } .wide { min-width: 60em } .axis span:not(:nth-child(4n + 1)) { display: none }
          .label { display: none } .labelled, .labelled.twice { height: 2.1rem } .labelled div { top: .45rem }
        }
        @page { size: landscape; margin: 10mm }
        @media print {
          body { font-size: 12px; margin: 0 } table { font-size: 10px } thead { position: static } tbody { break-inside: avoid }
          .machine { break-before: page } .machine .jobs:first-child { margin-top: 0 }
        }
        """;

    /// <summary>Over the bars, so that a job which pauses shows through.</summary>
    public const string BreakColour = "#dcdfe4e0", GridColour = "#c8c8c8";
}
