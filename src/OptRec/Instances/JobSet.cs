using System.Collections.Immutable;

namespace OptRec;

/// <summary>The jobs to run, in the input's order and values. Each list has an entry for every job.</summary>
internal sealed record JobSet(ImmutableArray<string> Labels)
{
    /// <summary>The processing times; null where the input has none.</summary>
    public ImmutableArray<decimal>? Times { get; init; }

    /// <summary>Each job's product, when the jobs come from a list of their own.</summary>
    public ImmutableArray<string>? Products { get; init; }

    /// <summary>When each job may start at the earliest; null if all may at once. A setup may run ahead.</summary>
    public ImmutableArray<decimal>? Releases { get; init; }

    /// <summary>The due dates, if there are any, whatever the objective.</summary>
    public DueDates? DueDates { get; init; }

    /// <summary>Jobs that are labelled by their numbers.</summary>
    public static JobSet Numbered(int count, int first = 1)
    {
        var labels = new string[count];
        for (var job = 0; job < count; job++) labels[job] = Numbers.Format(first + job);
        return new([.. labels]);
    }

    /// <summary>The same lists behind an entry for each machine's state, which takes no time and is never late.</summary>
    public JobSet After(string[] states)
    {
        ImmutableArray<T> Behind<T>(ImmutableArray<T> list) => list.InsertRange(0, new T[states.Length]);
        return new([.. states, .. Labels])
        {
            Times = Times is { } times ? Behind(times) : null,
            Releases = Releases is { } releases ? Behind(releases) : null,
            Products = Products?.InsertRange(0, states),
            DueDates = DueDates is not { } dates ? null
                : new(Behind(dates.Times), Behind(dates.Weights)) { OnClock = dates.OnClock is { } moments ? Behind(moments) : null },
        };
    }
}
