using System.Globalization;

namespace OptRec.Experiments.Gate;

/// <summary>
/// Asks a host for its program's cases. Attributes show most of them. Only <c>Main</c> shows the jobs of a configuration that it passes
/// on, and the generic classes that it closes.
/// </summary>
internal sealed class CaseLister(HostProcess host, GateOptions options)
{
    // Main may wait for a key, or do work of its own.
    private static readonly TimeSpan TimeForMain = TimeSpan.FromSeconds(20);

    public Listing List()
    {
        var listing = options.Arguments.Words.Count > 0 ? Ask(Protocol.ListMain, TimeSpan.MaxValue) : ListWithoutArguments();
        return listing.Cases.Count + listing.BrokenClasses.Count > 0 ? listing : throw host.Failure("it has no benchmark to run");
    }

    private static int Number(string field) => int.Parse(field, CultureInfo.InvariantCulture);

    private static ListedCase CaseOf(string[] fields) => new(Class: fields[0], Method: fields[1], FullName: fields[2])
    {
        Place = Number(fields[3]),
        Ordinal = Number(fields[4]),
        OperationsPerCall = Number(fields[5]),
        Recipe = fields[6],
        Job = GateJob.Of(id: fields[7], fields[8..].Chunk(2).Select(fact => KeyValuePair.Create(fact[0], fact[1]))),
    };

    private Listing ListWithoutArguments()
    {
        var inClasses = Ask(Protocol.ListClasses, TimeSpan.MaxValue);
        List<ListedCase> inMain = [];
        try
        {
            inMain = Ask(Protocol.ListMain, TimeForMain).Cases;
        }
        catch (Exception e) when (e is HostException or TimeoutException)
        {
            var cause = e is HostException failure ? failure.Cause : "it took too long";
            if (inClasses.BrokenClasses.Count == 0)
                inClasses.Warnings.Add($"Jobs that only the program's Main sets up are not known, since Main failed: {cause}.");
        }

        // A class's default job gives way to those of Main. Its other jobs stay, since Main drops those that cannot run here.
        var configured = inMain.Select(one => (one.Class, one.Method)).ToHashSet();
        var kept = inClasses.Cases.Where(one => !configured.Contains((one.Class, one.Method)) || IsForAnotherMachine(one.Job));
        var unclosed = inClasses.OpenClasses
            .Where(name => options.Filters is ["*"] && !inMain.Exists(one => one.Class.StartsWith($"{name}[", StringComparison.Ordinal)))
            .Select(name => new Unrunnable(
                name.Split('`')[0],
                "nothing closes this generic class. Give it [GenericTypeArguments], or pass Main's arguments after '--'.",
                CouldRunHere: inMain.Count == 0));
        return inClasses with { Cases = [.. inMain, .. kept], Unrunnable = [.. unclosed] };
    }

    private static bool IsForAnotherMachine(GateJob job) =>
        job.Facts.ContainsKey(Protocol.Runtime) || job.Facts.ContainsKey(GateJob.Platform) || job.Foreign is not null;

    private Listing Ask(string request, TimeSpan deadline)
    {
        var listing = new Listing([], [], new Version());
        for (var reply = host.Ask([request, .. options.Filters], deadline); ; reply = host.Receive(deadline))
        {
            switch (reply)
            {
                case [Protocol.Case, .. var fields]:
                    listing.Cases.Add(CaseOf(fields));
                    break;
                case [Protocol.BrokenClass, var type, var error]:
                    listing.BrokenClasses[type] = HostException.Advised(error);
                    break;
                case [Protocol.OpenClass, var type]:
                    listing.OpenClasses.Add(type);
                    break;
                case [Protocol.Ready, var runtime]:
                    return listing with { Runtime = Version.Parse(runtime) };
            }
        }
    }
}
