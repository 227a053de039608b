namespace OptRec;

/// <summary>What several runs on one instance establish together: the highest proven bound, and the best setup.</summary>
internal readonly record struct Bracket(decimal? Bound, decimal? Best)
{
    /// <summary>Known only where the two meet.</summary>
    public decimal? Optimum => Best == Bound ? Best : null;

    /// <summary>Whether a sequence beats the bound, which shows a wrong proof.</summary>
    public bool Contradicted => IsBeatenBy(Best);

    public Bracket With(Bracket other) => new(new[] { Bound, other.Bound }.Max(), new[] { Best, other.Best }.Min());

    public bool IsBeatenBy(decimal? setup) => setup < Bound;
}
