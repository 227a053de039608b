using OptRec.Writers;

namespace OptRec.Experiments.Solvers;

/// <summary>The saved input and output of an outside program's run.</summary>
/// <param name="Folder">Where they are.</param>
/// <param name="Command">The shell command that starts the program on them again.</param>
internal sealed record KeptRun(string Folder, string Command);

/// <summary>Saves the transcripts of runs that failed or made a false claim, a few of each subject, so that they can be debugged.</summary>
/// <param name="root">The folder above them; a new temporary one if this is null.</param>
/// <param name="warn">Is told if a folder cannot be written, which must not hide the fault itself.</param>
internal sealed class FaultKeeper(string? root, Action<string>? warn)
{
    public const int MostOfOneSubject = 3;

    private const int LongestName = 60;

    private readonly Dictionary<string, int> counts = [];
    private readonly Lock gate = new();

    /// <summary>The attempt without its transcript, which is saved first if the attempt has a fault.</summary>
    /// <param name="attempt">The attempt.</param>
    /// <param name="subject">The instance, or the instance and the solver.</param>
    /// <param name="bestKnown">The best value so far.</param>
    public Attempt Review(Attempt attempt, string subject, decimal? bestKnown)
    {
        if (attempt.Conduct.Transcript is not { } transcript) return attempt;
        var kept = attempt.Fault(bestKnown) is null ? null : Keep(transcript, subject, attempt.Seed);
        return attempt with { Conduct = attempt.Conduct with { Transcript = null }, Kept = kept };
    }

    /// <summary>Null if enough of this subject are kept already, or the folder cannot be written.</summary>
    public KeptRun? Keep(Transcript transcript, string subject, long seed)
    {
        lock (gate)
        {
            counts[subject] = counts.GetValueOrDefault(subject) + 1;
            if (counts[subject] > MostOfOneSubject) return null;
            try
            {
                root ??= Directory.CreateTempSubdirectory("optrec-faults-").FullName;
                return Save(transcript, NewFolder(root, subject, seed));
            }
            catch (Exception e) when (e is InputException || AtomicFile.IsWriteFailure(e))
            {
                warn?.Invoke($"The program's output could not be kept. {e.Message}");
                return null;
            }
        }
    }

    public static KeptRun Save(Transcript transcript, string folder)
    {
        var command = transcript.CommandIn(folder);
        foreach (var (name, write) in transcript.Files) AtomicFile.Write(Path.Combine(folder, name), write);
        AtomicFile.Write(Path.Combine(folder, "command.txt"), command + "\n");
        return new(folder, command);
    }

    private static string NewFolder(string parent, string subject, long seed)
    {
        var plain = string.Concat(subject.Take(LongestName).Select(c => char.IsLetterOrDigit(c) ? c : '-'));
        var first = Path.GetFullPath(Path.Combine(parent, $"{plain}-seed{Numbers.Format(seed)}"));
        return Enumerable.Range(2, int.MaxValue - 2).Select(number => $"{first}.{number}").Prepend(first).First(path => !Path.Exists(path));
    }
}
