using System.CommandLine;

namespace OptRec.Cli.Commands;

/// <summary>Options that several commands share, and that help lists under a heading of their own.</summary>
internal sealed record Topic(string Heading, IReadOnlyList<Option> Options);

/// <summary>A command whose help has examples.</summary>
internal abstract class ExampleCommand(string name, string description) : Command(name, description)
{
    public abstract string Examples { get; }

    public List<Topic> Topics { get; } = [];

    protected void Take(IEnumerable<Option> options)
    {
        foreach (var option in options) Add(option);
    }

    protected void TakeTopics(params Topic[] topics)
    {
        Topics.AddRange(topics);
        foreach (var option in topics.SelectMany(topic => topic.Options))
        {
            option.Hidden = true;
            Add(option);
        }
    }
}
