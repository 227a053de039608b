namespace OptRec.Experiments.Hunting;

/// <summary>Turns a faulty trial into a finding: shrinks it, repeats it in a new process, and has its optimum confirmed.</summary>
/// <param name="examiner">Runs the solver.</param>
/// <param name="options">The hunt's options.</param>
/// <param name="interruption">The user's own cancellation, at which all ends at once.</param>
internal sealed class Investigation(Examiner examiner, HuntOptions options, CancellationToken interruption)
{
    // So many repeats show that a seed fixes a fault, and so many more that it does not come by chance either.
    private const int RepeatsForAlways = 3, RepeatsForNever = 10;

    /// <param name="found">The trial.</param>
    /// <param name="fault">One of its faults.</param>
    /// <param name="deadline">When shrinking must end. One run that repeats the fault may follow it.</param>
    public Finding Of(Trial found, Fault fault, CancellationToken deadline)
    {
        var finding = Shrunk(found, fault, restarts: false, deadline);
        if (finding.Recurrence == Recurrence.Never && finding.Trial.Specimen != found.Specimen)
        {
            // Shrinking has been misled, by the process's memory or by a run that was only slow.
            finding = Repeat(found, fault, deadline);
            var mayShrinkAfresh = examiner.KeepsState && finding.Recurrence != Recurrence.Never && fault.Kind != FaultKind.Timeout;
            if (mayShrinkAfresh && Shrunk(found, fault, restarts: true, deadline) is { Recurs: true } smaller) finding = smaller;
        }

        if (fault.Kind is FaultKind.Gap or FaultKind.FalseBound) Examiner.ConfirmOptimum(finding.Trial);
        return finding;
    }

    private Finding Shrunk(Trial found, Fault fault, bool restarts, CancellationToken deadline)
    {
        var shrinker = new Shrinker(examiner, found, fault, options) { Restarts = restarts };
        var isCutShort = !shrinker.Run(deadline);
        var finding = Repeat(shrinker.Smallest, fault, deadline);

        // While shrinking, a slow run counts as a hang. One that has not had its whole time proves nothing.
        return finding.Recurrence == Recurrence.Untried && fault.Kind == FaultKind.Timeout
            ? new(found, found.Like(fault)!, Recurrence.Untried)
            : new(finding.Trial, finding.Fault, finding.Recurrence) { MayShrinkFurther = isCutShort && finding.Recurs };
    }

    /// <summary>Makes the run again with its whole time, in a new process until the fault has shown there.</summary>
    private Finding Repeat(Trial trial, Fault fault, CancellationToken deadline)
    {
        var (hits, repeats, latest) = (0, 0, trial);
        var (forAlways, forNever) = fault.Kind == FaultKind.Timeout ? (1, 2) : (RepeatsForAlways, RepeatsForNever);
        try
        {
            while (hits == repeats ? repeats < forAlways : hits == 0 && repeats < forNever)
            {
                if (hits == 0) examiner.Restart();
                var cancellation = repeats == 0 ? interruption : deadline;
                if (examiner.Try(trial.Specimen, trial.Seed, isHasty: false, cancellation) is not { } again) break;
                repeats++;
                if (again.Like(fault) is null) continue;
                hits++;
                latest = again;
            }
        }
        catch (OperationCanceledException)
        {
            // The repeats so far decide.
        }

        var recurrence = repeats == 0 ? Recurrence.Untried
            : hits == repeats ? Recurrence.Always
            : hits > 0 ? Recurrence.Sometimes
            : Recurrence.Never;
        return new(latest, latest.Like(fault)!, recurrence);
    }
}
