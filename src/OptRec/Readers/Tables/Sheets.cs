using OptRec.Formats;

namespace OptRec.Readers.Tables;

/// <summary>Finds the one sheet of a file that holds what the caller reads.</summary>
internal static class Sheets
{
    public static T ReadOne<T>(InputFile file, ReadOptions options, string? wanted, string what, Func<Sheet, T> read)
    {
        if (!file.IsWorkbook) return Read(DelimitedText.Open(file));
        var workbook = new Workbook(file);
        var names = workbook.SheetNames;
        var listed = string.Join(", ", names.Select(name => InputException.Quote(name)));
        if (wanted is not null)
        {
            var index = names.FindIndex(name => Labels.Clean(name).Equals(Labels.Clean(wanted), StringComparison.OrdinalIgnoreCase));
            if (index < 0 && Numbers.TryParse(wanted, out long number) && number >= 1 && number <= names.Count) index = (int)number - 1;
            return index >= 0
                ? Read(workbook.Open(index))
                : throw file.Error($"there is no sheet {InputException.Quote(wanted)}. Pass --sheet with one of {listed}.");
        }

        var found = new List<(string Name, Sheet Sheet, T Value)>();
        var errors = new List<InputException>();
        for (var index = 0; index < names.Count; index++)
        {
            try
            {
                var sheet = workbook.Open(index);
                if (sheet.Head.Count > 1 || names.Count == 1) found.Add((names[index], sheet, read(sheet)));
            }
            catch (InputException e)
            {
                errors.Add(e);
            }
        }

        if (found.Count > 1)
        {
            throw file.Error(
                $"the sheets {string.Join(", ", found.Select(entry => InputException.Quote(entry.Name)))} each hold {what}. "
                + "Choose one with --sheet, or save it as a file of its own.");
        }

        if (found.Count == 0)
        {
            throw errors.Count == 1
                ? errors[0]
                : file.Error($"none of the sheets {listed} holds {what}. {string.Join(' ', errors.Take(3).Select(e => e.Message))}");
        }

        if (names.Count > 1)
        {
            options.Warn?.Invoke(
                $"{file.Name}: read the sheet {InputException.Quote(found[0].Name)}, the only one of {listed} that holds {what}.");
        }

        return Warned(found[0].Sheet, found[0].Value);

        T Read(Sheet sheet) => Warned(sheet, read(sheet));

        T Warned(Sheet sheet, T value)
        {
            if (sheet.Warning is { } warning) options.Warn?.Invoke(warning);
            return value;
        }
    }
}
