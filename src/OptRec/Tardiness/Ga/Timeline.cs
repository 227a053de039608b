using System.Numerics;
using System.Runtime.CompilerServices;
using OptRec.Batching;

namespace OptRec.Tardiness.Ga;

/// <summary>
/// One schedule, position by position, in the narrowest integers that hold its costs. Position 0 is the start, and <see cref="Last"/>
/// the end. The sums at a position are over those before it. Each array has a vector's room to spare, which weighs nothing.
/// </summary>
internal sealed class Timeline<T>
    where T : unmanaged, IBinaryInteger<T>
{
    private readonly TardinessModel model;
    private readonly T[] setups;
    private readonly int[] groups;

    public Timeline(TardinessModel model, int jobs)
    {
        (this.model, Last) = (model, jobs - model.FirstFree + 1);
        setups = new T[model.Setups.Length];
        for (var cell = 0; cell < setups.Length; cell++) setups[cell] = T.CreateTruncating(model.Setups[cell]);
        T[] Column() => new T[Last + 2 + Vector<T>.Count];
        (Jobs, groups, Positions) = (new int[Last + 1], new int[Last + 1], new int[model.End + 1]);
        (Starts, Ends, Lateness, Weights) = (Column(), Column(), Column(), Column());
        (CostSum, LateWeightSum, WeightSum, LatenessSum) = (Column(), Column(), Column(), Column());
    }

    public int Last { get; }

    public int[] Jobs { get; }

    /// <summary>By node.</summary>
    public int[] Positions { get; }

    /// <summary>When the processing begins, after the setup.</summary>
    public T[] Starts { get; }

    public T[] Ends { get; }

    /// <summary>Negative for a job that is early.</summary>
    public T[] Lateness { get; }

    public T[] Weights { get; }

    public T[] CostSum { get; }

    public T[] LateWeightSum { get; }

    public T[] WeightSum { get; }

    /// <summary>Of weight times lateness.</summary>
    public T[] LatenessSum { get; }

    public Merit Merit => new(long.CreateTruncating(CostSum[Last + 1]), long.CreateTruncating(Ends[Last]));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Setup(int from, int to) => setups[(groups[from] * model.Groups) + groups[to]];

    /// <summary>The setups from one position to each of a range.</summary>
    public void CopyRow(int from, int first, Span<T> target)
    {
        var row = setups.AsSpan(groups[from] * model.Groups, model.Groups);
        var columns = groups.AsSpan(first, target.Length);
        for (var i = 0; i < columns.Length; i++) target[i] = row[columns[i]];
    }

    public void Load(ReadOnlySpan<int> sequence)
    {
        (Jobs[0], Jobs[Last]) = (model.Start, model.End);
        sequence[model.FirstFree..].CopyTo(Jobs.AsSpan(1));
        Update(0);
    }

    public void Store(Span<int> sequence) => Jobs.AsSpan(1..Last).CopyTo(sequence[model.FirstFree..]);

    /// <summary>Works the schedule out again, after <see cref="Jobs"/> has changed from this position on.</summary>
    public void Update(int first)
    {
        var (clock, cost, lateWeight) = (first == 0 ? T.Zero : Ends[first - 1], CostSum[first], LateWeightSum[first]);
        var (allWeight, weighted) = (WeightSum[first], LatenessSum[first]);
        for (var at = first; at <= Last; at++)
        {
            var job = Jobs[at];
            (groups[at], Positions[job]) = (model.GroupOf[job], at);
            Starts[at] = at == 0 ? clock : clock + Setup(at - 1, at);
            Ends[at] = clock = Starts[at] + T.CreateTruncating(model.Time[job]);
            var lateness = Lateness[at] = clock - T.CreateTruncating(model.Due[job]);
            var weight = Weights[at] = T.CreateTruncating(model.Weight[job]);
            var weightIfLate = lateness > T.Zero ? weight : T.Zero;
            CostSum[at + 1] = cost += weightIfLate * lateness;
            LateWeightSum[at + 1] = lateWeight += weightIfLate;
            WeightSum[at + 1] = allWeight += weight;
            LatenessSum[at + 1] = weighted += weight * lateness;
        }
    }

    /// <summary>What the positions from <paramref name="first"/> up to <paramref name="end"/> cost when they end so much later.</summary>
    public T CostShifted(int first, int end, T shift)
    {
        var (sum, shifts) = (Vector<T>.Zero, new Vector<T>(shift));
        for (var at = first; at < end; at += Vector<T>.Count)
        {
            var costs = Vector.Max(Vector.LoadUnsafe(ref Lateness[at]) + shifts, Vector<T>.Zero) * Vector.LoadUnsafe(ref Weights[at]);
            sum += costs & Vector.LessThan(Vector<T>.Indices, new Vector<T>(T.CreateTruncating(end - at)));
        }

        return Vector.Sum(sum);
    }

    /// <summary>A lower bound on how much that cost grows. Tardiness is convex, so the late jobs' weight bounds its slope.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T LeastGrowth(int first, int end, T shift) =>
        Max(shift * (LateWeightSum[end] - LateWeightSum[first]), CostSum[first] - CostSum[end]);

    /// <summary>The same for a large delay, under which the early jobs count too.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T LeastGrowthWhenLater(int first, int end, T shift) => Max(
        shift * (LateWeightSum[end] - LateWeightSum[first]),
        (shift * (WeightSum[end] - WeightSum[first])) + LatenessSum[end] - LatenessSum[first] - CostSum[end] + CostSum[first]);

    /// <summary>Exactly how much one position's cost grows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Growth(int at, T shift) => (Weights[at] * Max(Lateness[at] + shift, T.Zero)) - CostSum[at + 1] + CostSum[at];

    // Inside a loop the JIT compiles a maximum to a branch, which these values would mispredict.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Max(T one, T other) => one - ((one - other) & ((one - other) >> ((8 * Unsafe.SizeOf<T>()) - 1)));
}
