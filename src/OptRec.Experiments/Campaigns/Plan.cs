using System.Text.Json;
using System.Text.Json.Serialization;
using OptRec.Catalogues;
using OptRec.Experiments.Solvers;
using OptRec.Experiments.Storage;
using OptRec.Formats;
using OptRec.Peers;
using OptRec.Readers;

namespace OptRec.Experiments.Campaigns;

/// <summary>A solver in a plan. What it leaves out, it takes from the plan.</summary>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record PlanSolver(
    string Solver, string? Label = null, int? Runs = null, double? TimeLimit = null, bool? StopAtOptimum = null, int Threads = 1,
    string[]? Command = null, bool? WholeProcess = null, bool? Persistent = null, bool? AsTour = null, string? Claim = null);

/// <summary>A campaign as users write it, in a file or in flags.</summary>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record Plan
{
    private const int FormatVersion = 1;
    private const string Prefix = "plans/";

    public static IEnumerable<string> BuiltIn => typeof(Plan).Assembly.GetManifestResourceNames()
        .Where(name => name.StartsWith(Prefix, StringComparison.Ordinal)).Select(name => name[Prefix.Length..]).Order();

    public int Version { get; set; } = FormatVersion;

    public string Title { get; set; } = "Campaign";

    public PlanInstance[] Instances { get; set; } = [new("samples")];

    [JsonConverter(typeof(SolverListConverter))]
    public PlanSolver[] Solvers { get; set; } = [new("ga")];

    public int Runs { get; set; } = 10;

    public long Seed { get; set; } = 1;

    public double? TimeLimit { get; set; }

    public bool StopAtOptimum { get; set; }

    /// <summary>Whether each run of a built-in solver is a process of its own, and is timed from its launch to its exit.</summary>
    public bool WholeProcess { get; set; }

    /// <summary>Whether each outside program is started once, and gets a request for each run.</summary>
    public bool Persistent { get; set; }

    public bool Closed { get; set; }

    /// <summary>An exact solver, or <c>none</c>; null for the one that suits the instances.</summary>
    public string? Exact { get; set; }

    public double ExactTimeLimit { get; set; } = 60;

    private string? Folder { get; init; }

    /// <summary>Reads a plan file, or a built-in plan by name. A file's instances are first looked for beside it.</summary>
    public static Plan Load(string name)
    {
        const string Remedy = "See 'optrec run --help' for the keys.";
        if (!File.Exists(name))
        {
            using var stream = typeof(Plan).Assembly.GetManifestResourceStream(Prefix + name)
                ?? throw new InputException($"{name}: there is no such plan file. The built-in plans are {string.Join(", ", BuiltIn)}.");
            var builtIn = InputFile.FromBytes(name, InputFile.ReadAtMost(stream, int.MaxValue)!);
            return StoredJson.Read(builtIn, CampaignJson.Compact.Plan, "plan", FormatVersion, Remedy);
        }

        var file = InputFile.Open(name);
        var plan = StoredJson.Read(file, CampaignJson.Compact.Plan, "plan", FormatVersion, Remedy);
        if (plan.Solvers.SelectMany(solver => solver.Command ?? []).Contains(null))
            throw file.Error("a list of names holds null. Put text there.");
        plan = plan with { Folder = Path.GetDirectoryName(name)! };
        return plan with { Instances = [.. plan.Instances.Select(instance => instance.Beside(plan.Beside))] };
    }

    /// <summary>Reads the instances and creates the solvers; <paramref name="flags"/> go to every solver that takes them.</summary>
    public Campaign Resolve(
        string? dataFolder, IEnumerable<(ReadSetting, string)> reading, PeerPrograms peers, IEnumerable<(string, string)> flags,
        Action<string>? warn = null)
    {
        var basis = new ReadOptions { Closed = Closed, Warn = warn };
        var instances = InstanceLocator.Distinct(Instances.SelectMany(instance => instance.Load(dataFolder, basis, reading)));
        var prover = Exact ?? SolverCatalogue.DefaultExact(instances);
        var proves = !prover.Equals("none", StringComparison.OrdinalIgnoreCase);
        var specs = SolverCatalogue.Share(flags, Solvers.Select(solver => solver.Solver).Concat(proves ? [prover] : []));
        InputException.Require(!specs.Any(spec => spec.Settings.ContainsKey("export")), "A campaign exports no model. Use 'optrec solve'.");
        List<Contender> contenders = [.. Solvers.Zip(specs, (solver, spec) => Create(solver, spec, peers))];
        var exact = !proves ? null : new Contender(specs[^1].ToString(), SolverCatalogue.CreateExact(specs[^1]))
        {
            Runs = 1,
            TimeLimit = Budget.Limit(ExactTimeLimit),
            Spec = specs[^1].ToString(),
        };
        return new Campaign(instances, contenders) { Title = Title, Seed = Seed, Exact = exact };
    }

    // A plan that others run cannot know where they keep a program.
    private static string Program(string word) => word is not ['$', .. var variable] ? word
        : Environment.GetEnvironmentVariable(variable) is { Length: > 0 } path ? path
        : throw new InputException($"The plan runs the program that {variable} names, and that is not set. Set it to the program's path.");

    private string Beside(string file) => Folder is not null && File.Exists(Path.Combine(Folder, file)) ? Path.Combine(Folder, file) : file;

    /// <summary>An outside program's settings have keys of their own in a plan. A flag overrides them.</summary>
    private SolverSpec WithKeys(SolverSpec spec, PlanSolver solver)
    {
        var isPersistent = solver.Persistent ?? (Persistent && spec.Name == SolverCatalogue.Outside);
        (string Key, string? Value)[] stated =
            [("persistent", isPersistent ? "true" : null), ("as-tour", solver.AsTour == true ? "true" : null), ("claim", solver.Claim)];
        return stated.Where(setting => setting.Value is not null && !spec.Settings.ContainsKey(setting.Key))
            .Aggregate(spec, (sofar, setting) => sofar.With(setting.Key, setting.Value!));
    }

    private Contender Create(PlanSolver solver, SolverSpec spec, PeerPrograms peers)
    {
        var isOutside = spec.Name == SolverCatalogue.Outside;
        var command = isOutside ? solver.Command ?? peers.Command : null;
        var label = solver.Label ?? $"{(isOutside ? SolverSpec.Parse(solver.Solver) : spec)}";
        spec = WithKeys(spec, solver);

        // A program or script that is not in the working folder may lie beside the plan. The manifest keeps the plan's own words.
        string Found(string word) => Path.Exists(word) || Beside(word) == word ? word : Path.GetFullPath(Beside(word));
        var runnable = solver.Command is [var program, .. var arguments] ? [Found(Program(program)), .. arguments.Select(Found)] : command;
        var created = SolverCatalogue.Create(spec, peers with { Command = runnable });

        // A peer is a process of its own already.
        var isWhole = (solver.WholeProcess ?? WholeProcess) && created is not (IOutsideSolver or LkhSolver or ConcordeSolver);
        ISolver AsProcess(NamedInstance named) =>
            new WholeProcessSolver([.. peers.Self, "solve", named.Source, .. named.Flags, $"--solver={spec}"]);
        return new(label, created)
        {
            IsWholeProcess = isWhole,
            SolverFor = isWhole ? AsProcess : created is ExternalSolver { ReadsOwnFile: true } peer ? named => peer.On(named.File) : null,
            Runs = solver.Runs ?? Runs,
            TimeLimit = (solver.TimeLimit ?? TimeLimit) is { } seconds ? Budget.Limit(seconds) : null,
            StopAtOptimum = solver.StopAtOptimum ?? StopAtOptimum,
            Threads = solver.Threads,
            Spec = spec.ToString(),
            Command = command,
        };
    }

    // A solver is an object, or just its text.
    internal sealed class SolverListConverter : JsonConverter<PlanSolver[]>
    {
        public override PlanSolver[] Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            if (reader.TokenType != JsonTokenType.StartArray) throw new JsonException();
            var solvers = new List<PlanSolver>();
            while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
            {
                try
                {
                    solvers.Add(reader.TokenType == JsonTokenType.String
                        ? new PlanSolver(reader.GetString()!)
                        : JsonSerializer.Deserialize(ref reader, CampaignJson.Compact.PlanSolver) ?? throw new JsonException());
                }
                catch (JsonException e)
                {
                    // Without a position of its own, the exception gets the line in the whole file.
                    throw new JsonException(e.Message);
                }
            }

            return [.. solvers];
        }

        public override void Write(Utf8JsonWriter writer, PlanSolver[] value, JsonSerializerOptions options) =>
            throw new NotSupportedException("A plan is only read.");
    }
}
