using System.Globalization;

namespace OptRec.Schedules;

/// <summary>A time as people get it: a moment on the calendar, or working time where the plan has no start.</summary>
internal readonly record struct ShownTime(DateTime? Moment, decimal Work, bool HasSeconds)
{
    public override string ToString() =>
        Moment?.ToString(HasSeconds ? "yyyy-MM-dd HH:mm:ss" : "yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture) ?? Numbers.Format(Work);
}
