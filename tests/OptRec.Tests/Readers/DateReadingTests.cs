namespace OptRec.Tests.Readers;

/// <summary>Columns that can be read in two ways. Expected values are minutes from the start, counted by hand.</summary>
public class DateReadingTests : ListReading
{
    private const string Monday = "--start 2027-03-01T06:00", Berlin = Monday + "+01:00", Seattle = Monday + "-08:00";

    [Theory]
    [InlineData("due", "26/12/25", "26/12/26", "--start 2026-12-24T06:00", "2520 3960")]
    [InlineData("due", "27-Mar-01", "27-Mar-02", Monday, "1080 2520")]
    [InlineData("due", "27.03.01", "27.03.02", Monday + " --date-order ymd", "1080 2520")]
    [InlineData("due", "26.03.27", "27.03.27", Monday, "37080 38520")]
    [InlineData("due", "27.03.27", "28.03.27", Monday, "38520 39960")]
    [InlineData("due", "260327", "270327", Monday, "37080 38520")]
    [InlineData("due", "270326", "270327", Monday, "37080 38520")]
    [InlineData("due", "270301", "270302", Monday + " --date-order dmy", "1080 2520")]
    [InlineData("due date", "010327", "150327", Monday, "1080 21240")]
    [InlineData("due date", "030127", "030227", Monday + " --date-order mdy", "1080 2520")]
    [InlineData("due", "10327", "20327", Monday, "10327 20327")]
    [InlineData("due", "2027-03-01T06:00/2027-03-01T14:00", "2027-03-01 06:00- 10:00", Monday, "480 240")]
    [InlineData("due", "2027-W09-3", "2027W091", Monday, "3960 1080")]
    [InlineData("due", "2027-W09-1T08:00", "2027W092 06:00", Monday, "120 1440")]
    [InlineData("yyyymm", "202703", "202704", Monday, "44280 87480")]
    [InlineData("due month", "03.2027", "04.2027", Monday, "44280 87480")]
    [InlineData("due", "202703", "202704", Monday + " --due-as calendar-months", "44280 87480")]
    [InlineData("due", "202709", "202710", "--start 2027-09-30T06:00", "1080 45720")]
    [InlineData("due", "2027-03", "04/2027", Monday, "44280 87480")]
    [InlineData("due", "Mar 2027", "2027年4月", Monday, "44280 87480")]
    [InlineData("due", "March 2027", "2027-03-02", Monday, "44280 2520")]
    [InlineData("due week", "2027-09", "10/2027", Monday, "9720 19800")]
    [InlineData("due", "2027-09", "2027-13", Monday, "9720 50040")]
    [InlineData("due", "2027-03-01 06:00-14:00", "2027-03-01 06:00-08:00", Berlin, "480 120")]
    [InlineData("due", "2027-03-01 06:00-08:00", "2027-03-01 08:00-10:00", Monday, "120 240")]
    [InlineData("due", "2027-03-01 06:00 to 08:00", "2027-03-01 22:00–06:00", Berlin, "120 1440")]
    [InlineData("due", "2027-03-01 06:00-08:00Z", "2027-03-01 – 2027-03-02", Berlin, "180 2520")]
    [InlineData("due", "06:00-14:00", "8 AM - 3 PM", Monday, "480 540")]
    [InlineData("due date,due time", "2027-03-01,06:00-14:00", "2027-03-02,07:00-09:00", Monday, "480 1620")]
    [InlineData("due date,due time", "2027-03-01,08:00Z", "2027-03-01,09:00Z", Berlin, "180 240")]
    [InlineData("due", "2027-03-01 07:00-08:00", "2027-03-01 09:00-08:00", Seattle, "60 180")]
    [InlineData("due", "2027-03-01T06:00-08:00", "2027-03-01 07:00:00-08:00", Berlin, "540 600")]
    [InlineData("due", "2027-03-01 14:00-05:00", "2027-03-01 04:00-05:00", Berlin, "840 240")]
    [InlineData("due", "2027-03-01 06:00-08:00", "2027-03-01 07:00-08:00", Berlin + " --due-as instants", "540 600")]
    [InlineData("due", "2027-03-01 06:00-08:00", "2027-03-01 07:00-08:00", Seattle + " --due-as windows", "120 120")]
    [InlineData("due", "2027-03-02T00:00Z", "2027-03-03T00:00Z", Seattle + " --due-as instants", "600 2040")]
    [InlineData("due", "2027-03-02T00:00Z", "2027-03-03T00:00Z", Seattle + " --due-as dates", "2520 3960")]
    [InlineData("due", "2027-03-02T00:00+01:00", "2027-03-29T00:00+02:00", Berlin, "2520 41400")]
    [InlineData("due", "2027-03-02 00:00", "2027-03-03", Monday + " --due-as instants", "1080 3960")]
    [InlineData("due", "-6:00", "12:00", Monday, "-360 720")]
    public void A_column_is_read_in_the_way_that_its_cells_and_the_start_support(
        string heading, string one, string other, string options, string minutes)
    {
        var named = heading == "yyyymm" ? " --job-columns due=yyyymm" : "";
        Assert.Equal(minutes, Text(Read($"job,product,time,{heading}\nx,A,60,{one}\ny,B,60,{other}", options + named).DueDates.Times));
    }

    [Theory]
    [InlineData("202703", "202704", Monday, "--due-as calendar-weeks or --due-as calendar-months")]
    [InlineData("2027-09", "2027-10", Monday, "--due-as calendar-months or --due-as calendar-weeks")]
    [InlineData("27.03.27", "27.03.28", Monday, "--date-order dmy or --date-order ymd")]
    [InlineData("27/02/01", "27/02/02", Monday, "--date-order dmy or --date-order ymd")]
    [InlineData("2027-03-01 06:00-08:00", "2027-03-01 22:00-06:00", Berlin, "--due-as windows or --due-as instants")]
    [InlineData("2027-03-02T00:00Z", "2027-03-03T00:00Z", Seattle, "--due-as instants")]
    [InlineData("1803945600", "1804032000", Seattle, "--due-as instants")]
    public void Where_the_start_does_not_decide_the_user_is_asked(string one, string other, string options, string message)
    {
        WriteFiles(Table, $"job,product,time,due\nx,A,60,{one}\ny,B,60,{other}");
        Assert.Contains(message, FollowAdvice($"solve table.csv --jobs jobs.csv --objective tardiness {options}"));
    }

    [Theory]
    [InlineData("due", "29.02.27", "is no due date")]
    [InlineData("due", "2027-W53-1", "is no due date")]
    [InlineData("due", "2027-03-03 to 2027-03-01", "is no due date")]
    [InlineData("due", "\"-1 day, 23:00:00\"", "is no due date")]
    [InlineData("due date", "010327", "--date-order dmy or --date-order mdy")]
    [InlineData("due month", "3", "no year")]
    public void A_faulty_or_doubtful_date_is_not_rescued_by_another_reading(string heading, string due, string message) =>
        Assert.Contains(
            message, Assert.Throws<InputException>(() => Read($"job,product,time,{heading}\nx,A,60,{due}", Monday)).Message);

    [Fact]
    public void An_unusual_reading_is_taken_with_a_warning()
    {
        WriteFiles(Table, "job,product,time,due\nx,A,60,27/03/01\ny,B,60,27/03/02");
        Assert.Contains("'27/03/01' is read as 2027-03-01", Quickly($"solve table.csv --jobs jobs.csv {Monday}").Errors);
    }

    [Theory]
    [InlineData("release", "2027-03-01 08:00-14:00", "2027-03-02", Monday, 120)]
    [InlineData("release", "2027-03-01 2:00-4:00 PM", "2027-03-02", Monday, 480)]
    [InlineData("release", "Apr 2027", "2027-04-02", Monday, 44_280)]
    [InlineData("release", "27/03/02", "2027-03-03", Monday, 1080)]
    [InlineData("release", "1000000000", "90", "--due-as elapsed", 1_000_000_000)]
    [InlineData("release", "1000000000", "2 h", "--due-as elapsed", 1_000_000_000)]
    [InlineData("release", "1803945600", "90", Berlin + " --due-as elapsed", 1_803_945_600)]
    [InlineData("release (s)", "1200000000", "90", "--due-as elapsed", 20_000_000)]
    [InlineData("release", "1200000000", "90", "--due-as seconds", 20_000_000)]
    [InlineData("release", "120", "1200000000", "--due-as seconds", 2)]
    [InlineData("release", "20270302", "2", Monday + " --due-as days", 1080)]
    public void A_release_is_the_beginning_and_obeys_the_option(string heading, string release, string due, string options, int minutes)
    {
        WriteFiles(Table, $"job,product,time,{heading},due\nx,A,60,{release},{due}");
        var result = Quickly($"solve table.csv --jobs jobs.csv --objective makespan --json {options}").Json;
        Assert.Equal(minutes + 60m, result.GetProperty("value").GetDecimal());
    }
}
