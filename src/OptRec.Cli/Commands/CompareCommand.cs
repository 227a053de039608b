using System.CommandLine;
using OptRec.Experiments.Benchmarks;
using OptRec.Experiments.Regression;

namespace OptRec.Cli.Commands;

/// <summary><c>optrec compare</c>.</summary>
internal sealed class CompareCommand : ExampleCommand
{
    private readonly Argument<string> before = new("BASE")
    {
        Description = "A file or folder of BenchmarkDotNet's JSON or CSV, or a campaign's results folder.",
    };

    private readonly Argument<string> after = new("HEAD") { Description = "The same for the changed code." };

    public CompareCommand()
        : base("compare", "Compare two sets of BenchmarkDotNet results, or two campaigns, and fail on a regression.")
    {
        Add(before);
        Add(after);
        Take(ComparisonFlags.All);
        SetAction(Execute);
    }

    public override string Examples => """
        Examples:
          optrec compare before/ after/ --strict
          optrec compare base.json head.json --threshold 5 --markdown comment.md --chart chart.json
          optrec compare before/ after/ --threshold-for '*Network*=30' --floor 2
          optrec compare results/main results/mine

        Between campaigns, times count only when --threshold is given.
        """;

    private int Execute(ParseResult parsed)
    {
        var (basePath, headPath, criteria) = (parsed.GetValue(before)!, parsed.GetValue(after)!, ComparisonFlags.Criteria(parsed));
        var areCampaigns = CampaignComparison.IsCampaign(basePath) || CampaignComparison.IsCampaign(headPath);
        InputException.Require(!(areCampaigns && criteria.AllocationsOnly),
            "A campaign records no allocations. Leave out --allocations-only.");
        var comparison = areCampaigns
            ? CampaignComparison.Of(basePath, headPath, ComparisonFlags.HasThreshold(parsed) ? criteria : null)
            : BenchmarkComparison.Of(BenchmarkResults.Read(basePath), BenchmarkResults.Read(headPath), criteria);
        return ComparisonFlags.Conclude(parsed, comparison);
    }
}
