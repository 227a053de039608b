namespace OptRec.Readers;

/// <summary>Reading options that are kept in a file, one on each line as on the command line: <c>--first Vanilla</c>.</summary>
internal static class OptionsFile
{
    /// <summary>A file that an option names is looked for beside this one first.</summary>
    public static List<(ReadSetting Setting, string Value)> Read(string path)
    {
        var file = InputFile.Open(path);
        List<(ReadSetting, string)> options = [];
        foreach (var (index, line) in file.ReadAll().ReplaceLineEndings("\n").Split('\n').Select(line => line.Trim()).Index())
        {
            if (line is "" or ['#', ..]) continue;
            var parts = line.Split([' ', '\t', '='], 2);
            var setting = ReadSettings.Find(parts[0]) ?? throw file.Error(
                index + 1, $"{InputException.Quote(parts[0])} is no reading option. Put one option on each line, such as --first Vanilla.");
            var value = Unquoted(parts.ElementAtOrDefault(1)?.TrimStart(' ', '\t', '=') ?? "");
            if (value == "" && setting.Values is not null)
                throw file.Error(index + 1, $"--{setting.Key} has no value. Give {setting.Values}.");
            if (value.Contains(" --", StringComparison.Ordinal))
                throw file.Error(index + 1, "the line has several options. Give each a line.");
            var beside = Path.Combine(Path.GetDirectoryName(path) ?? "", value);
            options.Add((setting, value == "" ? "true" : setting.MayNameFile && File.Exists(beside) ? beside : value));
        }

        return options;
    }

    private static string Unquoted(string value) =>
        value is [('\'' or '"') and var mark, .. var inside, var last] && last == mark ? inside : value;
}
