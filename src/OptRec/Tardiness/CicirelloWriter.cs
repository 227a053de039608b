namespace OptRec.Tardiness;

/// <summary>Writes the free jobs of a tardiness instance in Cicirello's format, in whole units and numbered from 0.</summary>
internal static class CicirelloWriter
{
    /// <summary>A fixed first job becomes part of the setups from the state, and a forbidden switch is a very long one.</summary>
    /// <remarks>The format has no release dates.</remarks>
    public static void Write(TextWriter writer, Instance instance, long number)
    {
        var model = TardinessModel.Of(instance);
        var free = Enumerable.Range(model.FirstFree, instance.Jobs - model.FirstFree).ToList();
        void Line(FormattableString text) => writer.Write(FormattableString.Invariant(text) + "\n");
        Line($"Problem Instance: {number}\nProblem Size: {free.Count}");
        Line($"Begin Generator Parameters\nEnd Generator Parameters\nBegin Problem Specification");
        foreach (var (heading, values) in new[] { ("Process Times:", model.Time), ("Weights:", model.Weight), ("Duedates:", model.Due) })
        {
            Line($"{heading}");
            free.ForEach(job => Line($"{values[job]}"));
        }

        Line($"Setup Times:");
        free.ForEach(to => Line($"-1\t{to - model.FirstFree}\t{model.EarliestEnd(model.Start) + model.Setup(model.Start, to)}"));
        foreach (var from in free)
        {
            foreach (var to in free.Where(to => to != from))
                Line($"{from - model.FirstFree}\t{to - model.FirstFree}\t{model.Setup(from, to)}");
        }

        Line($"End Problem Specification");
    }
}
