using OptRec.Formats;
using OptRec.Readers.Accounts;
using OptRec.Readers.Cells;
using OptRec.Readers.Tables;

namespace OptRec.Readers;

/// <summary>A file's own matrix, before jobs, fixed ends or closing are applied.</summary>
/// <param name="Name">The file, for messages.</param>
/// <param name="Matrix">The products once each.</param>
/// <param name="Reading">How it was read.</param>
internal sealed record SetupTable(string Name, Instance Matrix, Reading Reading)
{
    public Rounding Rounding { get; init; } = new();

    /// <summary>Whether the file is a whole problem, with its jobs and machines.</summary>
    public bool HasOwnJobs => Objective is not null || Matrix.DueDates is not null || Matrix.Plant is not null;

    /// <summary>The objective that the file names, if its format has a place for one.</summary>
    public Objective? Objective { get; init; }

    /// <summary>Null where the diagonal means nothing, as in TSPLIB.</summary>
    public Diagonal? Diagonal { get; init; }

    /// <summary>The text in a square's corner.</summary>
    public string Corner { get; init; } = "";

    /// <summary>The states that a machine may start in but never returns to: they have a row and no column.</summary>
    public IReadOnlyList<string> StartsOnly { get; init; } = [];

    /// <summary>The labels that a job may have as its product.</summary>
    public IEnumerable<string> Products => Matrix.Labels.Except(StartsOnly);

    /// <summary>Labels such as <c>pale*</c>. While there are any, the setups wait for <see cref="WithProducts"/>.</summary>
    public IReadOnlyList<string> Patterns { get; init; } = [];

    /// <summary>For a table whose rules may cover products that it does not name: the same table with the jobs' products.</summary>
    public Func<IReadOnlyList<string>, SetupTable>? WithProducts { get; init; }

    /// <summary>The switches left blank, where <see cref="ReadOptions.KeepsBlanks"/> allows that. They count as forbidden.</summary>
    public TableBlanks? Blanks { get; init; }

    /// <summary>Whether rules or an option give the setups that the file leaves out.</summary>
    public bool HasDefaults { get; init; }

    /// <summary>The columns that hold neither labels nor setups.</summary>
    public IReadOnlyList<ListColumn> Unused { get; init; } = [];

    /// <summary>Held back until the table is chosen, since several sheets may be tried.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Each table once. Machines that share one have the same object.</summary>
    public static List<SetupTable> Different(IEnumerable<SetupTable> tables) =>
        [.. tables.Distinct<SetupTable>(ReferenceEqualityComparer.Instance)];

    /// <summary>The setup between two different products; null if it is forbidden.</summary>
    public decimal? Switch(int from, int to) =>
        Matrix.Setups[from, to] is var units && Matrix.UsesForbiddenSwitch(units) ? null : Matrix.ToValue(units);

    /// <summary>One machine may need any switch.</summary>
    public void RequireNoBlanks()
    {
        if (Blanks is null) return;
        var products = Enumerable.Range(0, Matrix.Jobs);
        var (from, to) = products.SelectMany(_ => products, (from, to) => (from, to)).First(pair => Blanks.IsBlank(pair.from, pair.to));
        throw Blanks.Fault(from, to);
    }

    public FileAccount Account()
    {
        InputException Error(string message) => new($"{Name}: {message}");
        var products = Matrix.Labels.Select(label => new Mention(label, Error) { MattersAs = _ => HasDefaults });
        var namesProducts = Reading.Layout is not null || !HasOwnJobs;
        return new(FileKind.Table, Name, Reading.Source) { Unused = Unused, Products = namesProducts ? [.. products] : [] };
    }
}

/// <summary>A table's blanks, and what to say of one that is needed.</summary>
internal sealed record TableBlanks(Func<int, int, bool> IsBlank, Func<int, int, InputException> Fault);
