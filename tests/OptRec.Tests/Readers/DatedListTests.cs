namespace OptRec.Tests.Readers;

/// <summary>Lists of two jobs of an hour each, from Monday, 15 March 2027, 06:00. Expected values are minutes from then.</summary>
public class DatedListTests : ListReading
{
    private const string Monday = "--start 2027-03-15T06:00";

    [Theory]
    [InlineData("due", "20270315", "20270316", Monday, "1080 2520")]
    [InlineData("due", "20270315.0", "0", Monday, "1080 -")]
    [InlineData("due", "202703150800", "20270316060000", Monday, "120 1440")]
    [InlineData("due", "20270315T080000", "20270316T0600", Monday, "120 1440")]
    [InlineData("due", "270315", "270316", Monday, "1080 2520")]
    [InlineData("due", "46461.5", "46462.25", Monday, "360 1440")]
    [InlineData("due", "46461.5", "46462", Monday, "360 2520")]
    [InlineData("due", "1805097600", "1805176800", Monday + "Z", "120 1440")]
    [InlineData("due", "1805097600000", "1805176800000", Monday + "+01:00", "180 1500")]
    [InlineData("due (min)", "46461", "46462", Monday, "46461 46462")]
    [InlineData("due day", "1", "2", "", "1440 2880")]
    [InlineData("due week", "11", "12", Monday, "9720 19800")]
    [InlineData("due week", "1", "2", Monday, "10080 20160")]
    [InlineData("due", "2027-W11", "KW 12/2027", Monday, "9720 19800")]
    [InlineData("due", "202711", "202712", Monday, "9720 19800")]
    [InlineData("due", "Tuesday", "Mon 08:00", Monday, "2520 120")]
    [InlineData("due", "\"Mon, 15 Mar 2027 08:00:00 GMT\"", "Tue Mar 16 06:00:00 UTC 2027", Monday + "Z", "120 1440")]
    [InlineData("due", "Mo 05.04.2027", "Di 06.04.2027", Monday, "31320 32760")]
    [InlineData("due", "\"March 15th, 2027 8 AM\"", "15. Mar 2027 24:00", Monday, "120 1080")]
    [InlineData("due", "2027年3月15日", "2027年3月16日 06:00", Monday, "1080 1440")]
    [InlineData("due", "2027-03-15T08:00:00+02:00", "2027-03-15 08:00-0100", Monday + "+01:00", "60 240")]
    [InlineData("due", "2027-03-15T00:00:00.000Z", "2027-03-16T00:00:00Z", Monday, "1080 2520")]
    [InlineData("due", "2027-03-16 00:00", "2027-03-16 06:00", Monday, "1080 1440")]
    [InlineData("due", "2027-03-15", "1900-01-01", Monday, "1080 -")]
    [InlineData("due", "0000-00-00", "2027-03-15", Monday, "- 1080")]
    [InlineData("due", "15/03/2027", "31/12/9999", Monday, "1080 -")]
    [InlineData("due", "8:00 AM", "2:30 PM", Monday, "120 510")]
    [InlineData("due", "05:00", "08:00", Monday, "-60 120")]
    [InlineData("due", "05:00", "08:00", Monday + " --due-as clock", "1380 120")]
    [InlineData("due", "05:00", "08:00", Monday + " --due-as elapsed", "300 480")]
    [InlineData("due", "05:00", "30:00", Monday, "300 1800")]
    [InlineData("due", "23:00", "06:00", "--start 2027-03-15T22:00", "60 480")]
    [InlineData("ship date,due date", "2027-03-20,2027-03-15", "2027-03-20,2027-03-16", Monday, "1080 2520")]
    [InlineData("Liefertermin,Uhrzeit", "15.03.2027,08:00", "16.03.2027,", Monday, "120 2520")]
    [InlineData("Delivery,promised", "DN-1,2027-03-15", "DN-2,2027-03-16", Monday, "1080 2520")]
    [InlineData("due", "2027-09-01", "2027-12-01", Monday, "245880 376920")]
    [InlineData("due", "2027-01-04", "2027-02-01", Monday, "-99720 -59400")]
    [InlineData("due", "-500", "0", "", "-500 0")]
    public void A_column_is_read_in_the_form_that_all_its_cells_show(
        string heading, string one, string other, string options, string minutes) =>
        Assert.Equal(minutes, Text(Read($"job,product,time,{heading}\nx,A,60,{one}\ny,B,60,{other}", options).DueDates.Times));

    [Theory]
    [InlineData("time,due|60,2024-03-15|60,2024-03-16", Monday, "late by")]
    [InlineData("time,due|60,2031-03-15|60,2031-03-16", Monday, "years after the start")]
    [InlineData("time,due|60,2017-03-15|60,2027-03-16|60,2027-03-16", Monday, "outweigh")]
    [InlineData("time,due|60,80001201|60,80001202", "", "all the work takes")]
    [InlineData("time,due|600,1|900,2", "", "--due-as days")]
    [InlineData("time,due|600,10|900,24", "", "--due-as hours")]
    [InlineData("time,due|60,20270315|60,20270316", "", "--start 2027-03-15T06:00")]
    [InlineData("time,due|60,46461|60,46462", "", "serial dates")]
    [InlineData("time,due|60,2027-03-15T08:00+01:00", Monday, "--start 2027-03-15T06:00+01:00")]
    [InlineData("time,due|60,03/04/2027|60,04/04/2027", Monday, "--date-order dmy")]
    [InlineData("time,due week|60,2|60,3", "--start 2027-01-11", "calendar-weeks")]
    [InlineData("time,hotovo do|60,2027-03-15", Monday, "'due=hotovo do'")]
    [InlineData("time,due,weight|60,60,1240|60,90,455|60,90,830", "", "look like masses")]
    [InlineData("qty,tid,due|6000,1,6000|9000,2,24000|3000,1,27000", "", "cycle=tid")]
    [InlineData("qty,cycle time,due|600,6,60", "", "--rate-unit s")]
    [InlineData("qty,due|600,600", "", "--rate 120/h")]
    [InlineData("foo,due|60,600", "", "time=foo")]
    [InlineData("time,hours,due|60,1,600", "", "time=time")]
    public void A_reading_that_makes_no_sense_is_refused_and_the_advice_works(string list, string options, string message)
    {
        var rows = list.Split('|').Select((row, at) => at == 0 ? $"job,product,{row}" : $"j{at},{"BA"[at % 2]},{row}");
        WriteFiles(Table, string.Join('\n', rows));
        Assert.Contains(message, FollowAdvice($"solve table.csv --jobs jobs.csv --objective tardiness {options}"));
    }

    [Theory]
    [InlineData("qty,cycle time (s)", "600,6", "300,12", "60 60")]
    [InlineData("qty,min/pc", "600,0.1", "300,0.5", "60 150")]
    [InlineData("qty,min per 100 pcs", "600,10", "300,5", "60 15")]
    [InlineData("qty,pieces per hour", "600,600", "300,900", "60 20")]
    [InlineData("qty,rate", "600,600/h", "300,10 pcs/min", "60 30")]
    [InlineData("qty,UPH,cost per hour", "600,1200,9", "300,300,9", "30 60")]
    [InlineData("qty,cycle time,time", "600,6,7", "300,6,8", "7 8")]
    public void A_row_may_have_its_own_rate_or_time_per_piece(string heading, string one, string other, string minutes) => Assert.Equal(
        minutes, Text(Read($"job,product,due,{heading}\nx,A,60,{one}\ny,B,60,{other}").ProcessingTimes.Value.Cast<decimal?>()));

    [Theory]
    [InlineData("priority", "Urgent", "normal", "--job-columns weight=priority", "8 2")]
    [InlineData("late fee", "$250", "€ 40", "--job-columns 'weight=late fee'", "250 40")]
    [InlineData("weight", "12 kg", "7 kg", "", "1 1")]
    [InlineData("weight", "100", "1000", "", "100 1000")]
    public void Weights_are_numbers_sums_or_words_but_no_masses(string heading, string one, string other, string options, string weights) =>
        Assert.Equal(weights,
            Text(Read($"job,product,time,due,{heading}\nx,A,5,9,{one}\ny,B,5,9,{other}", options).DueDates.Weights.Cast<decimal?>()));

    [Fact]
    public void The_doubts_of_the_table_and_the_list_come_in_one_round()
    {
        WriteFiles("line,from,to,min\nL 1,A,B,5\nL 1,B,A,-1\nL 1,A,C,7\nL2,A,B,9\n",
            "job,product,time,due\nx,A,60,03/04/2027\nx,B,60,04/04/2027\n");
        var errors = FollowAdvice("solve table.csv --jobs jobs.csv --objective tardiness");
        Assert.Contains("6 questions", errors);
        Assert.EndsWith(
            "--forbidden=-1 --where 'line=L 1' --missing forbid --job-columns job=none --date-order dmy --start 2027-04-03T06:00",
            errors.TrimEnd());
    }

    [Fact]
    public void Options_are_kept_in_a_file_and_flags_override_them()
    {
        WriteFiles(Table, "job,product,time,due\nx,A,60,2027-03-15 06:30\n");
        Write("line.txt", "# Line 2\n--jobs jobs.csv\nobjective = tardiness\n--start '2027-03-08 06:00'\n");
        decimal Value(string flags) => Quickly($"solve table.csv --options line.txt --json {flags}").Json.GetProperty("value").GetDecimal();
        Assert.Equal((0, 30), (Value(""), Value(Monday)));
    }

    [Fact]
    public void The_reading_shows_the_work_and_the_range_of_the_due_dates()
    {
        WriteFiles(Table, "job,product,time,due\nx,A,60,20270316\ny,B,45,20270315\n");
        Assert.Contains(
            "105 minutes of work; due from 2027-03-16 00:00 to 2027-03-17 00:00, given as compact dates",
            Quickly($"solve table.csv --jobs jobs.csv {Monday}").Output);
    }
}
