namespace OptRec.PaperGa;

/// <summary>The parent that a child replaces.</summary>
internal enum Replaced
{
    Neither,
    Better,
    Worse,
}

/// <summary>The paper's two replacement rules, its formulas (1) and (2).</summary>
internal static class ReplacementRule
{
    public static Replaced Choose(Replacement rule, double a, long better, long worse, long child, RandomSource random)
    {
        if (rule == Replacement.Plain) return child < better ? Replaced.Worse : Replaced.Neither;

        // Only a crossover that is not optimal makes such a child, so the paper has no rule for it.
        if (child > better) return child < worse ? Replaced.Worse : Replaced.Neither;
        var ratio = worse == child ? 1 : (double)(better - child) / (worse - child);
        return a == 0 || random.NextDouble() < ratio / a ? Replaced.Worse : Replaced.Better;
    }
}
