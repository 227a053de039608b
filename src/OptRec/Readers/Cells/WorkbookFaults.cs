using System.IO.Compression;
using System.Xml;

namespace OptRec.Readers.Cells;

/// <summary>
/// What ExcelDataReader does not tell of an xlsx sheet: its error cells and formulas without a true value, which it gives as blanks or
/// as 0, its hidden rows, and the year from which its dates count.
/// </summary>
/// <param name="Cells">The faults by row, counting from 0.</param>
/// <param name="HiddenLines">The hidden rows, counting from 1.</param>
/// <param name="CountsFrom1904">Whether serial dates count from 1904, and not from 1900.</param>
internal sealed record WorkbookFaults(ILookup<int, (int Column, string Text)> Cells, HashSet<long> HiddenLines, bool CountsFrom1904)
{
    /// <summary>Null for a workbook that is not XML, such as xlsb.</summary>
    public static WorkbookFaults? Find(byte[] workbook, string sheetName)
    {
        using var archive = new ZipArchive(new MemoryStream(workbook));
        ZipArchiveEntry? Part(string ending) =>
            archive.Entries.FirstOrDefault(entry => entry.FullName.Replace('\\', '/').EndsWith(ending, StringComparison.OrdinalIgnoreCase));
        var link = Attribute(Part("/workbook.xml"), "sheet", ("name", sheetName), "id");
        var target = Attribute(Part("/workbook.xml.rels"), "Relationship", ("Id", link), "Target");
        if (target is null || Part(target.TrimStart('.', '/')) is not { } sheet) return null;
        using var xml = XmlReader.Create(sheet.Open(), new XmlReaderSettings { CloseInput = true });
        var (hidden, calculation) = (new HashSet<long>(), Attribute(Part("/workbook.xml"), "calcPr", (Name: "", null), "fullCalcOnLoad"));
        var special = SpecialCells(xml, hidden).ToList();

        // A program that writes formulas without calculating them stores 0 for each, and asks the spreadsheet to do it.
        var isUncalculated = calculation is "1" or "true" && special.TrueForAll(cell => cell.Fault is not null || cell.Value == "0");
        var faults = special.Where(cell => cell.Fault is not null || isUncalculated);
        var cells = faults.ToLookup(cell => cell.Row, cell => (cell.Column, cell.Fault ?? "a formula that was never calculated"));
        return new(cells, hidden, Attribute(Part("/workbook.xml"), "workbookPr", (Name: "", null), "date1904") is "1" or "true");
    }

    private static string? Attribute(ZipArchiveEntry? part, string element, (string Name, string? Value) key, string wanted)
    {
        if (part is null) return null;
        using var xml = XmlReader.Create(part.Open(), new XmlReaderSettings { CloseInput = true });
        while (xml.Read())
        {
            if (xml.LocalName != element || (key.Name != "" && xml.GetAttribute(key.Name) != key.Value)) continue;
            while (xml.MoveToNextAttribute())
            {
                if (xml.LocalName == wanted) return xml.Value;
            }
        }

        return null;
    }

    /// <summary>The errors and the formulas.</summary>
    private static IEnumerable<(int Row, int Column, string? Fault, string Value)> SpecialCells(XmlReader xml, HashSet<long> hidden)
    {
        int row = -1, column = -1;
        while (xml.Read())
        {
            if (xml.NodeType != XmlNodeType.Element) continue;
            var place = xml.GetAttribute("r");
            if (xml.LocalName == "row") (row, column) = (Numbers.TryParse(place, out long number) ? (int)number - 1 : row + 1, -1);
            if (xml.LocalName == "row" && xml.GetAttribute("hidden") is "1" or "true") hidden.Add(row + 1);
            if (xml.LocalName != "c") continue;
            column = place is null ? column + 1 : place.TakeWhile(char.IsAsciiLetter).Aggregate(0, (sum, c) => (sum * 26) + (c & 31)) - 1;
            if (ReadSpecial(xml) is var (fault, value) && column >= 0) yield return (row, column, fault, value);
        }
    }

    // A formula whose result is empty text has the type "str", and is a true blank.
    private static (string? Fault, string Value)? ReadSpecial(XmlReader xml)
    {
        var (type, depth) = (xml.GetAttribute("t"), xml.Depth);
        var (element, value, hasFormula) = ("", "", false);
        var hasContent = !xml.IsEmptyElement;
        while (hasContent && xml.Read() && xml.Depth > depth)
        {
            if (xml.NodeType == XmlNodeType.Element) element = xml.LocalName;
            hasFormula |= element == "f";
            if (xml.NodeType == XmlNodeType.Text && element is "v" or "t") value = xml.Value;
        }

        if (type == "e") return (value.Length > 0 ? value : "an error", value);
        return hasFormula ? (value.Length == 0 && type != "str" ? "a formula without a stored value" : null, value) : null;
    }
}
