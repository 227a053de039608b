using System.IO.Compression;
using System.Xml.Linq;

namespace OptRec.Writers;

/// <summary>Sets up the first sheet of a finished workbook for printing, which SpreadCheetah cannot do.</summary>
internal static class WorkbookPrinting
{
    // More characters across a page would be too small to read.
    private const double PageWidth = 220;

    // In inches.
    private const double Margin = 0.4;

    private static readonly string[] Sides = ["left", "right", "top", "bottom", "header", "footer"];
    private static readonly XNamespace Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";

    /// <summary>The sheet is then printed sideways and scaled to fit, with its headings and first three columns on each page.</summary>
    /// <param name="workbook">What <see cref="WorkbookFile"/> wrote, in a stream that can be read, written and sought.</param>
    /// <param name="sheetName">The first sheet's name.</param>
    /// <param name="lastRows">The numbers of the rows after which a new page begins.</param>
    public static void SetUp(Stream workbook, string sheetName, IReadOnlyList<int> lastRows)
    {
        using var archive = new ZipArchive(workbook, ZipArchiveMode.Update, leaveOpen: true);
        Edit(archive, "xl/worksheets/sheet1.xml", sheet =>
        {
            var pagesAcross = (int)Math.Ceiling(sheet.Descendants(Main + "col").Sum(WidthOf) / PageWidth);

            // The format fixes the order of these elements.
            sheet.AddFirst(Element("sheetPr", Element("pageSetUpPr", Attribute("fitToPage", 1))));
            sheet.Add(Element("printOptions", Attribute("gridLines", 1)));
            sheet.Add(Element("pageMargins", Sides.Select(side => Attribute(side, Margin))));
            sheet.Add(Element(
                "pageSetup", Attribute("orientation", "landscape"), Attribute("fitToWidth", pagesAcross), Attribute("fitToHeight", 0)));
            if (lastRows.Count > 0) sheet.Add(Breaks(lastRows));
        });
        var repeated = $"'{sheetName}'!$A:$C,'{sheetName}'!$1:$1";
        var titles = Element("definedName", Attribute("name", "_xlnm.Print_Titles"), Attribute("localSheetId", 0), repeated);
        Edit(archive, "xl/workbook.xml", book => book.Add(Element("definedNames", titles)));
    }

    // One element may stand for a run of columns.
    private static double WidthOf(XElement columns) =>
        (double)columns.Attribute("width")! * ((int)columns.Attribute("max")! - (int)columns.Attribute("min")! + 1);

    private static XElement Breaks(IReadOnlyList<int> rows) => Element(
        "rowBreaks",
        Attribute("count", rows.Count),
        Attribute("manualBreakCount", rows.Count),
        rows.Select(row => Element("brk", Attribute("id", row), Attribute("max", WorkbookFile.MostColumns - 1), Attribute("man", 1))));

    private static XElement Element(string name, params object[] content) => new(Main + name, content);

    private static XAttribute Attribute(string name, object value) => new(name, value);

    private static void Edit(ZipArchive archive, string part, Action<XElement> change)
    {
        using var stream = archive.GetEntry(part)!.Open();
        var document = XDocument.Load(stream, LoadOptions.PreserveWhitespace);
        change(document.Root!);
        stream.SetLength(0);
        document.Save(stream, SaveOptions.DisableFormatting);
    }
}
