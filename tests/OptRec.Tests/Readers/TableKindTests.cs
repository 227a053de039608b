using OptRec.Formats;
using OptRec.Readers;
using static OptRec.Tests.Readers.Inputs;

namespace OptRec.Tests.Readers;

/// <summary>Each input is the table A-B 10, A-C 40, B-A 30, B-C 20, C-A 50, C-B 60, unless a test says otherwise.</summary>
public class TableKindTests
{
    private const string Expected = "10 40 30 20 50 60";
    private const string Rows = "A,0,10,40\nB,30,0,20\nC,50,60,0\n";
    private const string Turned = "A,0,30,50\nB,10,0,60\nC,40,20,0\n";
    private const string Pairs = "A,B,10\nA,C,40\nB,A,30\nB,C,20\nC,A,50\nC,B,60\n";

    [Theory]
    [InlineData("From/To,A,B,C\n" + Rows)]
    [InlineData("From,A,B,C\n" + Rows)]
    [InlineData("To →,A,B,C\n" + Rows)]
    [InlineData("To → / From ↓,A,B,C\n" + Rows)]
    [InlineData("to,A,B,C\nfrom,,,\n" + Rows)]
    [InlineData("Time to change over\nValid from May\n,A,B,C\n" + Rows)]
    [InlineData(",To product,,\nFrom product,A,B,C\n" + Rows)]
    [InlineData("To/From,A,B,C\n" + Turned)]
    [InlineData("next \\ previous,A,B,C\n" + Turned)]
    [InlineData("nach / von,A,B,C\n" + Turned)]
    [InlineData("to_sku,A,B,C\n" + Turned)]
    [InlineData("from,A,B,C\nto,,,\n" + Turned)]
    [InlineData("From → To ↓,A,B,C\n" + Turned)]
    [InlineData("From (columns) / To (rows),A,B,C\n" + Turned)]
    [InlineData(",A,B,C\n" + Turned + "\"Rows are the next product, columns the previous\"\n")]
    [InlineData(",from A,from B,from C\nto A,0,30,50\nto B,10,0,60\nto C,40,20,0\n")]
    [InlineData(",,From,,\n,,A,B,C\nTo,A,0,30,50\n,B,10,0,60\n,C,40,20,0\n")]
    [InlineData("From\n0,10,40\n30,0,20\n50,60,0\n")]
    public void The_direction_comes_from_the_corner_captions_and_notes(string text) => Assert.Equal(Expected, Setups(Read(text)));

    [Theory]
    [InlineData(",A,B,C,Sum\nA,0,10,40,50\nB,30,0,20,50\nC,50,60,0,110\n")]
    [InlineData(",A,B,C\n" + Rows + "Grand Total,80,70,60\nAverage,40,35,30\n")]
    [InlineData(",A,B,C,All\nA,0,10,40,50\nB,30,0,20,50\nC,50,60,0,110\nAll,80,70,60,210\n")]
    [InlineData(",A,B,C,合計\nA,0,10,40,50\nB,30,0,20,50\nC,50,60,0,110\n合計,80,70,60,210\n")]
    [InlineData(",Total,A,B,C\nTotal,,80,70,60\nA,50,0,10,40\nB,50,30,0,20\nC,110,50,60,0\n")]
    [InlineData(",A,B,C,Max\nA,0,10,40,40\nB,30,0,20,30\nC,50,60,0,60\nMax,50,60,40,60\n")]
    [InlineData("0,10,40,50\n30,0,20,50\n50,60,0,110\n80,70,60,210\n")]
    [InlineData(",Max,Total,C\nMax,0,10,40\nTotal,30,0,20\nC,50,60,0\n")]
    [InlineData("Product,Description,A,B,C,Comment\nA,Apple,0,10,40,check\nB,Bean,30,0,20,\nC,Corn,50,60,0,\nNote: provisional\n")]
    [InlineData(",Unnamed: 0,A,B,C\n0,A,0,10,40\n1,B,30,0,20\n2,C,50,60,0\n")]
    [InlineData(",A,B,C\n0,0,10,40\n1,30,0,20\n2,50,60,0\n")]
    [InlineData(",0,1,2\n0,0,10,40\n1,30,0,20\n2,50,60,0\n")]
    [InlineData(",0,1,2\n" + Rows)]
    [InlineData("0,1,2\n0,10,40\n30,0,20\n50,60,0\n")]
    [InlineData("\"\",\"X101\",\"X102\",\"Dark.red\"\n\"101\",0,10,40\n\"102\",30,0,20\n\"Dark red\",50,60,0\n")]
    [InlineData("\"A a\" \"B\" \"C\"\n\"A a\" 0 10 40\n\"B\" 30 0 20\n\"C\" 50 60 0\n")]
    [InlineData("\"V1\" \"V2\" \"V3\"\n\"1\" NA 10 40\n\"2\" 30 NA 20\n\"3\" 50 60 NA\n")]
    [InlineData(",X,Y,Z\nX,X,10,40\nY,30,X,20\nZ,50,60,X\n")]
    [InlineData("x,y,z\n0,10,40\n30,0,20\n50,60,0\n")]
    [InlineData("C,B,A,product\n40,10,0,A\n20,0,30,B\n0,60,50,C\n")]
    [InlineData("inf 10 40\n30 inf 20\n50 60 inf\n")]
    [InlineData("\"\",\"Var1\",\"Var2\",\"value\"\n\"1\",A,B,10\n\"2\",A,C,40\n\"3\",B,A,30\n\"4\",B,C,20\n\"5\",C,A,50\n\"6\",C,B,60\n")]
    [InlineData("product1,product2,value\n" + Pairs)]
    [InlineData("origen,destino,tiempo de cambio\n" + Pairs)]
    [InlineData("from,to,cost\n" + Pairs + "Total,,210\n")]
    [InlineData(Pairs)]
    public void Totals_notes_and_other_programs_headers_are_no_setups(string text) => Assert.Equal(Expected, Setups(Read(text)));

    [Theory]
    [InlineData("[[0,10,40],[30,0,20],[50,60,0]]")]
    [InlineData("[[NaN,10,40],[30,Infinity,20],[50,60,null]]")]
    [InlineData("""{"A":{"B":10,"C":40},"B":{"A":30,"C":"0:20"},"C":{"A":50,"B":60}}""")]
    [InlineData("""{"labels":["A","B","C"],"matrix":[[0,10,40],[30,0,20],[50,60,0]]}""")]
    [InlineData("""{"columns":["C","A","B"],"index":["A","B","C"],"data":[[40,0,10],[20,30,0],[0,50,60]]}""")]
    [InlineData("""{"distances":[[0,1,1],[1,0,1],[1,1,0]],"durations":[[0,10,40],[30,0,20],[50,60,0]],"sources":[{"name":""}]}""")]
    [InlineData("""[{"from":"A","to":"B","min":10},{"from":"B","to":"A","min":30},{"to":"C","from":"B","min":20},"""
        + """{"from":"C","to":"A","min":50},{"from":"*","to":"B","min":60},{"from":"*","to":"*","min":40}]""")]
    public void JSON_has_the_same_setups(string text) => Assert.Equal(Expected, Setups(Read(text)));

    [Theory]
    [InlineData("", "1:30", "90")]
    [InlineData("", "1 h 15 min", "75")]
    [InlineData("", "1h15", "75")]
    [InlineData("", "45s", "0.75")]
    [InlineData("", "PT1H30M", "90")]
    [InlineData("", "0 days 00:15:00", "15")]
    [InlineData("", "\"1,5 hours\"", "90")]
    [InlineData("", "26:00:00", "1560")]
    [InlineData("(h)", "1:30", "1.5")]
    [InlineData("_s", "2 min", "120")]
    [InlineData("(hh:mm)", "1:30", "90")]
    [InlineData("[mm:ss]", "1:30", "1.5")]
    public void A_duration_is_in_the_headings_unit_or_else_in_minutes(string heading, string cell, string setup) =>
        Assert.Equal($"{setup} 0", Setups(Read($"from,to,time{heading}\nA,B,{cell}\nB,A,0\n")));

    [Theory]
    [InlineData(",A,B,C\nA,0,10,40\nB,,0,20\nC,,,0\n")]
    [InlineData(",A,B,C\nA,0,0,0\nB,10,0,0\nC,40,20,0\n")]
    [InlineData("0\n10 0\n40 20 0\n")]
    [InlineData("from,to,time\nA,B,10\nA,C,40\nB,C,20\n")]
    public void Half_a_table_is_mirrored_on_request(string text) =>
        Assert.Equal("10 40 10 20 40 20", Setups(Read(text, new() { Mirror = true })));

    [Theory]
    [InlineData("from,to,time\nA,B,10\nA,C,40\nB,C,20\n", "--mirror")]
    [InlineData(",10,40\n,,20\n,,\n", "--mirror|neither")]
    [InlineData("0 10 40\n0 20\n0\n", "half a table|neither")]
    [InlineData("From,A,B\nTo,,\nFrom,,\nA,0,1\nB,2,0\n", "--transpose")]
    [InlineData("from,to,foo,bar\nA,B,1,x\nB,A,2,y\n", "--columns setup")]
    [InlineData("from,to,priority\nA,B,1\nB,A,2\n", "--columns setup")]
    [InlineData("from,to,setup time,cleaning time\nA,B,1,2\nB,A,2,3\n", "--columns setup")]
    [InlineData("from,to,time,cost\nA,B,quick,2\nB,A,slow,3\n", "'quick'")]
    [InlineData("foo,bar,baz\n" + Pairs, "'foo', 'bar', 'baz'.*--columns")]
    [InlineData("line,from,to,time\nL1,A,B,1\nL2,B,A,2\n", "--where line=L1")]
    [InlineData("machine,product,A,B\nM1,A,0,1\nM1,B,2,0\nM2,A,0,3\nM2,B,4,0\n", "--where machine=M1")]
    [InlineData("from,to,time\nA,*,5\n*,B,9\nB,A,1\n", "line 3.*row of its own")]
    [InlineData(",A,B\nA,0,#N/A\nB,1,0\n", "C2.*#N/A")]
    [InlineData(",A,B\nA,0,2026-01-02\nB,1,0\n", "a date")]
    [InlineData(",A,B\nA,0,1e-9\nB,3e-9,0\n", "Scale them up")]
    [InlineData("name,lat,lon\nOslo,59.9,10.7\nRome,41.9,12.5\n", "coordinates")]
    [InlineData("1 5 7\n2 30 40\n3 60 80\n4 1 1\n5 9 9\n", "coordinates")]
    [InlineData("1 5 7\n2 30 40\n3 60 80\n", "coordinates")]
    [InlineData("5,7\n30,40\n60,80\n1,1\n", "coordinates")]
    [InlineData("job,time,due\n1,5,7\n2,3,9\n3,4,8\n", "--columns")]
    [InlineData("param n := 2;\nparam c : 1 2 :=\n1 0 4\n2 5 0;\n", "AMPL")]
    [InlineData("n = 2;\nsetup = [[0, 4],\n[5, 0]];\n", "OPL")]
    [InlineData("n = 2;\nsetup = [| 0, 4\n| 5, 0 |];\n", "MiniZinc")]
    [InlineData("TYPE: SOP\nDIMENSION: 2\nEDGE_WEIGHT_SECTION\n2\n0 1\n-1 0\n", @"\(SOP\)[^-]*$")]
    [InlineData("TYPE: HCP\nDIMENSION: 2\nEDGE_DATA_SECTION\n1 2\n-1\n", @"\(HCP\)[^-]*$")]
    [InlineData("TYPE: TSP\nDIMENSION: 2\nSALESMEN: 2\nEDGE_WEIGHT_SECTION\n0 1 1 0\n", "SALESMEN")]
    [InlineData("TYPE: TSP\nDIMENSION: 2\nEDGE_WEIGHT_SECTION\n0 1 1 0\nDRAFT_LIMIT_SECTION\n1 5\n2 5\n", "DRAFT_LIMIT")]
    public void What_the_file_does_not_decide_is_refused_by_name(string text, string message) => Assert.Matches(message, Refusal(text));

    [Fact]
    public void One_machines_square_is_chosen_by_its_name() => Assert.Equal("3 4", Setups(Read(
        "machine,product,A,B\nM1,A,0,1\nM1,B,2,0\nM2,A,0,3\nM2,B,4,0\n",
        new() { Where = new Dictionary<string, string> { ["Machine"] = "m2" } })));

    [Fact]
    public void An_option_overrides_the_files_direction() =>
        Assert.Equal(Expected, Setups(Read("To/From,A,B,C\n" + Rows, new() { Transpose = false })));

    [Fact]
    public void Rounding_changes_no_sequence_by_more_than_the_warning_says()
    {
        var random = new RandomSource(1);
        var exact = Enumerable.Range(0, 25).Select(_ => (decimal)random.NextDouble() * 50_000_000).ToArray();
        var text = string.Join('\n', exact.Select(Numbers.Format).Chunk(5).Select(row => string.Join(',', row)));
        var warnings = new List<string>();
        var (instance, reading) =
            InstanceReader.Read(InputFile.FromBytes("in", System.Text.Encoding.UTF8.GetBytes(text)), new() { Warn = warnings.Add });
        var worst = Oracles.Permutations(5).Max(order =>
            Math.Abs(
                instance.ToValue(instance.Evaluate(order)) - Oracles.Arcs(instance, order).Sum(arc => exact[(arc.Item1 * 5) + arc.Item2])));
        Assert.InRange(worst, reading.RoundingError / 4, reading.RoundingError);
        Assert.Contains(Numbers.Format(reading.RoundingError), Assert.Single(warnings));
    }
}
