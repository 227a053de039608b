using System.Globalization;

namespace OptRec.Experiments.Gate;

/// <summary>A host process that runs one case.</summary>
internal sealed class CaseHost(HostProcess process, ListedCase listed) : IHost
{
    public void SetUp(int layoutSeed, TimeSpan deadline)
    {
        object[] identity = [listed.FullName, listed.Place, listed.Ordinal];
        process.Ask([Protocol.SetUp, listed.Recipe, layoutSeed, listed.Job.ProcessorMask, !listed.IsUnsteady, .. identity], deadline);
    }

    public Turn Run(long calls, TimeSpan deadline)
    {
        var reply = process.Ask([Protocol.Turn, calls], deadline);
        var figures = Array.ConvertAll(reply[1..], figure => long.Parse(figure, CultureInfo.InvariantCulture));
        var length = TimeSpan.FromTicks(figures[3] / TimeSpan.NanosecondsPerTick);
        return new(Nanoseconds: figures[0], Operations: figures[1], Bytes: figures[2], length, CompiledMethods: figures[4]);
    }

    public void CleanUp(TimeSpan deadline) => process.Ask([Protocol.CleanUp], deadline);

    public void Dispose() => process.Dispose();
}
