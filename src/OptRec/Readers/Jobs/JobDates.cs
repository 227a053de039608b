using OptRec.Formats;
using OptRec.Readers.Cells;
using OptRec.Readers.Moments;

namespace OptRec.Readers.Jobs;

/// <summary>
/// Adds a list's due dates, weights and release dates to its jobs. A fault in them is an error if the objective depends on them, and
/// otherwise only a warning.
/// </summary>
internal sealed class JobDates(JobColumns columns, PlanClock clock, ReadOptions options, decimal work, Action<string> warn)
{
    /// <summary>Whether they have a unit of their own.</summary>
    public bool NamesUnit { get; private set; }

    /// <summary>How the due dates are written.</summary>
    public string? DueForm { get; private set; }

    public List<ListedJob> AddTo(List<ListedJob> jobs)
    {
        // This is lazy, so without a zone at the start no cell is parsed twice.
        clock.Follow(new[] { columns.Due, columns.Release }.OfType<MomentColumns>().SelectMany(source => ZonedTimes(source.Dates)));
        jobs = Guarded(jobs, AddDueDates, options.Objective == Objective.Tardiness, "Lateness is not shown.", () =>
            (columns.Due, columns.Weight) = (null, null));
        return Guarded(jobs, AddReleases, options.NeedsTimes, "Release dates are not honoured.", () => columns.Release = null);
    }

    // A column that is wholly at midnight holds days, which have no zone.
    private List<WrittenMoment> ZonedTimes(ListColumn column)
    {
        var order = options.DateOrder;
        var texts = column.Filled.Where(cell => !cell.IsQuantity).Select(cell => cell.Text).Distinct();
        var moments = texts.Select(text => order == DateOrder.Auto ? Dates.InAnyOrder(text, Dates.Parse) : Dates.Parse(text, order))
            .OfType<WrittenMoment>().ToList();
        var areInstants = options.DueAs == MomentForm.Instants || options.HasPlainJobs;
        return areInstants || moments.Exists(moment => moment.Clock > TimeSpan.Zero) ? moments : [];
    }

    private List<ListedJob> Guarded(
        List<ListedJob> jobs, Func<List<ListedJob>, List<ListedJob>> add, bool isNeeded, string loss, Action drop)
    {
        try
        {
            return add(jobs);
        }
        catch (InputException e) when (!isNeeded)
        {
            warn($"{loss} {e.Message}");
            drop();
            return jobs;
        }
    }

    private List<ListedJob> AddDueDates(List<ListedJob> jobs)
    {
        if (columns.Due is not { } due) return jobs;
        var (moments, plausibility) = Read(due, "due date", isDeadline: true, jobs);
        if (plausibility.IsVerySlack && options.Objective == Objective.Tardiness) DoubtTimesPerPiece(jobs);
        var weights = ReadWeights();
        DueForm = moments.Form;
        return [.. jobs.Select((job, at) =>
            job with { DueSeconds = moments.Seconds[at], Due = WorkUntil(moments.Seconds[at]), Weight = weights?[at] ?? 1 })];
    }

    private List<ListedJob> AddReleases(List<ListedJob> jobs)
    {
        if (columns.Release is not { } release) return jobs;
        var (moments, _) = Read(release, "release date", isDeadline: false, jobs);
        return [.. jobs.Select((job, at) =>
            job with { ReleaseSeconds = moments.Seconds[at], Release = Math.Max(0, WorkUntil(moments.Seconds[at]) ?? 0) })];
    }

    private decimal? WorkUntil(decimal? seconds) => seconds is { } known ? clock.WorkUntil(known) : null;

    private (MomentList Moments, Plausibility Plausibility) Read(MomentColumns source, string noun, bool isDeadline, List<ListedJob> jobs)
    {
        var context = new MomentContext(options, clock, noun, isDeadline, warn)
        {
            PlainUnit = columns.TimeUnit,
            UnitColumn = columns.Unit?.Index,
            Work = work * clock.Unit.Seconds,
        };
        if (options is { HasPlainJobs: true, DueAs: MomentForm.Auto }) context = context with { Form = PlainForm.FormOf(source.Dates) };
        else if (isDeadline || IsWrittenLikeDueDates(source.Dates, context)) context = context with { Form = options.DueAs };
        var moments = new MomentColumn(source.Dates, source.Times, context).Read();
        var plausibility = new Plausibility(source.Dates, moments, context);
        plausibility.Check(typicalJob: (jobs.Select(job => job.Time).Order().ElementAt(jobs.Count / 2) ?? 0) * clock.Unit.Seconds);
        NamesUnit |= moments.NamesUnit;
        return (moments, plausibility);
    }

    // The form that the user names for the due dates then holds for these too.
    private bool IsWrittenLikeDueDates(ListColumn releases, MomentContext context)
    {
        if (columns.Due?.Dates is not { } due) return true;
        if (due.Filled.Count == 0 && options.DueAs == MomentForm.Elapsed) return true;
        var areNumbers = releases.Numbers.Count > 0;
        if (areNumbers != due.Numbers.Count > 0) return false;
        if (areNumbers && options.DueAs == MomentForm.Elapsed) return true;
        if (Unit.InHeading(releases.Heading) is not null) return false;
        if (!areNumbers || !context.CountsTime) return MomentColumn.HoldsDates(releases) == MomentColumn.HoldsDates(due);
        return !NumberedDates.Fitting(releases).Exists(form => form.IsUnmistakable && form.IsNear(releases, clock.Start));
    }

    private List<decimal>? ReadWeights()
    {
        if (columns.Weight is not { } column) return null;
        var (choice, isNamed) = (columns.Choice, columns.Choice.IsNamed(Role.Weight.Key));
        if (!isNamed && Weights.IsStatedMass(column, choice.All))
        {
            warn(column.Error(
                $"this is a mass, so all jobs weigh the same. To weigh lateness by it, pass {choice.Naming("weight", column)}.").Message);
            columns.Weight = null;
            return null;
        }

        if (!isNamed && column.Words is [_] && Weights.WhyMasses(column) is { } why)
        {
            throw column.Error(
                $"{why}. If they weigh lateness, pass {choice.Naming("weight", column)}; if not, {choice.Naming("weight", null)}.")
                .Guessing(choice.Naming("weight", null));
        }

        return Weights.Read(column, options, warn);
    }

    // A time that is the same for every quantity of a product, and far too short for the due dates, is a time per piece.
    private void DoubtTimesPerPiece(List<ListedJob> jobs)
    {
        var choice = columns.Choice;
        if (columns.Time is not { } time || choice.IsNamed(Role.Time.Key) || Role.Quantity.Candidates(choice.Free) is not [var quantity])
            return;
        var byProduct = jobs.Zip(quantity.Cells).GroupBy(row => row.First.Product).ToList();
        if (byProduct.Exists(rows => rows.DistinctBy(row => row.First.Time).Count() > 1)) return;
        if (!byProduct.Exists(rows => rows.DistinctBy(row => row.Second.Text).Count() > 1)) return;
        throw time.Error(
                $"these times sum to only {Show.Value(Numbers.Trim(work))} {clock.Unit.Name}, and do not grow with "
                + $"{InputException.Quote(quantity.Heading)}. "
                + $"If they are per piece, pass {choice.Naming("cycle", time)}; if not, {choice.Naming("time", time)}.")
            .Guessing(choice.Naming("cycle", time));
    }
}
