using OptRec.Formats;
using OptRec.Readers.Cells;

namespace OptRec.Readers;

/// <summary>The fixed names of the workbook that <c>optrec convert</c> writes, and that is read with no guess and no option.</summary>
internal static class PlainForm
{
    public const int Version = 1;

    public const string OptionsSheet = "options", SetupsSheet = "setups", JobsSheet = "jobs", MachinesSheet = "machines";
    public const string HolidaysSheet = "holidays";

    /// <summary>The first option, by which the form is known.</summary>
    public const string VersionOption = "plain form version";

    public const string Table = "table", Corner = "from \\ to", SharedTable = "all", Forbidden = "X";
    public const string Machine = "machine", CurrentProduct = "current product", Ready = "ready";

    /// <summary>With a machine's name, the heading of its times.</summary>
    public const string TimeOn = "time on ";

    /// <summary>Ends the refusal of an unusual layout.</summary>
    public const string Hint =
        "Or copy the data into the plain form, which 'optrec convert plant:8x2 --out plant.xlsx' writes with a sample.";

    /// <summary>The headings of the sheet of jobs, which are their roles too.</summary>
    public static IReadOnlyList<string> JobHeadings { get; } = ["job", "product", "time", "due", "weight", "release", Machine];

    /// <summary>Numbers count from the start, and a date with a time is that very moment.</summary>
    public static MomentForm FormOf(ListColumn moments) =>
        moments.Filled.TrueForAll(cell => cell.IsQuantity) ? MomentForm.Elapsed : MomentForm.Instants;
}
