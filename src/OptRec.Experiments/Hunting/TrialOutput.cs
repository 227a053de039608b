using OptRec.Experiments.Documents;

namespace OptRec.Experiments.Hunting;

/// <summary>A trial for a person: its instance, the solver's answer and the optimum. Jobs and machines are numbered from 0.</summary>
internal static class TrialOutput
{
    public static IEnumerable<Block> Blocks(Trial trial) => [.. Tables(trial.Specimen), .. Answers(trial)];

    /// <summary>Each machine's jobs.</summary>
    public static List<int>[] Lines(Run run)
    {
        var instance = run.Instance;
        var lines = instance.Plant?.Split(run.Sequence.AsSpan()) ?? [[.. run.Sequence.Skip(instance.FirstRealJob)]];
        return Array.ConvertAll(lines, line => line.ConvertAll(job => job - instance.FirstRealJob));
    }

    // A row for each job: its setups to the other jobs, and then those of its other terms that say anything.
    private static IEnumerable<Table> Tables(Specimen specimen)
    {
        string Shown(long units) => units == Specimen.NotAllowed ? "-" : Show.Value((decimal)units / specimen.Scale);
        var (jobs, hasDueDates) = (specimen.Jobs, specimen.Objective == Objective.Tardiness);
        foreach (var (number, machine) in specimen.Machines.Index())
        {
            string Setup(int from, int to) => from == to ? "-" : Shown(machine.Setups[jobs[from].Product][jobs[to].Product]);
            (string Heading, bool IsShown, Func<int, string> Cell)[] terms =
            [
                ("job", true, Numbers.Format),
                .. jobs.Select((_, to) => ($"to {to}", jobs.Length > 1, (Func<int, string>)(from => Setup(from, to)))),
                ("if first", machine.FirstSetups.Max() > 0, job => Shown(machine.FirstSetups[jobs[job].Product])),
                ("time", specimen.Objective != Objective.Setup || machine.Times.Min() < 0, job => Shown(machine.Times[job])),
                ("product", specimen.Products < jobs.Length, job => Numbers.Format(jobs[job].Product)),
                ("release", jobs.Any(job => job.Release > 0), job => Shown(jobs[job].Release)),
                ("due", hasDueDates, job => Shown(jobs[job].Due)),
                ("weight", hasDueDates, job => Numbers.Format(jobs[job].Weight)),
            ];
            var columns = Array.FindAll(terms, term => term.IsShown);
            var caption = specimen.Machines.Length == 1
                ? $"setups of a {(specimen.IsTour ? "tour" : "path")}"
                : $"machine {number}{(machine.Ready > 0 ? $", ready at {Shown(machine.Ready)}" : "")}";
            yield return new(
                "instance", caption, Array.ConvertAll(columns, column => column.Heading),
                [.. jobs.Select((_, job) => Array.ConvertAll(columns, column => column.Cell(job)))]);
        }
    }

    private static IEnumerable<Paragraph> Answers(Trial trial)
    {
        static string Described(Run run) =>
            string.Join(" | ", Lines(run).Select(line => line.Count == 0 ? "-" : string.Join(' ', line)))
            + $" ({run.Instance.CostFunction.Name} {Show.Value(run.Value)})";
        if ((trial.Run is { } answer ? Described(answer) : LastOutput(trial)) is { } text) yield return new($"answer    {text}");
        yield return new($"optimum   {Described(trial.Best)}");
    }

    private static string? LastOutput(Trial trial)
    {
        var files = trial.Conduct.Transcript?.Files ?? [];
        if (files.FirstOrDefault(file => file.Name == Peers.ProgramExit.OutputFile).Write is not { } write) return null;
        using var output = new StringWriter();
        write(output);
        return output.ToString().Split('\n').LastOrDefault(line => line.Trim().Length > 0) is { } last ? Show.Brief(last) : null;
    }
}
