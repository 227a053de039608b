using System.Text;
using OptRec.Experiments.Benchmarks;
using OptRec.Experiments.Campaigns;
using OptRec.Experiments.Regression;
using OptRec.Readers;
using OptRec.Tests.Experiments;

namespace OptRec.Tests.Readers;

public class MutatedFileTests : Scratch
{
    private static readonly string[] Insertions =
        ["\n", ",", ";", "\t", "\"", " ", "-", ":", ".", "e99", "99999999999999999999", "\0", "NaN", "é", "\uFEFF", "EOF", "null",
            "[", "{", "0"];

    [Theory]
    [InlineData(TsplibTests.Full)]
    [InlineData("TYPE: TSP\nDIMENSION: 3\nEDGE_WEIGHT_TYPE: GEO\nNODE_COORD_SECTION\n1 1.5 2\n2 30 4\n3 5 60\nEOF")]
    [InlineData(TableTests.Square)]
    [InlineData(TableTests.Pairs)]
    [InlineData("0 1 2\n3 0 4\n5 6 0")]
    [InlineData("To/From (h),A,B,C,Total\nA,0,1:30,X,2\nB,3,0,4 min,7\nC,5,6,0,11\nTotal,8,7,4,19\n")]
    [InlineData("line,from,to,time,unit\nL,A,B,1,h\nL,*,*,2,min\nL,B,*,3,s\n")]
    [InlineData("""{"labels":["A","B"],"durations":[[NaN,1.5],[2,0]],"other":[{"a":1}]}""")]
    [InlineData("""{"A":{"B":1},"B":{"A":"0:30"}}""")]
    public void A_mutated_instance_is_an_instance_or_a_clear_error(string text) =>
        Mutate(Encoding.UTF8.GetBytes(text), 3000, bytes => Inputs.Read(bytes));

    [Fact]
    public void So_is_a_mutated_workbook_or_gzip_file()
    {
        Mutate(Inputs.Workbook(("S", TableTests.Square)), 500, bytes => Inputs.Read(bytes));
        Mutate(Inputs.Gzip(Encoding.UTF8.GetBytes(TsplibTests.Full)), 500, bytes => Inputs.Read(bytes));
    }

    [Theory]
    [InlineData("A, B, C")]
    [InlineData("TYPE: TOUR\nTOUR_SECTION\n1\n3\n2\n-1\n")]
    [InlineData("""{ "sequence": ["A", "B", "C"] }""")]
    [InlineData("position,job,setup\n1,A,0\n2,B,1.5\n3,C,4\n")]
    public void So_is_a_mutated_solution(string text)
    {
        var instance = Inputs.Read(TableTests.Square);
        Mutate(Encoding.UTF8.GetBytes(text), 1000, bytes =>
            Assert.Equal([0, 1, 2], SequenceReader.Read(InputFile.FromBytes("in", bytes), instance).OrThrow().Order()));
    }

    [Fact]
    public void So_is_a_mutated_list_of_jobs() =>
        MutateFile("job,time,product\nx,5,A\ny,2.5,C\nz,1,a\n", path => Inputs.Read(TableTests.Square, new() { JobsFile = path }));

    [Theory]
    [InlineData("job,product,time,due,weight\nx,A,5,2027-03-15 08:00,1\ny,C,2.5,Tue 16.03.2027,2\n")]
    [InlineData("job,product,qty,pcs/h,due date,due time,release\nx,A,5,60,20270315,08:00,46461\ny,C,25,1/min,20270316,9:30,46461.5\n")]
    [InlineData("job,product,time,due week,arrival\nx,A,5,11,07:00\ny,C,2,12,2 h\n")]
    public void So_is_a_mutated_dated_list(string text) => MutateFile(text, path => Inputs.Read(
        TableTests.Square,
        new()
        {
            JobsFile = path,
            Objective = Objective.Tardiness,
            Start = new(2027, 3, 15, 6, 0, 0),
            Shifts = text.Length % 2 == 0
        ? "Mon-Fri 6-14"
        : null
        }));

    [Theory]
    [InlineData("table", "line,from,to,min,ok\n*,*,*,9,y\nL1,A,B,1,y\nL1,B,A,2,y\n\"L1, L2\",A,C,X,y\n", "lines")]
    [InlineData("table", "line,from,A,B,C\nL1,A,0,3,X\nL1,B,4,0,1\nL1,C,2,2,\nL2,A,0,9,9\nL2,B,9,0,9\nL2,C,9,9,0\n", "listed")]
    [InlineData(
        "jobs", "job,product,qty,uom,line,due,,note\nx,A,5,kg,L1,2027-03-15,,hi\ny,B,0,kg,L1|L2,\nz,C,9,kg,,2027-03-16\n", "listed")]
    [InlineData("jobs", "job,product,qty,L1,L2,status\nx,A,5,x,,Open\ny,C,7,x,x,New\n", "lines")]
    [InlineData("rates", "line,product,capable,kg/h\nL1,A,1,300\nL1,\"B, C\",1,2.5\nL2,*,1,600\nL2,B,0,\n", "listed")]
    [InlineData("rates", "pcs/h\nproduct,L1,L2\nA,300,600\nB,300,\n*,1,2\n", "listed")]
    [InlineData("rates", "line,A,B,C\nL1,3/h,3/h,\nL2,6/min,,6/day\n", "lines")]
    [InlineData("lines", "id,line,current product,ready,can make,active\n0,L1,A,2027-03-15 08:00,A;B;C,y\n1,L2,clean,,,y\n", "lines")]
    [InlineData("holidays", "from,to,name,working day\n2027-03-16,2027-03-17,Works,no\n3/18/2027,,,yes\n", "lines")]
    public void So_is_a_mutated_file_of_a_plant(string file, string text, string machines)
    {
        Write("table", TableTests.Square);
        Write("jobs", "job,product,qty\nx,A,5\ny,B,7\nz,C,9\n");
        Write("rates", "line,units per hour\nL1,60\nL2,30\n");
        Write("lines", "line\nL1\nL2\n");
        var options = new Formats.ReadOptions
        {
            JobsFile = At("jobs"),
            RatesFile = At("rates"),
            Machines = machines == "lines" ? At(machines) : machines,
            Holidays = file == "holidays" ? At(file) : null,
            Start = new(2027, 3, 15, 6, 0, 0),
        };
        Mutate(Encoding.UTF8.GetBytes(text), 1000, bytes =>
        {
            File.WriteAllBytes(At(file), bytes);
            Formats.InstanceReader.Read(At("table"), options);
        });
    }

    [Fact]
    public void So_is_a_plain_form_with_a_mutated_sheet()
    {
        const string Sheets = "job,product,time on L1,time on L2,due\nx,A,5,,9\ny,B,7,8,|table,from,A,B\nall,A,0,1\nall,B,X,0|"
            + "machine,current product,ready,table\nL1,A,5,all\nL2,,,|date|option,value\nplain form version,1\nobjective,tardiness\nunit,h";
        string[] names = ["jobs", "setups", "machines", "holidays", "options"];
        Mutate(Encoding.UTF8.GetBytes(Sheets), 500, bytes =>
        {
            File.WriteAllBytes(At("form"), Inputs.Workbook([.. names.Zip(Encoding.UTF8.GetString(bytes).Split('|'))]));
            Formats.InstanceReader.Read(At("form"));
        });
    }

    [Fact]
    public void So_is_a_mutated_plan() => MutateFile(
        """{ "instances": ["uniform:3"], "timeLimit": 1, "solvers": ["ga:population=4", { "solver": "mip", "runs": 2 }] }""",
        path => Plan.Load(path).Resolve(null, [], new(), []));

    [Fact]
    public void So_are_mutated_benchmark_results() => MutateFile(
        CompareTests.Results(("a", [1, 2, 3], 0)),
        path => BenchmarkComparison.Of(BenchmarkResults.Read(path), BenchmarkResults.Read(path), Criteria.Default).ToJson());

    private static void Mutate(byte[] valid, int count, Action<byte[]> read)
    {
        read(valid);
        var refused = 0;
        for (var seed = 0; seed < Sweep.Of(count); seed++)
        {
            var (random, bytes) = (new RandomSource(seed), valid);
            for (var edits = 1 + random.Next(3); edits > 0; edits--)
            {
                var start = random.Next(bytes.Length + 1);
                var end = Math.Min(bytes.Length, start + (random.Next(10) == 0 ? random.Next(40) : random.Next(3)));
                byte[] inserted = random.Next(8) == 0
                    ? [(byte)random.Next(256)]
                    : Encoding.UTF8.GetBytes(Insertions[random.Next(Insertions.Length)]);
                bytes = [.. bytes[..start], .. random.Next(4) == 0 ? [] : inserted, .. bytes[end..]];
            }

            var thrown = Record.Exception(() => read(bytes));
            Assert.True(thrown is null or InputException, $"Seed {seed}: {Encoding.UTF8.GetString(bytes)}\n{thrown}");
            refused += thrown is null ? 0 : 1;
        }

        Assert.InRange(refused, 1, count);
    }

    private void MutateFile(string text, Action<string> read) => Mutate(Encoding.UTF8.GetBytes(text), 1000, bytes =>
    {
        File.WriteAllBytes(At("file"), bytes);
        read(At("file"));
    });
}
