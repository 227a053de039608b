using System.CommandLine;

namespace OptRec.Cli.Commands;

/// <summary>A command whose help ends with examples.</summary>
internal abstract class ExampleCommand(string name, string description) : Command(name, description)
{
    public abstract string Examples { get; }

    protected void Take(IEnumerable<Option> options)
    {
        foreach (var option in options) Add(option);
    }
}
