namespace OptRec.Experiments.Hunting;

/// <summary>Turns a faulty trial into a finding: shrinks it, repeats it in a new process, and has its optimum confirmed.</summary>
/// <param name="examiner">Runs the solver.</param>
/// <param name="minJobs">The fewest jobs.</param>
/// <param name="interruption">The user's own cancellation, at which all ends at once.</param>
internal sealed class Investigation(Examiner examiner, int minJobs, CancellationToken interruption)
{
    // So many repeats show that a seed fixes a fault, and so many more that it does not come by chance either.
    private const int RepeatsForAlways = 3, RepeatsForNever = 10;

    /// <param name="found">The trial.</param>
    /// <param name="fault">One of its faults.</param>
    /// <param name="deadline">When shrinking must end. One more run may follow it.</param>
    public Finding Of(Trial found, Fault fault, CancellationToken deadline)
    {
        // A fault that needs earlier instances would only be shrunk by luck.
        var isFresh = !examiner.KeepsState || fault.Kind == FaultKind.Timeout || Repeat(found, fault, deadline).Recurrence != Recurrence.Never;
        var finding = isFresh ? Shrunk(found, fault, restarts: false, deadline) : new(found, fault, Recurrence.Never);
        if (isFresh && finding.Recurrence == Recurrence.Never && finding.Trial.Specimen != found.Specimen)
        {
            // Shrinking has been misled, by the process's memory or by a run that was only slow.
            var again = examiner.KeepsState && fault.Kind != FaultKind.Timeout ? Shrunk(found, fault, restarts: true, deadline) : finding;
            finding = again.Recurrence == Recurrence.Never ? Repeat(found, fault, deadline) : again;
        }

        if (fault.Kind is FaultKind.Gap or FaultKind.FalseBound) Examiner.ConfirmOptimum(finding.Trial);
        return finding;
    }

    private Finding Shrunk(Trial found, Fault fault, bool restarts, CancellationToken deadline)
    {
        var shrinker = new Shrinker(examiner, found, fault, minJobs) { Restarts = restarts };
        shrinker.Run(deadline);
        var finding = Repeat(shrinker.Smallest, fault, deadline);

        // While shrinking, a slow run counts as a hang. One that has not had its whole time proves nothing.
        return finding.Recurrence == Recurrence.Untried && fault.Kind == FaultKind.Timeout ? new(found, fault, Recurrence.Untried) : finding;
    }

    /// <summary>Makes the run again with its whole time, and each time in a new process.</summary>
    private Finding Repeat(Trial trial, Fault fault, CancellationToken deadline)
    {
        var (hits, repeats, latest) = (0, 0, trial);
        var (forAlways, forNever) = fault.Kind == FaultKind.Timeout ? (1, 2) : (RepeatsForAlways, RepeatsForNever);
        try
        {
            while (hits == repeats ? repeats < forAlways : hits == 0 && repeats < forNever)
            {
                examiner.Restart();
                if (examiner.Try(trial.Specimen, trial.Seed, isHasty: false, repeats == 0 ? interruption : deadline) is not { } again) break;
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

        var recurrence = repeats == 0 ? Recurrence.Untried : hits == repeats ? Recurrence.Always : hits > 0 ? Recurrence.Sometimes : Recurrence.Never;
        return new(latest, latest.Like(fault)!, recurrence);
    }
}
