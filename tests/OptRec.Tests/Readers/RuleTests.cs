using System.Text;
using OptRec.Readers;

namespace OptRec.Tests.Readers;

/// <summary>Patterns, ranks, start rows and marks in tables, and solutions from NumPy.</summary>
public class RuleTests : ListReading
{
    private const string Paints = "product\npalered\ndeepred\ndeepblue\n";

    // The expected setups are from the first job to the others, then from the second, then from the third.
    [Theory]
    [InlineData("pale*,deep*,5|deep*,pale*,60|deep*,deep*,7", "5 5 60 7 60 7")]
    [InlineData("*,*,20|*,*blue,9|pale*,*blue,3|deepred,deepblue,1", "20 3 20 1 20 20")]
    [InlineData("*,*,20|d*,*,30|deepb*,*,40", "20 20 30 30 40 40")]
    [InlineData("*,*,20", "20 20 20 20 20 20")]
    [InlineData("*,*,20|p*,*,30", "30 30 20 20 20 20")]
    public void The_most_specific_pattern_wins(string rules, string setups) =>
        Assert.Equal(setups, Inputs.Setups(Read(Paints, "--objective setup", "from,to,min\n" + rules.Replace('|', '\n'))));

    [Theory]
    [InlineData("1,*,deepred,70|2,palered,deepred,5|9,*,*,20", "", "70 20 20 20 20 70")]
    [InlineData("9,*,deepred,70|2,palered,deepred,5|0,*,*,20", "", "70 20 20 20 20 70")]
    [InlineData("1,*,deepred,70|2,palered,deepred,5|9,*,*,20", "--columns rank=none", "5 20 20 20 20 70")]
    public void Ranks_run_the_way_that_puts_the_row_for_all_pairs_last(string rules, string flags, string setups) =>
        Assert.Equal(setups, Inputs.Setups(Read(Paints, $"--objective setup {flags}", "rank,from,to,min\n" + rules.Replace('|', '\n'))));

    [Fact]
    public void Patterns_that_tie_are_refused_and_a_product_may_have_a_star_in_its_name()
    {
        Assert.Contains("row of its own", Assert.Throws<InputException>(
            () => Read(Paints, "--objective setup", "from,to,min\npale*,*,1\n*,deep*,2\n*,*,3")).Message);
        Assert.Equal("1 2", Inputs.Setups(Read("product\n1*2\n1*22\n", "--objective setup", "from,to,min\n1*2,1*22,1\n1*22,1*2,2")));
    }

    [Theory]
    [InlineData(",A,B\nCold,50,5\nA,0,10\nB,15,0\n", "--first Cold")]
    [InlineData(",A,B\nA,0,10\nB,15,0\nCold,50,5\n", "--first Cold")]
    [InlineData("from,to,min\nCold,A,50\nCold,B,5\nA,B,10\nB,A,15\n", "--first Cold")]
    [InlineData(",A,B,C\nA,0,1,2\nB,,0,3\nC,,,0\n", "--mirror")]
    [InlineData(",A,B\nA,0,1\nB,9999999999999,0\n", "--forbidden 9999999999999")]
    [InlineData(",A,B\nA,0,\"1,500\"\nB,2,0\n", "--decimal")]
    [InlineData("alt,neu,wert\nA,B,1\nB,A,2\nA,C,1\nC,A,2\nB,C,1\nC,B,2\n", "--columns from=alt,to=neu,setup=wert")]
    [InlineData("machine,product,A,B\nM1,A,0,1\nM1,B,2,0\nM2,A,0,3\nM2,B,4,0\n", "--where machine=M1")]
    [InlineData("rank,from,to,min\n1,*,A,7\n2,B,A,5\n3,A,B,1\n", "rank=none")]
    public void The_advice_on_a_table_works(string table, string advice)
    {
        Write("table.csv", table);
        Assert.Contains(advice, FollowAdvice("solve table.csv"));
    }

    [Fact]
    public void A_start_row_is_a_state_and_no_job()
    {
        Write("table.csv", ",A,B\nCold,50,5\nA,0,10\nB,15,0\n");
        var result = Quickly("solve table.csv --first Cold --json").Json;
        Assert.Equal((2, 20), (result.GetProperty("jobs").GetInt32(), result.GetProperty("setup").GetInt32()));
    }

    [Fact]
    public void Marks_anywhere_in_a_bare_matrix_leave_it_bare()
    {
        for (var seed = 0; seed < 600; seed++)
        {
            var (random, size, mark, separator) =
                (new RandomSource(seed), 3 + (seed % 6), seed % 2 == 0 ? "inf" : "X", " ,\t"[seed / 6 % 3]);
            string Cell(int row, int column) =>
                row == column ? (seed % 5 == 0 ? mark : "0") : random.Next(4) == 0 ? mark : $"{1 + random.Next(20)}";
            var cells = Enumerable.Range(0, size).Select(row => Enumerable.Range(0, size).Select(column => Cell(row, column)).ToList())
                .ToList();
            var text = string.Join('\n', cells.Select(row => string.Join(separator, row)));
            var thrown = Record.Exception(() => Assert.Equal(size, Inputs.Read(text).Jobs));
            Assert.True(thrown is null || thrown.Message.Contains("--layout", StringComparison.Ordinal) && size == 3,
                $"{text}\n{thrown?.Message}");
        }
    }

    [Theory]
    [InlineData("[2 0 1]")]
    [InlineData("[ 2\n  0  1]\n")]
    [InlineData("array([2, 0, 1], dtype=int32)")]
    [InlineData("[np.int64(2), np.int64(0), np.int64(1)]")]
    [InlineData("[2. 0. 1.]")]
    [InlineData("[[2, 0, 1]]")]
    [InlineData("2.000000000000000000e+00\n0.000000000000000000e+00\n1.000000000000000000e+00\n")]
    [InlineData("['C' 'A' 'B']")]
    [InlineData("['C', 'A', 'B']")]
    public void A_solution_is_read_as_NumPy_prints_it(string text) => Assert.Equal([2, 0, 1], Solution(Encoding.UTF8.GetBytes(text)));

    [Fact]
    public void A_solution_is_read_as_NumPy_saves_it()
    {
        var header = "{'descr': '<i4', 'fortran_order': False, 'shape': (3,), }\n"u8;
        Assert.Equal(
            [2, 0, 1], Solution([0x93, .. "NUMPY"u8, 1, 0, (byte)header.Length, 0, .. header, 2, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0]));
    }

    private static int[] Solution(byte[] bytes) =>
        SequenceReader.Read(InputFile.FromBytes("in", bytes), Inputs.Read(TableTests.Square)).OrThrow();
}
