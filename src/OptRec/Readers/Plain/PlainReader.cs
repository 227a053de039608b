using OptRec.Formats;
using OptRec.Readers.Cells;
using OptRec.Readers.Jobs;
using OptRec.Readers.Plants;

namespace OptRec.Readers.Plain;

/// <summary>
/// Reads the plain form. Its fixed sheets and headings become options that name every column, so the usual readers have nothing to guess.
/// </summary>
internal sealed class PlainReader(SheetSource source, Sheet settings)
{
    private static readonly string[] Settings = ["objective", "start", "shifts", "first", "last", "closed", "ignore-columns"];
    private static readonly string[] UnusedRoles = ["due-time", "release-time", "quantity", "rate", "cycle"];

    private Unit? unit;

    /// <summary>Null for any other file.</summary>
    public static PlainReader? Open(InputFile file)
    {
        if (!file.IsWorkbook) return null;
        var source = SheetSource.Of(file);
        var index = source.Names.FindIndex(name => Labels.Same(name, PlainForm.OptionsSheet));
        var settings = index < 0 ? null : source.Open(index);
        return settings?.Head.Any(row => Labels.Same(row[0], PlainForm.VersionOption)) == true ? new(source, settings) : null;
    }

    /// <summary>The given options override the workbook's.</summary>
    public ReadInstance Read(ReadOptions given)
    {
        InputException.Require(
            given is { Sheet: null, Transpose: not true, Layout: TableLayout.Auto, Columns: null },
            $"{source.File.Name}: a plain form has a fixed layout. Drop --sheet, --layout, --columns and --transpose.");
        var own = ReadSettingsSheet();
        var options = WithMachines(WithJobs(given with
        {
            Objective = given.Objective ?? own.Objective,
            Start = given.Start ?? own.Start,
            StartOffset = given.Start is null ? own.StartOffset : given.StartOffset,
            Shifts = given.Shifts ?? own.Shifts,
            Holidays = given.Holidays ?? (HasRows(PlainForm.HolidaysSheet) ? source.File.Name : null),
            First = given.First ?? own.First,
            Last = given.Last ?? own.Last,
            Closed = given.Closed || own.Closed,
            IgnoreColumns = [.. given.IgnoreColumns ?? [], .. own.IgnoreColumns ?? []],
            Diagonal = given.Diagonal == DiagonalUse.Auto ? DiagonalUse.Use : given.Diagonal,
        }));
        var setups = Sheet(PlainForm.SetupsSheet);
        setups.Given = (TableLayout.Labelled, unit);
        var tables = new PlainTables(setups, given.Machines is null ? Sheet(PlainForm.MachinesSheet) : null);
        if (PlantReader.IsAskedFor(options)) return PlantReader.Read(tables, options);
        return Workload.Apply(tables.For(new([""]), options)[0], options);
    }

    private static Row Header(Sheet sheet, params string[] headings)
    {
        var header = sheet.Head.Count > 0 ? sheet.Head[0] : new Row(1, []);
        return Array.Find(headings, heading => header.Find(heading) < 0) is { } absent
            ? throw sheet.Error(header, $"the heading {InputException.Quote(absent)} is missing. Keep the headings in the first row.")
            : header;
    }

    private Sheet Sheet(string name) => source.Names.FindIndex(tab => Labels.Same(tab, name)) is >= 0 and var index
        ? source.Open(index)
        : throw source.File.Error(
            $"the sheet {InputException.Quote(name)} is missing. A plain form keeps all its sheets, even empty ones.");

    private bool HasRows(string name) => Sheet(name).Head.Count > 1;

    private ReadOptions ReadSettingsSheet()
    {
        var options = new ReadOptions();
        foreach (var row in settings.Rows.Skip(1).Where(row => row[1].Length > 0))
        {
            try
            {
                options = Apply(options, row[0].TrimStart('-').ToLowerInvariant(), row[1]);
            }
            catch (InputException e)
            {
                throw settings.Error(row, 1, e.Message);
            }
        }

        return options;
    }

    private ReadOptions Apply(ReadOptions options, string key, string value)
    {
        if (Settings.Contains(key)) return ReadSettings.Find(key)!.Apply(options, value);
        if (key == "unit")
        {
            unit = Unit.Named(value) ?? throw new InputException($"{InputException.Quote(value)} is no unit of time. Give s, min or h.");
            return options;
        }

        InputException.Require(
            key == PlainForm.VersionOption, $"{InputException.Quote(key)} is no option here. Use unit, {string.Join(", ", Settings)}.");
        InputException.Require(
            Numbers.TryParse(value, out long version) && version is >= 1 and <= PlainForm.Version,
            $"this plain form has version {value}, and this OptRec reads up to {PlainForm.Version}. Update OptRec.");
        return options;
    }

    // Another list, such as next week's, may take the place of the workbook's own.
    private ReadOptions WithJobs(ReadOptions options)
    {
        if (options.JobsFile is not null) return options;
        var sheet = Sheet(PlainForm.JobsSheet);
        var header = Header(sheet, "job", "product");
        bool IsFilled(int column) => column >= 0 && sheet.Rows.Skip(1).Any(row => row[column].Length > 0);
        string ColumnOf(string role) => IsFilled(header.Find(role)) ? role : "none";
        var roles = PlainForm.JobHeadings.ToDictionary(role => role, ColumnOf, StringComparer.OrdinalIgnoreCase);
        var hasRates = options.Rate is not null || options.RatesFile is not null;
        foreach (var role in hasRates ? [] : UnusedRoles) roles[role] = "none";
        foreach (var (role, column) in options.JobColumns?.ToDictionary() ?? []) roles[role] = column;
        return options with
        {
            JobsFile = source.File.Name,
            JobsSheet = PlainForm.JobsSheet,
            JobColumns = roles,
            DecimalMark = options.DecimalMark == DecimalMark.Auto ? DecimalMark.Point : options.DecimalMark,
            HasPlainJobs = true,
        };
    }

    private ReadOptions WithMachines(ReadOptions options)
    {
        if (options.Machines is not null || !HasRows(PlainForm.MachinesSheet)) return options;
        Header(Sheet(PlainForm.MachinesSheet), PlainForm.Machine, PlainForm.CurrentProduct, PlainForm.Ready, PlainForm.Table);
        return options with
        {
            Machines = source.File.Name,
            HasPlainMachines = true,
            MachinesSheet = PlainForm.MachinesSheet,
            MachineColumns = new Dictionary<string, string>
            {
                ["machine"] = PlainForm.Machine,
                ["product"] = PlainForm.CurrentProduct,
                ["ready"] = PlainForm.Ready,
            },
        };
    }
}
