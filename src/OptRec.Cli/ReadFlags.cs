using System.CommandLine;
using OptRec.Catalogues;
using OptRec.Cli.Commands;
using OptRec.Formats;
using OptRec.Readers;

namespace OptRec.Cli;

/// <summary>The options that say how to read an instance. Every command that reads one takes them all.</summary>
internal static class ReadFlags
{
    public const string InstanceHelp = "A file, a catalogue name such as ftv35, or KIND:JOBS[:SEED] such as uniform:100";

    private static readonly Option<string?> File =
        Flags.Text("--options", "FILE", "Reading options, one on each line. Flags override them.");

    public static Topic Topic => new("Reading options", [Flags.Data, File, .. Settings.Select(entry => entry.Option)]);

    private static List<(ReadSetting Setting, Option Option)> Settings =>
        field ??= [.. ReadSettings.All.Select(setting => (setting, Create(setting)))];

    public static InstanceLocator Locator(ParseResult parsed) => new(parsed.GetValue(Flags.Data), Options(parsed));

    public static ReadOptions Options(ParseResult parsed) => ReadSettings.Apply(new ReadOptions { Warn = Terminal.Warn }, Given(parsed));

    public static IEnumerable<(ReadSetting Setting, string Value)> Given(ParseResult parsed) =>
        [.. parsed.GetValue(File) is { } path ? OptionsFile.Read(path) : [], .. AsFlags(parsed)];

    /// <summary>The values that may name files to read.</summary>
    public static IEnumerable<string> Files(ParseResult parsed) =>
        Given(parsed).Where(given => given.Setting.MayNameFile).Select(given => given.Value);

    /// <summary>A command line with further options, which take the place of its own where an option cannot repeat.</summary>
    public static string Amended(IReadOnlyList<string> words, IEnumerable<Advice> options)
    {
        var replaced = options.Where(option => !ReadSettings.Find(option.Key)!.Repeats).Select(option => $"--{option.Key}").ToList();
        var kept = words.Where((word, at) =>
            !replaced.Contains(word.Split('=')[0]) && !(at > 0 && replaced.Contains(words[at - 1]) && !word.StartsWith('-')));
        return string.Join(' ', ["optrec", .. kept.Select(Advice.ShellWord), .. options.Select(option => $"{option}")]);
    }

    private static IEnumerable<(ReadSetting Setting, string Value)> AsFlags(ParseResult parsed) =>
        from entry in Settings
        let result = parsed.GetResult(entry.Option)
        where result is { Implicit: false }
        from value in result.Tokens.Select(token => token.Value).DefaultIfEmpty("true")
        select (entry.Setting, value);

    private static Option Create(ReadSetting setting)
    {
        var name = $"--{setting.Key}";
        if (setting.Values is null) return new Option<bool>(name) { Description = setting.Help };
        return setting.Repeats
            ? new Option<string[]>(name) { HelpName = setting.Values, Description = setting.Help, Arity = ArgumentArity.OneOrMore }
            : Flags.Text(name, setting.Values, setting.Help);
    }
}
