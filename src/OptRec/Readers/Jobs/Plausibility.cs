using OptRec.Formats;
using OptRec.Readers.Cells;
using OptRec.Readers.Moments;

namespace OptRec.Readers.Jobs;

/// <summary>
/// Checks that moments make sense beside the work, whatever the headings said. A list that is merely slack or overdue passes, and so
/// does one whose form the user has named.
/// </summary>
/// <param name="column">The column of due dates or release dates.</param>
/// <param name="moments">What was read from it.</param>
/// <param name="context">What it was read with.</param>
internal sealed class Plausibility(ListColumn column, MomentList moments, MomentContext context)
{
    private const decimal Day = 86_400, Year = 366 * Day;

    // Beyond so many times the work, nothing can be late by far. That is worth a warning, and past the second a doubt.
    private const decimal VerySlack = 20, Absurd = 1000;

    private readonly List<decimal> seconds = [.. moments.Seconds.OfType<decimal>().Order()];

    private decimal Work => context.Work;

    /// <param name="typicalJob">The median processing time, in seconds.</param>
    public void Check(decimal typicalJob)
    {
        if (seconds.Count == 0 || context.Form != default) return;
        if (moments.IsOnCalendar) CheckYears();
        else if (moments.HasAssumedUnit && Work > 0 && context.Options.DueAs != MomentForm.Elapsed) CheckUnit(typicalJob);
        if (!context.IsDeadline || Work == 0) return;
        if (seconds[0] > VerySlack * Work)
        {
            context.Warn(column.Error(
                $"no job can be late: the first is due after {Span(seconds[0])}, and all the work takes {Span(Work)}.").Message);
        }

        if (seconds[^1] < -30 * Day)
            context.Warn(column.Error($"even the last job was due {Span(-seconds[^1])} before the start. Check --start.").Message);
    }

    /// <summary>Whether the first due date lies far beyond all the work.</summary>
    public bool IsVerySlack => seconds.Count > 0 && seconds[0] > VerySlack * Work;

    private static string Span(decimal seconds)
    {
        var (unit, name) = seconds switch
        {
            >= 2 * Year => (Year, "years"),
            >= 2 * Day => (Day, "days"),
            >= 7200 => (3600, "hours"),
            _ => (60m, "minutes"),
        };
        return $"{Show.Number((double)(seconds / unit))} {name}";
    }

    private void CheckYears()
    {
        const string Remedy = "Correct --start or, if the dates are right, pass --due-as dates.";
        var start = context.Clock.At(seconds[0] - 1)?.Date ?? DateTime.Today;
        InputException WrongStart(string fault) =>
            column.Error($"{fault} {Remedy}").Guessing("start", CalendarPlacing.GuessStart([new(start)]));
        if (seconds[0] > (2 * Year) + (VerySlack * Work))
            throw WrongStart($"the first {context.Noun} lies {Span(seconds[0])} after the start.");
        if (!context.IsDeadline) return;
        if (seconds[^1] < -Year) throw WrongStart($"every job is late by {Span(-seconds[^1])} or more before any work is done.");
        if (seconds[0] >= Math.Min(0, seconds[seconds.Count / 2]) - (5 * Year)) return;
        throw column.Error(
                moments.Seconds.IndexOf(seconds[0]),
                $"this job would be {Span(-seconds[0])} late, and outweigh all others. "
                + "Correct its date or, if it is right, pass --due-as dates.")
            .Guessing("due-as", "dates");
    }

    private void CheckUnit(decimal typicalJob)
    {
        const decimal SmallShare = 30, TinyShare = 200;
        var unit = context.PlainUnit ?? context.Clock.Unit;
        var remedy = $"Correct the column, or say what the numbers are, as with --due-as {unit.Name}.";
        if (seconds[0] > Absurd * Work && seconds[0] > Year)
        {
            throw column.Error(
                $"as {unit.Name}, the first {context.Noun} lies {Span(seconds[0])} ahead, but all the work takes {Span(Work)}. {remedy}")
                .Guessing("due-as", unit.Name);
        }

        var (last, isTiny) = (seconds[^1], seconds[^1] * SmallShare < Work && (seconds[^1] < typicalJob || seconds[^1] * TinyShare < Work));
        if (!context.IsDeadline || !isTiny || seconds[0] < 0 || seconds[0] == last) return;

        // The unit in which the last due date comes nearest to the end of the work.
        var likeliest = new[] { Unit.Minute, Unit.Hour, Unit.Day }.MinBy(
            other => Math.Abs(Math.Log((double)(last / unit.Seconds * other.Seconds / Work))))!;
        throw column.Error($"as {unit.Name}, the last due date lies {Span(last)} ahead, but the work takes {Span(Work)}. {remedy}")
            .Guessing("due-as", likeliest.Name);
    }
}
