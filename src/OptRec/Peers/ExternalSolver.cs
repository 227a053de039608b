using System.Text;
using OptRec.Readers;
using OptRec.Writers;

namespace OptRec.Peers;

/// <summary>
/// <c>external</c>: any program that reads a TSPLIB full matrix and prints the jobs' numbers, from 1, in order. Its arguments may
/// hold <c>{instance}</c>, <c>{seed}</c> and <c>{time-limit}</c>. Its time includes its start-up.
/// </summary>
public sealed class ExternalSolver : ISolver
{
    private readonly string[] command;

    /// <summary>Creates the solver from the program and its arguments.</summary>
    /// <exception cref="InputException">The list is empty.</exception>
    public ExternalSolver(IEnumerable<string> command)
    {
        this.command = [.. command];
        InputException.Require(
            this.command is [{ Length: > 0 }, ..],
            "The solver 'external' needs a program. Put it and its arguments after '--', or under \"command\" in a plan.");
    }

    /// <inheritdoc/>
    public SolverResult Solve(Instance instance, SolveOptions options, CancellationToken cancellation)
    {
        using var peer = new PeerProcess();
        var path = peer.Write(
            "instance.atsp",
            writer => TsplibWriter.WriteInstance(writer, instance, "instance", instance.IsClosed ? "closed tour" : "path"));
        var limit = (options.TimeLimit ?? PeerProcess.DefaultLimit).TotalSeconds;
        var arguments = command.Select(argument => argument
            .Replace("{seed}", Numbers.Format(options.Seed), StringComparison.Ordinal)
            .Replace("{time-limit}", Numbers.Format(limit, "0.###"), StringComparison.Ordinal)
            .Replace("{instance}", path, StringComparison.Ordinal));
        var budget = new Budget(instance, options, cancellation);
        var (output, ended) = PeerProcess.Run(
            [.. arguments], () => cancellation.IsCancellationRequested || budget.Seconds > limit + Math.Max(1, limit / 10));
        var seconds = budget.Seconds;
        cancellation.ThrowIfCancellationRequested();
        if (ended) throw new SolverException($"{command[0]} ran past its time limit of {Numbers.Format(limit, "0.###")} s and was ended.");
        try
        {
            var printed = InputFile.FromBytes($"The output of {command[0]}", Encoding.UTF8.GetBytes(output));
            return new SolverResult([.. SequenceReader.ReadNumbered(printed, instance.With(instance.IsClosed ? Shape.Tour : Shape.Path))
                .OrThrow()])
            { SearchSeconds = seconds };
        }
        catch (InputException e)
        {
            throw new SolverException(e.Message);
        }
    }
}
