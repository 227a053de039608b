namespace OptRec.Tests.Readers;

public class PlantLayoutTests : PlanFiles
{
    private const string Rates = "--jobs quantities --rates file --machines";

    // L1 makes both orders of Rye in 60 + 120 minutes. L2 makes Spelt and Oat in 90 + 30 + 60.
    [Theory]
    [InlineData("listed", "product,L1 (pcs/h),L2 (pcs/h)~Oat,300,600~Rye,300,~Spelt,300,600")]
    [InlineData("listed --rate-unit h", "product,North,South~Oat,300,600~Rye,300,~Spelt,300,600")]
    [InlineData("lines", "Pieces per hour~product,L1,L2~Oat,300,600~Rye,300,X~Spelt,300,600")]
    [InlineData("lines", "seconds per piece,L1,L2~Oat,12,6~Rye,12,~Spelt,12,6")]
    [InlineData("listed --rate-unit h", "line,Oat,Rye,Spelt~L1,300,300,300~L2,600,,600")]
    [InlineData("lines", "line,product,pcs/h~\"L1, L2\",\"Oat, Spelt\",600~L1,Rye,300")]
    [InlineData("listed", "line,product,pcs/h~L1/L2,Oat,600~L1,Rye,300~L2,Spelt,600")]
    [InlineData("listed", "line id,line name,pcs/h~0,L1,300~1,L2,600")]
    [InlineData("file", "line,current product,pcs/h~L1,Rye,300~L2,,600")]
    [InlineData("lines", "line,product,allowed,pcs/h~L1,*,yes,300~L2,*,yes,600~L2,Rye,no,0")]
    public void Rates_are_read_in_their_usual_layouts(string machines, string rates) => AssertValue(180, $"{Rates} {machines}", rates);

    [Theory]
    [InlineData("line,active~L1,yes~L2,no", 275)]
    [InlineData("line,available~L1,1~L2,0", 275)]
    [InlineData("line,can make~L1,Oat; Rye~L2,Spelt", 170)]
    [InlineData("line,Oat,Rye,Spelt~L1,x,x,~L2,,,x", 170)]
    [InlineData("line,last run~L1,Spelt~L2,Rye", 165)]
    [InlineData("line,type,location~L1,Filler,Hall A~L2,Capper,Hall B", 140)]
    [InlineData("Our lines~~line~L1~L2~Note: L2 is new~Total", 140)]
    [InlineData("line,,crew,size~L1,,Early,3~L2,,Late,4~,,Night,2", 140)]
    [InlineData("line~Max~Moritz", 140)]
    [InlineData("line,crew~L1,3~L2,4~Max,4", 140)]
    public void So_are_machines(string machines, int makespan) => AssertValue(makespan, "--jobs times --machines file", machines);

    [Theory]
    [InlineData("order,product,minutes,L1,L2~B1,Oat,60,x,~B2,Rye,30,x,~B3,Spelt,9,x,x", 110)]
    [InlineData("order,product,minutes,L1,L2~B1,Oat,60,yes,no~B2,Rye,30,yes,no", 110)]
    [InlineData("order,product,L1,L2~B1,Oat,0,~B2,Rye,0,X", 20)]
    [InlineData("order,product,minutes,line~B1,Oat,60,L1 or L2~B2,Rye,30,L1", 60)]
    [InlineData("order,product,minutes,line~B1,Oat,60,\"['L1', 'L2']\"~B2,Rye,30,L1", 60)]
    [InlineData("order,product,minutes,plant,line~B1,Oat,60,Leeds,L1~B2,Rye,30,Leeds,L1", 110)]
    [InlineData("order,product,line,minutes~B1,Oat,L1,60~B2,Rye,L1,30~B1,Oat,L2,70", 70)]
    public void So_is_where_a_job_may_run(string list, int makespan) => AssertValue(makespan, "--jobs file --machines lines", list);

    [Fact]
    public void A_sheet_is_a_machines_also_with_a_word_for_setups_in_its_name()
    {
        static string Square(int setup) => $"min,Oat,Rye\nOat,0,{setup}\nRye,{setup},0";
        File.WriteAllBytes(At("tables.xlsx"), Inputs.Workbook(("Setups_L1", Square(5)), ("L2 changeovers", Square(70))));
        AssertValue(60 + 70 + 30, "--jobs file --machines lines", "order,product,minutes,line~B1,Oat,60,L2~B2,Rye,30,L2", "tables.xlsx");
    }

    [Fact]
    public void A_machine_without_a_second_name_does_not_get_the_jobs_that_name_none()
    {
        Write("placed", "order,product,minutes,line\nB1,Oat,60,\nB2,Rye,30,L2\n");
        AssertValue(60, "--jobs placed --machines file", "line,name~L1,Filler~L2,");
    }

    [Theory]
    [InlineData("*")]
    [InlineData("L1|L2")]
    public void Rows_that_give_a_job_two_times_on_one_machine_are_refused(string machines) =>
        AssertSays(2, "also on line 2", "--jobs file --machines lines", $"order,product,line,minutes~B1,Oat,{machines},60~B1,Oat,L2,10");

    [Fact]
    public void A_range_of_holidays_beside_a_third_date_is_refused() => AssertSays(
        2, "more than two dates", "--jobs times --start 2027-03-12T06:00 --holidays file", "from,to,paid~2027-03-14,2027-03-17,2027-04-01");

    [Fact]
    public void An_order_that_is_split_over_two_lines_is_not_one_job_with_a_choice() => AssertSays(
        2, "also on line 2", "--jobs file --machines lines", "order,product,line,qty,minutes~B1,Oat,L1,5,60~B1,Oat,L2,9,70");

    [Theory]
    [InlineData("", "order,product,minutes,,product,total~B1,Oat,60,,Oat,60~B2,Rye,30,,Rye,90~B3,Rye,60", 170)]
    [InlineData("--rates file", "order,product,qty,,product,pcs/h~B1,Oat,600,,Rye,300~B2,Rye,300,,Oat,600~B3,Rye,600", 260)]
    [InlineData("", "order,product,minutes,,release~B1,Oat,60,,100~B2,Rye,30,,~B3,Rye,60", 195)]
    public void A_table_beside_a_list_is_apart_from_it_and_a_column_past_a_gap_is_not(string flags, string sheet, int makespan) =>
        AssertValue(makespan, $"--jobs file {flags}", sheet);

    [Fact]
    public void Two_lists_side_by_side_are_refused() =>
        AssertSays(2, "cell E1", "--jobs file", "order,product,minutes,,order,product,minutes~B1,Oat,60,,B3,Oat,5~B2,Rye,30,,B4,Rye,5");

    // With only the 15th free, the three orders end on the 16th, 17th and 19th. A free 16th as well costs another 380 minutes.
    [Theory]
    [InlineData("date,type~2027-03-12,working day~2027-03-15,holiday", 1800)]
    [InlineData("date;is_holiday~2027-03-12;false~2027-03-15;true", 1800)]
    [InlineData("Holidays 2027~15.03.2027 Outing", 1800)]
    [InlineData("\"March 15, 2027\",Outing", 1800)]
    [InlineData("from,to,name~2027-03-14,2027-03-16,Works", 2180)]
    [InlineData("2027-03-14 - 2027-03-16", 2180)]
    [InlineData("from,to,created~2027-03-14,2027-03-16,2027-01-05", 2180)]
    [InlineData("date,last updated~2027-03-15,2027-03-17", 1800)]
    [InlineData("date,end date~2027-03-15,-~2027-12-24,2027-12-26", 1800)]
    [InlineData("date,name~2027-03-15,Outing~2027-05-08,8 May 1945", 1800)]
    public void Holidays_are_read_in_their_usual_layouts(string holidays, int tardiness)
    {
        Write("week", "order,product,hours,due\nB1,Oat,10,2027-03-12\nB2,Rye,12,2027-03-15\nB3,Spelt,9,2027-03-16\n");
        const string Calendar = "--start 2027-03-12T06:00 --shifts 'Mon-Fri 06:00-14:00' --holidays file";
        AssertValue(tardiness, $"--jobs week --objective tardiness {Calendar}", holidays);
    }

    [Theory]
    [InlineData("auto")]
    [InlineData("ga")]
    [InlineData("cpsat")]
    public void A_running_job_stays_first_on_its_machine(string solver)
    {
        const string List = "order,product,minutes,line~B1,Oat,60,L1~B2,Rye,30,L1~B3,Spelt,90,L1~B4,Rye,5,";
        var plan = Solve($"--jobs file --machines lines --first B3 --solver {solver}", List);
        Assert.Equal("B3", plan.Json.GetProperty("sequence")[0].GetString());
        Assert.Equal(90 + 30 + 60 + 20 + 30, plan.Json.GetProperty("value").GetDecimal());
    }
}
