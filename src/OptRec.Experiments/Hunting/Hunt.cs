using System.Diagnostics;

namespace OptRec.Experiments.Hunting;

/// <summary>One hunt: tries awkward instances, investigates each new fault, and breeds the instance with the largest gap.</summary>
internal sealed class Hunt(Examiner examiner, HuntOptions options, CancellationToken interruption)
{
    private const int MostFindings = 10, TrialsBeforeBreeding = 100, TrialsBetweenShrinkings = 40, HopelessRounds = 3;
    private const int MostSeed = 1_000_000, MostReadable = 1000;
    private const double SecondsBetweenLines = 5;

    // One fault's shrinking gets no more of the hunt's time, so that others can still be found.
    private const double ShrinkingShare = 0.4;

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly RandomSource random = new(options.Seed);
    private readonly Dictionary<(FaultKind, string), Finding> findings = [];

    // For each fault, the fewest jobs from which shrinking has begun or at which it has ended.
    private readonly Dictionary<(FaultKind, string), int> fewestJobs = [];
    private readonly HuntTally tally = new();
    private Trial? weakest;
    private long nextShrinking;
    private double nextLine = SecondsBetweenLines;

    private bool IsOver => tally.Trials >= options.MaxTrials || findings.Count >= MostFindings || examiner.IsStuck || IsHopeless;

    // A command that is wrong in itself fails on everything.
    private bool IsHopeless => tally.Trials == tally.Failed
        && tally.Trials + tally.Declined >= Math.Max(AwkwardSetups.Styles.Length, HopelessRounds * (options.MaxJobs - options.MinJobs + 1));

    public HuntResult Run()
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(interruption);
        deadline.CancelAfter(Timer(options.TimeLimit));
        try
        {
            Search(deadline.Token);
        }
        catch (OperationCanceledException)
        {
            // The time is up, or the user has interrupted.
        }

        tally.Seconds = clock.Elapsed.TotalSeconds;
        InputException.Require(
            tally.Trials > 0 || interruption.IsCancellationRequested,
            examiner.Refusal ?? "No run ended within the hunt's time. Check the solver with 'optrec verify', or raise --time-limit.");
        return new([.. findings.Values.OrderBy(finding => finding.Jobs)], findings.Count == 0 ? weakest : null, tally);
    }

    private static TimeSpan Timer(TimeSpan wanted) => TimeSpan.FromMilliseconds(Math.Clamp(wanted.TotalMilliseconds, 0, int.MaxValue));

    // A gap over an optimum of 0, or between huge numbers, is easy to breed and says little.
    private static (bool IsReadable, double Gap) Weakness(Trial trial) =>
        (trial.Best.Value > 0 && trial.Specimen.Numbers().TrueForAll(number => number.Value <= MostReadable), trial.GapPercent);

    private void Search(CancellationToken deadline)
    {
        var (generator, itinerary) = (new SpecimenGenerator(options, random), new Itinerary(options.MinJobs, options.MaxJobs));
        foreach (var (jobs, style) in itinerary.Stops().TakeWhile(_ => !IsOver))
        {
            var trial = Try(generator.Draw(jobs, style), 1 + random.Next(MostSeed), style, deadline);
            itinerary.Record(jobs, style, hasFailed: trial?.Run is null);

            // A mutant keeps its parent's seed, or breeding would only select bad luck.
            if (weakest is { } parent && findings.Count == 0 && tally.Trials >= TrialsBeforeBreeding && !IsOver)
                Try(generator.Mutate(parent.Specimen), parent.Seed, style: null, deadline);
            if (tally.Trials >= nextShrinking && findings.Values.FirstOrDefault(finding => finding.MayShrinkFurther) is { } unfinished)
                Investigate(unfinished.Trial, unfinished.Fault);
            ReportProgress();
        }
    }

    private Trial? Try(Specimen specimen, long seed, SetupStyle? style, CancellationToken deadline)
    {
        // Once a hang is known, waiting out another shows nothing.
        var knowsHang = findings.Values.Any(finding => finding.Kind == FaultKind.Timeout);
        if (examiner.Try(specimen, seed, isHasty: knowsHang, deadline) is not { } trial)
        {
            tally.Declined++;
            return null;
        }

        tally.Add(trial, style);
        if (trial.GapPercent > 0 && (weakest is null || Weakness(trial).CompareTo(Weakness(weakest)) >= 0)) weakest = trial;
        foreach (var fault in trial.Faults.Where(fault => trial.Jobs < fewestJobs.GetValueOrDefault(fault.Identity, int.MaxValue)))
            Investigate(trial, fault);
        return trial;
    }

    // A known fault is looked into again only where it shows on fewer jobs, or has not yet been seen in a new process.
    private void Investigate(Trial trial, Fault fault)
    {
        var known = findings.GetValueOrDefault(fault.Identity);
        var left = options.TimeLimit - clock.Elapsed - TimeSpan.FromSeconds(trial.Seconds);
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(interruption);
        deadline.CancelAfter(Timer(left < ShrinkingShare * options.TimeLimit ? left : ShrinkingShare * options.TimeLimit));
        if (known is not null && left <= TimeSpan.Zero) return;
        if (known is null) options.Progress?.Invoke($"Shrinking {Choices.Hyphenated(fault.Kind)} on {Show.Count(trial.Jobs, "job")}.");

        var finding = new Investigation(examiner, options, interruption).Of(trial, fault, deadline.Token);
        fewestJobs[fault.Identity] = finding.Jobs;
        var isSurer = known is null || finding.Recurs
            || (known.Recurrence == Recurrence.Never && fault.Kind != FaultKind.Timeout);
        findings[fault.Identity] = isSurer ? finding : new(known!.Trial, known.Fault, known.Recurrence);
        nextShrinking = tally.Trials + TrialsBetweenShrinkings;
    }

    private void ReportProgress()
    {
        if (clock.Elapsed.TotalSeconds < nextLine) return;
        nextLine = clock.Elapsed.TotalSeconds + SecondsBetweenLines;
        var seconds = (long)clock.Elapsed.TotalSeconds;
        options.Progress?.Invoke($"{seconds} s: {Show.Count(tally.Trials, "instance")}, {Show.Count(findings.Count, "fault")}");
    }
}
