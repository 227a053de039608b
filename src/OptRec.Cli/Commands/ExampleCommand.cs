using System.CommandLine;

namespace OptRec.Cli.Commands;

/// <summary>A command whose help ends with examples.</summary>
internal abstract class ExampleCommand(string name, string description) : Command(name, description)
{
    public abstract string Examples { get; }

    /// <summary>
    /// Whether it was built without the flags for reading and for solvers, since the command line has none. Building them takes longer
    /// than solving a small instance.
    /// </summary>
    public bool IsLean { get; protected init; }

    public static bool IsLeanIn(ParseResult parsed) => parsed.CommandResult.Command is ExampleCommand { IsLean: true };

    protected void Take(IEnumerable<Option> options)
    {
        foreach (var option in options) Add(option);
    }
}
