using OptRec.Readers.Cells;

namespace OptRec.Readers.Jobs;

/// <summary>Finds the column of a list that names the products: by the table's labels in it first, and by its heading second.</summary>
internal sealed class ProductColumn(ColumnChoice choice, ProductIndex products, bool hasHeader)
{
    private readonly Dictionary<ListColumn, int> known = [];

    public ListColumn? Find()
    {
        var candidates =
            choice.Free.FindAll(column => column.Says(Vocabulary.Product) || !column.Says([.. Role.Measures, Vocabulary.Machine]));
        if (choice.Named(Role.Job.Key) is { } job) candidates.Add(job);
        var found = Choose(candidates);
        return found is null ? null : JobsInstead(found, candidates) ?? found;
    }

    private static bool IsAboutJobs(ListColumn column) => column.Says(Vocabulary.Job, Vocabulary.Order);

    private int Known(ListColumn column) => known.TryGetValue(column, out var count) ? count : known[column] = products.Known(column);

    private ListColumn? Choose(List<ListColumn> candidates)
    {
        var headed = Role.Product.Candidates(candidates);
        var holding = candidates.FindAll(column => Known(column) > 0);
        var mostKnown = holding.Select(Known).DefaultIfEmpty().Max();

        // Numbers that count the jobs are often labels of the table too, by chance. A headed column is then the one to correct.
        var othersAreNumbers = holding.Except(headed).All(column => column.Mostly(cell => cell.IsQuantity));
        if (headed.Exists(column => Known(column) > 0 && (othersAreNumbers || Known(column) == mostKnown))) return Best(headed);
        if (othersAreNumbers && headed.Find(column => column.Says(Vocabulary.Product)) is { } meant) return meant;
        if (holding.Count == 0) return headed.Concat(candidates.Count == 1 ? candidates : []).FirstOrDefault();

        var apartFromJobs = holding.FindAll(column => hasHeader ? !IsAboutJobs(column) : column.Index > 0);
        return Best(apartFromJobs.Exists(column => Known(column) == mostKnown) ? apartFromJobs : holding);
    }

    // Two columns that both hold products must agree, unless only one is headed as the product.
    private ListColumn Best(List<ListColumn> columns)
    {
        var most = columns.Max(Known);
        var best = columns.FindAll(column => Known(column) == most);
        if (best.FindAll(column => column.Says(Vocabulary.Product)) is [var only]) return only;
        return best.TrueForAll(column => Agree(column, best[0])) ? best[0] : throw choice.Unclear(Role.Product, best[0]);
    }

    private static bool Agree(ListColumn one, ListColumn other) => one.Rows.All(row => Labels.Same(row[one.Index], row[other.Index]));

    /// <summary>The table may be between the jobs themselves, while a group's small numbers only look like its labels.</summary>
    private ListColumn? JobsInstead(ListColumn found, List<ListColumn> candidates)
    {
        var jobs =
            candidates.Find(column => column != found && IsAboutJobs(column) && column.IsUnique && Known(column) == column.Cells.Count);
        if (jobs is null || found.Numbers.Count == 0 || Agree(found, jobs)) return null;
        var tableWords = Headings.Words(products.TableHeading);
        if (tableWords.Exists(word => Vocabulary.Job.Contains(word) || Vocabulary.Order.Contains(word))) return jobs;
        var isConfirmed = found.Says(Vocabulary.Product) || tableWords.Exists(Vocabulary.Product.Union(Vocabulary.Family).Contains);
        var used = found.Numbers.Distinct().Count();
        if (isConfirmed || jobs.Cells.Count != products.Count || used == products.Count) return null;
        throw found.Error(
                $"this column has {used} of the table's {products.Count} labels, and {InputException.Quote(jobs.Heading)} has each of "
                + "them once. "
                + $"Say which the table is about: {choice.Naming("product", jobs)} or {choice.Naming("product", found)}.")
            .Guessing(choice.Naming("product", jobs));
    }
}
