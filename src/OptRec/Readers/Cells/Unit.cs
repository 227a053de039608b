using System.Text.RegularExpressions;
using OptRec.Formats;

namespace OptRec.Readers.Cells;

/// <summary>A unit of time.</summary>
internal sealed partial record Unit(string Symbol, string Name, decimal Seconds)
{
    public static Unit Second { get; } = new("s", "seconds", 1);

    public static Unit Minute { get; } = new("min", "minutes", 60);

    public static Unit Hour { get; } = new("h", "hours", 3600);

    public static Unit Day { get; } = new("d", "days", 86_400);

    private static Unit Millisecond { get; } = new("ms", "milliseconds", 0.001m);

    public static Unit? Of(TimeUnit? option) => option switch
    {
        TimeUnit.Seconds => Second,
        TimeUnit.Minutes => Minute,
        TimeUnit.Hours => Hour,
        TimeUnit.Days => Day,
        _ => null,
    };

    /// <summary>The unit that a word or symbol stands for.</summary>
    public static Unit? Named(string word) => word.TrimEnd('.').ToLowerInvariant() switch
    {
        "ms" or "millisecond" or "milliseconds" => Millisecond,
        "s" or "sec" or "secs" or "second" or "seconds" or "sek" or "sekunden" or "segundos" or "secondes" or "сек" => Second,
        "m" or "mn" or "min" or "mins" or "minute" or "minutes" or "minuten" or "minutos" or "minuti" or "minutter" or "мин" => Minute,
        "h" or "hr" or "hrs" or "hour" or "hours" or "std" or "stunden" or "horas" or "heures" or "uur" or "ч" => Hour,
        "d" or "day" or "days" or "tage" or "dias" or "días" or "jours" => Day,
        "秒" or "秒間" or "秒钟" or "秒鐘" or "초" or "วินาที" or "секунд" or "секунды" or "δευτ" or "ثانية" or "שניות" or "सेकंड" => Second,
        "分" or "分間" or "分钟" or "分鐘" or "분" or "นาที" or "минут" or "минуты" or "хв" or "λεπτά" or "دقيقة" or "דקות" or "मिनट" => Minute,
        "時間" or "小时" or "小時" or "시간" or "ชั่วโมง" or "ชม" or "часа" or "часов" or "ώρες" or "ساعة" or "שעות" or "घंटे" => Hour,
        "天" or "日間" or "วัน" or "дн" or "дней" or "дня" or "сут" => Day,
        _ => null,
    };

    /// <summary>The one unit that a heading or title names, as in <c>Setup (h)</c>, <c>time_min</c> or <c>in hours</c>.</summary>
    public static Unit? InHeading(string heading)
    {
        var text = NoUnit().Replace(heading, " ");
        var symbols = ShortUnit().Matches(text).Select(match => match.Groups["symbol"].Value);
        var words = Headings.Words(text).Where(word => word is "hr" || (word.Length > 2 && word is not ("std" or "day" or "second")));
        return symbols.Concat(words).Select(Named).OfType<Unit>().Distinct().ToList() is [var only] ? only : null;
    }

    public decimal Convert(decimal value, Unit to) => this == to ? value : value * Seconds / to.Seconds;

    // A count such as "24 hours", a pattern such as h:mm, a rate such as "per hour", "min" as the least, and a plural's "(s)".
    [GeneratedRegex(
        @"[0-9] ?-?\p{L}+|\b[hms]+(:[ms]+)+|(?<!time ?|setup ?|duration ?)(/|\bper[ _]) ?(h|hr|hour|min|minute|s|sec)\b"
        + @"|^min\.?[ _](?=setup|change|time)|(?<=product|item|sku|job|order|line)\(s\)",
        RegexOptions.IgnoreCase)]
    private static partial Regex NoUnit();

    // A single letter is a unit only in brackets, or at the end of a heading about time. "m" could be metres.
    // In brackets, so is a word of another script, however short.
    [GeneratedRegex(
        @"[(\[（] ?(in )?(?<symbol>[shd]|\P{IsBasicLatin}{1,7}?|ms|std\.?) ?[)\]）]|^(?<symbol>h)$"
        + @"|(_|\bin |(time|setup|duration|changeover|zeit|dauer)[ ,/]+)(?<symbol>[hs]|ms|std\.?)$",
        RegexOptions.IgnoreCase)]
    private static partial Regex ShortUnit();
}
