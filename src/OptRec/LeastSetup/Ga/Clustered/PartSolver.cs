using OptRec.Ga;

namespace OptRec.LeastSetup.Ga.Clustered;

/// <summary>Solves the small tour problems within a search, each by one population, and within the run's time.</summary>
internal sealed class PartSolver(GaOptions settings, TimeProvider clock, Budget budget, RandomSource random)
{
    /// <summary>The children tried in all parts so far.</summary>
    public long Children { get; private set; }

    /// <summary>The best tour found, as an order that ends at the last node.</summary>
    public int[] Solve(Instance part, int population)
    {
        var options = new SolveOptions { Seed = random.Next(int.MaxValue), TimeLimit = budget.Remaining, Clock = clock };
        var search = new GaSearch(part, settings with { Population = population }, options, new Budget(part, options, budget.Cancellation));
        search.RunOneIntensified();
        Children += search.Children;
        var fromLast = Sequences.RotateTo(search.Best.Order, part.Nodes - 1);
        return [.. fromLast[1..], fromLast[0]];
    }
}
