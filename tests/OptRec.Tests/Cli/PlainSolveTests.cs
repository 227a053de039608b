using OptRec.Cli;
using OptRec.Cli.Commands;

namespace OptRec.Tests.Cli;

public class PlainSolveTests
{
    private static readonly string[] Flags =
        ["--solver", "--seed", "--time-limit", "--target", "--threads", "--out", "--certificate", "--json", "--verbose", "--closed", "-h"];

    private static readonly string[] Values =
        ["1", "7", "+3", "0", "0.5", "1e3", "5000", "-2", "ga", "ga:population=4", "a b.csv", "a=b", "true", "false", "", "solve", "--"];

    [Theory]
    [InlineData("solve ftv35")]
    [InlineData("solve a.atsp --solver=ga --seed=3 --time-limit=4 --target=1323 --json")]
    [InlineData("solve a.csv --verbose --solver branch-cut:lp=glop --threads 2 --out plan.html --certificate proof.json")]
    public void A_command_line_with_only_the_flags_of_solve_is_plain(string line) => Assert.NotNull(PlainSolve.Read(line.Split(' ')));

    [Fact]
    public void What_is_read_as_plain_means_the_same_to_the_full_parser()
    {
        var (random, plain) = (new RandomSource(1), 0);
        for (var trial = 0; trial < 5000; trial++)
        {
            string[] words = ["solve", "a.atsp", .. Enumerable.Range(0, 1 + random.Next(3)).SelectMany(_ => RandomFlag(random))];
            if (PlainSolve.Read(words) is not { } request) continue;
            var parsed = CommandLine.Parse(words);
            var full = ((SolveCommand)parsed.CommandResult.Command).Request(parsed);
            Assert.Empty(full.OtherInputs);
            Assert.Equal(full with { Peers = request.Peers, Locator = request.Locator, OtherInputs = request.OtherInputs }, request);
            plain++;
        }

        Assert.InRange(plain, 300, 4700);
    }

    private static string[] RandomFlag(RandomSource random)
    {
        var (flag, value) = (Flags[random.Next(Flags.Length)], Values[random.Next(Values.Length)]);
        return random.Next(5) switch
        {
            0 => [flag],
            1 or 2 => [$"{flag}={value}"],
            _ => [flag, value],
        };
    }
}
