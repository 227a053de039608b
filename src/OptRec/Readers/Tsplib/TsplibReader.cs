using OptRec.Formats;

namespace OptRec.Readers.Tsplib;

/// <summary>
/// Reads a TSP or ATSP file of TSPLIB 95: the keywords here, the sections in <see cref="WeightSection"/> and
/// <see cref="CoordinateSection"/>.
/// </summary>
internal sealed class TsplibReader(InputFile file, ReadOptions options)
{
    private const int MaxKeywordLines = 10_000;
    private int? dimension;
    private string? weightType, weightFormat;

    public static bool Recognises(InputFile file)
    {
        foreach (var line in file.Sample(1 << 16).AsSpan().EnumerateLines())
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

    public Instance Read()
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

            if (key is "DEMAND_SECTION" or "TIME_WINDOW_SECTION" or "FIXED_EDGES_SECTION") RequireMatrixOnly(scanner, $"has a {key}");
            var isWeights = key == "EDGE_WEIGHT_SECTION";
            var isPoints = key == "NODE_COORD_SECTION" && weightType != "EXPLICIT";
            if ((isWeights && matrix is not null) || (isPoints && points is not null))
                throw scanner.Error($"{key} appears twice. Keep one.");
            if ((isWeights || isPoints) && dimension is null)
                throw scanner.Error($"{key} comes before DIMENSION. Add a line 'DIMENSION: n' above it.");
            if (isWeights) matrix = WeightSection.Read(scanner, dimension!.Value, weightFormat, file.Length);
            else if (isPoints) points = CoordinateSection.Read(scanner, dimension!.Value, weightType);
            else SkipSection(scanner);
        }

        if (matrix is null && points is null)
            throw scanner.Error("the file ends without an EDGE_WEIGHT_SECTION or a NODE_COORD_SECTION. Check that it is complete.");
        return (matrix ?? CoordinateSection.Distances(points!, weightType!, file)).Build();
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
        if (afterData && key is "DIMENSION" or "EDGE_WEIGHT_TYPE" or "EDGE_WEIGHT_FORMAT")
            throw scanner.Error($"{key} comes after the data that it describes. Move it above the section.");
        switch (key)
        {
            case "TYPE":
                var type = value.Split('(')[0];
                if (type == "TOUR") throw scanner.Error("this is a tour, not an instance. Pass it with --solution.");
                if (type is not ("TSP" or "ATSP")) RequireMatrixOnly(scanner, $"is of type {InputException.Quote(type)}");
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
        }
    }

    private void RequireMatrixOnly(TsplibScanner scanner, string finding)
    {
        if (!options.MatrixOnly)
        {
            throw scanner.Error(
                $"the file {finding}, a problem with constraints that OptRec does not model. "
                + "Pass --matrix-only to use its distances alone.");
        }
    }
}
