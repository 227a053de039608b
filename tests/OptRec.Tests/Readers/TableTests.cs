using System.Text;
using OptRec.Exact;
using OptRec.Formats;
using static OptRec.Tests.Readers.Inputs;

namespace OptRec.Tests.Readers;

public class TableTests
{
    internal const string Square = ",A,B,C\nA,0,1.5,2\nB,3,0,4\nC,5,6,0\n";
    internal const string Pairs = "from,to,time\nA,B,1.5\nA,C,2\nB,A,3\nB,C,4\nC,A,5\nC,B,6\n";
    private const string Expected = "1.5 2 3 4 5 6";

    [Theory]
    [InlineData(Square)]
    [InlineData(Pairs)]
    [InlineData("sep=,\n,C,A,B\nA,2,0,1.5\nB,4,3,0\nC,0,5,6")]
    [InlineData("\"sep=,\"\n" + Pairs)]
    [InlineData("0,1.5,2\n3,0,4\n5,6,0")]
    [InlineData("0 1.5 2\n3 0 4\n5 6 0")]
    [InlineData("A,B,C\n0,1.5,2\n3,0,4\n5,6,0")]
    [InlineData("x\tC\tA\tB\r\nA\t2\t\t1.5\r\nB\t4\t3\t\r\nC\t\t5\t6\r\n")]
    [InlineData("Setups;;;\n\n;a; b ;c\nA;-;1,5;2\n\nB;3;-;4\nC ;5;6;-\n")]
    [InlineData("minutes,To,From\n1.5,B,A\n2,C,A\n3,A,B\n3,a,b\n4,C,B\n5,A,C\n6,B,C\n")]
    public void Every_layout_and_habit_gives_the_clean_files_matrix(string text) => Assert.Equal(Expected, Setups(Read(text)));

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("latin1", false)]
    public void Encodings_keep_labels(string name, bool mark)
    {
        var encoding = Encoding.GetEncoding(name);
        Assert.Equal("Æble", Read([.. mark ? encoding.GetPreamble() : [], .. encoding.GetBytes(Square.Replace("A", "Æble"))]).Labels[0]);
    }

    [Fact]
    public void Skipped_rows_are_named_in_a_warning()
    {
        var warnings = new List<string>();
        Read("Plant 7\n" + Square, new() { Warn = warnings.Add });
        Assert.Contains("line 1 ('Plant 7')", Assert.Single(warnings));
    }

    [Theory]
    [InlineData(Pairs + "A,B,9\n", "line 8.*1.5 on line 2")]
    [InlineData(Square + "D,1,2,3\n", "line 5.*'D' labels a row but no column")]
    [InlineData(",A,B,C\nA,0,1,2\nB,3,0,4\n", "'C' labels a column but no row")]
    [InlineData(",A,B\nA,0,\nB,3,0\n", "line 2.*from 'A' to 'B'.*--missing")]
    [InlineData(";A;B\nA;0;1.234\nB;3;0\n", "line 2.*--decimal")]
    public void What_is_ambiguous_is_refused_with_its_place_and_remedy(string text, string message) =>
        Assert.Matches(message, Refusal(text));

    [Fact]
    public void A_blank_is_a_number_or_a_forbidden_switch_as_the_user_says()
    {
        const string Blanks = ",A,B,C\nA,0,,50\nB,,0,\nC,,70,0\n";
        Assert.Equal("9 50 9 9 9 70", Setups(Read(Blanks, new() { MissingSetup = 9 })));
        Assert.Equal(120, Referee.Run(new MipSolver(), Read(Blanks, new() { ForbidMissing = true })).RequireAllowed().Setup);
        var closed = Referee.Run(new MipSolver(), Read(Blanks, new() { ForbidMissing = true, Closed = true }));
        Assert.Contains("No sequence avoids", Assert.Throws<InputException>(closed.RequireAllowed).Message);
    }

    [Fact]
    public void A_workbooks_sheet_is_found_or_asked_for()
    {
        Assert.Equal(Expected, Setups(Read(Workbook(("Notes", "Read me\nfirst"), ("Line 1", Square)))));
        var two = Workbook(("Line 1", Square.Replace("6", "7")), ("Line 2", Pairs));
        Assert.Contains("--sheet", Assert.Throws<InputException>(() => Read(two)).Message);
        Assert.Equal(Expected, Setups(Read(two, new() { Sheet = "line 2" })));
    }

    [DataTheory("changeover")]
    [InlineData("beverage_changeover_matrix.csv", 3810)]
    [InlineData("oslo_matrix.csv", 785)]
    [InlineData("water_long.csv", 380)]
    public void The_real_tables_solve_with_no_options(string file, int optimum) =>
        Assert.Equal(optimum, Referee.Run(new AutoSolver(), InstanceReader.Read(Data.Find($"changeover/{file}")!)).LowerBound);
}
