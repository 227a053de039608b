namespace OptRec;

/// <summary>Fills a <see cref="SetupMatrix"/> in place, choosing the coarsest unit and the narrowest storage that are exact.</summary>
internal sealed class MatrixBuilder
{
    private const int ForbiddenMark = -1;
    private readonly int stride;
    private int[]? narrow;
    private long[]? wide;
    private long scale = 1;
    private long largest;
    private bool anyForbidden;

    public MatrixBuilder(int jobs)
    {
        if (SizeProblem(jobs) is { } problem) throw new InputException(problem);
        Jobs = jobs;
        stride = jobs + 1;
        narrow = new int[stride * stride];
    }

    public int Jobs { get; }

    public static string? SizeProblem(long jobs) => jobs is >= 1 and <= Instance.MaxJobs
        ? null
        : $"{jobs} jobs is outside the limit of 1 to {Instance.MaxJobs}. Correct the size, or split the problem.";

    /// <summary>Stores one setup and returns null, or returns why it cannot be stored. The diagonal is ignored.</summary>
    public string? Set(int from, int to, long whole)
    {
        if (scale != 1 || whole is < 0 or > Instance.MaxUnits) return Set(from, to, (decimal)whole);
        if (from != to) Store((from * stride) + to, whole);
        return null;
    }

    /// <inheritdoc cref="Set(int, int, long)"/>
    public string? Set(int from, int to, decimal value)
    {
        if (from == to) return null;
        if (value < 0) return FormattableString.Invariant($"the setup {value} is negative. Setups must be 0 or more.");
        if (decimal.Round(value, Instance.MaxDecimals) != value)
            return FormattableString.Invariant($"the setup {value} has more than {Instance.MaxDecimals} decimals. Round the setups.");
        var needed = scale;
        while (value <= Instance.MaxUnits && !decimal.IsInteger(value * needed)) needed *= 10;
        if (value > Instance.MaxUnits || value * needed > Instance.MaxUnits || largest * (needed / scale) > Instance.MaxUnits)
        {
            return $"with {Numbers.Format(value)}, the setups span more than 12 digits from the largest to the finest decimal. "
                + "Round them, or use a larger unit.";
        }

        if (needed != scale) Rescale(needed);
        Store((from * stride) + to, (long)(value * scale));
        return null;
    }

    public void Forbid(int from, int to)
    {
        if (from == to) return;
        anyForbidden = true;
        Store((from * stride) + to, ForbiddenMark);
    }

    /// <summary>Hands the matrix over to an instance; the builder is spent afterwards.</summary>
    public Instance Build(IEnumerable<string>? labels = null, IEnumerable<decimal>? processingTimes = null)
    {
        long? penalty = anyForbidden ? PriceForbiddenSwitches() : null;
        labels ??= Enumerable.Range(1, Jobs).Select(Numbers.Format);
        return new Instance(new SetupMatrix(Jobs, narrow, wide), scale, [.. labels], processingTimes is null ? null : [.. processingTimes])
        {
            ForbiddenUnits = penalty,
            LargestUnits = largest,
        };
    }

    // A forbidden switch costs more than any sequence of allowed ones, so every solver avoids it without knowing of it.
    private long PriceForbiddenSwitches()
    {
        var penalty = (largest * Jobs) + 1;
        InputException.Require(
            penalty <= Instance.MaxUnits,
            "With forbidden switches, the largest setup times the number of jobs must stay within 12 digits. Use a larger unit.");
        for (var cell = 0; cell < stride * stride; cell++)
        {
            if (Load(cell) == ForbiddenMark) Store(cell, penalty);
        }

        return penalty;
    }

    private void Rescale(long needed)
    {
        var factor = needed / scale;
        scale = needed;
        for (var cell = 0; cell < stride * stride; cell++)
        {
            if (Load(cell) is > 0 and var units) Store(cell, units * factor);
        }
    }

    private long Load(int cell) => narrow is null ? wide![cell] : narrow[cell];

    private void Store(int cell, long units)
    {
        largest = Math.Max(largest, units);
        if (units > int.MaxValue && narrow is not null)
        {
            wide = Array.ConvertAll(narrow, value => (long)value);
            narrow = null;
        }

        if (narrow is null) wide![cell] = units;
        else narrow[cell] = (int)units;
    }
}
