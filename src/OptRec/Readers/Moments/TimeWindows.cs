using System.Text.RegularExpressions;
using OptRec.Formats;
using OptRec.Readers.Cells;

namespace OptRec.Readers.Moments;

/// <summary>
/// Reads a column's cells that give a window, as in <c>2027-03-01 06:00-14:00</c>. A job is due when its window closes, and released
/// when it opens. With a bare hyphen, the end looks like a zone west of Greenwich, and one reading then holds for the whole column.
/// </summary>
internal sealed partial class TimeWindows(ListColumn column, MomentContext context)
{
    private const int LongestText = 160;

    private static readonly TimeSpan Day = TimeSpan.FromDays(1), HalfDay = Day / 2;

    private bool? hyphensAreZones;

    /// <summary>The two ends, each with the day and the zone that only the other one states; null for any other text.</summary>
    public static (WrittenMoment Opens, WrittenMoment Closes)? Split(string text, DateOrder order)
    {
        if (text.Length > LongestText) return null;
        foreach (Match separator in Separator().Matches(text))
        {
            var (left, right) = (text[..separator.Index], text[(separator.Index + separator.Length)..]);
            if (Dates.Parse(left, order) is not { } opens || Dates.Parse(right, order) is not { } closes) continue;
            opens = opens with { Offset = opens.Offset ?? closes.Offset };
            closes = closes with { Offset = closes.Offset ?? opens.Offset };
            if (closes is not { Date: null, Weekday: null }) return opens.Date <= closes.Date ? (opens, closes) : null;
            if (opens.Clock is not { } from || closes.Clock is not { } to) continue;

            // As in 2:00-4:00 PM.
            if (HalfOfDay().IsMatch(right) && !HalfOfDay().IsMatch(left) && from + HalfDay < to) from += HalfDay;
            return (opens with { Clock = from }, opens with { Clock = to > from ? to : to + Day, Offset = closes.Offset });
        }

        return null;
    }

    /// <summary>A text's moment, whether it gives a window or not.</summary>
    public WrittenMoment? Parse(string text, DateOrder order)
    {
        var single = Dates.Parse(text, order);
        if (Split(text, order) is not var (opens, closes)) return single;
        if (single is not null && (hyphensAreZones ??= AreZones())) return single;
        return context.IsDeadline ? closes : opens;
    }

    private bool AreZones()
    {
        if (context.Options.DueAs is MomentForm.Windows or MomentForm.Instants) return context.Options.DueAs == MomentForm.Instants;
        var texts = column.Filled.Select(cell => cell.Text).Distinct().Where(text => BareHyphen().IsMatch(text)).ToList();
        var zoned = texts.ConvertAll(text => Dates.InAnyOrder(text, Dates.Parse));
        if (texts.Count == 0) return true;
        if (zoned.Exists(moment => moment?.Offset is not { Minutes: 0 or -30 })) return false;

        var moments = zoned.ConvertAll(moment => moment!);
        if (texts.Exists(ProgramsStyle().IsMatch) || context.Clock.IsLocal(moments)) return true;

        // A window that passes midnight is a night's.
        var lengths = moments.ConvertAll(moment => -moment.Offset!.Value - moment.Clock!.Value);
        if (lengths.Exists(length => length <= TimeSpan.Zero && length + Day > HalfDay)) return true;
        if (context.Clock.Offset is null && lengths.TrueForAll(length => length > TimeSpan.Zero)) return false;
        throw column.Error(
                column.Cells.FindIndex(cell => cell.Text == texts[0]),
                $"{InputException.Quote(texts[0])} may be a window of time, or a time and its zone. "
                + "Pass --due-as windows or --due-as instants.")
            .Guessing("due-as", "windows");
    }

    [GeneratedRegex(
        @" ?([–—~〜～]|\.\.) ?| (-|to|until|till|bis) |(?<=:[0-9]{2}Z?)/|(?<=:[0-9]{2}|[0-9] ?[ap]m)- ?(?=[0-9]{1,2}(:[0-9]{2}| ?[ap]m))",
        RegexOptions.IgnoreCase)]
    private static partial Regex Separator();

    [GeneratedRegex(":[0-9]{2}([.,][0-9]+)?-[0-9]{1,2}:[0-9]{2}$")]
    private static partial Regex BareHyphen();

    // People write no T before a window, and give both of its ends with seconds or neither.
    [GeneratedRegex("[0-9]T[0-9]|:[0-9]{2}:[0-9]{2}([.,][0-9]+)?-")]
    private static partial Regex ProgramsStyle();

    [GeneratedRegex(@"[0-9] ?[ap]\.?m", RegexOptions.IgnoreCase)]
    private static partial Regex HalfOfDay();
}
