namespace OptRec.Batching;

/// <summary>
/// Cools a schedule: passes of iterated local search at a falling temperature. A pass takes the schedule window by window, so a kick
/// costs the same at any length of list. Several threads take a stretch of the schedule each.
/// </summary>
internal sealed class Annealer : ICooler
{
    // A shorter stretch leaves a thread too little room for its moves.
    private const int LeastStretchJobs = 200;

    // With fewer passes the temperature would fall in jumps.
    private const int LeastPasses = 20;

    private readonly Shop shop;
    private readonly Budget budget;
    private readonly RandomSource random;
    private readonly Sweeper[] sweepers;

    public Annealer(Shop shop, int threads, Budget budget, RandomSource random)
    {
        (this.shop, this.budget, this.random) = (shop, budget, random);
        var scales = Scales.Of(shop, random);
        sweepers = new Sweeper[ThreadsFor(shop, threads)];
        for (var thread = 0; thread < sweepers.Length; thread++)
            sweepers[thread] = new(shop, WindowJobs, new WindowSearch(shop, scales, WindowJobs, random.Split(), budget), random.Split(), budget);
    }

    private int WindowJobs => Math.Min(shop.Jobs.Length, Knob.LaneJobs + (Knob.MoreLane * (shop.Machines - 1)));

    /// <summary>Annealers that use so many threads together. On a list too short to share out, each thread has one of its own.</summary>
    public static ICooler[] ForThreads(Shop shop, int threads, Budget budget, RandomSource random) =>
        [.. Enumerable.Range(0, threads / ThreadsFor(shop, threads)).Select(_ => new Annealer(shop, threads, budget, random.Split()))];

    private static int ThreadsFor(Shop shop, int threads) => Math.Clamp(shop.Jobs.Length / shop.Machines / (shop.Machines > 1 ? LeastStretchJobs / 4 : LeastStretchJobs), 1, threads);

    /// <summary>The effort is the kicks for each job.</summary>
    public void Cool(List<int>[] schedule, double effort, double deadline, Func<bool> look)
    {
        const double LeastKicksPerPass = 30;
        var perPass = Math.Min(effort / LeastPasses, Math.Max(Knob.Visit, LeastKicksPerPass / shop.Jobs.Length));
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

    /// <summary>One pass without kicks.</summary>
    public void Descend(List<int>[] schedule) => Pass(schedule, kicksPerJob: 0, progress: 1);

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
        var jitter = Math.Min(size / 4, WindowJobs / 2);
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
