namespace OptRec.Tests;

/// <summary>Tests that try many seeds take the first fifth of them, and all when <c>OPTREC_SWEEPS</c> is <c>long</c>, as in CI.</summary>
internal static class Sweep
{
    private const int QuickDivisor = 5;

    public static int Of(int seeds) => Environment.GetEnvironmentVariable("OPTREC_SWEEPS") == "long" ? seeds : seeds / QuickDivisor;
}
