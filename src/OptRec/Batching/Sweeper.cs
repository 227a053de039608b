using System.Runtime.InteropServices;

namespace OptRec.Batching;

/// <summary>One thread's pass over a stretch of the schedule, window after window. It works on lines of its own.</summary>
internal sealed class Sweeper(Shop shop, int windowJobs, WindowSearch window, RandomSource random, Budget budget)
{
    private readonly List<int>[] lines = [.. shop.Starts.Select(_ => new List<int>())];
    private readonly JobRun[] stretch = new JobRun[shop.Machines];

    /// <summary>A machine's jobs of the stretch, as the last pass has left them.</summary>
    public ReadOnlySpan<int> Result(int machine) => Nodes(machine)[stretch[machine].First..stretch[machine].End];

    /// <param name="schedule">Each machine's nodes, from its start to the end.</param>
    /// <param name="parts">The jobs of each that may move.</param>
    /// <param name="kicksPerJob">The kicks to make.</param>
    /// <param name="progress">How far the cooling has come, from 0 to 1.</param>
    public void Sweep(List<int>[] schedule, JobRun[] parts, double kicksPerJob, double progress)
    {
        for (var machine = 0; machine < lines.Length; machine++)
        {
            lines[machine].Clear();
            lines[machine].AddRange(schedule[machine]);
        }

        parts.CopyTo(stretch, 0);
        var (front, jobs) = (new Front(shop, lines), parts.Sum(part => part.Length));
        front.MoveTo(parts.Select(part => part.First));

        // A first window of random size moves the borders from pass to pass.
        var size = jobs <= windowJobs ? jobs : 1 + random.Next(windowJobs);
        for (; jobs > 0 && !budget.Expired; (jobs, size) = (jobs - size, Math.Min(jobs - size, windowJobs)))
        {
            var behind = front.Copy();
            front.Advance(size, stretch);
            Load(behind, front);
            window.Run(kicksPerJob, progress);
            behind.MoveTo(Store(behind, front));
            front = behind;
        }
    }

    private Span<int> Nodes(int machine) => CollectionsMarshal.AsSpan(lines[machine]);

    private void Load(Front from, Front to)
    {
        for (var machine = 0; machine < lines.Length; machine++)
            window.Lanes[machine].Load(Nodes(machine), new(from.Positions[machine], to.Positions[machine]), from.Clocks[machine]);
    }

    /// <summary>Writes the window back, and returns where it now ends on each machine.</summary>
    private int[] Store(Front from, Front to)
    {
        var ends = new int[lines.Length];
        foreach (var (machine, lane) in window.Lanes.Index())
        {
            var (first, end) = (from.Positions[machine], to.Positions[machine]);
            lines[machine].RemoveRange(first, end - first);
            lines[machine].InsertRange(first, lane.Jobs.AsSpan(1..lane.Last));
            ends[machine] = first + lane.Last - 1;
            stretch[machine] = stretch[machine] with { End = stretch[machine].End + ends[machine] - end };
        }

        return ends;
    }
}
