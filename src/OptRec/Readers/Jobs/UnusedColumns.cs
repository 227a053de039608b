using OptRec.Formats;
using OptRec.Readers.Cells;

namespace OptRec.Readers.Jobs;

/// <summary>Says what a list's columns without a role might be for, from what the list lacks.</summary>
internal static class UnusedColumns
{
    /// <summary>The error for a list without processing times, with the likeliest way to get them.</summary>
    public static InputException NoTimes(JobColumns columns, string objective)
    {
        var (choice, sheet) = (columns.Choice, columns.Product.Sheet);
        if (Role.Quantity.Candidates(choice.Free) is [var quantity, ..])
        {
            return quantity.Error(
                $"{objective} needs processing times, and the list has quantities. Pass --rates FILE, or one rate such as --rate 120/h.")
                .Guessing("rate", "120/h");
        }

        var error = sheet.Error($"{objective} needs processing times. Name their column with --job-columns time=H, or give --rate.");
        return choice.Free.Find(column => column.Mostly(cell => cell.IsQuantity) && !column.Says(Role.Measures)) is { } numeric
            ? error.Guessing(choice.Naming("time", numeric))
            : error;
    }

    /// <summary>The rest of a sentence about the column; null if there is nothing to say.</summary>
    public static string? Hint(ListColumn column, JobColumns columns, ReadOptions options)
    {
        Advice As(string role) => columns.Choice.Naming(role, column);
        var hasTimes = columns.Time is not null || columns.TimesOn is not null || columns.UsesPace;
        if (column.Says(Vocabulary.Precedence) && !Role.Release.IsHeadingOf(column))
            return "is not honoured: the jobs may run in any order.";
        if (column.Says(Vocabulary.Release) && columns.Release is null) return "is not honoured: any job may run at any time.";
        if (column.Says(Vocabulary.Machine) && Plants.PlantReader.IsAskedFor(options))
            return columns.Choice.IsNamed("machine") ? null : $"is not used. If it says where a job may run, pass {As("machine")}.";
        if (column.Says(Vocabulary.Machine) && column.Cells.DistinctBy(cell => cell.Text).Count() > 1)
        {
            return $"has several values, but all jobs are put on one machine. To plan them all, pass --machines listed. "
                + $"To choose one, pass {new Advice("where", $"{column.Heading}={column.Filled[0].Text}")}.";
        }

        if (column.Says(Vocabulary.Priority, Vocabulary.Penalty) && options.Objective == Objective.Tardiness && columns.Weight is null)
            return $"is not used. If it says how much lateness costs, with a larger number for more, pass {As("weight")}.";
        if (hasTimes) return null;
        if (Role.Cycle.IsHeadingOf(column) || Role.Rate.IsHeadingOf(column))
            return "is not used. To get processing times from it, the list needs quantities, and its heading or --rate-unit a unit.";
        if (column.Says(Vocabulary.Quantity) && columns.Due is not null)
            return "is not used. To get processing times from it, pass --rates FILE, or a rate such as --rate 120/h.";
        var isUnknown = !column.Words.Exists(Vocabulary.All.Contains);
        return isUnknown && column.Cells.TrueForAll(cell => cell.IsQuantity)
            ? $"is not used. If it holds the processing times, pass {As("time")}."
            : null;
    }
}
