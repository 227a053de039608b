using System.Text;
using OptRec.Catalogues;
using OptRec.Readers;
using static OptRec.Tests.Readers.Inputs;

namespace OptRec.Tests.Readers;

public class TsplibTests
{
    internal const string Full = "NAME: t\nTYPE: ATSP\nDIMENSION: 3\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: FULL_MATRIX\n"
        + "EDGE_WEIGHT_SECTION\n9999 1 2\n3 9999 4\n5 6 9999\nEOF\n";

    [Theory]
    [InlineData("UPPER_ROW LOWER_COL", "1 2 3 4 5 6")]
    [InlineData("LOWER_ROW UPPER_COL", "1 2 4 3 5 6")]
    [InlineData("UPPER_DIAG_ROW LOWER_DIAG_COL", "0 1 2 3 0 4 5 0 6 0")]
    [InlineData("LOWER_DIAG_ROW UPPER_DIAG_COL", "0 1 0 2 4 0 3 5 6 0")]
    public void Every_triangular_layout_gives_the_same_matrix(string formats, string weights) =>
        Assert.All(formats.Split(' '), format => Assert.Equal(
        "1 2 3 1 4 5 2 4 6 3 5 6",
        Setups(
            Read($"TYPE: TSP\nDIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: {format}\nEDGE_WEIGHT_SECTION\n{weights}"))));

    [Theory]
    [InlineData("EUC_2D", "3 4.4", 5)]
    [InlineData("CEIL_2D", "3 4.4", 6)]
    [InlineData("MAN_2D", "3 -4.6", 8)]
    [InlineData("MAX_2D", "3 -4.6", 5)]
    [InlineData("EUC_3D", "2 3 6", 7)]
    [InlineData("MAN_3D", "2 3 6", 11)]
    [InlineData("MAX_3D", "2 3 6", 6)]
    [InlineData("ATT", "30 40", 16)]
    public void Distances_follow_TSPLIBs_definitions(string type, string point, int distance) => Assert.Equal(
        distance,
        Read($"DIMENSION: 2\nEDGE_WEIGHT_TYPE: {type}\nNODE_COORD_SECTION\n1 0 "
            + $"0{(type.EndsWith("3D", StringComparison.Ordinal) ? " 0" : "")}\n2 {point}\n").Setup(0, 1));

    [Theory]
    [InlineData(": ", " : ")]
    [InlineData("\n", "\r\n")]
    [InlineData(" ", "\t")]
    [InlineData("EOF\n", "")]
    [InlineData("ATSP", "ATSP (a remark)\nCOLOUR: blue")]
    [InlineData("9999", "1e+007")]
    [InlineData("2\n3 9999", "2 3\n9999")]
    [InlineData("EOF", "DISPLAY_DATA_SECTION\n1 0 0\n2 1 1\n3 2 2")]
    public void The_ways_in_which_real_files_vary_change_nothing(string clean, string varied) =>
        Assert.Equal("1 2 3 4 5 6", Setups(Read(Full.Replace(clean, varied))));

    [Theory]
    [InlineData("5 6 9999\nEOF\n", "5", "DIMENSION")]
    [InlineData("DIMENSION: 3", "DIMENSION: 2", "DIMENSION")]
    [InlineData("DIMENSION: 3", "DIMENSION: 4", "DIMENSION")]
    [InlineData("DIMENSION: 3", "DIMENSION: 2000000000", "limit of 1 to 16000")]
    [InlineData("3 9999 4", "3 9999 -4", "negative")]
    [InlineData("3 9999 4", "3 9999 1e13", "limit")]
    [InlineData("ATSP", "CVRP", "'CVRP'")]
    public void A_bad_file_is_refused_with_its_line_and_cause(string clean, string bad, string cause) =>
        Assert.Matches($@"^in, line \d+: .*{cause}", Refusal(Full.Replace(clean, bad)));

    [Fact]
    public void A_routing_file_gives_its_matrix_when_asked() =>
        Assert.Equal("1 2 3 4 5 6", Setups(Read(Full.Replace("ATSP", "CVRP"), new() { MatrixOnly = true })));

    [Fact]
    public void Gzip_is_unpacked_but_not_without_end()
    {
        Assert.Equal("1 2 3 4 5 6", Setups(Read(Gzip(Encoding.UTF8.GetBytes(Full)))));
        Assert.Contains("unpacks", Assert.Throws<InputException>(() => Read(Gzip(new byte[1 << 20], copies: 64))).Message);
    }

    [Fact]
    public void A_size_that_the_file_cannot_hold_allocates_nothing_for_it()
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        Refusal(Full.Replace("DIMENSION: 3", "DIMENSION: 16000"));
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 4 << 20);
    }

    [DataFact("tsplib/a280.tsp")]
    public void Every_catalogue_file_has_its_checksum() =>
        Assert.All(
            Catalogue.Entries.Where(entry => entry.IsSample || entry.Collection == Collection.Tsplib),
            entry => Assert.Equal(entry.Checksum, Samples.Tsplib(entry.Name).Checksum()));

    [DataTheory("tsplib/pcb442.tsp")]
    [InlineData("pcb442", 221440)]
    [InlineData("gr666", 423710)]
    [InlineData("att532", 309636)]
    public void The_tour_in_file_order_has_TSPLIBs_check_length(string name, int length)
    {
        var instance = Samples.Tsplib(name).AsClosed();
        Assert.Equal(length, instance.Evaluate(Sequences.Identity(instance.Jobs)));
    }

    [DataFact("tsplib/a280.opt.tour")]
    public void The_published_tours_cost_the_published_optima() =>
        Assert.All("a280 att48 bayg29 berlin52 gr666 pcb442 ulysses16".Split(' '), name =>
    {
        var instance = Samples.Tsplib(name).AsClosed();
        var tour = SequenceReader.Read(InputFile.Open(Data.Find($"tsplib/{name}.opt.tour")!), instance).OrThrow();
        Assert.Equal(Catalogue.Find(name)[0].Closed, instance.Evaluate(tour));
    });
}
