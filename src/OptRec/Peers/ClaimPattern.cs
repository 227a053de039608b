using System.Text.RegularExpressions;

namespace OptRec.Peers;

/// <summary>The user's regular expression, whose first group is the value that a program claims in plain output.</summary>
internal sealed class ClaimPattern
{
    private static readonly TimeSpan MatchLimit = TimeSpan.FromSeconds(5);

    private readonly Regex pattern;

    /// <exception cref="InputException">It is malformed, or has no group.</exception>
    public ClaimPattern(string text)
    {
        const string Remedy = @"Give a regular expression with the value in brackets, such as 'cost (\S+)'.";
        try
        {
            pattern = new(text, RegexOptions.Multiline | RegexOptions.CultureInvariant, MatchLimit);
        }
        catch (RegexParseException e)
        {
            throw new InputException($"--claim cannot be {InputException.Quote(text)}: it is malformed at offset {e.Offset}. {Remedy}");
        }

        InputException.Require(pattern.GetGroupNumbers().Length > 1, $"--claim {InputException.Quote(text)} has no group. {Remedy}");
    }

    /// <summary>The answers, with the claims that belong to them.</summary>
    /// <param name="answers">At least one answer.</param>
    /// <param name="lines">The lines that hold them.</param>
    /// <param name="otherTexts">Where to look next if those hold no claim. The last claim there is about the last answer.</param>
    /// <param name="ended">Whether the program was ended, perhaps between a claim and its answer.</param>
    /// <exception cref="SolverException">A program that finished made no claim, so the check that the user asked for is void.</exception>
    public List<Answer> Attach(List<Answer> answers, string[] lines, IEnumerable<string> otherTexts, bool ended)
    {
        var claims = Find(string.Join('\n', lines));
        if (claims.Count > 0) return Pair(answers, claims, ended);
        if (ended) return answers;
        var elsewhere = otherTexts.Select(Find).FirstOrDefault(found => found.Count > 0) ?? throw new SolverException(
            $"--claim {InputException.Quote(pattern.ToString())} matches nothing that the program printed. Correct it, or drop it.");
        return [.. answers[..^1], With(answers[^1], [elsewhere[^1]])];
    }

    private static Answer With(Answer answer, IEnumerable<Claim> claims) =>
        answer with { Values = [.. answer.Values, .. claims.Select(claim => claim.Number)] };

    // Other claims may be progress, about sequences that were never printed.
    private static List<Answer> Pair(List<Answer> answers, List<Claim> claims, bool ended)
    {
        var claimsComeFirst = claims[0].Line < answers[0].Line;
        var (early, late) = (claims.ConvertAll(claim => claim.Line), answers.ConvertAll(answer => answer.Line));
        if (!claimsComeFirst) (early, late) = (late, early);
        var takeTurns = claims.Count == answers.Count
            && early.Index().All(line => line.Item <= late[line.Index] && (line.Index == 0 || late[line.Index - 1] < line.Item));
        if (takeTurns) return [.. answers.Zip(claims, (answer, claim) => With(answer, [claim]))];

        var byLine = claims.ToLookup(claim => claim.Line);
        var paired = answers.ConvertAll(answer => With(answer, byLine[answer.Line].TakeLast(1)));
        var last = ended && claimsComeFirst ? claims.FindLast(claim => claim.Line <= answers[^1].Line)! : claims[^1];
        var owner = ended && !claimsComeFirst ? answers.FindLastIndex(answer => answer.Line <= last.Line) : answers.Count - 1;
        paired[owner] = With(paired[owner], [last]);
        return paired;
    }

    private List<Claim> Find(string text)
    {
        text = text.Replace("\r\n", "\n", StringComparison.Ordinal);
        var (claims, line, counted) = (new List<Claim>(), 0, 0);
        try
        {
            foreach (var group in pattern.Matches(text).Select(match => match.Groups[1]).Where(group => group.Success))
            {
                line += text.AsSpan(counted, Math.Max(0, group.Index - counted)).Count('\n');
                counted = Math.Max(counted, group.Index);
                claims.Add(new(line, ClaimedNumber.Parse(group.Value.TrimEnd('.', ',', ';', ')', ']', '}'))));
            }
        }
        catch (RegexMatchTimeoutException)
        {
            throw new SolverException($"--claim took more than {MatchLimit.TotalSeconds} s on the program's output. Make it simpler.");
        }

        return claims;
    }

    private sealed record Claim(int Line, ClaimedNumber Number);
}
