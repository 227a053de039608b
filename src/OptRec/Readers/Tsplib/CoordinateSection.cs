namespace OptRec.Readers.Tsplib;

/// <summary>Reads a NODE_COORD_SECTION and computes the distances as TSPLIB 95 defines them.</summary>
internal static class CoordinateSection
{
    private static readonly Dictionary<string, Func<double[], double[], double>> Metrics = new()
    {
        ["EUC_2D"] = (p, q) => Nearest(Math.Sqrt(Squared(p, q))),
        ["EUC_3D"] = (p, q) => Nearest(Math.Sqrt(Squared(p, q))),
        ["MAN_2D"] = Manhattan,
        ["MAN_3D"] = Manhattan,
        ["MAX_2D"] = Maximum,
        ["MAX_3D"] = Maximum,
        ["CEIL_2D"] = (p, q) => Math.Ceiling(Math.Sqrt(Squared(p, q))),
        ["ATT"] = (p, q) => Math.Ceiling(Math.Sqrt(Squared(p, q) / 10)),
        ["GEO"] = Geographic,
    };

    public static double[][] Read(TsplibScanner scanner, int jobs, string? type)
    {
        if (type is null || !Metrics.ContainsKey(type))
        {
            throw scanner.Error(
                $"EDGE_WEIGHT_TYPE is {(type is null ? "missing" : InputException.Quote(type))}. Above the coordinates, "
                + $"name one of {string.Join(", ", Metrics.Keys)}.");
        }

        var axes = type.EndsWith("3D", StringComparison.Ordinal) ? 3 : 2;
        var points = new SortedDictionary<long, double[]>();
        scanner.SkipColon();
        while (points.Count < jobs)
        {
            if (!scanner.AtNumber)
            {
                throw scanner.Error(
                    $"DIMENSION is {jobs}, but the coordinates end after {points.Count} nodes. Correct DIMENSION, or get the whole file.");
            }

            var id = Number(scanner);
            if (id != Math.Floor(id) || id < 0 || id > jobs || points.ContainsKey((long)id)
                || points.ContainsKey(id == 0 ? jobs : id == jobs ? 0 : -1))
            {
                throw scanner.Error(
                    $"node number {Numbers.Format(id, "G")} is repeated or not from 1 to {jobs}. "
                    + $"Give each node its number and {axes} coordinates.");
            }

            var point = points[(long)id] = new double[3];
            for (var axis = 0; axis < axes; axis++) point[axis] = type == "GEO" ? Radians(Number(scanner)) : Number(scanner);
        }

        return scanner.AtNumber
            ? throw scanner.Error($"DIMENSION is {jobs}, but more coordinates follow. Correct DIMENSION.")
            : [.. points.Values];
    }

    /// <summary>As in LKH, the scale multiplies a distance before it is rounded, and leaves GEO alone.</summary>
    public static MatrixBuilder Distances(double[][] points, string type, long scale, InputFile file, Action<string> warn)
    {
        if (scale > 1 && type != "GEO") points = Array.ConvertAll(points, point => Array.ConvertAll(point, value => value * scale));
        var matrix = new MatrixBuilder(points.Length);
        var metric = Metrics[type];
        var (longest, wipedOut) = (0L, 0L);
        for (var from = 0; from < points.Length; from++)
        {
            for (var to = 0; to < points.Length; to++)
            {
                var distance = (long)metric(points[from], points[to]);
                var problem = matrix.Set(from, to, distance);
                if (problem is not null)
                    throw file.Error($"nodes {from + 1} and {to + 1} are more than 10^12 apart. Scale the coordinates down.");
                longest = Math.Max(longest, distance);
                if (distance == 0 && !points[from].SequenceEqual(points[to])) wipedOut++;
            }
        }

        // With distances of one digit, or a lost one for most points, rounding decides the tour.
        const int OneDigit = 10;
        var hasFractions = points.Any(point => !point.All(double.IsInteger));
        if (hasFractions && points.Length > 1 && (longest < OneDigit || 2 * wipedOut > points.Length))
            warn($"{file.Name}: TSPLIB rounds distances to whole numbers, which loses much of these. Add a line such as 'SCALE: 1000'.");
        return matrix;
    }

    private static double Number(TsplibScanner scanner)
    {
        var word = scanner.SkipSpace() ? scanner.Word() : "EOF";
        return Numbers.TryParse(word, out double value) && Math.Abs(value) <= 1e15
            ? value
            : throw scanner.Error(
                $"{InputException.Quote(word)} stands where a coordinate should. Give a number within 10^15, with a decimal point.");
    }

    private static double Nearest(double distance) => Math.Floor(distance + 0.5);

    private static double Squared(double[] p, double[] q) =>
        ((p[0] - q[0]) * (p[0] - q[0])) + ((p[1] - q[1]) * (p[1] - q[1])) + ((p[2] - q[2]) * (p[2] - q[2]));

    private static double Manhattan(double[] p, double[] q) =>
        Nearest(Math.Abs(p[0] - q[0]) + Math.Abs(p[1] - q[1]) + Math.Abs(p[2] - q[2]));

    private static double Maximum(double[] p, double[] q) =>
        Nearest(Math.Max(Math.Abs(p[0] - q[0]), Math.Max(Math.Abs(p[1] - q[1]), Math.Abs(p[2] - q[2]))));

    // Degrees and minutes, DDD.MM. The published optima rest on this short pi and on truncating the degrees.
    private static double Radians(double value) => 3.141592 * (Math.Truncate(value) + (5.0 * (value - Math.Truncate(value)) / 3.0)) / 180.0;

    private static double Geographic(double[] p, double[] q)
    {
        const double EarthRadius = 6378.388;
        double longitudes = Math.Cos(p[1] - q[1]), difference = Math.Cos(p[0] - q[0]), sum = Math.Cos(p[0] + q[0]);
        var cosine = 0.5 * (((1 + longitudes) * difference) - ((1 - longitudes) * sum));
        return Math.Floor((EarthRadius * Math.Acos(Math.Clamp(cosine, -1, 1))) + 1);
    }
}
