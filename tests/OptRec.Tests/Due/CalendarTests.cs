using System.Globalization;

namespace OptRec.Tests.Due;

public class CalendarTests : Scratch
{
    private static readonly DateTime Holiday = new(2027, 3, 9);

    // The shifts once more, as the days on which each begins, and its hours.
    public static TheoryData<string, string, int[]> Weeks => new()
    {
        { "Mon-Fri 06:00-14:00,14:30-22:00; Sat 06:00-12:00", "2027-03-04T06:00", [1, 5, 360, 840, 1, 5, 870, 1320, 6, 6, 360, 720] },
        { "Mon-Fri 22:00-06:00", "2027-03-05T03:15", [1, 5, 1320, 1800] },
        { "Sun-Thu 20:00-04:00; Wed 04:00-09:00", "2027-03-06T12:00", [0, 4, 1200, 1680, 3, 3, 240, 540] },
    };

    [Theory]
    [MemberData(nameof(Weeks))]
    public void A_schedule_agrees_with_a_simulation_minute_by_minute(string shifts, string startText, int[] spells)
    {
        var (start, random) = (DateTime.Parse(startText, CultureInfo.InvariantCulture), new RandomSource(shifts.Length));
        bool BeganOn(DateTime day, DateTime minute) => day != Holiday && spells.Chunk(4).Any(spell =>
            (int)day.DayOfWeek >= spell[0] && (int)day.DayOfWeek <= spell[1] && minute >= day.AddMinutes(spell[2])
                && minute < day.AddMinutes(spell[3]));
        bool IsWorked(DateTime minute) => BeganOn(minute.Date, minute) || BeganOn(minute.Date.AddDays(-1), minute);
        DateTime After(DateTime clock, int minutes)
        {
            for (; minutes > 0; clock = clock.AddMinutes(1)) minutes -= IsWorked(clock) ? 1 : 0;
            return clock;
        }

        var orders = Enumerable.Range(0, 12).Select(_ => (
            Product: "AB"[random.Next(2)], Time: 120 * (1 + random.Next(4)),
            Release: start.AddMinutes(1 + random.Next(6000)), Due: start.AddMinutes(1 + random.Next(12_000)))).ToList();
        Write("table.csv", "min,A,B\nA,0,30\nB,60,0");
        Write("jobs.csv", "job,product,time,release,due\n" + string.Join(
            '\n', orders.Select((order, at) => $"{at},{order.Product},{order.Time},{Text(order.Release)},{Text(order.Due)}")));
        var result = Quickly(
            $"solve table.csv --jobs jobs.csv --objective tardiness --start {startText} --shifts '{shifts}' --holidays 2027-03-09 --json")
            .Json;

        var (now, product, tardiness) = (start, ' ', 0);
        foreach (var slot in result.GetProperty("schedule").EnumerateArray())
        {
            var order = orders[int.Parse(slot.GetProperty("job").GetString()!, CultureInfo.InvariantCulture)];
            now = After(now, (product, order.Product) switch { ('A', 'B') => 30, ('B', 'A') => 60, _ => 0 });
            while (now < order.Release || !IsWorked(now)) now = now.AddMinutes(1);
            Assert.Equal(Text(now), slot.GetProperty("startsAt").GetString());
            (now, product) = (After(now, order.Time), order.Product);
            Assert.Equal(Text(now), slot.GetProperty("endsAt").GetString());
            for (var minute = order.Due; minute < now; minute = minute.AddMinutes(1)) tardiness += IsWorked(minute) ? 1 : 0;
        }

        Assert.Contains(orders, order => !IsWorked(order.Due));
        Assert.Equal(tardiness, result.GetProperty("value").GetDecimal());
    }

    [Fact]
    public void Under_the_total_setup_releases_move_only_the_clock()
    {
        Write("table.csv", "min,A,B\nA,0,10\nB,60,0");
        Write("jobs.csv", "job,product,time,release\n1,A,20,100\n2,B,5,0");
        var result = Quickly("solve table.csv --jobs jobs.csv --json").Json;
        Assert.Equal((10, 135), (result.GetProperty("value").GetDecimal(), result.GetProperty("makespan").GetDecimal()));
        Assert.Equal(120, Quickly("solve table.csv --jobs jobs.csv --objective makespan --json").Json.GetProperty("value").GetDecimal());
    }

    private static string Text(DateTime moment) => moment.ToString("yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture);
}
