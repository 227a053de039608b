using System.Text;
using System.Text.RegularExpressions;
using ScottPlot;

namespace OptRec.Experiments.Documents;

/// <summary>
/// Draws a figure with ScottPlot. The text is set here as plain SVG: ScottPlot would place it glyph by glyph in a font of this
/// machine, which the reader may lack and a cluster node may not have at all.
/// </summary>
internal static partial class SvgFigure
{
    private const int Width = 560, PlotHeight = 290, Left = 74, Right = 16, Top = 8, AxisHeight = 56, LegendLine = 20;

    // Okabe and Ito's colours, which suit colour-blind readers. Markers tell series apart without colour too.
    private static readonly string[] Colours = ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#000000", "#E69F00", "#56B4E9"];
    private static readonly MarkerShape[] Shapes =
        [MarkerShape.FilledCircle, MarkerShape.FilledSquare, MarkerShape.FilledTriangleUp, MarkerShape.FilledDiamond,
            MarkerShape.OpenCircle];

    public static string Render(Figure figure)
    {
        var x = new AxisScale(figure.X, figure.Series.SelectMany(series => series.Points).Select(point => point.X));
        var y = new AxisScale(figure.Y, figure.Series.SelectMany(series => series.Points).Select(point => point.Y));
        var columns = Math.Clamp((Width - Right) / (60 + (8 * figure.Series.Max(series => series.Name.Length))), 1, 4);
        var legendHeight = (((figure.Series.Count - 1) / columns) + 1) * LegendLine;
        var height = Top + PlotHeight + AxisHeight + legendHeight;
        var text = new StringBuilder();

        using var plot = NewPlot(x, y, AxisHeight + legendHeight);
        using var legend = NewLegend(legendHeight);
        foreach (var (index, series) in figure.Series.Index())
        {
            var places = series.Points.Select(point => new Coordinates(x.Place(point.X), y.Place(point.Y)))
                .Where(at => double.IsFinite(at.X + at.Y));
            Draw(plot, [.. places], index, figure.Lines, false);
            Draw(plot, [.. places.Where((_, step) => (step + (3 * index)) % figure.MarkEvery == 0)], index, false, true);
            double left = Right + (index % columns * (Width - Right) / columns), top = ((index / columns) + 0.5) * LegendLine;
            Draw(legend, [new(left, -top), new(left + 32, -top)], index, figure.Lines, false);
            Draw(legend, [new(left + 16, -top)], index, false, true);
            text.Append(Text(series.Name, left + 40, height - legendHeight + top + 5, "start"));
        }

        foreach (var (place, label) in x.Ticks)
            text.Append(Text(label, Left + (x.Fraction(place) * (Width - Left - Right)), Top + PlotHeight + 20));
        foreach (var (place, label) in y.Ticks) text.Append(Text(label, Left - 8, Top + 5 + ((1 - y.Fraction(place)) * PlotHeight), "end"));
        text.Append(Text(figure.X.Title, (Left + Width - Right) / 2.0, Top + PlotHeight + 42));
        text.Append("<g transform=\"rotate(-90)\">").Append(Text(figure.Y.Title, -Top - (PlotHeight / 2.0), 16)).Append("</g>");
        return $"<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {Width} {height}\" width=\"{Width}\" height=\"{height}\" "
            + "role=\"img\">\n"
            + $"<title>{HtmlPage.Encode(figure.Caption)}</title>\n{Drawing(plot, height, figure.Id)}"
            + $"<g transform=\"translate(0 {height - legendHeight})\">{Drawing(legend, legendHeight, figure.Id + "-legend")}</g>\n"
            + $"<g font-family=\"sans-serif\" font-size=\"14\" fill=\"#1a1a1a\">\n{text}</g></svg>\n";
    }

    private static Plot NewPlot(AxisScale x, AxisScale y, int below)
    {
        static ScottPlot.TickGenerators.NumericManual Ticks(AxisScale scale) =>
            new([.. scale.Ticks.Select(tick => new Tick(tick.Place, "", true))]);
        var plot = new Plot();
        plot.Layout.Fixed(new PixelPadding(Left, Right, below, Top));
        (plot.Axes.Bottom.TickGenerator, plot.Axes.Left.TickGenerator) = (Ticks(x), Ticks(y));
        plot.Axes.SetLimits(x.Low, x.High, y.Low, y.High);
        return plot;
    }

    private static Plot NewLegend(int height)
    {
        var legend = new Plot();
        legend.HideAxesAndGrid();
        legend.Layout.Fixed(new PixelPadding(0));
        legend.Axes.SetLimits(0, Width, -height, 0);
        return legend;
    }

    private static void Draw(Plot plot, Coordinates[] points, int index, bool line, bool markers)
    {
        if (points.Length == 0) return;
        var scatter = plot.Add.Scatter(points, Color.FromHex(Colours[index % Colours.Length]));
        scatter.LineWidth = line ? 2 : 0;
        (scatter.MarkerSize, scatter.MarkerShape) = (markers ? 8 : 0, Shapes[index % Shapes.Length]);
    }

    // Ids are renamed after the figure, so that several can share a page.
    private static string Drawing(Plot plot, int height, string id)
    {
        var svg = plot.GetSvgXml(Width, height);
        var body = svg[(svg.IndexOf('>', svg.IndexOf("<svg", StringComparison.Ordinal)) + 1)..svg.LastIndexOf("</svg>",
            StringComparison.Ordinal)];
        var ids = new Dictionary<string, int>();
        return ClipId()
            .Replace(body, match => $"{id}-{(ids.TryAdd(match.Value, ids.Count) ? ids.Count - 1 : ids[match.Value])}").Replace("\t", "");
    }

    private static string Text(string text, double x, double y, string anchor = "middle") =>
        $"<text x=\"{Numbers.Format(x, "0.#")}\" y=\"{Numbers.Format(y, "0.#")}\" "
            + $"text-anchor=\"{anchor}\">{HtmlPage.Encode(text)}</text>\n";

    [GeneratedRegex("cl_[0-9a-f]+")]
    private static partial Regex ClipId();
}
