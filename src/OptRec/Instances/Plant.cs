using System.Collections.Immutable;

namespace OptRec;

/// <summary>One of several machines, with its own speeds and setups.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Times">Each job's processing time on it; null for a job that it may not run.</param>
/// <param name="Setup">From one product to another; null for a forbidden switch. Machines with one table share this function.</param>
internal sealed record PlantMachine(string Name, IReadOnlyList<decimal?> Times, Func<int, int, decimal?> Setup)
{
    /// <summary>The product that it is set up for. Without one, its first job needs no setup.</summary>
    public int? State { get; init; }

    /// <summary>When its clock starts.</summary>
    public decimal Ready { get; init; }
}

/// <summary>
/// Several machines. Their states are the first nodes, and the jobs follow. A sequence holds every node once, and a job runs on the
/// machine whose state is the last before it. A job on a machine that may not run it counts as a forbidden switch.
/// </summary>
internal sealed class Plant
{
    public const int MaxMachines = 250;

    // All different tables together. The solvers copy them, at 8 bytes a cell.
    public const long MaxCells = 16_000_000;

    /// <param name="machines">The machines.</param>
    /// <param name="productOf">Each job's product, numbered from 0.</param>
    /// <param name="products">The number of products, with those that are only a machine's state.</param>
    public Plant(IReadOnlyList<PlantMachine> machines, IReadOnlyList<int> productOf, int products)
    {
        var tables = machines.Select(machine => machine.Setup).Distinct().ToList();
        if (SizeProblem(productOf.Count, machines.Count, products, tables.Count) is { } problem) throw new InputException(problem);
        Machines = [.. machines];
        int[] groupOf = [.. Enumerable.Range(0, Count), .. productOf.Select(product => Count + product)];
        var (scale, largest, anyForbidden) = Survey(tables, products);
        anyForbidden |= machines.Any(machine => machine.Times.Contains(null));
        var penalty = (largest * scale * groupOf.Length) + 1;
        InputException.Require(
            (anyForbidden ? penalty : largest * scale) <= Instance.MaxUnits,
            "With several machines, the largest setup times the number of jobs must stay within 12 digits. Use a larger unit or fewer "
            + "decimals, or name a huge number that only marks a forbidden switch with --forbidden.");

        Setups Build(Func<int, int, decimal?> table) => new(
            SetupMatrix.Of(Count + products, penalty > int.MaxValue, (from, to) => (long)(Between(table, from, to) * scale ?? penalty)),
            groupOf)
        {
            Scale = scale,
            ForbiddenUnits = anyForbidden ? (long)penalty : null,
            LargestUnits = (long)(largest * scale),
        };
        var built = tables.ToDictionary(table => table, Build);
        Setups = [.. machines.Select(machine => built[machine.Setup])];
    }

    public ImmutableArray<PlantMachine> Machines { get; }

    /// <summary>Each machine's, between the nodes. All have one scale.</summary>
    public ImmutableArray<Setups> Setups { get; }

    public int Count => Machines.Length;

    public static string? SizeProblem(long jobs, long machines, long products, long tables) =>
        machines is < 1 or > MaxMachines ? $"{machines} machines is outside the limit of 1 to {MaxMachines}. Split the problem."
        : jobs < 1 || jobs + machines > Instance.MaxJobs
            ? $"{jobs} jobs on {machines} machines is outside the limit of {Instance.MaxJobs} together. Split the problem."
        : (products + machines) * (products + machines) * tables > MaxCells
            ? $"{Show.Count((int)tables, "table")} of {products} products is past the limit of {MaxCells} setups. Split the problem."
        : null;

    /// <summary>A machine's own state takes the time until it is ready.</summary>
    public decimal? Time(int machine, int node) =>
        node >= Count ? Machines[machine].Times[node - Count] : node == machine ? Machines[machine].Ready : null;

    public long Setup(int machine, int from, int to) =>
        to >= Count && Time(machine, to) is null ? Setups[machine].ForbiddenUnits!.Value : Setups[machine][from, to];

    /// <summary>The sum over the machines. The sequence may be given in any rotation.</summary>
    public long TotalSetup(ReadOnlySpan<int> sequence)
    {
        var first = Math.Max(0, sequence.IndexOfAnyInRange(0, Count - 1));
        var (machine, last, sum) = (0, 0, 0L);
        for (var step = 0; step < sequence.Length; step++)
        {
            var node = sequence[(first + step) % sequence.Length];
            if (node < Count) machine = node;
            else sum += Setup(machine, last, node);
            last = node;
        }

        return sum;
    }

    /// <summary>Each machine's jobs, in order.</summary>
    public List<int>[] Split(ReadOnlySpan<int> sequence)
    {
        List<int>[] lines = [.. Machines.Select(_ => new List<int>())];
        var machine = 0;
        foreach (var node in Sequences.RotateTo(sequence, 0))
        {
            if (node < Count) machine = node;
            else lines[machine].Add(node);
        }

        return lines;
    }

    public static int[] Join(IEnumerable<IEnumerable<int>> lines) => [.. lines.SelectMany((line, machine) => line.Prepend(machine))];

    private static (long Scale, decimal Largest, bool AnyForbidden) Survey(List<Func<int, int, decimal?>> tables, int products)
    {
        var (scale, largest, anyForbidden) = (1L, 0m, false);
        foreach (var table in tables)
        {
            for (var cell = 0; cell < products * products; cell++)
            {
                var setup = table(cell / products, cell % products);
                anyForbidden |= setup is null;
                largest = Math.Max(largest, setup ?? 0);
                while (setup is { Scale: > 0 } value && !decimal.IsInteger(value * scale)) scale *= 10;
            }
        }

        return (scale, largest, anyForbidden);
    }

    private decimal? Between(Func<int, int, decimal?> table, int from, int to) =>
        to < Count ? 0
        : from >= Count ? table(from - Count, to - Count)
        : Machines[from].State is { } state && Machines[from].Setup == table ? table(state, to - Count)
        : 0;
}
