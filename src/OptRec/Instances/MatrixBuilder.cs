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

    /// <summary>Takes note of the setups that are rounded to fit. Without it, they are refused.</summary>
    public Rounding? Rounding { get; init; }

    /// <summary>Each job's row, where a row stands for several jobs. The diagonal is then the setup between two of them.</summary>
    public int[]? GroupOfJob { get; init; }

    private int JobsInAll => GroupOfJob?.Length ?? Jobs;

    public static string? SizeProblem(long jobs) => jobs is >= 1 and <= Instance.MaxJobs
        ? null
        : $"{jobs} jobs is outside the limit of 1 to {Instance.MaxJobs}. Correct the size, or split the problem.";

    /// <summary>Stores one setup and returns null, or returns why it cannot be stored.</summary>
    public string? Set(int from, int to, long whole)
    {
        if (scale != 1 || whole is < 0 or > Instance.MaxUnits) return Set(from, to, (decimal)whole);
        if (!IsIgnored(from, to)) Store((from * stride) + to, whole);
        return null;
    }

    /// <inheritdoc cref="Set(int, int, long)"/>
    public string? Set(int from, int to, decimal value)
    {
        if (IsIgnored(from, to)) return null;
        if (value < 0) return FormattableString.Invariant($"the setup {value} is negative. Setups must be 0 or more.");
        if (value > Instance.MaxUnits) return $"the setup {Numbers.Format(value)} is above the limit of 10^12. Use a larger unit.";
        var kept = decimal.Round(value, Instance.MaxDecimals);
        if (kept != value && Rounding is null)
            return FormattableString.Invariant($"the setup {value} has more than {Instance.MaxDecimals} decimals. Round the setups.");
        var needed = scale;
        while (!decimal.IsInteger(kept * needed)) needed *= 10;
        if (Rounding is null && (kept * needed > Instance.MaxUnits || largest * (needed / scale) > Instance.MaxUnits))
        {
            return $"with {Numbers.Format(value)}, the setups span more than 12 digits from the largest to the finest decimal. "
                + "Round them, or use a larger unit.";
        }

        if (kept != value) Rounding?.Record(value, kept);
        if (needed != scale) Refine(needed);
        Store((from * stride) + to, (long)(kept * scale));
        return null;
    }

    public void Forbid(int from, int to)
    {
        if (IsIgnored(from, to)) return;
        anyForbidden = true;
        Store((from * stride) + to, ForbiddenMark);
    }

    /// <summary>What is stored for a pair; null if it is forbidden.</summary>
    public decimal? Get(int from, int to) => Load((from * stride) + to) is >= 0 and var units ? (decimal)units / scale : null;

    /// <summary>Hands the matrix over; the builder is spent afterwards.</summary>
    public Setups ToSetups()
    {
        if (Rounding is not null) CoarsenToFit(Rounding);
        long? penalty = anyForbidden ? PriceForbiddenSwitches() : null;
        return new Setups(new SetupMatrix(Jobs, narrow, wide), GroupOfJob)
        {
            Scale = scale,
            ForbiddenUnits = penalty,
            LargestUnits = largest,
        };
    }

    /// <summary>The same, as an instance with free ends.</summary>
    public Instance Build(IEnumerable<string>? labels = null, IEnumerable<decimal>? processingTimes = null)
    {
        var jobs = labels is null ? JobSet.Numbered(JobsInAll) : new JobSet([.. labels]);
        return new Instance(jobs with { Times = processingTimes is null ? null : [.. processingTimes] }, ToSetups(), Machine.Free);
    }

    private bool IsIgnored(int from, int to) => from == to && GroupOfJob is null;

    // A forbidden switch costs more than any sequence of allowed ones, so every solver avoids it without knowing of it.
    private long PriceForbiddenSwitches()
    {
        var penalty = (largest * JobsInAll) + 1;
        InputException.Require(
            penalty <= Instance.MaxUnits,
            "With forbidden switches or a fixed last job, the largest setup times the number of jobs must stay within 12 digits. "
            + "Use a larger unit, or name a huge number that only marks a forbidden switch with --forbidden.");
        for (var cell = 0; cell < stride * stride; cell++)
        {
            if (Load(cell) == ForbiddenMark) Store(cell, penalty);
        }

        return penalty;
    }

    private void Refine(long needed)
    {
        var factor = needed / scale;
        scale = needed;
        for (var cell = 0; cell < stride * stride; cell++)
        {
            if (Load(cell) is > 0 and var units) Store(cell, units * factor);
        }
    }

    // Until now, 12 digits before the point and 6 after it were held, which 64 bits have room for.
    private void CoarsenToFit(Rounding rounding)
    {
        var most = anyForbidden ? (Instance.MaxUnits - 1) / JobsInAll : Instance.MaxUnits;
        long factor = 1;
        long Coarse(long units) => (units + (factor / 2)) / factor;
        while (factor < scale && Coarse(largest) > most) factor *= 10;
        if (factor == 1) return;

        rounding.BeginAgain();
        largest = 0;
        for (var cell = 0; cell < stride * stride; cell++)
        {
            var units = Load(cell);
            if (units <= 0) continue;
            if (units % factor != 0) rounding.Record((decimal)units / scale, (decimal)Coarse(units) * factor / scale);
            Store(cell, Coarse(units));
        }

        scale /= factor;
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
