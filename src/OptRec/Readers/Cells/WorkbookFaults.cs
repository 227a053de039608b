using System.IO.Compression;
using System.Xml;

namespace OptRec.Readers.Cells;

/// <summary>Finds an xlsx sheet's error cells and its formulas without a stored value. ExcelDataReader gives both as blanks.</summary>
internal static class WorkbookFaults
{
    /// <summary>The faults by row, counting from 0. Null for a workbook that is not XML, such as xlsb.</summary>
    public static ILookup<int, (int Column, string Text)>? Find(byte[] workbook, string sheetName)
    {
        using var archive = new ZipArchive(new MemoryStream(workbook));
        ZipArchiveEntry? Part(string ending) =>
            archive.Entries.FirstOrDefault(entry => entry.FullName.Replace('\\', '/').EndsWith(ending, StringComparison.OrdinalIgnoreCase));
        var link = Attribute(Part("/workbook.xml"), "sheet", ("name", sheetName), "id");
        var target = Attribute(Part("/workbook.xml.rels"), "Relationship", ("Id", link), "Target");
        if (target is null || Part(target.TrimStart('.', '/')) is not { } sheet) return null;
        using var xml = XmlReader.Create(sheet.Open(), new XmlReaderSettings { CloseInput = true });
        return Faults(xml).ToLookup(fault => fault.Row, fault => (fault.Column, fault.Text));
    }

    private static string? Attribute(ZipArchiveEntry? part, string element, (string Name, string? Value) key, string wanted)
    {
        if (part is null) return null;
        using var xml = XmlReader.Create(part.Open(), new XmlReaderSettings { CloseInput = true });
        while (xml.Read())
        {
            if (xml.LocalName != element || xml.GetAttribute(key.Name) != key.Value) continue;
            while (xml.MoveToNextAttribute())
            {
                if (xml.LocalName == wanted) return xml.Value;
            }
        }

        return null;
    }

    private static IEnumerable<(int Row, int Column, string Text)> Faults(XmlReader xml)
    {
        int row = -1, column = -1;
        while (xml.Read())
        {
            if (xml.NodeType != XmlNodeType.Element) continue;
            var place = xml.GetAttribute("r");
            if (xml.LocalName == "row") (row, column) = (Numbers.TryParse(place, out long number) ? (int)number - 1 : row + 1, -1);
            if (xml.LocalName != "c") continue;
            column = place is null ? column + 1 : place.TakeWhile(char.IsAsciiLetter).Aggregate(0, (sum, c) => (sum * 26) + (c & 31)) - 1;
            var fault = ReadFault(xml);
            if (fault is not null && column >= 0) yield return (row, column, fault);
        }
    }

    // A formula whose result is empty text has the type "str", and is a true blank.
    private static string? ReadFault(XmlReader xml)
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

        if (type == "e") return value.Length > 0 ? value : "an error";
        return hasFormula && value.Length == 0 && type != "str" ? "a formula without a stored value" : null;
    }
}
