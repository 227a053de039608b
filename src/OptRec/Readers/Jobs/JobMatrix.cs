using OptRec.Formats;

namespace OptRec.Readers.Jobs;

/// <summary>
/// Builds the setups between the jobs from those between their products. Jobs of one product share a row, so the size does not grow
/// with the square of the jobs. With a fixed end, the sequence is a tour through job 0, and the switch back to it closes the schedule.
/// </summary>
internal sealed class JobMatrix
{
    private readonly SetupTable table;
    private readonly ReadOptions options;
    private readonly Dictionary<string, int> products;
    private readonly List<ListedJob> jobs;
    private readonly Machine machine = Machine.Free;
    private readonly int? lastJob, finalProduct;

    public JobMatrix(SetupTable table, List<ListedJob> listed, ReadOptions options)
    {
        (this.table, this.options, products, jobs) = (table, options, table.Matrix.JobsByLabel(), [.. listed]);
        if (options.First is null && options.Last is null) return;
        machine = options is { Closed: true, Last: null } ? BeginTour() : PutFirst();
        if (options.Last is null) return;
        (lastJob, finalProduct) = Find("--last", options.Last, firstJob: FirstRealJob);
        InputException.Require(lastJob != 0 || jobs.Count == 1, "--first and --last name the same job. For a closed tour, use --closed.");

        // A lone job has no switch to itself that could close the schedule, so it gets a state to follow.
        if (finalProduct is null || jobs.Count > 1) return;
        jobs.Insert(0, new ListedJob("", "", Weight: 0));
        machine = new() { State = "" };
    }

    private int FirstRealJob => machine.State is null ? 0 : 1;

    public (Instance Instance, bool UsesDiagonal) Build()
    {
        var (groupOfJob, firsts) = Group();
        var sizes = groupOfJob.CountBy(group => group).ToDictionary();
        var productOf = jobs.ConvertAll(job => products.GetValueOrDefault(job.Product, -1));
        var visits = productOf.Append(finalProduct ?? -1).Where(product => product >= 0);
        var repeated = visits.CountBy(product => product).Where(count => count.Value > 1).Select(count => count.Key).ToHashSet();
        var within = options.JobsFile is null ? [] : table.Diagonal?.Within(table.Matrix, repeated, options) ?? [];

        decimal? Switch(int from, int to) => from < 0 ? 0
            : from == to ? within.GetValueOrDefault(from, 0)
            : table.Switch(from, to);
        decimal? Closing(int job) =>
            lastJob is not null && job != lastJob ? null : finalProduct is { } final ? Switch(productOf[job], final) : 0;

        if (MatrixBuilder.SizeProblem(jobs.Count) is { } tooMany) throw new InputException(tooMany);
        table.Rounding.BeginAgain();
        var hasTwins = firsts.Count < jobs.Count;
        var matrix = new MatrixBuilder(firsts.Count) { Rounding = table.Rounding, GroupOfJob = hasTwins ? groupOfJob : null };
        foreach (var (from, job) in firsts.Index())
        {
            foreach (var (to, next) in firsts.Index().Where(group => group.Index != from || sizes[from] > 1))
            {
                var setup = machine.HasFixedStart && next == 0 ? Closing(job) : Switch(productOf[job], productOf[next]);
                if (setup is null) matrix.Forbid(from, to);
                var problem = setup is { } value ? matrix.Set(from, to, value) : null;
                if (problem is not null)
                    throw new InputException($"{table.Name}: within {InputException.Quote(jobs[job].Product)}, {problem}");
            }
        }

        return (new Instance(RealJobs(), matrix.ToSetups(), machine with { LastJob = lastJob - FirstRealJob }), within.Count > 0);
    }

    // Products take the table's spelling.
    private JobSet RealJobs() => ListedJob.ToSet(
        jobs[FirstRealJob..].ConvertAll(job => job with { Product = table.Matrix.Labels[products[job.Product]] }),
        options.JobsFile is not null);

    /// <summary>Each job's group, and each group's first job. A job at a fixed end is a group of its own.</summary>
    private (int[] GroupOfJob, List<int> Firsts) Group()
    {
        var (groupOfJob, firsts, groupOfProduct) = (new int[jobs.Count], new List<int>(), Labels.NewIndex());
        for (var job = 0; job < jobs.Count; job++)
        {
            var isFixed = (job == 0 && machine.HasFixedStart) || job == lastJob;
            if (!isFixed) groupOfProduct.TryAdd(jobs[job].Product, firsts.Count);
            groupOfJob[job] = isFixed ? firsts.Count : groupOfProduct[jobs[job].Product];
            if (groupOfJob[job] == firsts.Count) firsts.Add(job);
        }

        return (groupOfJob, firsts);
    }

    // A tour costs the same from any job, and is printed from job 0.
    private Machine BeginTour()
    {
        var (job, product) = Find("--first", options.First!, firstJob: 0);
        var first = job ?? jobs.FindIndex(listed => products[listed.Product] == product);
        InputException.Require(first >= 0,
            $"A closed tour begins with one of its jobs, and none is {InputException.Quote(options.First)}. Correct --first.");
        jobs.Insert(0, jobs[first]);
        jobs.RemoveAt(first + 1);
        return Machine.Free;
    }

    // Without a first job or product, job 0 is a state from which every switch is free.
    private Machine PutFirst()
    {
        var (job, product) = options.First is null ? default : Find("--first", options.First, firstJob: 0);
        var state = product is { } known ? table.Matrix.Labels[known] : "";
        var first = job is { } at ? jobs[at] : new ListedJob(state, state, Weight: 0);
        if (job is not null) jobs.RemoveAt(job.Value);
        jobs.Insert(0, first);
        return job is null ? new() { State = state } : new() { HasFirstJob = true };
    }

    /// <summary>The job of a label or, failing that, its product.</summary>
    private (int? Job, int? Product) Find(string option, string text, int firstJob)
    {
        var label = Labels.Clean(text);
        var job = jobs.FindIndex(firstJob, job => Labels.Same(job.Label, label));
        if (job >= 0) return (job, null);
        return products.TryGetValue(label, out var product) ? (null, product) : throw new InputException(
            $"{option} {InputException.Quote(label)} is neither a job nor a label of the table. "
            + $"Use a label such as {InputException.Quote(table.Matrix.Labels[0])}.");
    }
}
