using OptRec.LeastSetup;
using OptRec.Problems;
using OptRec.Tardiness;

namespace OptRec.Peers;

/// <summary>An instance as an outside program sees it. Its jobs are numbered from 0, and may be fewer than ours or one more.</summary>
/// <param name="Instance">The instance.</param>
/// <param name="HiddenJobs">How many jobs, from job 0, the program does not see: machines' states, or a fixed first job.</param>
/// <param name="IsTour">Whether the program is asked for a closed tour.</param>
internal sealed record Posing(Instance Instance, int HiddenJobs, bool IsTour)
{
    /// <summary>Whether a last job is added, to and from which every switch is free.</summary>
    public bool HasDummy { get; private init; }

    /// <summary>The file in the usual format of its problem, if the program reads that.</summary>
    public PeerFile? File { get; private init; }

    public int Jobs => Instance.Jobs - HiddenJobs + (HasDummy ? 1 : 0);

    public string Shape => IsTour ? "tour" : "path";

    /// <summary>The part of every sequence's cost that the program cannot know: the tardiness of a fixed first job.</summary>
    public long HiddenCost => Instance.CostFunction is TardinessModel model ? model.Begin().Cost : 0;

    /// <summary>For a program that reads <c>{instance}</c>.</summary>
    public static Posing InUsualFormat(Instance instance, bool asTour)
    {
        var file = instance.Problem.FileFor(instance);
        var posing = new Posing(instance, file?.HiddenJobs ?? instance.Machines, file?.IsTour ?? false) { File = file };
        if (!NeedsDummy(instance, asTour)) return posing;
        decimal Setup(int from, int to) => Math.Max(from, to) == instance.Jobs ? 0 : instance.ToValue(instance.Setup(from, to));
        void Write(TextWriter writer) => TsplibWriter.WriteMatrix(writer, "instance", "closed tour", instance.Jobs + 1, Setup);
        return posing with { IsTour = true, HasDummy = true, File = file! with { Write = Write } };
    }

    /// <summary>For a program that reads the problem's JSON, which has a place for a machine's state.</summary>
    public static Posing AsProblem(Instance instance, bool asTour)
    {
        if (NeedsDummy(instance, asTour)) return new(instance, HiddenJobs: 0, IsTour: true) { HasDummy = true };
        if (instance.Plant is not null) return new(instance, instance.Machines, IsTour: false);
        if (!instance.CostFunction.IsTourLength) return new(instance, instance.CostFunction.FirstFree, IsTour: false);
        var endsFreely = Enumerable.Range(0, instance.Jobs).All(job => instance.Setup(job, 0) == 0);
        return instance.Machine.State is not null && endsFreely && !asTour
            ? new(instance, HiddenJobs: 1, IsTour: false)
            : new(instance, HiddenJobs: 0, instance.IsClosed);
    }

    /// <summary>The jobs by their numbers, from 0 and from 1.</summary>
    public Dictionary<string, int>[] Namings() => [Numbered(first: 0), Numbered(first: 1)];

    /// <summary>Our sequence for the program's jobs on each machine.</summary>
    public int[] Sequence(IReadOnlyList<int[]> lines)
    {
        if (Instance.Plant is not null) return Plant.Join(lines.Select(line => line.Select(job => job + HiddenJobs)));
        var jobs = HasDummy ? Sequences.RotateTo(lines[0], Jobs - 1)[1..] : lines[0];
        return [.. Enumerable.Range(0, HiddenJobs), .. jobs.Select(job => job + HiddenJobs)];
    }

    private static bool NeedsDummy(Instance instance, bool asTour)
    {
        InputException.Require(
            !asTour || instance.CostFunction.IsTourLength, "--as-tour is for the least setup on one machine. Drop it, or the objective.");
        return asTour && !instance.IsClosed;
    }

    private Dictionary<string, int> Numbered(int first) => Enumerable.Range(0, Jobs).ToDictionary(job => Numbers.Format(job + first));
}
