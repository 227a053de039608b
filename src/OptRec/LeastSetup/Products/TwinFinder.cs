namespace OptRec.LeastSetup.Products;

/// <summary>Finds the twins of a plain matrix: jobs with the same setups to and from all others, and both ways between them.</summary>
internal static class TwinFinder
{
    // So many jobs' rows and columns tell nearly all jobs of an ordinary matrix apart, which ends the search in linear time.
    private const int Probes = 8;

    /// <summary>The twins, or null if they form more than <paramref name="mostGroups"/> groups.</summary>
    public static Twins? Find(SetupMatrix matrix, int jobs, int mostGroups)
    {
        if (CountByProbes(matrix, jobs) > mostGroups + Probes) return null;
        var prints = Fingerprints(matrix, jobs);
        var (groupOf, firsts, seconds) = (new int[jobs], new List<int>(), new List<int>());
        var alike = new Dictionary<long, List<int>>();
        for (var job = 0; job < jobs; job++)
        {
            if (!alike.TryGetValue(prints[job], out var candidates)) alike[prints[job]] = candidates = [];
            var match = candidates.FindIndex(group => AreTwins(matrix, jobs, firsts[group], job));
            if (match >= 0)
            {
                groupOf[job] = candidates[match];
                seconds[groupOf[job]] = job;
                continue;
            }

            if (firsts.Count == mostGroups) return null;
            groupOf[job] = firsts.Count;
            candidates.Add(firsts.Count);
            firsts.Add(job);
            seconds.Add(job);
        }

        return new Twins(groupOf, SetupMatrix.Of(firsts.Count, matrix.Narrow is null, (from, to) => matrix[firsts[from], seconds[to]]));
    }

    private static int CountByProbes(SetupMatrix matrix, int jobs)
    {
        var seen = new HashSet<long>(jobs);
        for (var job = 0; job < jobs; job++)
        {
            long print = 0;
            for (var probe = 0; probe < Probes; probe++)
            {
                var other = probe * jobs / Probes;
                print = Mix(Mix(print + matrix[job, other]) + matrix[other, job]);
            }

            seen.Add(print);
        }

        return seen.Count;
    }

    // Twins hold the same numbers in their rows, and in their columns, so sums that ignore the order agree on them.
    private static long[] Fingerprints(SetupMatrix matrix, int jobs)
    {
        var (prints, row) = (new long[jobs], new long[jobs]);
        for (var from = 0; from < jobs; from++)
        {
            matrix.CopyRow(from, row);
            long sum = 0;
            for (var to = 0; to < jobs; to++)
            {
                var mixed = Mix(row[to]);
                sum += mixed;
                prints[to] += mixed;
            }

            prints[from] += Mix(sum);
        }

        return prints;
    }

    private static bool AreTwins(SetupMatrix matrix, int jobs, int one, int other)
    {
        for (var job = 0; job < jobs; job++)
        {
            if (job == one || job == other) continue;
            if (matrix[one, job] != matrix[other, job] || matrix[job, one] != matrix[job, other]) return false;
        }

        return matrix[one, other] == matrix[other, one];
    }

    private static long Mix(long value) => (long)RandomSource.Mix((ulong)value);
}
