using OptRec.Readers.Cells;
using OptRec.Readers.Moments;
using static OptRec.Readers.Cells.Vocabulary;
using static OptRec.Readers.Cells.WordSet;

namespace OptRec.Readers.Jobs;

/// <summary>
/// What a column of a list may be for: the headings that suggest it, those that rule it out, and what its values look like.
/// </summary>
/// <param name="Key">Its name in <c>--job-columns</c>.</param>
/// <param name="Holds">What it holds, for messages.</param>
internal sealed record Role(string Key, string Holds)
{
    /// <summary>Headings of numbers that may look like labels by chance, and of times that are no processing times.</summary>
    public static IReadOnlySet<string>[] Measures { get; } =
        [Moment, Vocabulary.Due, Promise, Vocabulary.Release, Vocabulary.Quantity, Priority, Vocabulary.Rate, Setup, OtherMeasure,
            Precedence];

    public static Role Job { get; } = new("job", "labels the jobs")
    {
        SuggestedBy = [Vocabulary.Job, Order],
        AlsoIf = column => column.Says(Name) && !column.Says(Vocabulary.Product),
        RuledOutBy = [.. Measures, Vocabulary.Machine, Note, Family, Vocabulary.Time],
    };

    /// <summary>Its values are the table's labels, which <see cref="ProductColumn"/> weighs against its heading.</summary>
    public static Role Product { get; } = new("product", "names the products of the changeover table")
    {
        SuggestedBy = [Vocabulary.Product, Family],
    };

    public static Role Time { get; } = new("time", "holds the processing times")
    {
        SuggestedBy = [Vocabulary.Time],
        Symbols = ["p", "pj", "pt", "p j", "p i", "processing"],
        AlsoIf = column => Cells.Unit.InHeading(column.Heading) is not null,
        RuledOutBy = [.. Measures, Vocabulary.Unit, Clock],
        NotIf = column => IsPerSomething(column) || (column.Says(Order) && !column.Says(Running) && column.Words.Contains("time")),
        Values = column => !column.Mostly(cell => cell.Kind == CellKind.Date),
        PreferredBy = [Running],
    };

    public static Role Due { get; } = new("due", "holds the due dates")
    {
        SuggestedBy = [Vocabulary.Due, Promise],
        Symbols = ["d", "dj", "d j", "d i", "duedate"],
        RuledOutBy = [Vocabulary.Quantity, Vocabulary.Release, Name, Note],
        Values = HoldsMoments,
        PreferredBy = [Vocabulary.Due],
    };

    public static Role Release { get; } = new("release", "holds the release dates")
    {
        SuggestedBy = [Vocabulary.Release, Arrival],
        Symbols = ["r", "rj", "r j", "r i", "not before", "min start", "min start time", "min start date", "start after",
        "start no earlier than"],
        RuledOutBy = [Vocabulary.Quantity, Vocabulary.Due, Name, Note, Vocabulary.Machine, Finish, Vocabulary.Rate],
        NotIf = column => column.Words.Contains("available") && column.Says(Vocabulary.Time) && !column.Says(From, Date)
        && column.Words[0] != "available",
        Values = HoldsMoments,
        PreferredBy = [Vocabulary.Release],
    };

    // "Weight (kg)" and "Net weight" are a mass, and a priority of 1 may be the highest or the lowest.
    public static Role Weight { get; } = new("weight", "holds the weights")
    {
        Symbols = ["weight", "weights", "w", "wj", "w j", "w i", "tardiness weight", "lateness weight", "job weight", "priority weight"],
    };

    public static Role Quantity { get; } = new("quantity", "holds the quantities")
    {
        SuggestedBy = [Vocabulary.Quantity],
        RuledOutBy = [Priority, Vocabulary.Time],
        NotIf = column => IsPerSomething(column) || Pace.RateUnit(column.Heading) is not null,
        Values = column => column.Mostly(cell => cell.Text is [>= '0' and <= '9', ..]),
        PreferredBy = [Order],
    };

    public static Role Rate { get; } = new("rate", "holds the rates")
    {
        SuggestedBy = [Speed],
        AlsoIf = column => Pace.RateUnit(column.Heading) is not null,
        RuledOutBy = [OtherMeasure, OtherRate, Setup, Vocabulary.Due],
        NotIf = column => Pace.IsTimePerPiece(column.Heading),
        Values = column => column.Filled.Exists(cell => cell.Kind == CellKind.Number || Pace.ParseRate(cell.Text) is not null),
    };

    public static Role Cycle { get; } = new("cycle", "holds the times per piece")
    {
        SuggestedBy = [Vocabulary.Cycle],
        AlsoIf = column => Pace.IsTimePerPiece(column.Heading)
            || (column.Says(Vocabulary.Time) && (column.Says(Vocabulary.Unit) || column.Words.Exists(word => word is "piece" or "each"))),
        RuledOutBy = [OtherMeasure, Setup, Vocabulary.Due],
        NotIf = column => Pace.RateUnit(column.Heading) is not null,
        Values = column => column.Filled.Exists(cell => cell.IsQuantity),
    };

    public static Role Machine { get; } = new("machine", "names the machines")
    {
        SuggestedBy = [Vocabulary.Machine],
        RuledOutBy = [.. Measures, Vocabulary.Time, Order, Vocabulary.Product, Note],
    };

    /// <summary>Of a row of rates or a machine: whether it counts.</summary>
    public static Role Able { get; } = new("able", "says which rows count")
    {
        SuggestedBy = [PlanningWords.Able],
        Symbols = ["ready"],
        RuledOutBy = [PlanningWords.Unable, Vocabulary.Time, From],
        Values = column => column.Numbers.Count == 0
            ? YesNo.IsMeant(column)
            : column.Words is not ["ready"] && (column.Words.Contains("available") ? YesNo.IsMeant(column) : column.Mostly(IsBit)),
    };

    /// <summary>"Available hours" are a capacity, and "available until" is an end.</summary>
    public static Role Ready { get; } = new("ready", "says when a machine is ready")
    {
        SuggestedBy = [Vocabulary.Release],
        AlsoIf = column => column.Says(Words("free from start starts until")) && column.Words.TrueForAll(MayDescribeReadiness),
        RuledOutBy = [Vocabulary.Product, Words("capacity per shift shifts maintenance downtime shutdown to end valid")],
        NotIf = column => column.Says(Words("available open runs")) && !column.Says(Words("from at after"))
            && (column.Words.Contains("until") || (column.Numbers.Count > 0 && (column.Words.Count > 1 || column.Numbers.Max() == 1))),
        Values = column => column.Filled.Exists(cell => cell.Text.Any(char.IsAsciiDigit))
            || (column.Says(Vocabulary.Release) && !YesNo.IsMeant(column)),
    };

    public static IReadOnlySet<string> StateWords { get; } = Words("current state initial running last mounted loaded");

    /// <summary>Of a machine. <see cref="Plants.MachineList"/> also holds its values against the products.</summary>
    public static Role State { get; } = new("product", "holds the current product")
    {
        SuggestedBy = [Vocabulary.Product, Family, StateWords],
        RuledOutBy = [Vocabulary.Rate, Vocabulary.Time, Vocabulary.Quantity, Date, PlanningWords.Able, Words("makes products")],
        Values = column => !column.Filled.Exists(cell => cell.Kind is CellKind.Date),
    };

    public static Role Makes { get; } = new("makes", "lists the products that a machine can make")
    {
        SuggestedBy = [PlanningWords.Able, Words("makes products families skus")],
        RuledOutBy = [PlanningWords.Unable, StateWords, Vocabulary.Rate],
    };

    public IReadOnlySet<string>[] SuggestedBy { get; init; } = [];

    /// <summary>Whole headings that suggest it, as words between spaces.</summary>
    public string[] Symbols { get; init; } = [];

    public Func<ListColumn, bool> AlsoIf { get; init; } = _ => false;

    public IReadOnlySet<string>[] RuledOutBy { get; init; } = [];

    public Func<ListColumn, bool> NotIf { get; init; } = _ => false;

    public Func<ListColumn, bool> Values { get; init; } = _ => true;

    /// <summary>Of several columns, those with these words go first.</summary>
    public IReadOnlySet<string>[] PreferredBy { get; init; } = [];

    /// <summary>The columns that may have this role.</summary>
    public List<ListColumn> Candidates(IEnumerable<ListColumn> columns)
    {
        var fitting = columns.Where(column => IsHeadingOf(column) && Values(column)).ToList();
        return fitting.FindAll(column => column.Says(PreferredBy)) is [_, ..] preferred ? preferred : fitting;
    }

    public bool IsHeadingOf(ListColumn column) =>
        IsSymbol(column) || ((column.Says(SuggestedBy) || AlsoIf(column)) && !column.Says(RuledOutBy) && !NotIf(column));

    private static bool IsBit(Cell cell) => cell.Text is "0" or "1";

    private static bool MayDescribeReadiness(string word) =>
        Vocabulary.All.Contains(word) || Cells.Unit.Named(word) is not null || Words("free starts busy occupied down at").Contains(word);

    private static bool IsPerSomething(ListColumn column) =>
        column.Heading.Split('/') is [_, var under] && Cells.Unit.Named(under.Trim()) is null;

    // Under a heading that leaves no doubt, one moment is enough, so that the words among them are refused and do not drop the column.
    private static bool HoldsMoments(ListColumn column)
    {
        if (MomentColumn.HoldsDates(column)) return true;
        var isSure = column.Says(Words("due deadline release ready earliest")) && YesNo.Read(column) is null;
        var hasMoment = column.Filled.Exists(cell => cell.Kind is CellKind.Date or CellKind.Duration or CellKind.Number);
        var hasDigits = column.Mostly(cell => cell.Kind == CellKind.Blank || cell.Text.Any(char.IsAsciiDigit));
        return ((isSure && hasMoment) || hasDigits) && !HoldsIdentifiers(column);
    }

    // A delivery's number is long, and hardly differs from the next. With a letter in front it is no length of time at all.
    private static bool HoldsIdentifiers(ListColumn column)
    {
        const decimal LeastIdentifier = 100_000, LargestSpread = 0.01m;
        if (column.Says(Date) || column.Words.Exists(word => word is "due" or "deadline")) return false;
        if (column.Filled.TrueForAll(cell => cell.Kind == CellKind.Text && char.IsLetter(cell.Text[0]))) return true;
        var numbers = column.Numbers;
        return numbers.Count > 0 && numbers.TrueForAll(decimal.IsInteger) && numbers.Min() >= LeastIdentifier
            && numbers.Max() - numbers.Min() < LargestSpread * numbers.Min();
    }

    private bool IsSymbol(ListColumn column) => Symbols.Contains(string.Join(' ', column.Words));
}
