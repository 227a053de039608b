using System.Globalization;
using BenchmarkDotNet.Attributes;

namespace GateRange;

/// <summary>
/// Four benchmarks from 2 ns to 10 ms, on which the timed gate's error rates are measured. Measure-Gate.ps1 plants a slowdown by
/// raising one of the constants.
/// </summary>
public class Spread
{
    private const int MixPercent = 100, HashPercent = 100, FormatPercent = 100, SortPercent = 100;

    private readonly int[] numbers = new int[2000], sorted = new int[2000];
    private readonly Random random = new(1);
    private ulong state = 1;

    [GlobalSetup]
    public void Draw()
    {
        for (var i = 0; i < numbers.Length; i++) numbers[i] = random.Next();
    }

    /// <summary>A chain of seven or so dependent cycles. One more cycle is the least slowdown that it can have.</summary>
    [Benchmark]
    public ulong Mix()
    {
        var mixed = state * 0x9E3779B97F4A7C15;
        mixed ^= mixed >> 32;
        mixed ^= mixed << 5;
        return state = MixPercent > 100 ? mixed + 1 : mixed;
    }

    /// <summary>A tight loop.</summary>
    [Benchmark]
    public ulong Hash()
    {
        var hash = state;
        for (var i = 0; i < 3 * HashPercent; i++) hash = (hash ^ (uint)numbers[i]) * 0x100000001B3;
        return state = hash;
    }

    /// <summary>Calls into the library, with allocations. The extra work allocates nothing, so only the time can give it away.</summary>
    [Benchmark]
    public int Format()
    {
        var found = 0;
        for (var i = 0; i < 100; i++) found += numbers[i].ToString(CultureInfo.InvariantCulture).Length;
        Span<char> text = stackalloc char[20];
        for (var i = 0; i < 10 * FormatPercent - 100; i++)
            found += numbers[i].TryFormat(text, out _, default, CultureInfo.InvariantCulture) ? 1 : 0;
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
}
