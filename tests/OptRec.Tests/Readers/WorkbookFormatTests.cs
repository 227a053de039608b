using System.IO.Compression;
using System.Security;

namespace OptRec.Tests.Readers;

/// <summary>A workbook's due date in a number format. Expected values are minutes from 1 March 2027, 06:00, which is day 46447.</summary>
public class WorkbookFormatTests : ListReading
{
    private const int CustomId = 164;

    [Theory]
    [InlineData("[Blue]0 \"s\"", "120", "2")]
    [InlineData("[Color10][>0]0.0\\ \\h_);[Red]\\-0.0\\ \\h", "2", "120")]
    [InlineData("[$-409]General\" hrs.\"", "2", "120")]
    [InlineData("0\"秒\"", "120", "2")]
    [InlineData("0時間", "2", "120")]
    [InlineData("0 \"ชั่วโมง\"", "2", "120")]
    [InlineData("0\"日\"", "2", "2880")]
    [InlineData("0 \"m\"", "120", "120")]
    [InlineData("mmm yyyy", "46447", "44280")]
    public void A_format_gives_a_number_its_meaning(string format, string stored, string minutes) =>
        Assert.Equal(minutes, Due(stored, CustomId, format));

    [Theory]
    [InlineData(new[] { 27, 31, 34, 35, 36, 50, 52, 53, 55, 56, 58, 71, 72, 73, 81 }, "46447", "1080")]
    [InlineData(new[] { 32, 33, 34, 52, 75, 77 }, "46447.5", "360")]
    [InlineData(new[] { 32, 33, 34, 35, 52, 53, 55, 56, 75, 76, 78, 80 }, "0.5", "360")]
    [InlineData(new[] { 32, 34, 53, 75, 79 }, "1.25", "1800")]
    [InlineData(new[] { 46, 79 }, "0.5", "720")]
    [InlineData(new[] { 17, 74 }, "46447", "44280")]
    [InlineData(new[] { 59, 60, 61, 62 }, "90", "90")]
    public void East_Asian_and_Thai_formats_are_known_by_their_numbers(int[] ids, string stored, string minutes) =>
        Assert.All(ids, id => Assert.Equal(minutes, Due(stored, id)));

    [Theory]
    [InlineData(0, "44985", "1080")]
    [InlineData(0, "46447", "1080")]
    [InlineData(14, "44985", "1080")]
    [InlineData(31, "44985", "1080")]
    [InlineData(77, "44985.5", "360")]
    [InlineData(20, "0.5", "360")]
    [InlineData(20, "-0.25", "-360")]
    [InlineData(32, "-0.25", "-360")]
    public void A_workbook_may_count_from_1904(int id, string stored, string minutes) =>
        Assert.Equal(minutes, Due(stored, id, countsFrom1904: true));

    [Fact]
    public void A_negative_time_is_before_the_start() => Assert.Equal("-1800", Due("-1.25", id: 20));

    [Fact]
    public void Old_serial_dates_in_a_workbook_of_1900_are_refused() =>
        Assert.Contains("late by", Assert.Throws<InputException>(() => Due("44985", id: 0, heading: "due date")).Message);

    private static void Edit(ZipArchive zip, string name, Func<string, string> change)
    {
        using var part = (zip.GetEntry(name) ?? zip.CreateEntry(name)).Open();
        using var reader = new StreamReader(part);
        var changed = System.Text.Encoding.UTF8.GetBytes(change(reader.ReadToEnd()));
        part.Position = 0;
        part.Write(changed);
    }

    private string Due(string stored, int id, string format = null, bool countsFrom1904 = false, string heading = "due")
    {
        File.WriteAllBytes(At("jobs.xlsx"), Inputs.Workbook(("Jobs", $"job,product,time,{heading}\nx,A,60,{stored}")));
        using (var zip = ZipFile.Open(At("jobs.xlsx"), ZipArchiveMode.Update))
        {
            var own = format is null ? "" : $"<numFmts><numFmt numFmtId='{id}' formatCode='{SecurityElement.Escape(format)}'/></numFmts>";
            Edit(zip, "xl/styles.xml", _ => "<styleSheet xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'>"
                + $"{own}<cellXfs><xf numFmtId='0'/><xf numFmtId='{id}' applyNumberFormat='1'/></cellXfs></styleSheet>");
            Edit(zip, "xl/worksheets/sheet1.xml", xml => xml.Replace($"<c><v>{stored}<", $"<c s='1'><v>{stored}<"));
            Edit(zip, "xl/workbook.xml", xml => xml.Replace("<sheets>", $"<workbookPr date1904='{(countsFrom1904 ? 1 : 0)}'/><sheets>"));
        }

        return Text(Read("", "--jobs jobs.xlsx --start 2027-03-01T06:00").DueDates.Times);
    }
}
