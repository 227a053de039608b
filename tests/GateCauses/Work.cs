using System.Runtime.CompilerServices;

namespace GateCauses;

/// <summary>The code that is timed. tests/gate.sh defines HEAD in the working tree's copy.</summary>
public static class Work
{
#if HEAD
    public const bool IsHead = true;
    private static readonly uint BecomesReadonly = uint.Parse("1024", null);
    internal static uint LosesReadonly = uint.Parse("1024", null);
#else
    public const bool IsHead = false;
    private const uint BecomesReadonly = 1024;
    private static readonly uint LosesReadonly = uint.Parse("1024", null);
#endif

#if OTHER_BUILD
    public const bool IsOtherBuild = true;
#else
    public const bool IsOtherBuild = false;
#endif

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static int Same(int steps)
    {
        var hash = 1;
        for (var step = 0; step < steps; step++) hash = (hash * 31) + (hash >> 3) + step;
        return hash;
    }

    /// <summary>Four times the work in the head, if the condition holds.</summary>
    public static int Changed(int steps, bool condition = true) => Same(condition && IsHead ? 4 * steps : steps);

    /// <summary>Only optimised code that knows the divisor can do without dividing.</summary>
    public static uint HashWithLostReadonly()
    {
        uint hash = 1;
        for (uint step = 0; step < 1000; step++) hash = (hash + step) % LosesReadonly;
        return hash;
    }

    public static uint HashWithNewReadonly()
    {
        uint hash = 1;
        for (uint step = 0; step < 1000; step++) hash = (hash + step) % BecomesReadonly;
        return hash;
    }

    /// <summary>The head's enumerator is not allocated once the compiler has learnt that the items are an array.</summary>
#if HEAD
    public static int Sum(IEnumerable<int> items)
#else
    public static int Sum(int[] items)
#endif
    {
        var sum = 0;
        foreach (var item in items) sum += Same(item);
        return sum;
    }
}
