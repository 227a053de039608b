using System.Collections.Immutable;
using OptRec.Crossovers;
using OptRec.Crossovers.ByPosition;
using OptRec.Machines.Crossovers;

namespace OptRec.Recombination;

/// <summary>The forms of optimal recombination. The three by position agree on the cost.</summary>
public enum RecombinationMethod
{
    /// <summary>The tuned path; takes any number of blocks.</summary>
    Auto,

    /// <summary>The paper's Gray-code walk; at most 30 blocks.</summary>
    Gray,

    /// <summary>Every child evaluated in full; at most 24 blocks.</summary>
    Enumerate,

    /// <summary>With several machines: by machine, so that each machine's line comes whole from one parent.</summary>
    Machine,
}

/// <summary>The best child of two parents.</summary>
/// <typeparam name="TCost">The type of the objective's values.</typeparam>
/// <param name="Sequence">The child.</param>
/// <param name="Cost">Its cost.</param>
/// <param name="Blocks">The positions in each block, from 0; by machine, its machines.</param>
/// <param name="IsOptimal">False when the search was cut short; the child is then only no worse than either parent.</param>
public sealed record Child<TCost>(ImmutableArray<int> Sequence, TCost Cost, ImmutableArray<ImmutableArray<int>> Blocks, bool IsOptimal);

/// <summary>Finds the cheapest permutation that has one of two parents' jobs at every position. The checked entry to the kernel.</summary>
public static class Recombiner
{
    /// <summary>The best child under the instance's objective; its cost is in the input's own values.</summary>
    /// <exception cref="InputException">A parent is no permutation, or the method cannot take so many blocks.</exception>
    public static Child<decimal> Recombine(
        Instance instance, ReadOnlySpan<int> a, ReadOnlySpan<int> b,
        RecombinationMethod method = RecombinationMethod.Auto, CancellationToken cancellation = default)
    {
        var blocks = FindBlocks(instance.Jobs, a, b);
        InputException.Require(
            instance.CostFunction.FirstFree == 0 || (a[0] == 0 && b[0] == 0), "Both parents must begin with the fixed first job, 0.");
        var child = new int[instance.Jobs];
        var crossover = Enum.Parse<CrossoverKind>(method.ToString()).Create(instance, cancellation);
        var offspring = crossover.Cross(new Parent(a, instance.Cost(a)), new Parent(b, instance.Cost(b)), child, new RandomSource(0));
        var parts = crossover is MachineRecombination byMachine
            ? [.. byMachine.Blocks.Select(block => block.ToImmutableArray())]
            : Positions(blocks);
        return new([.. child], instance.CostToValue(offspring.Setup), parts, !offspring.OverBudget);
    }

    /// <summary>The child with the least value of any <paramref name="objective"/>, by evaluating all 2^q; q is at most 24.</summary>
    /// <exception cref="InputException">A parent is no permutation, or there are too many blocks.</exception>
    public static Child<TCost> Enumerate<TCost>(
        ReadOnlySpan<int> a, ReadOnlySpan<int> b, Func<ReadOnlySpan<int>, TCost> objective, CancellationToken cancellation = default)
        where TCost : IComparable<TCost>
    {
        // The caller's objective runs between unchecked passes over the parents, so it must not be able to change them.
        int[] first = [.. a], second = [.. b], child = new int[a.Length];
        var blocks = FindBlocks(first.Length, first, second);
        var cost = EnumerateRecombination.Search(blocks, first, second, child, objective, cancellation);
        return new([.. child], cost, Positions(blocks), !cancellation.IsCancellationRequested);
    }

    private static PlainBlocks FindBlocks(int jobs, ReadOnlySpan<int> a, ReadOnlySpan<int> b)
    {
        InputException.Require(
            Sequences.IsPermutation(a, jobs) && Sequences.IsPermutation(b, jobs),
            $"Each parent must hold the jobs 0 to {jobs - 1} exactly once.");
        var blocks = new PlainBlocks(jobs);
        blocks.Find(a, b);
        return blocks;
    }

    private static ImmutableArray<ImmutableArray<int>> Positions(PlainBlocks blocks) =>
    [
        .. blocks.BlockAt.Index()
            .GroupBy(entry => entry.Item, entry => entry.Index)
            .Where(group => group.Key != 0)
            .Select(group => group.ToImmutableArray()),
    ];
}
