namespace OptRec.Readers.Moments;

/// <summary>The names of the days of the week.</summary>
internal static class Weekdays
{
    // From Sunday on, as DayOfWeek counts. "Mar" is left out, since it is a month too.
    private static readonly string[] Names =
    [
        "sunday sun su sonntag so dimanche dim domingo dom",
        "monday mon mo montag lundi lun lunes",
        "tuesday tue tues tu dienstag di mardi martes",
        "wednesday wed we mittwoch mi mercredi mer miércoles mié",
        "thursday thu thur thurs th donnerstag do jeudi jeu jueves jue",
        "friday fri fr freitag vendredi ven viernes vie",
        "saturday sat sa samstag samedi sam sábado sáb",
    ];

    private static readonly Dictionary<string, DayOfWeek> ByName = Names
        .SelectMany((names, day) => names.Split(' ').Select(name => (name, (DayOfWeek)day)))
        .ToDictionary(StringComparer.OrdinalIgnoreCase);

    public static DayOfWeek? Named(string word) => ByName.TryGetValue(word.TrimEnd('.'), out var day) ? day : null;
}
