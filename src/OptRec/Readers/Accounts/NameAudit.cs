using OptRec.Formats;
using OptRec.Readers.Cells;

namespace OptRec.Readers.Accounts;

/// <summary>
/// Finds the products and machines that only one file knows. Each is reported with its nearest match. It is refused if it is one slip
/// of the fingers from a name that would change the plan.
/// </summary>
internal sealed class NameAudit(List<FileAccount> files, NameIndex? machines, ReadOptions options)
{
    // Finding the nearest name takes a pass over all of them.
    private const int MostHints = 5;

    public IEnumerable<string> Warnings() => [.. files.SelectMany(OfProducts), .. machines is null ? [] : OfMachines(machines)];

    private static IEnumerable<string> NamesOf(IEnumerable<Mention> mentions) => mentions.Select(mention => mention.Name);

    private static void RefuseSlips(List<Mention> strangers, IEnumerable<string> known, string remedy)
    {
        var slips = new SlipIndex(strangers.Count == 0 ? [] : known);
        foreach (var stranger in strangers)
        {
            if (slips.Near(stranger.Name).FirstOrDefault(meant => stranger.MattersAs(meant)) is not { } meant) continue;
            throw stranger.Error(
                $"no other file knows {InputException.Quote(stranger.Name)}, which looks like {InputException.Quote(meant)} misspelt. "
                + $"Correct it, or {remedy}.");
        }
    }

    private static IEnumerable<string> Report(List<Mention> strangers, List<string> known, string consequence)
    {
        var distinct = strangers.DistinctBy(stranger => stranger.Name, StringComparer.OrdinalIgnoreCase).ToList();
        if (distinct.Count == 0) return [];
        string Described(Mention stranger) => InputException.Quote(stranger.Name)
            + (Spelling.Nearest(stranger.Name, known.Where(name => !Labels.Same(name, stranger.Name))) is { } nearest
                ? $" (nearest: {InputException.Quote(nearest)})"
                : "");
        var more = distinct.Count > MostHints ? $" and {distinct.Count - MostHints} more" : "";
        var names = string.Join(", ", distinct.Take(MostHints).Select(Described));
        return [distinct[0].Error($"no other file knows {names}{more}{consequence}.").Message];
    }

    // A list's products are in the table, or it was refused. A table may well have more than are ordered.
    private IEnumerable<string> OfProducts(FileAccount file)
    {
        var others = new NameIndex(NamesOf(files.Where(other => other.Kind != file.Kind).SelectMany(other => other.Products)));
        var strangers = file.Products.Where(product => others.Find(product.Name) is null).ToList();
        if (file.Kind == FileKind.Table) return OfTable(file, strangers.FindAll(stranger => stranger.MattersAs("")));
        if (file.Kind == FileKind.Jobs) return [];
        var ordered = NamesOf(files.Where(other => other.Kind == FileKind.Jobs).SelectMany(other => other.Products));
        RefuseSlips(strangers, ordered, "remove it");
        return Report(strangers, others.Names, ", so what it says of them is not used");
    }

    // Where rules or --missing fill the gaps, a misspelt label takes a row away from its product without leaving a blank.
    private static IEnumerable<string> OfTable(FileAccount table, List<Mention> strangers)
    {
        if (strangers.Count == 0) return [];
        var labels = new NameIndex(NamesOf(table.Products));
        foreach (var stranger in strangers)
        {
            var parts = stranger.Name.Split([',', ';', '|'], StringSplitOptions.TrimEntries);
            if (parts.Length > 1 && parts.Any(part => labels.Find(part) is not null))
                throw stranger.Error($"{InputException.Quote(stranger.Name)} lists several products. Give each a row of its own.");
        }

        var slips = new SlipIndex(labels.Names);
        return Report(strangers.FindAll(stranger => slips.Near(stranger.Name).Any()), labels.Names, ". Check the spelling");
    }

    // Rates that lack a machine, and have one of nearly its name, most likely mean that machine.
    private static void RefuseMismatch(FileAccount file, NameIndex known)
    {
        var lacking = known.Names.Except(NamesOf(file.Machines), StringComparer.OrdinalIgnoreCase).ToList();
        var strangers = file.Machines.Where(machine => known.Find(machine.Name) is null).DistinctBy(machine => machine.Name).ToList();
        if (file.Kind != FileKind.Rates || strangers is not [var only] || Spelling.Nearest(only.Name, lacking) is not { } meant) return;
        throw only.Error(
            $"{InputException.Quote(only.Name)} is no machine, and {InputException.Quote(meant)} has no rates of its own. "
            + "Correct the name, or remove its rates.");
    }

    private List<string> OfMachines(NameIndex known)
    {
        var mentions = files.SelectMany(file => file.Machines).ToList();
        var strangers = mentions.FindAll(machine => known.Find(machine.Name) is null);
        RefuseSlips(strangers, known.Names, "remove it");
        files.ForEach(file => RefuseMismatch(file, known));
        List<string> warnings = [.. Report(strangers, known.Names, " as a machine, so what it says of them is not used")];
        if (!Labels.Same(options.Machines?.Trim() ?? "", Plants.PlantReader.Listed)) return warnings;

        // Here any name makes a machine, and so does a misspelt one.
        var kindsOf = files.SelectMany(file => file.Machines, (file, machine) => (machine.Name, file.Kind))
            .ToLookup(entry => entry.Name, entry => entry.Kind, StringComparer.OrdinalIgnoreCase);
        var once = mentions.FindAll(machine => kindsOf[machine.Name].Count() == 1);
        RefuseSlips(once, known.Names.Except(NamesOf(once)), "list the machines in a file for --machines");

        // A list may name only some of the machines.
        bool IsLonely(FileAccount file, Mention machine) =>
            files.Exists(other => other.Kind != file.Kind && other.Kind != FileKind.Jobs && other.Machines.Count > 0)
            && kindsOf[machine.Name].All(kind => kind == file.Kind);
        var lonely = files.SelectMany(file => file.Machines.DistinctBy(machine => machine.Name).Where(machine => IsLonely(file, machine)));
        return [.. warnings, .. Report([.. lonely], known.Names, ", which is planned as a machine")];
    }
}
