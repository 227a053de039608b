using System.Collections.Immutable;

namespace OptRec;

/// <summary>When each job is due, and what a unit of its lateness weighs, in the input's own values.</summary>
/// <param name="Times">The time from the start; null for a job that is never late.</param>
/// <param name="Weights">The weights.</param>
internal sealed record DueDates(ImmutableArray<decimal?> Times, ImmutableArray<decimal> Weights)
{
    public const decimal MostWeight = 1_000_000_000;

    /// <summary>The moments as the list gave them, in seconds from the start. They differ from the times where work pauses.</summary>
    public ImmutableArray<decimal?>? OnClock { get; init; }
}
