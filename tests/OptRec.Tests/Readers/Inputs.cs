using System.Text;
using OptRec.Formats;
using OptRec.Readers;

namespace OptRec.Tests.Readers;

internal static class Inputs
{
    public static Instance Read(string text, ReadOptions? options = null) => Read(Encoding.UTF8.GetBytes(text), options);

    public static Instance Read(byte[] bytes, ReadOptions? options = null) =>
        InstanceReader.Read(InputFile.FromBytes("in", bytes, options), options ?? new()).Instance;

    public static string Refusal(string text, ReadOptions? options = null) =>
        Assert.Throws<InputException>(() => Read(text, options)).Message;

    /// <summary>The setups off the diagonal, row by row.</summary>
    public static string Setups(Instance instance) => string.Join(' ',
        from row in Enumerable.Range(0, instance.Jobs)
        from column in Enumerable.Range(0, instance.Jobs)
        where row != column
        select Numbers.Format(instance.ToValue(instance.Setup(row, column))));

    public static byte[] Gzip(byte[] bytes, int copies = 1)
    {
        using var packed = new MemoryStream();
        using (var gzip = new System.IO.Compression.GZipStream(packed, System.IO.Compression.CompressionLevel.Optimal))
        {
            for (var i = 0; i < copies; i++) gzip.Write(bytes);
        }

        return packed.ToArray();
    }

    /// <summary>A workbook whose sheets hold the cells of the given comma-separated text.</summary>
    public static byte[] Workbook(params (string Name, string Cells)[] sheets)
    {
        const string Main = "xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";
        const string Links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        static string Cell(string text) =>
            Numbers.TryParse(text, out decimal _) ? $"<c><v>{text}</v></c>" : $"<c t='inlineStr'><is><t>{text}</t></is></c>";
        string Each(Func<int, string> part) => string.Concat(Enumerable.Range(1, sheets.Length).Select(part));
        var parts = sheets.Select((sheet, i) => ($"xl/worksheets/sheet{i + 1}.xml",
                "<worksheet "
                + $"{Main}><sheetData>{string.Concat(sheet.Cells.Split('\n').Select(row => $"<row>{string.Concat(row.Split(',').Select(Cell))}</row>"))}</sheetData></worksheet>"))
            .Append(
                ("xl/workbook.xml",
                    $"<workbook {Main} "
                    + $"xmlns:r='{Links}'><sheets>{Each(i => $"<sheet name='{sheets[i - 1].Name}' sheetId='{i}' r:id='r{i}'/>")}</sheets></workbook>"))
            .Append(("xl/_rels/workbook.xml.rels", "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>"
                + $"{Each(i => $"<Relationship Id='r{i}' Type='{Links}/worksheet' Target='worksheets/sheet{i}.xml'/>")}</Relationships>"));
        using var file = new MemoryStream();
        using (var zip = new System.IO.Compression.ZipArchive(file, System.IO.Compression.ZipArchiveMode.Create))
        {
            foreach (var (name, xml) in parts)
            {
                using var writer = new StreamWriter(zip.CreateEntry(name).Open());
                writer.Write(xml);
            }
        }

        return file.ToArray();
    }
}
