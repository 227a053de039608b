namespace OptRec.Catalogues;

/// <summary>The generators by name, as in <c>uniform:100:7</c>.</summary>
internal static class GeneratedKinds
{
    private static readonly Dictionary<string, Func<int, long, Instance>> OnOneMachine = new(
        Enum.GetValues<InstanceKind>().ToDictionary<InstanceKind, string, Func<int, long, Instance>>(
            Choices.Name, kind => (jobs, seed) => InstanceGenerator.Generate(kind, jobs, seed)))
    {
        ["tardiness"] = InstanceGenerator.GenerateTardiness,
        ["orders"] = (jobs, seed) => InstanceGenerator.GenerateOrders(jobs, seed),
        ["released-orders"] = (jobs, seed) => InstanceGenerator.GenerateOrders(jobs, seed, withReleases: true),
    };

    // Their size is JOBSxMACHINES.
    private static readonly Dictionary<string, Func<int, int, long, Instance>> OnSeveral = new()
    {
        ["machines"] = InstanceGenerator.GenerateMachines,
        ["plant"] = InstanceGenerator.GeneratePlant,
    };

    public static IEnumerable<string> Names => OnOneMachine.Keys.Concat(OnSeveral.Keys);

    public static string? Find(string text) => Names.FirstOrDefault(kind => Labels.Same(kind, text));

    /// <summary>The instance, and its name in full.</summary>
    public static (string Name, Instance Instance) Generate(string kind, string size, string seed)
    {
        var hasMachines = OnSeveral.ContainsKey(kind);
        var counts = size.Split('x', 'X').Select(part => Numbers.TryParse(part, out long count) ? count : (long?)null).ToList();
        if (counts.Count != (hasMachines ? 2 : 1) || counts.Contains(null) || !Numbers.TryParse(seed, out long number))
        {
            throw new InputException(hasMachines
                ? $"A generated plant is KIND:JOBSxMACHINES or KIND:JOBSxMACHINES:SEED in whole numbers, such as {kind}:100x5:1."
                : $"A generated instance is KIND:JOBS or KIND:JOBS:SEED in whole numbers, such as {kind}:100:1.");
        }

        var (jobs, machines) = (counts[0]!.Value, counts[^1]!.Value);
        var problem = MatrixBuilder.SizeProblem(jobs) ?? (hasMachines ? Plant.SizeProblem(jobs, machines, 0, 1) : null);
        if (problem is not null) throw new InputException(problem);
        return hasMachines
            ? ($"{kind}:{jobs}x{machines}:{number}", OnSeveral[kind]((int)jobs, (int)machines, number))
            : ($"{kind}:{jobs}:{number}", OnOneMachine[kind]((int)jobs, number));
    }
}
