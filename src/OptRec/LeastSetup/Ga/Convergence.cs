namespace OptRec.LeastSetup.Ga;

/// <summary>The rule that ends one population.</summary>
internal sealed class Convergence
{
    // Pairs are drawn anew in each generation, so one without a gain may be bad luck. Three in a row rarely are.
    private const int IdleGenerations = 3;

    private int idle;

    public bool Reached { get; private set; }

    /// <summary>Takes the outcome of a generation.</summary>
    public void Record(int improved, bool allCostTheSame)
    {
        idle = improved == 0 ? idle + 1 : 0;
        Reached = idle == IdleGenerations || allCostTheSame;
    }
}
