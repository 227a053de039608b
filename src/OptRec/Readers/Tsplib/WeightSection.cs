namespace OptRec.Readers.Tsplib;

/// <summary>Reads an EDGE_WEIGHT_SECTION in any of TSPLIB's nine layouts. Line breaks mean nothing.</summary>
internal static class WeightSection
{
    public static MatrixBuilder Read(TsplibScanner scanner, int jobs, string? format, long scale, long fileBytes)
    {
        format ??= "FULL_MATRIX";

        // A triangle by columns is the opposite triangle by rows.
        var (below, diagonal, above) = format switch
        {
            "FULL_MATRIX" => (true, true, true),
            "UPPER_ROW" or "LOWER_COL" => (false, false, true),
            "LOWER_ROW" or "UPPER_COL" => (true, false, false),
            "UPPER_DIAG_ROW" or "LOWER_DIAG_COL" => (false, true, true),
            "LOWER_DIAG_ROW" or "UPPER_DIAG_COL" => (true, true, false),
            _ => throw scanner.Error(
                $"EDGE_WEIGHT_FORMAT {InputException.Quote(format)} is no layout of weights. Use FULL_MATRIX, "
                + "or a triangle such as UPPER_ROW."),
        };
        var expected = ((long)jobs * (jobs - 1) / (below && above ? 1 : 2)) + (diagonal ? jobs : 0);
        var claim = $"DIMENSION {jobs} as {format} needs {expected} numbers";
        if (jobs > 1000 && expected > (fileBytes + 1) / 2)
            throw scanner.Error($"{claim}, more than a file of {fileBytes} bytes can hold. Correct DIMENSION, or get the whole file.");

        scanner.SkipColon();
        var matrix = new MatrixBuilder(jobs) { Rounding = new() };
        long count = 0;
        for (var from = 0; from < jobs; from++)
        {
            int first = below ? 0 : diagonal ? from : from + 1, end = above ? jobs : diagonal ? from + 1 : from;
            for (var to = first; to < end; to++, count++)
            {
                var word = scanner.SkipSpace() ? scanner.Word() : "EOF";
                var problem = Store(matrix, from, to, word, scale) ?? (below && above ? null : Store(matrix, to, from, word, scale));
                if (problem is null) continue;
                throw scanner.Error(
                    word.Equals("EOF", StringComparison.OrdinalIgnoreCase) || word.Contains("_SECTION", StringComparison.Ordinal)
                    ? $"{claim}, but the matrix ends after {count}. Correct DIMENSION, or get the whole file."
                    : $"row {from + 1}, column {to + 1}: {problem}");
            }
        }

        return scanner.AtNumber ? throw scanner.Error($"{claim}, but more follow. Correct DIMENSION or EDGE_WEIGHT_FORMAT.") : matrix;
    }

    private static string? Store(MatrixBuilder matrix, int from, int to, ReadOnlySpan<char> word, long scale)
    {
        if (scale == 1 && TryDigits(word, out var whole)) return matrix.Set(from, to, whole);
        if (Numbers.TryParse(word, out decimal value))
        {
            // LKH multiplies by SCALE and rounds to a whole number.
            var isScaled = scale > 1 && Math.Abs(value) <= Instance.MaxUnits;
            return matrix.Set(from, to, isScaled ? decimal.Round(value * scale, MidpointRounding.AwayFromZero) : value);
        }

        if (from == to
            && (word is "-" || word.StartsWith("inf", StringComparison.OrdinalIgnoreCase)
                || Numbers.TryParse(word, out double _)))
        {
            return null;
        }

        return $"{InputException.Quote(word)} is not a number from 0 to 10^12. Correct it; decimals take a point.";
    }

    // Nearly every weight is a few plain digits, and a large file has a hundred million.
    private static bool TryDigits(ReadOnlySpan<char> word, out long value)
    {
        value = 0;
        foreach (var c in word)
        {
            if (!char.IsAsciiDigit(c)) return false;
            value = (value * 10) + (c - '0');
        }

        return word.Length <= 18;
    }
}
