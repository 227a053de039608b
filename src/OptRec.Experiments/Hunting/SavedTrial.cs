using System.Security.Cryptography;
using System.Text;
using OptRec.Catalogues;
using OptRec.Formats;
using OptRec.Peers;
using OptRec.Readers;
using OptRec.Writers;

namespace OptRec.Experiments.Hunting;

/// <summary>Saves a trial's instance, in the solver's own format if that loses nothing, and otherwise as a problem in JSON.</summary>
internal static class SavedTrial
{
    private const int DigitsOfHash = 6;

    /// <summary>Returns the file. Its name comes from its content, so later hunts add to a folder and overwrite nothing.</summary>
    public static string Write(string folder, string label, Trial trial, ISolver solver)
    {
        var instance = trial.Instance;
        var (extension, text) = InUsualFormat(instance, solver)
            ?? (".json", Text(writer => new ProblemWriter(writer).Write(Posing.AsProblem(instance, asTour: false))));
        var hash = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)))[..DigitsOfHash];
        var name = Path.Combine(folder, $"{label}-{trial.Jobs}-{hash}");
        AtomicFile.Write(name + extension, text);
        AtomicFile.Write(Path.Combine(name, InstanceLocator.SeedFile), $"{Numbers.Format(trial.Seed)}\n");
        if (trial.Conduct.Transcript is { } transcript) Solvers.FaultKeeper.Save(transcript, name);
        return name + extension;
    }

    private static (string Extension, string Text)? InUsualFormat(Instance instance, ISolver solver)
    {
        if (solver is not IOutsideSolver { GetsProblem: false } || instance.Problem.FileFor(instance) is not { } file) return null;
        var text = Text(file.Write);
        try
        {
            var options = new ReadOptions { Closed = instance.Machine.IsCyclic };
            var copy = InstanceReader.Read(InputFile.FromBytes(file.Name, Encoding.UTF8.GetBytes(text)), options).Instance;
            var isSame = copy.Objective == instance.Objective && copy.Problem.FileFor(copy) is { } again && Text(again.Write) == text;
            return isSame ? (Path.GetExtension(file.Name), text) : null;
        }
        catch (InputException)
        {
            return null;
        }
    }

    private static string Text(Action<TextWriter> write)
    {
        using var writer = new StringWriter { NewLine = "\n" };
        write(writer);
        return writer.ToString();
    }
}
