using OptRec.Experiments;
using OptRec.Experiments.Hunting;
using OptRec.Formats;

namespace OptRec.Tests.Due;

/// <summary>
/// One of the hunt's specimens as a planner's files, with its own arithmetic. The seed also decides whether switches are forbidden, which
/// a hunt leaves out.
/// </summary>
internal sealed class ShopCase
{
    private const long MaxSetup = 100_000;

    private readonly Specimen specimen;

    // Each machine's current product, whose setups are then its first ones.
    private readonly int?[] states;

    public ShopCase(int seed, int count, int machines, Objective objective, Func<string, string, string> write)
    {
        var random = new RandomSource(seed);
        var options = new HuntOptions { Objective = objective, Machines = machines, MaxSetup = MaxSetup };
        var drawn = new SpecimenGenerator(options, random).Draw(count, AwkwardSetups.Styles[random.Next(AwkwardSetups.Styles.Length)]);
        var hasForbidden = random.Next(5) == 0;
        bool IsForbidden(int from, int to) => hasForbidden && from != to && random.Next(3) == 0;
        long[] Row(long[] row, int from) => [.. row.Select((setup, to) => IsForbidden(from, to) ? Specimen.NotAllowed : setup)];
        states = [.. drawn.Machines.Select(machine => machine.FirstSetups.Max() > 0 ? random.Next(drawn.Products) : (int?)null)];
        SpecimenMachine Twisted(SpecimenMachine machine, int at)
        {
            long[][] setups = [.. machine.Setups.Select(Row)];
            return machine with { Setups = setups, FirstSetups = states[at] is { } product ? setups[product] : machine.FirstSetups };
        }

        specimen = drawn with { Machines = [.. drawn.Machines.Select(Twisted)] };
        Instance = Read(write);
    }

    public Instance Instance { get; }

    /// <summary>Null if every schedule has a forbidden switch.</summary>
    public decimal? Optimum => (decimal?)new PlainOptimum().Of(specimen)?.Cost / specimen.Scale;

    /// <summary>The value of a run's schedule, or null if it is not allowed.</summary>
    public decimal? Judge(Run run) => (decimal?)Oracles.Cost(specimen, TrialOutput.Lines(run)) / specimen.Scale;

    private string Text(long units, string notAllowed = "") =>
        units == Specimen.NotAllowed ? notAllowed : Numbers.Format((decimal)units / specimen.Scale);

    private Instance Read(Func<string, string, string> write)
    {
        var lines = specimen.Machines;
        var pairs = lines.SelectMany((line, at) =>
            line.Setups.SelectMany((row, from) => row.Select((setup, to) => $"L{at},P{from},P{to},{Text(setup, "x")}")));
        var timeHeadings = lines.Length == 1 ? "time" : string.Join(',', lines.Select((_, at) => $"L{at}"));
        string Times(int job) => string.Join(',', lines.Select(line => line.Times[job] < 0 ? "" : $"{Text(line.Times[job])} min"));
        var list = specimen.Jobs.Select((job, at) => $"J{at},P{job.Product},{Times(at)},{Text(job.Release)},{Text(job.Due)},{job.Weight}");
        var machines = lines.Select((line, at) => $"L{at},{(states[at] is { } product ? $"P{product}" : "")},{Text(line.Ready)}");

        // One row is repeated: with one product, the column of machines would otherwise seem to number the rows.
        return InstanceReader.Read(
            write("table.csv", string.Join('\n', pairs.Prepend("line,from,to,minutes").Append("L0,P0,P0," + Text(lines[0].Setups[0][0])))),
            new ReadOptions
            {
                JobsFile = write("jobs.csv", string.Join('\n', list.Prepend($"job,product,{timeHeadings},release,due,weight"))),
                Machines = lines.Length == 1 ? null : write("lines.csv", string.Join('\n', machines.Prepend("line,current product,ready"))),
                First = states is [{ } state] ? $"P{state}" : null,
                Objective = specimen.Objective,
                DecimalMark = DecimalMark.Point,
                Diagonal = DiagonalUse.Use,
                DueAs = MomentForm.Elapsed,
            });
    }
}
