using System.Globalization;
using OptRec.Readers.Moments;
using OptRec.Tests.Readers;

namespace OptRec.Tests.Due;

/// <summary>Nights with a break, and nights in which the clocks change. Expected values are minutes of work, counted by hand.</summary>
public class ClockChangeTests : ListReading
{
    private const string Days = " --shifts 'Mon-Fri 06:00-14:00'", Friday = "--start 2027-03-05T22:00";

    [Theory]
    [InlineData(Friday + " --shifts 'Mon-Fri 14:00-22:00,22:00-02:00,02:30-06:00'", "2027-03-06 06:00", 450)]
    [InlineData(Friday + " --shifts 'Mon-Fri 22:00-02:00,02:30-06:00'", "2027-03-08 12:00", 450)]
    [InlineData(Friday + " --shifts 'Mon-Fri 22:00-23:45,00:15-03:00,03:15-06:00'", "2027-03-06 06:00", 435)]
    [InlineData(Friday + " --shifts '22:00-02:00,02:30-06:00' --holidays 2027-03-06", "2027-03-06 12:00", 450)]
    [InlineData(Friday + " --shifts '22:00-02:00,02:30-06:00' --holidays 2027-03-06", "2027-03-07 12:00", 450)]
    [InlineData(Friday + " --shifts 'Fri 22:00-01:00,03:00-06:00; Sat 01:30-02:00'", "2027-03-06 12:00", 390)]
    [InlineData(Friday + " --shifts 'Mon-Fri 22:00-06:00,06:00-14:00'", "2027-03-06 14:00", 480)]
    [InlineData(Friday + " --shifts 'Mon-Fri 21:00-05:00,05:00-13:00'", "2027-03-06 14:00", 420)]
    public void The_part_of_a_night_after_its_break_belongs_to_that_night(string options, string due, int minutes) =>
        Assert.Equal($"{minutes}", Text(Read($"job,product,time,due\nx,A,60,{due}", options).DueDates.Times));

    [Theory]
    [InlineData("--start 2027-03-26T06:00+01:00" + Days, "2027-03-29T10:00+02:00", 720)]
    [InlineData("--start 2027-10-29T06:00+02:00" + Days, "2027-11-01T10:00+01:00", 720)]
    [InlineData("--start 2027-03-12T06:00-05:00" + Days, "2027-03-15T10:00-04:00", 720)]
    [InlineData("--start 2027-04-02T06:00+11:00" + Days, "2027-04-05T10:00+10:00", 720)]
    [InlineData("--start 2027-03-27T22:00+01:00 --shifts 22:00-06:00", "2027-03-28T12:00+02:00", 420)]
    [InlineData("--start 2027-10-30T22:00+02:00 --shifts 22:00-06:00", "2027-10-31T12:00+01:00", 540)]
    [InlineData("--start 2027-03-27T12:00+01:00", "2027-03-28T12:00+02:00", 1380)]
    [InlineData("--start 2027-01-08T06:00+01:00" + Days, "2027-01-11T10:00+02:00", 660)]
    public void Shifts_follow_the_clocks_where_the_offsets_show_a_change(string options, string due, int minutes) =>
        Assert.Equal($"{minutes}", Text(Read($"job,product,time,due\nx,A,60,{due}", options).DueDates.Times));

    [Fact]
    public void A_change_that_only_the_releases_show_holds_for_due_dates_and_printed_times()
    {
        WriteFiles(Table, "job,product,time,release,due\nx,A,60,2027-03-29T08:00+02:00,2027-03-29 08:30");
        var result = Quickly($"solve table.csv --jobs jobs.csv --objective tardiness --json --start 2027-03-26T06:00+01:00{Days}").Json;
        Assert.Equal(30, result.GetProperty("value").GetDecimal());
        Assert.Equal("2027-03-29 09:00", result.GetProperty("schedule")[0].GetProperty("endsAt").GetString());
    }

    [Fact]
    public void An_hour_that_no_known_change_explains_gets_a_warning()
    {
        WriteFiles(Table, "job,product,time,due\nx,A,60,2027-01-11T10:00+02:00");
        Assert.Contains("another zone", Quickly($"solve table.csv --jobs jobs.csv --start 2027-01-08T06:00+01:00{Days}").Errors);
    }

    [UnixFact]
    public void The_changes_agree_with_the_systems_zones()
    {
        string[] names =
            ["Europe/Berlin", "Europe/Helsinki", "America/New_York", "America/Los_Angeles", "Australia/Adelaide", "Pacific/Auckland"];
        var first = DateTimeOffset.Parse("2020-01-01T00:00Z", CultureInfo.InvariantCulture);
        foreach (var system in names.Select(TimeZoneInfo.FindSystemTimeZoneById))
        {
            var (january, july) = (TimeZoneInfo.ConvertTime(first, system), TimeZoneInfo.ConvertTime(first.AddMonths(6), system));
            var zone = SummerTime.ShownBy(january.DateTime, january.Offset, [new(july.Date, Clock: july.TimeOfDay, Offset: july.Offset)]);
            for (var moment = first; moment.Year < 2025; moment = moment.AddMinutes(30))
                Assert.Equal(system.GetUtcOffset(moment), zone.Standard + zone.AheadAt(moment.UtcDateTime + zone.Standard));
        }
    }
}
