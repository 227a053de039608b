using System.Globalization;
using System.Runtime.CompilerServices;
using BenchmarkDotNet.Attributes;

namespace GateRange;

/// <summary>
/// Four benchmarks from 15 ns to 10 ms, on which the timed gate's error rates are measured. Measure-Gate.ps1 plants a slowdown by raising
/// one of the constants. Each benchmark repeats one piece of work in proportion to its constant, and does next to nothing else, so the
/// slowdown is the same on every processor.
/// </summary>
public class Spread
{
    private const int MixPercent = 100, HashPercent = 100, FormatPercent = 100, SortPercent = 100;

    // One more step is 7.7%, and two more are 15.4%.
    private const int MixSteps = ((13 * MixPercent) + 50) / 100;

    private readonly int[] numbers = new int[2000], sorted = new int[2000];
    private readonly Random random = new(1);
    private ulong state = 1;

    [GlobalSetup]
    public void Draw()
    {
        for (var i = 0; i < numbers.Length; i++) numbers[i] = random.Next();
    }

    /// <summary>A chain of multiplications without a branch. Each waits for the one before, so none can be hidden behind another.</summary>
    [Benchmark]
    public ulong Mix()
    {
        var mixed = Step(Step(Step(Step(state))));
        mixed = Step(Step(Step(Step(mixed))));
        mixed = Step(Step(Step(Step(Step(mixed)))));
        mixed = MixSteps > 13 ? Step(mixed) : mixed;
        return state = MixSteps > 14 ? Step(mixed) : mixed;
    }

    /// <summary>A tight loop.</summary>
    [Benchmark]
    public ulong Hash()
    {
        var hash = state;
        for (var i = 0; i < 3 * HashPercent; i++) hash = (hash ^ (uint)numbers[i]) * 0x100000001B3;
        return state = hash;
    }

    /// <summary>Calls into the library, with an allocation. The extra work allocates nothing, so only the time can give it away.</summary>
    [Benchmark]
    public int Format()
    {
        var found = numbers[0].ToString(CultureInfo.InvariantCulture).Length;
        Span<char> text = stackalloc char[20];
        for (var repeat = 0; repeat < FormatPercent; repeat++)
        {
            for (var i = 0; i < 20; i++) found += numbers[i].TryFormat(text, out _, default, CultureInfo.InvariantCulture) ? 1 : 0;
        }

        return found;
    }

    /// <summary>Branches that cannot be predicted.</summary>
    [Benchmark]
    public int Sort()
    {
        for (var repeat = 0; repeat < SortPercent; repeat++)
        {
            for (var i = 0; i < sorted.Length; i++) sorted[i] = random.Next();
            Array.Sort(sorted);
        }

        return sorted[0];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Step(ulong value) => (value * value) + 3;
}
