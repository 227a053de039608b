using System.Diagnostics;
using OptRec.Experiments;

namespace OptRec.Cli;

/// <summary>A campaign's progress on standard error: one line redrawn on a terminal, and a line now and then in a log.</summary>
internal sealed class ProgressBar : IDisposable
{
    private const int Cells = 24;
    private readonly bool redraws = !Console.IsErrorRedirected;
    private readonly Stopwatch clock = new();
    private double next;
    private bool open;

    public void Show(CampaignProgress progress)
    {
        // The clock starts with the first run's end, so that proofs and warm-up do not count towards the pace.
        var made = progress.Done - progress.Resumed;
        if (made == 1) clock.Restart();
        var seconds = clock.Elapsed.TotalSeconds;
        if (seconds < next && progress.Done < progress.Planned) return;
        next = seconds + (redraws ? 0.1 : 10);
        var filled = progress.Planned == 0 ? Cells : (int)((long)Cells * progress.Done / progress.Planned);
        var bar = new string('#', filled).PadRight(Cells, '-');
        var left = made < 2 ? "" : $", {Clock(seconds / (made - 1) * (progress.Planned - progress.Done))} left";
        var line = $"[{bar}] {progress.Done} of {progress.Planned} runs{left}";
        Terminal.Errors.Write(redraws ? $"\r{line,-72}" : $"{line}\n");
        open = redraws;
    }

    public void Warn(string text)
    {
        Dispose();
        Terminal.Warn(text);
    }

    public void Dispose()
    {
        if (open) Terminal.Errors.WriteLine();
        open = false;
    }

    private static string Clock(double seconds) => $"{(long)seconds / 3600}:{(long)seconds / 60 % 60:00}:{(long)seconds % 60:00}";
}
