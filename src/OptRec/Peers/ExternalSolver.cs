using System.Text;
using OptRec.Readers;
using OptRec.Readers.Plants;

namespace OptRec.Peers;

/// <summary>
/// <c>external</c>: any program that reads a TSPLIB full matrix and prints the jobs' numbers, from 1 or from 0, in order. Its arguments
/// may hold <c>{instance}</c>, <c>{seed}</c>, <c>{time-limit}</c>, <c>{shape}</c> and <c>{objective}</c>. Of several sequences the last
/// counts, or at the time limit the best. Its time includes its start-up. Under tardiness, the file is in Cicirello's format.
/// With several machines it is in Vallada and Ruiz's format or JSON, and the program prints a line for each machine.
/// </summary>
public sealed class ExternalSolver : ISolver
{
    private readonly string[] command;

    /// <summary>Creates the solver from the program and its arguments.</summary>
    /// <exception cref="InputException">The list is empty, or has an unknown placeholder.</exception>
    public ExternalSolver(IEnumerable<string> command)
    {
        this.command = [.. command];
        InputException.Require(
            this.command is [{ Length: > 0 }, ..],
            "The solver 'external' needs a program. Put it and its arguments after '--', or under \"command\" in a plan.");
        Array.ForEach(this.command, Placeholders.Check);
    }

    /// <summary>Whether the program reads the instance's own file, and not the one that is written for it.</summary>
    internal bool ReadsOwnFile => command.Any(word => word.Contains($"{{{Placeholders.OwnFile}}}", StringComparison.Ordinal));

    private string? OwnFile { get; init; }

    /// <inheritdoc/>
    public bool Serves(Objective objective) => true;

    /// <inheritdoc/>
    public bool ServesSeveralMachines(Objective objective) => true;

    /// <inheritdoc/>
    public SolverResult Solve(Instance instance, SolveOptions options, CancellationToken cancellation)
    {
        InputException.Require(
            OwnFile is not null || !ReadsOwnFile,
            $"{{{Placeholders.OwnFile}}} is for a campaign on files. Use {{instance}}, or 'optrec run'.");
        using var peer = new PeerProcess();
        var file = instance.Problem.FileFor(instance);
        var isWritten = OwnFile is null || command.Any(word => word.Contains("{instance}", StringComparison.Ordinal));
        var path = isWritten ? peer.Write(file.Name, file.Write) : "";
        var limit = (options.TimeLimit ?? PeerProcess.DefaultLimit).TotalSeconds;
        var values = new Dictionary<string, string>
        {
            ["instance"] = path,
            ["seed"] = Numbers.Format(options.Seed),
            ["time-limit"] = Numbers.Format(limit, "0.###"),
            ["shape"] = file.IsTour ? "tour" : "path",
            ["objective"] = Choices.Name(instance.Objective),
            [Placeholders.OwnFile] = OwnFile ?? "",
            [Placeholders.Target] = Numbers.Format(options.Target ?? -1),
        };
        var budget = new Budget(instance, options, cancellation);
        var arrivals = new List<double>();
        var (output, ended) = PeerProcess.Run(
            [.. command.Select(argument => Placeholders.Fill(argument, values))],
            () => cancellation.IsCancellationRequested || budget.Seconds > PeerProcess.WithGrace(limit),
            _ =>
            {
                arrivals.Add(budget.Seconds);
                return false;
            });
        var seconds = budget.Seconds;

        // The last line of a program that was ended may be cut short.
        var lines = NumPyText.Simplify(output).Split('\n');
        if (instance.Plant is not null)
            return new SolverResult([.. ReadPlant(ended ? lines[..^1] : lines, instance, ended)]) { SearchSeconds = seconds };
        var hidden = file.HiddenJobs;
        int[] Whole(int[] printed) => [.. Enumerable.Range(0, hidden), .. printed.Select(job => job + hidden)];
        var asPrinted = new Instance(JobSet.Numbered(instance.Jobs - hidden), instance.Setups, file.IsTour ? Machine.Cyclic : Machine.Free);
        var found = new SequenceScanner(SequenceReader.Namings(asPrinted), asPrinted.IsClosed).Scan(ended ? lines[..^1] : lines)
            .ConvertAll(sequence => sequence with { Jobs = Whole(sequence.Jobs) });
        if (found.Count > 0) return Result(instance, found, ended, line => line < arrivals.Count ? arrivals[line] : seconds, seconds);
        cancellation.ThrowIfCancellationRequested();
        if (ended) throw new SolverException($"{command[0]} printed no sequence within its time limit of {values["time-limit"]} s.");
        return new SolverResult([.. Whole(ReadWhole(output, asPrinted))]) { SearchSeconds = seconds };
    }

    /// <summary>The same program, for the instance that is in this file.</summary>
    internal ExternalSolver On(string? file) => new(command) { OwnFile = file };

    private static SolverResult Result(Instance instance, List<FoundSequence> found, bool ended, Func<int, double> arrival, double seconds)
    {
        var answer = ended ? found.MinBy(sequence => instance.Cost(sequence.Jobs))! : found[^1];
        var final = instance.Cost(answer.Jobs);
        var trace = new List<TracePoint>();
        foreach (var sequence in found)
        {
            // A sequence that the program gave up again is no point on the way to its answer.
            var setup = instance.Cost(sequence.Jobs);
            if (setup >= final && (trace.Count == 0 || setup < trace[^1].Setup)) trace.Add(new TracePoint(arrival(sequence.Line), setup));
        }

        return new SolverResult([.. answer.Jobs]) { SearchSeconds = seconds, Trace = trace };
    }

    // The program knows the machines as M0 and so on, whatever the user calls them.
    private int[] ReadPlant(string[] lines, Instance instance, bool ended)
    {
        var file = InputFile.FromBytes($"The output of {command[0]}", Encoding.UTF8.GetBytes(string.Join('\n', lines)));
        List<string> machines = [.. Enumerable.Range(0, instance.Machines).Select(machine => $"M{machine}")];
        try
        {
            var reader = new AllocationReader(file, instance, machines, [.. Enumerable.Reverse(SequenceReader.Namings(instance))]);
            var best = ended ? reader.All().Where(found => found.Problem is null).MinBy(found => instance.Cost(found.Jobs)) : null;
            return (best ?? reader.Read()).OrThrow();
        }
        catch (InputException e)
        {
            throw new SolverException(e.Message);
        }
    }

    // A format of several lines, such as JSON, or else the reason why the output is no sequence.
    private int[] ReadWhole(string output, Instance instance)
    {
        try
        {
            return SequenceReader.ReadNumbered(InputFile.FromBytes($"The output of {command[0]}", Encoding.UTF8.GetBytes(output)), instance)
                .OrThrow();
        }
        catch (InputException e)
        {
            throw new SolverException(e.Message);
        }
    }
}
