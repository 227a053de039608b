using OptRec.Formats;

namespace OptRec.Readers.Tsplib;

/// <summary>
/// Reads a TSP or ATSP file of TSPLIB 95: the keywords here, the sections in <see cref="WeightSection"/> and
/// <see cref="CoordinateSection"/>.
/// </summary>
internal sealed class TsplibReader(InputFile file, ReadOptions options)
{
    private const int MaxKeywordLines = 10_000, UsualHead = 1 << 9, LongestHead = 1 << 16;

    private static readonly string[] PlainKeys = ["NAME", "COMMENT", "DISPLAY_DATA_TYPE", "NODE_COORD_TYPE"];
    private static readonly string[] PlainSections = ["EDGE_WEIGHT_SECTION", "NODE_COORD_SECTION", "DISPLAY_DATA_SECTION", "TOUR_SECTION"];

    // The keys of TSPLIB and LKH-3 that constrain a tour, or change its distances in a way that is not read.
    private static readonly string[] ConstrainingKeys =
    [
        "CAPACITY", "DISTANCE", "SERVICE_TIME", "RISK_THRESHOLD", "DEMAND_DIMENSION", "GRID_SIZE", "GTSP_SETS", "GVRP_SETS", "GROUPS",
        "COST_LIMIT", "EDGE_DATA_FORMAT",
    ];

    private readonly List<string> ignored = [];
    private readonly List<string> warnings = [];
    private long scale = 1;
    private int? dimension;
    private string? weightType, weightFormat;

    public static bool Recognises(InputFile file) => HasKeyword(file.Sample(UsualHead)) || HasKeyword(file.Sample(LongestHead));

    private static bool HasKeyword(string head)
    {
        foreach (var line in head.AsSpan().EnumerateLines())
        {
            var text = line.Trim();
            foreach (var key in (ReadOnlySpan<string>)["EDGE_WEIGHT_", "NODE_COORD_", "TOUR_SECTION"])
            {
                if (text.StartsWith(key, StringComparison.OrdinalIgnoreCase)) return true;
            }

            if (text.StartsWith("DIMENSION", StringComparison.OrdinalIgnoreCase) && text[9..].TrimStart() is [':', ..]) return true;
        }

        return false;
    }

    public SetupTable Read()
    {
        using var scanner = new TsplibScanner(file);
        MatrixBuilder? matrix = null;
        double[][]? points = null;
        for (var lines = 0; scanner.SkipSpace(); lines++)
        {
            if (lines > MaxKeywordLines)
                throw scanner.Error($"over {MaxKeywordLines} lines stand outside any section. Check that the file is sound.");
            if (scanner.AtNumber)
                throw scanner.Error("numbers stand outside any section. Put EDGE_WEIGHT_SECTION or NODE_COORD_SECTION before them.");
            var key = scanner.Key();
            if (key == "EOF") break;
            if (!key.EndsWith("_SECTION", StringComparison.Ordinal))
            {
                ReadKeyword(scanner, key, matrix is not null || points is not null);
                continue;
            }

            // A depot is where a path must start. A tour passes through it anyway.
            var isHarmless = key == "DEPOT_SECTION" && (options.Closed || options.First is not null);
            if (!PlainSections.Contains(key) && !isHarmless) RequireMatrixOnly(scanner, $"has a {key}", key);
            var isWeights = key == "EDGE_WEIGHT_SECTION";
            var isPoints = key == "NODE_COORD_SECTION" && weightType != "EXPLICIT";
            if ((isWeights && matrix is not null) || (isPoints && points is not null))
                throw scanner.Error($"{key} appears twice. Keep one.");
            if ((isWeights || isPoints) && dimension is null)
                throw scanner.Error($"{key} comes before DIMENSION. Add a line 'DIMENSION: n' above it.");
            if (isWeights) matrix = WeightSection.Read(scanner, dimension!.Value, weightFormat, scale, file.Length);
            else if (isPoints) points = CoordinateSection.Read(scanner, dimension!.Value, weightType);
            else SkipSection(scanner);
        }

        if (matrix is null && points is null)
            throw scanner.Error("the file ends without an EDGE_WEIGHT_SECTION or a NODE_COORD_SECTION. Check that it is complete.");
        matrix ??= CoordinateSection.Distances(points!, weightType!, scale, file, warnings.Add);
        var reading = new Reading("tsplib", matrix.Jobs) { Source = SheetReading.None with { Ignored = ignored } };
        return new SetupTable(file.Name, matrix.Build(), reading) { Rounding = matrix.Rounding ?? new(), Warnings = warnings };
    }

    private static void SkipSection(TsplibScanner scanner)
    {
        scanner.SkipColon();
        while (scanner.AtNumber) scanner.Word();
    }

    private void ReadKeyword(TsplibScanner scanner, string key, bool afterData)
    {
        var text = scanner.RestOfLine().Trim().TrimStart(':', '=').Trim();
        var value = text.Split((char[]?)null, 2)[0].ToUpperInvariant();
        if (afterData && key is "DIMENSION" or "EDGE_WEIGHT_TYPE" or "EDGE_WEIGHT_FORMAT" or "SCALE")
            throw scanner.Error($"{key} comes after the data that it describes. Move it above the section.");
        switch (key)
        {
            case "TYPE":
                var type = value.Split('(')[0];
                if (type == "TOUR") throw scanner.Error("this is a tour, not an instance. Pass it with --solution.");
                if (OtherProblem(type) is { } other)
                    throw scanner.Error($"this is {other}, which OptRec does not read. Give a TSP or ATSP.");
                if (type is not ("TSP" or "ATSP")) RequireMatrixOnly(scanner, $"is of type {InputException.Quote(type)}", $"TYPE {type}");
                break;
            case "DIMENSION":
                if (!Numbers.TryParse(value, out long jobs))
                {
                    throw scanner.Error(
                        $"DIMENSION {InputException.Quote(text)} is not a whole number from 1 to {Instance.MaxJobs}. Correct it.");
                }

                if (MatrixBuilder.SizeProblem(jobs) is { } problem) throw scanner.Error($"a DIMENSION of {problem}");
                dimension = (int)jobs;
                break;
            case "EDGE_WEIGHT_TYPE":
                weightType = value;
                break;
            case "EDGE_WEIGHT_FORMAT":
                weightFormat = value;
                break;
            case "SCALE":
                scale = Numbers.TryParse(value, out long factor) && factor is >= 1 and <= int.MaxValue
                    ? factor
                    : throw scanner.Error($"SCALE {InputException.Quote(text)} is not a whole number of 1 or more. Correct it.");
                break;
            case "VEHICLES" or "SALESMEN":
                if (value != "1") RequireMatrixOnly(scanner, $"has several {key}", key);
                break;
            default:
                if (ConstrainingKeys.Contains(key)) RequireMatrixOnly(scanner, $"has the key {key}", key);
                else if (key.Length > 0 && !PlainKeys.Contains(key)) ignored.Add($"the key {InputException.Quote(key)}");
                break;
        }
    }

    // These have no matrix of setups to take: SOP marks precedences in its own, and HCP has only a graph.
    private static string? OtherProblem(string type) => type switch
    {
        "SOP" => "a sequential ordering problem (SOP)",
        "HCP" or "HPP" => $"a Hamiltonian {(type == "HCP" ? "cycle" : "path")} problem ({type})",
        _ => null,
    };

    private void RequireMatrixOnly(TsplibScanner scanner, string finding, string name)
    {
        ignored.Add(name);
        if (!options.MatrixOnly)
        {
            throw scanner.Error(
                $"the file {finding}, a problem with constraints that OptRec does not model. "
                + "Pass --matrix-only to use its distances alone.");
        }
    }
}
