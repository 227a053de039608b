namespace OptRec.Readers.Cells;

/// <summary>Finds the one sheet of a file that holds what the caller reads.</summary>
/// <param name="what">That thing, in words.</param>
/// <param name="option">The option that names a sheet.</param>
/// <param name="resembles">Whether a sheet is meant to hold it. A fault in such a sheet never moves the choice on to another.</param>
/// <param name="read">Reads it.</param>
internal sealed class SheetChoice<T>(string what, string option, Func<Sheet, bool> resembles, Func<Sheet, T> read)
{
    /// <summary>Of tables side by side on a sheet, whether one is meant to hold it; by default as for a sheet.</summary>
    public Func<Sheet, bool>? IsPart { get; init; }

    public T Read(SheetSource source, string? wanted, Action<string>? warn)
    {
        var (file, names) = (source.File, source.Names);
        if (wanted is not null && names is not [""]) return read(Open(source, source.IndexOf(wanted, option)));
        if (names.Count == 1) return read(Open(source, 0));

        var attempts = names.Select((name, index) => Attempt(name, () => Open(source, index))).ToList();
        var found = attempts.FindAll(attempt => attempt.Counts);
        if (found.Count > 1)
        {
            throw file.Error(
                $"the sheets {Labels.List(found.Select(attempt => attempt.Name))} each hold {what}. "
                + $"Choose one with {option}, or save it as a file of its own.").Guessing(option.TrimStart('-'), found[0].Name);
        }

        var faults = attempts.Select(attempt => attempt.Fault?.Message).OfType<string>();
        var advice = string.Join(' ', faults.Take(3).Append(PlainForm.Hint));
        if (found is not [var only]) throw file.Error($"none of the sheets {Labels.List(names)} holds {what}. {advice}");
        if (only.Fault is not null) throw only.Fault;
        warn?.Invoke(
            $"{file.Name}: read the sheet {InputException.Quote(only.Name)}, the only one of {Labels.List(names)} that holds {what}.");
        return only.Value!;
    }

    private Sheet Open(SheetSource source, int index) => SideBySide.Choose(source.Open(index), what, IsPart ?? resembles);

    private Outcome Attempt(string name, Func<Sheet> open)
    {
        var meant = false;
        try
        {
            var sheet = open();
            if (sheet.Head.Count < 2) return new(name, false, default, null);
            meant = resembles(sheet);
            return new(name, true, read(sheet), null);
        }
        catch (InputException fault)
        {
            return new(name, meant, default, fault);
        }
    }

    private sealed record Outcome(string Name, bool Counts, T? Value, InputException? Fault);
}
