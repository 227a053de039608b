using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Costs = System.Runtime.Intrinsics.Vector256<long>;

namespace OptRec.Crossovers.ByPosition;

/// <summary>
/// Tells whether any child of a few blocks beats parent A. In a GA, most pairs have no such child, and need no search.
/// A vector holds the four choices for blocks 1 and 2. Each further block has a step, which is what taking it from B adds to those.
/// </summary>
internal readonly unsafe struct GainScreen(long* linear, long* pair)
{
    /// <summary>The blocks whose choices are all tried in one go. Terms of those that do not exist must be zero.</summary>
    public const int AtOnce = 7;

    /// <summary>Past this, a search that looks at the graph is quicker.</summary>
    public const int MaxBlocks = 11;

    private const int Stride = SmallContactGraph.Stride;

    // The lanes that take block 1 from B, and those that take block 2.
    private static Costs WithFirst => Vector256.Create(0, -1L, 0, -1L);

    private static Costs WithSecond => Vector256.Create(0, 0, -1L, -1L);

    public static bool AnyChildGains(int count, long* linear, long* pair) =>
        count <= AtOnce ? new GainScreen(linear, pair).AnyGains(0) : AnyGainsUpTo(count, 0, linear, pair);

    // The blocks after this one are chosen: they change the cost by the offset, and their pair terms are in the linear ones.
    [SkipLocalsInit]
    private static bool AnyGainsUpTo(int block, long offset, long* linear, long* pair)
    {
        if (block == AtOnce) return new GainScreen(linear, pair).AnyGains(offset);
        var fromB = stackalloc long[MaxBlocks + 1];
        for (var k = 0; k <= MaxBlocks; k += Costs.Count)
            Vector256.Store(Vector256.Load(linear + k) + Vector256.Load(pair + (block * Stride) + k), fromB + k);
        return AnyGainsUpTo(block - 1, offset, linear, pair) || AnyGainsUpTo(block - 1, offset + linear[block], fromB, pair);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool AnyGains(long offset)
    {
        var costs = Vector256.Create(offset) + (Own(1) & WithFirst) + ((Own(2) + (Joint(1, 2) & WithFirst)) & WithSecond);
        return Vector256.ExtractMostSignificantBits(From3(costs, Step(3), Step(4), Step(5), Step(6), Step(7))) != 0;
    }

    // Each of these joins the costs of all choices from its block on by a bitwise or, which keeps any minus sign.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Costs From3(Costs costs, Costs step3, Costs step4, Costs step5, Costs step6, Costs step7) =>
        From4(costs, step4, step5, step6, step7)
        | From4(costs + step3, step4 + Joint(3, 4), step5 + Joint(3, 5), step6 + Joint(3, 6), step7 + Joint(3, 7));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Costs From4(Costs costs, Costs step4, Costs step5, Costs step6, Costs step7) =>
        From5(costs, step5, step6, step7) | From5(costs + step4, step5 + Joint(4, 5), step6 + Joint(4, 6), step7 + Joint(4, 7));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Costs From5(Costs costs, Costs step5, Costs step6, Costs step7) =>
        From6(costs, step6, step7) | From6(costs + step5, step6 + Joint(5, 6), step7 + Joint(5, 7));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Costs From6(Costs costs, Costs step6, Costs step7) =>
        costs | (costs + step6) | (costs + step7) | (costs + step6 + step7 + Joint(6, 7));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Costs Step(int block) => Own(block) + (Joint(1, block) & WithFirst) + (Joint(2, block) & WithSecond);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Costs Own(int block) => Vector256.Create(linear[block]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Costs Joint(int earlier, int later) => Vector256.Create(pair[(later * Stride) + earlier]);
}
