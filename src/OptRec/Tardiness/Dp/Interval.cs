using System.Numerics;

namespace OptRec.Tardiness.Dp;

/// <summary>The times from <paramref name="First"/> to <paramref name="Last"/>, both included.</summary>
internal readonly record struct Interval(long First, long Last)
{
    public static Interval None => new(0, -1);

    public bool Contains(long time) => time >= First && time <= Last;

    public bool Covers(long first, long last) => first >= First && last <= Last;

    public bool Meets(long first, long last) => last >= First && first <= Last;

    public Vector<T> Holds<T>(Vector<T> times)
        where T : unmanaged, INumber<T> =>
        Vector.GreaterThanOrEqual(times, new(T.CreateTruncating(First))) & Vector.LessThanOrEqual(times, new(T.CreateTruncating(Last)));
}
