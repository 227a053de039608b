using OptRec.Readers.Cells;

namespace OptRec.Tests.Readers;

public class AuditTests : PlanFiles
{
    private const string Rates = "--jobs quantities --machines lines --rates file", Machines = "--jobs times --machines file";
    private const string Holidays = "--jobs times --machines lines --start 2027-03-12T06:00 --holidays file";

    [Theory]
    [InlineData("--jobs file", "order,product,minutes~B1,Oat,60~Total,,60", "line 3 ('Total'): not a job")]
    [InlineData("--jobs file", "order,product,qty,minutes~B1,Oat,5,60~B2,Rye,0,0", "line 3 ('B2', nothing to make)")]
    [InlineData(Rates, "Our speeds~product,pcs/h~*,600", "line 1 ('Our speeds'): not a rate")]
    [InlineData(Machines, "line~L1~L2~Note: L2 is new", "line 4 ('Note: L2 is new'): not a machine")]
    [InlineData(Holidays, "2027-03-15~Easter Monday", "line 2 ('Easter Monday'): not a holiday")]
    public void A_skipped_row_is_named_in_every_kind_of_file(string flags, string rows, string warning) =>
        AssertSays(0, warning, flags, rows);

    [Theory]
    [InlineData("--jobs file", "order,product,minutes,release~B1,Oat,60,now~B2,Rye,30,now~B3,Rye,60,500", "cell D2")]
    [InlineData("--jobs file", "order,product,minutes,note~B1,Oat,60,\"big~B2,Rye,30,~B3,Rye,30,12\" pipe~B4,Oat,5,", "cell D2")]
    [InlineData("--jobs file --objective setup", "product~Oat~\"Rye~Spelt~Oat", "cell A3")]
    [InlineData(Rates, "product,pcs/h~Oat,fast~*,600", "cell B2")]
    [InlineData(Rates, "product,pcs/h~,300~*,600", "cell A2")]
    [InlineData("--jobs file", "order,product,town,minutes~B1,Oat,\"Pune,60~B2,Rye,Leeds\",30", "cell C2")]
    [InlineData("--jobs file --rate 60/h", "order,product,qty~B1,Oat,12OO~B2,Rye,30~B3,Rye,30", "cell C2")]
    [InlineData(Rates, "line,product,capable,pcs/h~L1,*,1,600~L2,*,0,300~L2,Oat,?,300", "cell C4")]
    [InlineData(Machines, "line,active~L1,yes~L2,no~L3,maybe", "cell B4")]
    [InlineData(Machines, "line,Oat,Rye,Spelt~L1,x,x,?~L2,,,x", "cell D2")]
    [InlineData(Machines, "line,ready~L1,60~L2,tbd", "cell B3")]
    [InlineData(Holidays, "date,name~2027-03-15,Outing~tbd,Party", "cell A3")]
    [InlineData(Holidays, "2027-03-15 12:00,Half a day", "cell A1")]
    [InlineData(Holidays, "from,to~2027-03-14,2027-03-17 18:00", "cell B2")]
    [InlineData(Holidays, "from,to~2027-03-14,2027-03-17~2027-04-01,tbd", "cell B3")]
    [InlineData(Rates, "product,hours per piece~*,-1e27", "cell B2")]
    [InlineData($"{Rates} --rate-unit h", "line,Oat,Rye,Spelt~L1,300,300,300~L2,600,6OO,600", "cell C3")]
    [InlineData("--jobs quantities --machines listed --rates file --rate-unit h", "product,L1,L2,L3~Oat,3,fast,5~*,3,6,5", "cell C2")]
    public void A_cell_that_cannot_be_read_is_refused_by_its_address(string flags, string rows, string cell) =>
        AssertSays(2, cell, flags, rows);

    [Fact]
    public void A_note_may_have_several_lines() =>
        AssertValue(110, "--jobs file", "order,product,minutes,note~B1,Oat,60,\"Call them,~then wait\"~B2,Rye,30,\"a~b\"");

    [Theory]
    [InlineData(2, Rates, "line,product,pcs/h~L1,*,600~L2,Splet,300", "'Splet', which looks like 'Spelt'")]
    [InlineData(2, Rates, "line,pcs/h~L1,600~L 2,300", "'L 2', which looks like 'L2'")]
    [InlineData(2, $"{Rates} --rate-unit h", "product,L1,L22~*,600,300", "'L22' is no machine, and 'L2' has no rates")]
    [InlineData(2, "--jobs quantities --machines listed --rates file",
        "line,product,pcs/h~North,Oat,6~North,Rye,3~Nort,Spelt,6", "'North'")]
    [InlineData(2, Rates, "product,pcs/h~*,600~Ｒｙｅ,300", "which looks like 'Rye'")]
    [InlineData(2, Machines, "line,current product~,Oat~,Rye", "names the machines")]
    [InlineData(2, Machines, "line,current product~L1,Splet~L2,Rye", "The nearest is 'Spelt'")]
    [InlineData(2, "--jobs file", "order,product,minutes~B1,Oat,60~B2,Ryes,5", "The nearest is 'Rye'")]
    [InlineData(2, "--jobs file --machines lines", "order,product,minutes,line~B1,Oat,60,\"L1, L22\"", "'L22' is not one of the machines")]
    [InlineData(0, Rates, "product,pcs/h~*,600~Oat bran,300~Spelt 2,5", "'Oat bran', 'Spelt 2' (nearest: 'Spelt')")]
    [InlineData(0, Rates, "line,pcs/h~L1,600~L2,300~L3,100", "'L3' (nearest: 'L1') as a machine")]
    public void A_name_that_one_file_alone_knows_is_reported(int status, string flags, string rows, string text) =>
        AssertSays(status, text, flags, rows);

    [Theory]
    [InlineData(0, "from,to,minutes~*,*,99~Splet,Oat,3~Rye,Spelt,5", "'Splet' (nearest: 'Spelt')")]
    [InlineData(2, "from,to,minutes~*,*,99~\"Oat, Spelt\",Rye,20~Oat,Spelt,3", "lists several products")]
    [InlineData(2, "from,to,minutes,allowed~*,*,9,yes~Oat,Rye,20,no", "--ignore-columns allowed")]
    [InlineData(2, ",Oat,Rye,Spelt,unit~Oat,0,1,2,h~Rye,1,0,1,h~Spelt,1,1,0,h", "--unit h")]
    [InlineData(2, ",Oat,Rye,Spelt~Oat,0,Yes,No~Rye,5,0,5~Spelt,5,5,0", "gives no time")]
    public void A_table_is_checked_like_the_other_files(int status, string table, string text) =>
        AssertSays(status, text, "--jobs times --forbidden No", table, table: "file");

    [Theory]
    [InlineData("Rye", "Rey", true)]
    [InlineData("Nut room", "nutroom", true)]
    [InlineData("Vanilla 500", "Vanila 500", true)]
    [InlineData("East", "West", false)]
    [InlineData("Line 1", "Line 2", false)]
    [InlineData("Mix A", "Mix B", false)]
    [InlineData("ABC-12", "ABD-12", false)]
    [InlineData("Cola 1.5", "Cola 15", false)]
    public void A_slip_is_one_edit_in_a_word(string known, string typed, bool isSlip) =>
        Assert.Equal(isSlip, new SlipIndex([known]).Near(typed).Any());

    [Theory]
    [InlineData("--jobs file", "order,product,minutes,X~B1,Oat,60,Done~B2,Rye,30,Open", "'Done'")]
    [InlineData("--jobs file --machines lines", "order,product,minutes,X~B1,Oat,60,L1~B2,Rye,30,L1", "names machines")]
    [InlineData(Rates, "line,product,pcs/h,X~L1,*,600,ja~L2,*,300,nein", "yes or no")]
    [InlineData(Rates, "product,pcs/h,X~Oat,600,kg~*,300,l", "different units")]
    [InlineData(Machines, "line,X~L1,running~L2,down", "'down'")]
    [InlineData(Machines, "line,X~L1,Spelt~L2,Rye", "names products")]
    [InlineData(Holidays, "date,X~2027-03-12,1~2027-03-15,0~2027-03-16,1", "which days are worked")]
    [InlineData(Holidays, "date,X~2027-03-12,normal~2027-03-15,holiday~2027-03-16,normal", "which days are worked")]
    [InlineData(Holidays, "date,X~2027-03-15,L2", "calendar for each machine")]
    public void A_column_is_doubted_by_its_values_alone_until_it_is_ignored(string flags, string rows, string doubt)
    {
        AssertSays(2, doubt, flags, rows);
        var settled = Solve($"{flags} --ignore-columns x", rows);
        Assert.Equal((0, ""), (settled.Status, settled.Errors));
    }

    [Theory]
    [InlineData(Machines, "line,stage~L1,Mixing~L2,Packing", "stages, which are not supported")]
    [InlineData(Machines, "line,shifts~L1,06:00-14:00~L2,06:00-22:00", "calendar for each machine is not supported")]
    [InlineData(Machines, "line,shutdown start date~L1,~L2,2027-03-12", "calendar for each machine is not supported")]
    [InlineData(Rates, "product,oper,pcs/h~Oat,mix,5~*,pack,600", "stages, which are not supported")]
    [InlineData(Holidays, "date,shift start~2027-03-15,08:00~2027-03-16,08:00", "takes whole days off")]
    [InlineData(Holidays, "date,days~2027-03-15,3~2027-04-16,1", "counts days")]
    [InlineData(Holidays, "2027-03-15,L2 only", "calendar for each machine is not supported")]
    [InlineData("--jobs file", "order,product,minutes,frozen~B1,Oat,60,x~B2,Rye,30,", "cannot be frozen")]
    public void What_is_not_supported_is_said(string flags, string rows, string text) => AssertSays(2, text, flags, rows);

    [Fact]
    public void Free_text_and_constant_columns_are_harmless()
    {
        var outcome = Solve(
            "--jobs file",
            "order,product,minutes,status,pinned,note,created~B1,Oat,60,Done,no,done,2027-01-01~B2,Rye,30,Done,no,ask,2027-01-02");
        Assert.Equal((0, ""), (outcome.Status, outcome.Errors));
    }

    [Fact]
    public void Ignoring_a_column_called_X_leaves_the_forbidden_switches_of_a_table()
    {
        Write("crossed", "from,to,minutes\nOat,Rye,X\nRye,Oat,45\n");
        AssertValue(135, "--jobs file --ignore-columns X --missing 1", "order,product,minutes,X~B1,Oat,60,Done~B2,Rye,30,Open", "crossed");
    }

    [Fact]
    public void Where_keeps_several_values() =>
        AssertValue(110, "--jobs file --where status=Open|New", "order,product,minutes,status~B1,Oat,60,Open~B2,Rye,30,New~B3,Rye,5,Done");

    // 6 t and 3 t take 2 hours and 1 hour, with a setup of 20 minutes between them.
    [Theory]
    [InlineData("--rate '3000 kg/h'", "order,product,qty,uom~B1,Oat,6,t~B2,Rye,3000,kg")]
    [InlineData("--rate '3 t/h'", "order,product,qty~B1,Oat,6 t~B2,Rye,3000 kg")]
    [InlineData("--rate '50 kg/min'", "order,product,tonnes~B1,Oat,6~B2,Rye,3")]
    [InlineData("--rate '300 l/h'", "order,product,volume (hl)~B1,Oat,6~B2,Rye,3")]
    [InlineData("--rate '10 m/min'", "order,product,qty,unit~B1,Oat,1200,m~B2,Rye,0.6,km")]
    [InlineData("--rate 3/h", "order,product,quantity (t)~B1,Oat,6~B2,Rye,3")]
    [InlineData("", "order,product,quantity_t,rate_kg_per_h~B1,Oat,6,3000~B2,Rye,3,3000")]
    [InlineData("", "order,product,qty (1000 pcs),pcs/h~B1,Oat,6,3000~B2,Rye,3,3000")]
    public void Units_that_agree_are_converted(string rate, string list) => AssertValue(200, $"--jobs file {rate}", list);

    [Theory]
    [InlineData("--rate '600 pcs/h'", "order,product,tonnes~B1,Oat,6", "in tonnes, but its rate counts 'pcs'")]
    [InlineData("--rate '600 bottles/h'", "order,product,cases~B1,Oat,6", "in cases, but its rate counts 'bottles'")]
    [InlineData("--rate '600 lb/h'", "order,product,tons~B1,Oat,6", "in tons, but its rate counts 'lb'")]
    [InlineData("--rate 3000/h", "order,product,qty,uom~B1,Oat,6,t~B2,Rye,3000,kg", "one rate without a unit")]
    [InlineData("--rate 3000/h", "order,product,qty (x1000)~B1,Oat,6", "in thousands")]
    [InlineData("", "order,product,qty,minutes per batch~B1,Oat,600,40", "quantity=none")]
    public void Units_that_do_not_agree_are_refused(string rate, string list, string fault) =>
        AssertSays(2, fault, $"--jobs file {rate}", list);

    [Theory]
    [InlineData("", "order,product,days~B1,Oat,2")]
    [InlineData("", "order,product,duration~B1,Oat,1 d 8 h")]
    [InlineData("", "order,product,qty,days per piece~B1,Oat,4,0.5")]
    [InlineData("--rate 100/day", "order,product,qty~B1,Oat,200")]
    public void A_day_of_work_is_a_days_shifts_wherever_it_stands(string rate, string list) =>
        AssertValue(2 * 8 * 60, $"--jobs file {rate} --start 2027-03-01T06:00 --shifts 'Mon-Fri 06:00-14:00'", list);

    // Each job and each setup takes two thirds of a minute, which six decimals cannot hold.
    [Fact]
    public void Rounding_makes_no_job_late()
    {
        Write("thirds", "from,to,time\n*,*,40 s\nOat,Rye,40 s\n");
        const string List = "order,product,time,due~B1,Oat,40 s,200 s~B2,Rye,40 s,200 s~B3,Spelt,40 s,200 s";
        AssertValue(0, "--jobs file --objective tardiness", List, "thirds");
    }
}
