namespace OptRec;

/// <summary>SplitMix64. Unlike <see cref="Random"/>, its stream for a seed is the same on every machine and runtime.</summary>
public sealed class RandomSource(long seed)
{
    private const ulong Gamma = 0x9E3779B97F4A7C15;
    private ulong state = Mix((ulong)seed);

    /// <summary>A whole number from 0 up to, but not including, <paramref name="bound"/>.</summary>
    public int Next(int bound) => (int)Math.BigMul(NextBits(), (ulong)bound, out _);

    /// <summary>A number from 0 up to, but not including, 1.</summary>
    public double NextDouble() => (NextBits() >> 11) * (1.0 / (1UL << 53));

    /// <summary>Puts <paramref name="items"/> in a uniformly random order.</summary>
    public void Shuffle(Span<int> items)
    {
        for (var i = items.Length - 1; i > 0; i--)
        {
            var j = Next(i + 1);
            (items[i], items[j]) = (items[j], items[i]);
        }
    }

    internal int[] Permutation(int count)
    {
        var items = Sequences.Identity(count);
        Shuffle(items);
        return items;
    }

    internal (int First, int Second) TwoDistinct(int bound)
    {
        var first = Next(bound);
        var second = Next(bound - 1);
        return (first, second >= first ? second + 1 : second);
    }

    /// <summary>A stream of its own, for another thread.</summary>
    internal RandomSource Split() => new((long)NextBits());

    internal ulong NextBits() => Mix(state += Gamma);

    /// <summary>Jumps to the stream of one task, so that its draws do not depend on which thread runs it.</summary>
    internal void Restart(ulong key, int task) => state = Mix(key + ((ulong)task * Gamma));

    /// <summary>Spreads each bit of a number over all 64.</summary>
    internal static ulong Mix(ulong z)
    {
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }
}
