using System.IO.Compression;
using System.Text;
using ExcelDataReader;
using OptRec.Writers;

namespace OptRec.Tests.Writers;

public class WorkbookFileTests
{
    [Fact]
    public void Numbers_and_dates_keep_their_types()
    {
        var moment = new DateTime(2027, 3, 1, 6, 10, 0);
        Assert.Equal([1.5, null, 2.0, 3.0, moment], RoundTrip(1.5m, null, 2, 3L, moment));
    }

    [Theory]
    [InlineData("=1+1")]
    [InlineData("00417")]
    [InlineData("<b>&amp;")]
    [InlineData("two\nlines")]
    [InlineData("_x0041_")]
    public void Text_stays_text(string text) => Assert.Equal([text], RoundTrip(text));

    [Fact]
    public void Characters_that_XML_forbids_are_replaced() => Assert.Equal(["a\uFFFDb\uFFFD\uFFFD"], RoundTrip("a\0b\uFFFF\uD800"));

    [Fact]
    public void Text_is_cut_to_what_a_cell_holds() =>
        Assert.Equal([new string('a', 32_766) + "…"], RoundTrip(new string('a', 40_000)));

    [Fact]
    public void A_row_is_tall_enough_for_its_wrapped_text()
    {
        using var stream = new MemoryStream();
        WorkbookFile.Write(stream, [new("Sheet", ["heading"], [[new string('a', 120)]])]);
        using var sheet = new StreamReader(new ZipArchive(stream).GetEntry("xl/worksheets/sheet1.xml")!.Open());
        Assert.Matches("<row r=\"2\"[^>]* ht=\"45\"", sheet.ReadToEnd());
    }

    [Theory]
    [InlineData(1_048_576, 1, "rows")]
    [InlineData(1, 16_385, "columns")]
    public void A_sheet_past_the_limits_of_Excel_is_refused(int rows, int columns, string excess)
    {
        var sheet = new WorkbookSheet("Big", ["heading"], Enumerable.Repeat(new object?[columns], rows));
        Assert.Contains(excess, Assert.Throws<InputException>(() => WorkbookFile.Write(Stream.Null, [sheet])).Message);
    }

    /// <summary>The cells of a row, as another library reads them.</summary>
    private static object?[] RoundTrip(params object?[] row)
    {
        using var stream = new MemoryStream();
        WorkbookFile.Write(stream, [new("Sheet", ["heading"], [row])]);
        stream.Position = 0;
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using var reader = ExcelReaderFactory.CreateOpenXmlReader(stream);
        Assert.True(reader.Read() && reader.Read());
        return [.. Enumerable.Range(0, reader.FieldCount).Select(reader.GetValue)];
    }
}
