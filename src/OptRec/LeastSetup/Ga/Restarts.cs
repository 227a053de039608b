using OptRec.Ga;

namespace OptRec.LeastSetup.Ga;

/// <summary>The sizes of a run's populations, and the rules that end the run.</summary>
internal sealed class Restarts(int nodes, GaOptions settings, bool hasTarget, bool growsSlowly = false)
{
    // Individuals times nodes, at 22 bytes each.
    private const int MaxPopulationCells = 3_000_000;

    // Two individuals a node hold most arcs of an optimal tour between them. Past 128, time is better spent on a further restart.
    private const int TrustedPerNode = 2, LeastTrusted = 16, MostTrusted = 128;

    // Sizes go on doubling twice past the trusted one, for the instances on which that one still finds something.
    private const int LargestOverTrusted = 4;

    // An unmet target says that there is more to find, so the search is twice as slow to give up.
    private const int Confirmations = 2, ConfirmationsUnderTarget = 4;

    // Populations that hardly grow confirm less each, so it takes more of them.
    private const int SlowGrowthFactor = 2;

    // Where sizes grow slowly, they grow by half up to this one. Past it, more populations gain more than larger ones do.
    private const int AmpleSize = 100;

    private int confirmed;

    /// <summary>The populations begun so far.</summary>
    public int Populations { get; private set; }

    /// <summary>The size of the latest population.</summary>
    public int Size { get; private set; }

    /// <summary>Whether a population of moderate size brought nothing better: good enough as the upper bound of a proof.</summary>
    public bool HasStagnated { get; private set; }

    /// <summary>Whether the restarts asked for are made, or populations large enough to be trusted brought nothing better.</summary>
    public bool Finished => settings.Restarts is { } most
        ? Populations > most
        : confirmed >= (hasTarget ? ConfirmationsUnderTarget : Confirmations) * (growsSlowly ? SlowGrowthFactor : 1);

    private int TrustedSize => Math.Clamp(TrustedPerNode * nodes, LeastTrusted, MostTrusted);

    private int LargestSize => Math.Max(settings.Population, Math.Min(LargestOverTrusted * TrustedSize, MaxPopulationCells / nodes));

    public void BeginPopulation()
    {
        var growth = growsSlowly ? Math.Max(Size / (Size < AmpleSize ? 2 : 10), settings.Population) : Size;
        Size = Populations == 0 ? settings.Population : Math.Min(Size + growth, LargestSize);
        Populations++;
    }

    public void EndPopulation(bool improved)
    {
        HasStagnated = !improved && Size >= Math.Min(LargestSize, TrustedSize / 2);
        if (improved) confirmed = 0;
        else if (Size >= Math.Min(LargestSize, TrustedSize)) confirmed++;
    }
}
