using OptRec.Readers;

namespace OptRec.Peers;

/// <summary>Writes a problem's JSON, which <see cref="ProblemReader"/> reads.</summary>
/// <param name="writer">Where it goes.</param>
/// <param name="lineBreak">What stands between two members: a line break in a file, and a space in a request.</param>
internal sealed class ProblemWriter(TextWriter writer, string lineBreak = "\n")
{
    public const string FileName = "problem.json";

    private const int MaxJobsWithMatrix = 2000;

    public void Write(Posing posing)
    {
        var (problem, cost) = (PosedProblem.Of(posing), posing.Instance.CostFunction);
        var (productOf, jobs) = (problem.ProductOf, problem.ProductOf.Length);
        writer.Write($"{{\"version\": {ProblemReader.FormatVersion}, \"objective\": \"{cost.Name}\", \"shape\": \"{posing.Shape}\", ");
        writer.Write($"\"scale\": {Numbers.Format(cost.TimeScale)}, \"weightScale\": {Numbers.Format(cost.Scale / cost.TimeScale)}");
        Member("products", jobs, job => productOf[job]);
        Member("releases", jobs, job => problem.Releases[job]);
        Member("due", jobs, job => problem.Due[job]);
        Member("weights", jobs, job => problem.Weights[job]);
        Key("machines");
        List(problem.Machines.Length, $",{lineBreak}", machine => Write(problem.Machines[machine], jobs, problem.Products));
        if (problem.Machines is [var only] && jobs <= MaxJobsWithMatrix)
            Square("matrix", jobs, (from, to) => from == to ? 0 : only.Setup(productOf[from], productOf[to]));
        writer.Write($"}}{lineBreak}");
    }

    private void Write(PosedMachine machine, int jobs, int products)
    {
        writer.Write($"{{\"ready\": {Numbers.Format(machine.Ready)}");
        Member("times", jobs, machine.Time);
        Member("firstSetups", products, machine.FirstSetup);
        Square("setups", products, machine.Setup);
        writer.Write('}');
    }

    private void Key(string name) => writer.Write($",{lineBreak}\"{name}\": ");

    private void Member(string name, int count, Func<int, long?> entry)
    {
        Key(name);
        Row(count, entry);
    }

    private void Square(string name, int size, Func<int, int, long?> entry)
    {
        Key(name);
        List(size, $",{lineBreak}", from => Row(size, to => entry(from, to)));
    }

    private void Row(int count, Func<int, long?> entry) =>
        List(count, ", ", at => writer.Write(entry(at) is { } units ? Numbers.Format(units) : "null"));

    private void List(int count, string separator, Action<int> writeItem)
    {
        writer.Write('[');
        for (var at = 0; at < count; at++)
        {
            if (at > 0) writer.Write(separator);
            writeItem(at);
        }

        writer.Write(']');
    }
}
