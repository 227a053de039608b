using System.Text;
using System.Text.Json;
using OptRec.Formats;
using OptRec.Peers;
using OptRec.Readers;

namespace OptRec.Tests.Peers;

public class ProblemJsonTests : Scratch
{
    private const string Table = "instances/changeovers.csv", Clock = "--unit min --start 2027-03-01T06:00";
    private const string Dated = $"{Table} --jobs instances/dated-orders.csv {Clock}";
    private const string Week = $"{Table} --jobs instances/week-orders.csv --rates instances/rates.csv {Clock}";
    private const string Plant =
        $"{Table} --jobs instances/week-orders.csv --rates instances/plant-rates.csv --machines instances/plant-lines.csv {Clock}";

    [UnixTheory]
    [InlineData("uniform:1")]
    [InlineData("uniform:7 --closed")]
    [InlineData("uniform:7 --first 3")]
    [InlineData($"{Table} --jobs instances/orders.csv --first Vanilla")]
    [InlineData($"{Table} --jobs instances/orders.csv --first Vanilla --last A-102")]
    [InlineData($"{Dated} --objective tardiness --first Vanilla")]
    [InlineData($"{Dated} --objective makespan")]
    [InlineData($"{Week} --objective tardiness")]
    [InlineData($"{Week} --objective makespan --first Vanilla")]
    [InlineData($"{Plant} --objective setup")]
    [InlineData($"{Plant} --objective makespan")]
    [InlineData("tardiness:7:3")]
    [InlineData("released-orders:7:2")]
    [InlineData("plant:7x3")]
    [InlineData("machines:3x5")]
    public void The_problem_that_a_program_gets_has_the_optimum_of_the_instance(string arguments)
    {
        InProcess.Run(Checkout.At(""), $"solve {arguments} --solver external -- cp {{problem}} {At("problem.json")}");
        var original = InProcess.Run(Checkout.At(""), $"solve {arguments} --json").Json;
        var copy = Quickly("solve problem.json --json").Json;
        Assert.Equal("optimal", copy.GetProperty("status").GetString());
        Assert.Equal(original.GetProperty("objective").GetString(), copy.GetProperty("objective").GetString());
        Assert.Equal(original.GetProperty("value").GetDecimal(), copy.GetProperty("value").GetDecimal());
    }

    [Fact]
    public void Every_sequence_costs_the_same_by_the_protocols_rule_and_after_reading_the_problem_again()
    {
        for (var seed = 0; seed < 200; seed++)
        {
            var (instance, random) = (Drawn(seed), new RandomSource(seed));
            var posing = Posing.AsProblem(instance, asTour: instance.CostFunction.IsTourLength && seed % 8 == 0);
            var text = Written(posing);
            var copy = Posing.AsProblem(Read(text), asTour: false);
            var order = Sequences.Identity(posing.Jobs);
            random.Shuffle(order);
            var lines = Enumerable.Range(0, instance.Machines)
                .Select(machine => Array.FindAll(order, job => job % instance.Machines == machine));
            var cost = instance.Cost(posing.Sequence([.. lines]));
            Assert.Equal(instance.IsForbiddenCost(cost) ? null : cost, CostByTheProtocol(JsonElement.Parse(text), [.. lines]));
            if (instance.IsForbiddenCost(cost)) continue;
            Assert.Equal(instance.CostToValue(cost), copy.Instance.CostToValue(copy.Instance.Cost(copy.Sequence([.. lines]))));
        }
    }

    [Theory]
    [InlineData("\"version\": 1", "\"version\": 2", "Update OptRec")]
    [InlineData("\"releases\"", "\"release\"", "no key 'release'")]
    [InlineData("\"machines\"", "\"Machines\"", "no key 'Machines'")]
    [InlineData("\"objective\": \"setup\",", "", "no 'objective'")]
    [InlineData("\"path\"", "\"cycle\"", "'shape' cannot be 'cycle'")]
    [InlineData("\"scale\": 1", "\"scale\": 60", "power of ten")]
    [InlineData("\"products\": [0, 1]", "\"products\": [0, 2]", "products[1] cannot be '2'")]
    [InlineData("\"times\": [0, 0]", "\"times\": [0]", "machines[0].times must have 2 entries")]
    [InlineData("\"times\": [0, 0]", "\"times\": [0, null]", "no machine can run job 1")]
    [InlineData("\"setups\": [[0, 5]", "\"setups\": [[0, -5]", "machines[0].setups[0][1] cannot be '-5'")]
    [InlineData("\"matrix\": [[0, 5]", "\"matrix\": [[0, 6]", "matrix[0][1] is not machines[0].setups[0][1]")]
    public void A_problem_that_is_not_understood_is_refused_by_its_place(string before, string after, string message)
    {
        var text = Written(Posing.AsProblem(Instance.Create(2, (_, _) => 5), asTour: false));
        Assert.Contains(before, text);
        Assert.Contains(message, Assert.Throws<InputException>(() => Read(text.Replace(before, after))).Message);
    }

    [Fact]
    public void One_machine_that_is_ready_late_keeps_its_clock()
    {
        const string Problem = """{"objective": "makespan", "machines": [{"ready": 100, "times": [3, 4], "setups": [[0, 5], [2, 0]]}]}""";
        Write("late.json", Problem);
        Assert.Equal(109, Quickly("solve late.json --json").Json.GetProperty("value").GetInt32());
    }

    private static Instance Drawn(int seed)
    {
        var jobs = 1 + (seed % 7);
        decimal[] Tenths(Instance of, int step) => [.. Enumerable.Range(0, of.Jobs).Select(job => (job * step % 31) / 10m)];
        var timed = InstanceGenerator.GenerateTardiness(jobs, seed);
        return (seed % 4) switch
        {
            0 => Samples.Awkward(seed / 4, jobs),
            1 => timed.WithDueDates(Tenths(timed, 7), Tenths(timed, 3)).WithReleases(Tenths(timed, 11)),
            2 => InstanceGenerator.GeneratePlant(jobs, 2, seed),
            _ => InstanceGenerator.GenerateMachines(jobs, 3, seed),
        };
    }

    private static string Written(Posing posing)
    {
        using var text = new StringWriter();
        new ProblemWriter(text).Write(posing);
        return text.ToString();
    }

    private static Instance Read(string text) =>
        InstanceReader.Read(InputFile.FromBytes("problem.json", Encoding.UTF8.GetBytes(text)), new ReadOptions()).Instance;

    /// <summary>The rule that the docs give, on the JSON alone. Null for a schedule that is not allowed.</summary>
    private static long? CostByTheProtocol(JsonElement problem, int[][] lines)
    {
        static long? Entry(JsonElement list, int at) => list[at].ValueKind == JsonValueKind.Null ? null : list[at].GetInt64();
        long Of(string key, int job) => problem.GetProperty(key)[job].GetInt64();
        long setups = 0, tardiness = 0, makespan = 0;
        foreach (var (machine, line) in problem.GetProperty("machines").EnumerateArray().Zip(lines))
        {
            var (clock, row) = (machine.GetProperty("ready").GetInt64(), machine.GetProperty("firstSetups"));
            foreach (var job in line)
            {
                var product = (int)Of("products", job);
                if (Entry(row, product) is not { } setup || Entry(machine.GetProperty("times"), job) is not { } time) return null;
                clock = Math.Max(clock + setup, Of("releases", job)) + time;
                setups += setup;
                tardiness += Of("weights", job) * Math.Max(0, clock - Of("due", job));
                makespan = Math.Max(makespan, clock);
                row = machine.GetProperty("setups")[product];
            }

            if (problem.GetProperty("shape").GetString() == "tour")
                setups += Entry(problem.GetProperty("matrix")[line[^1]], line[0])!.Value;
        }

        return problem.GetProperty("objective").GetString() switch { "setup" => setups, "tardiness" => tardiness, _ => makespan };
    }
}
