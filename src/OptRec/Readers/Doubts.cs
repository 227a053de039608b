using OptRec.Formats;

namespace OptRec.Readers;

/// <summary>
/// Raises all doubts about an input in one round. After each, the input is read again under our best guess, so the next one comes to
/// light, and the options that are advised in the end are known to work together. No guess is ever used for a result.
/// </summary>
internal static class Doubts
{
    private const int MostDoubts = 12;

    public static T Collect<T>(ReadOptions options, Func<ReadOptions, T> read)
    {
        try
        {
            return read(options);
        }
        catch (InputException first) when (first.Guesses.Count > 0)
        {
            throw Together(FollowGuesses(first, options with { Warn = null }, guessed => read(guessed)));
        }
    }

    private static List<InputException> FollowGuesses(InputException first, ReadOptions options, Action<ReadOptions> read)
    {
        List<InputException> doubts = [first];
        while (doubts[^1].Guesses.Count > 0 && doubts.Count < MostDoubts)
        {
            try
            {
                options =
                    ReadSettings.Apply(options, doubts[^1].Guesses.Select(guess => (ReadSettings.Find(guess.Key)!, guess.Value ?? "true")));
                read(options);
                break;
            }
            catch (InputException next)
            {
                // A guess that leaves its doubt as it was is no advice.
                if (next.Message == doubts[^1].Message) doubts[^1] = new InputException(next.Message);
                else doubts.Add(next);
            }
        }

        return doubts;
    }

    private static InputException Together(List<InputException> doubts)
    {
        var all = doubts.SelectMany(doubt => doubt.Guesses).Distinct().ToList();
        var guesses = all.FindAll(guess => ReadSettings.Find(guess.Key)!.Repeats || all.FindLast(other => other.Key == guess.Key) == guess);
        List<string> lines = doubts is [var only]
            ? [only.Message]
            : [$"The input raises {doubts.Count} questions.", .. doubts.Select((doubt, at) => $"{at + 1}. {doubt.Message}")];
        if (guesses.Count == 0) return doubts[0];
        var lead = doubts[^1].Guesses.Count == 0
            ? "Mend the last in its file. For the rest, check our best guess:"
            : "Check our best guess:";
        return new InputException($"{string.Join('\n', lines)}\n{lead} {string.Join(' ', guesses)}")
        {
            Lines = [.. lines, lead],
            Guesses = guesses
        };
    }
}
