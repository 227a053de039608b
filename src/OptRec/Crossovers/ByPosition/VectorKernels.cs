using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace OptRec.Crossovers.ByPosition;

/// <summary>
/// The vector loops of the kernel. Each has a plain loop too, which finishes any tail, and does all the work when
/// <c>vectors</c> is false; both ways give the same bits.
/// </summary>
internal static unsafe class VectorKernels
{
    public static bool Available => Vector.IsHardwareAccelerated;

    /// <summary>One bit for each of up to 64 positions, set where the parents differ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Differences(int* a, int* b, int count, bool vectors)
    {
        ulong bits = 0;
        var i = 0;
        if (vectors)
        {
            for (; Vector256.IsHardwareAccelerated && i + 8 <= count; i += 8)
                bits |= (ulong)(~Vector256.Equals(Vector256.Load(a + i), Vector256.Load(b + i)).ExtractMostSignificantBits() & 0xFF) << i;
            for (; i + 4 <= count; i += 4)
                bits |= (ulong)(~Vector128.Equals(Vector128.Load(a + i), Vector128.Load(b + i)).ExtractMostSignificantBits() & 0xF) << i;
        }

        for (; i < count; i++) bits |= (a[i] != b[i] ? 1UL : 0UL) << i;
        return bits;
    }

    /// <summary>One bit for each of 64 positions, set where <paramref name="blocks"/> has <paramref name="block"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Matches(ushort* blocks, ushort block, bool vectors)
    {
        if (vectors) return MatchesOf32(blocks, block) | ((ulong)MatchesOf32(blocks + 32, block) << 32);
        ulong bits = 0;
        for (var i = 0; i < 64; i++) bits |= (blocks[i] == block ? 1UL : 0UL) << i;
        return bits;
    }

    /// <summary>Doubles a table: the new half is the old half plus <paramref name="step"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Double(long* table, int half, long step, bool vectors)
    {
        var i = 0;
        for (; vectors && i + Vector<long>.Count <= half; i += Vector<long>.Count)
            (Vector.Load(table + i) + new Vector<long>(step)).Store(table + half + i);
        for (; i < half; i++) table[half + i] = table[i] + step;
    }

    /// <summary>
    /// Adds <paramref name="terms"/> to <paramref name="table"/>, or subtracts them when <paramref name="sign"/> is -1 and not 0.
    /// </summary>
    /// <returns>The least entry afterwards.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long AddAndMin(long* table, long* terms, int count, long sign, bool vectors)
    {
        var least = long.MaxValue;
        var i = 0;
        if (vectors && count >= 2 * Vector<long>.Count)
        {
            // Two accumulators, because one would wait on its own latency.
            Vector<long> signs = new(sign), even = new(least), odd = even;
            for (; i + (2 * Vector<long>.Count) <= count; i += 2 * Vector<long>.Count)
            {
                var next = i + Vector<long>.Count;
                var first = Vector.Load(table + i) + ((Vector.Load(terms + i) ^ signs) - signs);
                var second = Vector.Load(table + next) + ((Vector.Load(terms + next) ^ signs) - signs);
                first.Store(table + i);
                second.Store(table + next);
                even = Vector.Min(even, first);
                odd = Vector.Min(odd, second);
            }

            even = Vector.Min(even, odd);
            for (var lane = 0; lane < Vector<long>.Count; lane++) least = Min(least, even[lane]);
        }

        for (; i < count; i++) least = Min(least, table[i] += (terms[i] ^ sign) - sign);
        return least;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint MatchesOf32(ushort* blocks, ushort block)
    {
        const byte QuartersInOrder = 0b11_01_10_00;
        var low = Vector256.Equals(Vector256.Load(blocks), Vector256.Create(block)).AsInt16();
        var high = Vector256.Equals(Vector256.Load(blocks + 16), Vector256.Create(block)).AsInt16();
        var both = Avx2.IsSupported
            ? Avx2.Permute4x64(Avx2.PackSignedSaturate(low, high).AsInt64(), QuartersInOrder).AsSByte()
            : Vector256.Narrow(low, high);
        return both.ExtractMostSignificantBits();
    }

    // Inside a loop the JIT compiles Math.Min to a branch, which these values would mispredict.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Min(long x, long y) => y ^ ((x ^ y) & -(x < y ? 1L : 0L));
}
