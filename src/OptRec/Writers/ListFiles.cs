namespace OptRec.Writers;

/// <summary>Writes an order list as a planner keeps it: a file of jobs, and a table of changeovers between their products.</summary>
internal static class ListFiles
{
    public static void WriteJobs(Instance instance, TextWriter writer)
    {
        var machines = instance.Plant?.Machines.ToList();
        object?[] Row(object?[] names, object?[] times, object?[] due, object? release) =>
            [.. names, .. times, .. due, .. instance.Releases is null ? [] : (object?[])[release]];
        var header = Row(["job", "product"], machines is null
            ? ["time"]
            : [.. machines.Select(machine => machine.Name)], ["due", "weight"], "release");
        var rows = Jobs(instance).Select(job => Row(
            [instance.Labels[job], instance.Products!.Value[job]],
            [.. Enumerable.Range(0, instance.Machines).Select(machine => instance.ProcessingTime(machine, job))],
            [instance.DueDates!.Times[job], instance.DueDates.Weights[job]],
            instance.Releases?[job]));
        Csv.Write(writer, rows.Prepend(header));
    }

    /// <summary>The machines are taken to share one table.</summary>
    public static void WriteSetups(Instance instance, TextWriter writer)
    {
        var products = instance.Products!.Value;
        var firsts = Jobs(instance).DistinctBy(job => products[job]).ToList();
        var rows = firsts.Select(from => (object?[])[products[from], .. firsts.Select(to => instance.ToValue(instance.Setups[from, to]))]);
        Csv.Write(writer, rows.Prepend(["minutes", .. firsts.Select(job => products[job])]));
    }

    private static IEnumerable<int> Jobs(Instance instance) => Enumerable.Range(instance.FirstRealJob, instance.RealJobs);
}
