using OptRec.Formats;
using OptRec.Readers.Jobs;
using OptRec.Readers.Plants;

namespace OptRec.Readers.Plain;

/// <summary>What was understood of a planner's files, before it became an instance.</summary>
/// <param name="Jobs">The jobs, with their times on the machines that can run them.</param>
/// <param name="Tables">Each machine's whole table. Machines that share one have the same object.</param>
/// <param name="Reading">How they were read.</param>
/// <param name="Options">The options that they were read with.</param>
internal sealed record PlanParts(List<ListedJob> Jobs, List<SetupTable> Tables, Reading Reading, ReadOptions Options)
{
    public required Objective Objective { get; init; }

    /// <summary>Whether the jobs are a list. Otherwise they are the table's products, and its diagonal means nothing.</summary>
    public bool HasList { get; init; } = Options.JobsFile is not null;

    public bool IsClosed { get; init; } = Options.Closed;

    /// <summary>Empty for one machine.</summary>
    public List<ListedMachine> Machines { get; init; } = [];

    /// <summary>The job that runs first or, on one machine, the product that it is set up for.</summary>
    public string? First { get; init; }
}
