namespace OptRec.Batching;

/// <summary>
/// Cools a schedule: passes of iterated local search at a falling temperature. A pass takes the schedule window by window, so a kick
/// costs the same at any length of list. Several threads take a stretch of the schedule each.
/// </summary>
internal sealed class Annealer : ICooler
{
    // A window's jobs. It must be long enough for an order to reach the batches of its product before and after it.
    private const int FirstLaneJobs = 240, FurtherLaneJobs = 50, MostUndividedJobs = 360;

    // For each job of a window. With more, the windows' borders would stay too long.
    private const double KicksPerVisit = 0.2;

    // With fewer passes the temperature would fall in jumps.
    private const int LeastPasses = 20;

    private readonly Shop shop;
    private readonly Budget budget;
    private readonly RandomSource random;
    private readonly Sweeper[] sweepers;
    private readonly int windowJobs;

    public Annealer(Shop shop, int threads, Budget budget, RandomSource random)
    {
        (this.shop, this.budget, this.random, windowJobs) = (shop, budget, random, WindowJobs(shop));
        var scales = Scales.Of(shop, random);
        sweepers = new Sweeper[ThreadsFor(shop, threads)];
        for (var thread = 0; thread < sweepers.Length; thread++)
        {
            var search = new WindowSearch(shop, scales, windowJobs, random.Split(), budget);
            sweepers[thread] = new(shop, windowJobs, search, random.Split(), budget);
        }
    }

    // A kick with its descent takes about 0.1 ms, and half as much again for each further machine.
    public double SecondsPerEffort => 5e-5 * (shop.Machines + 1) * shop.Jobs.Length / sweepers.Length;

    /// <summary>Annealers that use so many threads together. On a list too short to share out, each thread has one of its own.</summary>
    public static ICooler[] ForThreads(Shop shop, int threads, Budget budget, RandomSource random) =>
        [.. Enumerable.Range(0, threads / ThreadsFor(shop, threads)).Select(_ => new Annealer(shop, threads, budget, random.Split()))];

    /// <summary>The effort is the kicks for each job.</summary>
    public void Cool(List<int>[] schedule, double effort, double deadline, Func<bool> look)
    {
        const double LeastKicksPerPass = 30;
        var perPass = Math.Min(effort / LeastPasses, Math.Max(KicksPerVisit, LeastKicksPerPass / shop.Jobs.Length));
        var began = budget.Seconds;
        for (double made = perPass, progress = 0; progress < 1; made += perPass)
        {
            var before = budget.Seconds;
            Pass(schedule, perPass, progress);
            if (!look() || budget.Expired) return;

            // The time of the last pass, which only descends, is kept back.
            var timeShare = (budget.Seconds - began) / Math.Max(deadline - began - (2 * (budget.Seconds - before)), double.Epsilon);
            progress = Math.Max(made / effort, timeShare);
        }

        Pass(schedule, perPass, progress: 1);
        look();
    }

    /// <summary>One pass that keeps only what is no worse.</summary>
    public void Quench(List<int>[] schedule, double kicksPerJob) => Pass(schedule, kicksPerJob, progress: 1);

    private static int WindowJobs(Shop shop) => shop.Jobs.Length <= MostUndividedJobs
        ? shop.Jobs.Length
        : Math.Min(shop.Jobs.Length, FirstLaneJobs + (FurtherLaneJobs * (shop.Machines - 1)));

    // A stretch shorter than a window leaves a thread too little room for its moves.
    private static int ThreadsFor(Shop shop, int threads) => Math.Min(shop.Jobs.Length / WindowJobs(shop), threads);

    private void Pass(List<int>[] schedule, double kicksPerJob, double progress)
    {
        var stretches = Divide(schedule);
        void Sweep(int thread) => sweepers[thread].Sweep(schedule, stretches[thread], kicksPerJob, progress);
        Workers.Run(sweepers.Length, sweepers.Length, Sweep, CancellationToken.None);
        for (var machine = 0; machine < schedule.Length; machine++)
        {
            for (var thread = sweepers.Length - 1; thread >= 0; thread--)
            {
                var part = stretches[thread][machine];
                schedule[machine].RemoveRange(part.First, part.Length);
                schedule[machine].InsertRange(part.First, sweepers[thread].Result(machine));
            }
        }
    }

    /// <summary>A stretch for each thread. A job between two stretches stays, so that no switch belongs to both.</summary>
    private JobRun[][] Divide(List<int>[] schedule)
    {
        JobRun[] whole = [.. schedule.Select(line => new JobRun(1, line.Count - 1))];
        var (stretches, front, size) = (new JobRun[sweepers.Length][], new Front(shop, schedule), shop.Jobs.Length / sweepers.Length);
        var jitter = Math.Min(size / 4, windowJobs / 2);
        for (var thread = 0; thread < sweepers.Length; thread++)
        {
            int[] firsts = [.. front.Positions];
            front.Advance(thread == sweepers.Length - 1 ? shop.Jobs.Length : size + random.Next(2 * jitter) - jitter, whole);
            stretches[thread] = [.. firsts.Zip(front.Positions, (first, end) => new JobRun(first, end))];
            front.MoveTo([.. front.Positions.Zip(whole, (position, line) => Math.Min(position + 1, line.End))]);
        }

        return stretches;
    }
}
