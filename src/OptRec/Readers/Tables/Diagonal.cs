using OptRec.Formats;
using OptRec.Readers.Cells;

namespace OptRec.Readers.Tables;

/// <summary>A table's diagonal. It matters only between two jobs of one product, so a fault in it is held back until then.</summary>
internal sealed class Diagonal(string file, IReadOnlyList<string> labels)
{
    private const string Remedy = "Pass --diagonal use or --diagonal ignore.";

    // A value that also stands off the diagonal is a sentinel only if it is this large, and so many times any other setup.
    private const decimal LeastSharedSentinel = 999, TimesLarger = 10;

    // Products whose cell is blank have no entry, and null is a forbidden mark.
    private readonly Dictionary<int, decimal?> entries = [];
    private readonly Dictionary<int, InputException> faults = [];

    /// <summary>What <see cref="Within"/> last gave.</summary>
    public Dictionary<int, decimal?> InUse { get; private set; } = [];

    public void Read(int product, Cell cell, Func<decimal?> value)
    {
        // Text or a negative number there only says that the cell does not apply. A number too large to read is a sentinel.
        if (CellNumbers.Roughly(cell) < 0 || (cell.Kind == CellKind.Text && !char.IsAsciiDigit(cell.Text[0]))) return;
        try
        {
            var setup = cell.Kind == CellKind.Text && Numbers.TryParse(cell.Text, out double _) ? decimal.MaxValue : value();
            if (entries.TryGetValue(product, out var earlier) && earlier != setup)
            {
                throw new InputException($"{file}: {Name(product)} has two setups to itself. Keep one, or pass --diagonal ignore.")
                    .Guessing("diagonal", "ignore");
            }

            entries[product] = setup;
        }
        catch (InputException fault)
        {
            faults[product] = fault;
        }
    }

    public void Set(int product, decimal? setup) => entries[product] = setup;

    /// <summary>The setups within the products that repeat, with null for a forbidden one. Empty if the diagonal is not used.</summary>
    public Dictionary<int, decimal?> Within(Instance table, IReadOnlySet<int> repeated, ReadOptions options) =>
        InUse = Decide(table, repeated, options);

    private Dictionary<int, decimal?> Decide(Instance table, IReadOnlySet<int> repeated, ReadOptions options)
    {
        if (options.Diagonal == DiagonalUse.Ignore || repeated.Count == 0) return [];
        if (repeated.Select(faults.GetValueOrDefault).FirstOrDefault(fault => fault is not null) is { } first) throw first;
        var used = entries.Where(entry => repeated.Contains(entry.Key) && entry.Value != 0).ToDictionary();
        if (options.Diagonal == DiagonalUse.Use || used.Count == 0) return used;

        // Marks all along the diagonal only cross it out.
        if (entries.Values.All(setup => setup is null)) return [];
        var positive = entries.Values.OfType<decimal>().Where(setup => setup > 0).ToList();
        if (positive.Count == 0 || table.Jobs == 1) return used;
        var largest = LargestSetup(table, except: IsShared(table, positive) ? positive[0] : null);
        if (positive.TrueForAll(setup => setup > largest))
        {
            var warning = $"{file}: the diagonal is above every other setup, so it is ignored. If it is real, pass --diagonal use.";
            if (positive.Min() / TimesLarger < largest) options.Warn?.Invoke(warning);
            return [];
        }

        return used.FirstOrDefault(entry => entry.Value > largest) is { Value: not null } doubtful
            ? throw new InputException(
                $"{file}: the setup from {Name(doubtful.Key)} to itself is above every other, and may be a sentinel. {Remedy}")
                .Guessing("diagonal", "ignore")
            : used;
    }

    private static bool IsShared(Instance table, List<decimal> positive) =>
        positive.Distinct().ToList() is [>= LeastSharedSentinel and var value] && value / TimesLarger >= LargestSetup(table, except: value);

    private static decimal LargestSetup(Instance table, decimal? except)
    {
        var skipped = except is { } value ? table.ToUnits(value) : -1;
        var (row, largest) = (new long[table.Jobs], 0L);
        for (var from = 0; from < table.Jobs; from++)
        {
            table.Matrix.CopyRow(from, row);
            foreach (var units in row)
            {
                if (units > largest && units != skipped && !table.UsesForbiddenSwitch(units)) largest = units;
            }
        }

        return table.ToValue(largest);
    }

    private string Name(int product) => InputException.Quote(labels[product]);
}
