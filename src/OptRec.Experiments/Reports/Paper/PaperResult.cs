using OptRec.Catalogues;
using OptRec.Experiments.Campaigns;

namespace OptRec.Experiments.Reports.Paper;

/// <summary>A column of tables 1 and 2 of Eremeev and Kovalenko: CPLEX 12.1 and Java on a 2.54 GHz Core 2 Duo, with 1000 runs.</summary>
internal sealed record Published(string Name, decimal Optimum, double ExactSeconds, int Hits, double RunSeconds, double SecondsToOptimum)
{
    public const int Runs = 1000;

    public static IReadOnlyList<Published> All { get; } =
    [
        new("ftv35", 1323, 49, 625, 0.695, 1.11),
        new("ftv55", 1485, 104, 584, 0.701, 1.2),
        new("ftv64", 1656, 81, 563, 0.719, 1.28),
        new("kro124p", 35227, 346, 815, 2.197, 2.7),
        new("ftv170", 2642, 730, 516, 1.331, 2.58),
        new("rbg323", 1299, 3869, 413, 1.631, 3.95),
        new("rbg358", 1130, 1820, 392, 1.768, 4.5),
        new("rbg403", 2432, 3132, 342, 1.745, 5.1),
        new("rbg443", 2687, 2062, 317, 1.748, 5.5),
    ];

    public string Series => Name[..3];
}

/// <summary>The blocks of all runs at one sampled iteration.</summary>
internal sealed record BlockStatistic(long Iteration, double Mean, double GoodShare);

/// <summary>Our runs of the paper's GA on one of its instances, beside what it published.</summary>
internal sealed record PaperResult(Published Published, Tally Tally, List<BlockStatistic> Blocks)
{
    public string Name => Published.Name;

    /// <summary>The most blocks of a good pair: floor(log2 n).</summary>
    public int GoodBlocks => int.Log2(Tally.Instance.Jobs);

    /// <summary>The results that repeat the paper: its settings, no early stop, and its matrices as paths.</summary>
    public static List<PaperResult> Of(List<Tally> tallies) =>
    [
        .. from published in Published.All
           let tally = tallies.Find(
               tally => tally is { Solver: { Solver: "ga-paper", TimeLimit: null, StopAtOptimum: false }, Instance.Shape: "path" }
               && tally.Instance.Checksum == Catalogue.Find(published.Name)[0].Checksum)
           where tally is not null && tally.Runs.Exists(run => run.BlockSamples.Count > 0)
           select new PaperResult(published, tally, Sample(tally)),
    ];

    private static List<BlockStatistic> Sample(Tally tally) =>
    [
        .. from sample in tally.Runs.SelectMany(run => run.BlockSamples)
           group sample.Blocks by sample.Iteration into blocks
           orderby blocks.Key
           select new BlockStatistic(blocks.Key, blocks.Average(), blocks.Average(q => q <= int.Log2(tally.Instance.Jobs) ? 1.0 : 0)),
    ];
}
