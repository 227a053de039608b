using System.CommandLine;
using OptRec.Catalogues;
using OptRec.Formats;
using OptRec.Readers.Tables;

namespace OptRec.Cli;

/// <summary>The options that say how to read an instance. Every command that reads one takes them all.</summary>
internal static class ReadFlags
{
    public const string InstanceHelp = "A file, a catalogue name such as ftv35, or KIND:JOBS[:SEED] such as uniform:100";

    private static readonly Option<bool> Closed = new("--closed")
    {
        Description = "Solve the tour: the last job switches back to the first.",
    };

    private static readonly Option<string?> Jobs = Flags.Text(
        "--jobs", "FILE", "The jobs to run, with their processing times and products.");
    private static readonly Option<string?> First = Flags.Text(
        "--first", "LABEL", "The machine's current state: a product, or a job that runs first.");
    private static readonly Option<string?> Missing = Flags.Text("--missing", "forbid|NUMBER", "What a blank in the table means.");
    private static readonly Option<string?> Sheet = Flags.Text("--sheet", "NAME", "The workbook's sheet, by name or number.");
    private static readonly Option<TableLayout?> Layout = Flags.Choice<TableLayout>(
        "--layout", "The table's layout, where it is ambiguous.");
    private static readonly Option<DecimalMark?> Mark = Flags.Choice<DecimalMark>(
        "--decimal", "The table's decimal mark, where it is ambiguous.");
    private static readonly Option<string?> Encoding = Flags.Text("--encoding", "NAME", "The code page of text that is not Unicode.");
    private static readonly Option<bool> MatrixOnly = new("--matrix-only")
    {
        Description = "Take a routing file's distances and ignore the rest.",
    };

    public static IEnumerable<Option> All => [Flags.Data, Closed, Jobs, First, Missing, Sheet, Layout, Mark, Encoding, MatrixOnly];

    public static InstanceLocator Locator(ParseResult parsed) => new(parsed.GetValue(Flags.Data), Options(parsed));

    public static ReadOptions Options(ParseResult parsed)
    {
        var missing = parsed.GetValue(Missing);
        var forbid = "forbid".Equals(missing, StringComparison.OrdinalIgnoreCase);
        return new ReadOptions
        {
            Closed = parsed.GetValue(Closed),
            JobsFile = parsed.GetValue(Jobs),
            First = parsed.GetValue(First),
            ForbidMissing = forbid,
            MissingSetup = missing is null || forbid ? null
                : Numbers.TryParse(missing, out decimal setup) && setup >= 0 ? setup
                : throw new InputException(
                    $"--missing cannot be {InputException.Quote(missing)}. Give 'forbid', or a number of 0 or more."),
            Sheet = parsed.GetValue(Sheet),
            Layout = parsed.GetValue(Layout) ?? default,
            DecimalMark = parsed.GetValue(Mark) ?? default,
            Encoding = parsed.GetValue(Encoding),
            MatrixOnly = parsed.GetValue(MatrixOnly),
            Warn = Terminal.Warn,
        };
    }
}
