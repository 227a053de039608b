using System.ComponentModel;
using System.Diagnostics;
using System.Text;

namespace OptRec.Peers;

/// <summary>
/// The processes that a program starts. One whose parent has exited is no longer in its tree, but still has its environment. So the
/// program gets a variable that no other process has, and on Linux its orphans are found by that.
/// </summary>
internal sealed class Descendants
{
    // A process may start another while the list is being read.
    private const int MostSweeps = 5;

    private readonly string variable = $"OPTREC_RUN_{Guid.NewGuid():N}";

    public Descendants(ProcessStartInfo program) => program.Environment[variable] = "1";

    public void End()
    {
        if (!OperatingSystem.IsLinux()) return;
        for (var sweep = 0; sweep < MostSweeps && Find() is [_, ..] found; sweep++) found.ForEach(Kill);
    }

    private static void Kill(int id)
    {
        try
        {
            using var process = Process.GetProcessById(id);
            process.Kill();
        }
        catch (Exception e) when (e is ArgumentException or InvalidOperationException or Win32Exception)
        {
            // It has ended by itself.
        }
    }

    private List<int> Find()
    {
        var mark = Encoding.ASCII.GetBytes(variable);
        List<int> found = [];
        foreach (var folder in Directory.Exists("/proc") ? Directory.GetDirectories("/proc") : [])
        {
            try
            {
                if (!Numbers.TryParse(Path.GetFileName(folder), out long id)) continue;
                if (File.ReadAllBytes(Path.Combine(folder, "environ")).AsSpan().IndexOf(mark) >= 0) found.Add((int)id);
            }
            catch (Exception e) when (e is IOException or UnauthorizedAccessException)
            {
                // It has ended, or is another user's.
            }
        }

        return found;
    }
}
