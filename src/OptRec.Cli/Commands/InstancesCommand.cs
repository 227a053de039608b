using System.CommandLine;
using OptRec.Catalogues;
using OptRec.Experiments.Documents;
using OptRec.Writers;

namespace OptRec.Cli.Commands;

/// <summary><c>optrec instances</c>.</summary>
internal sealed class InstancesCommand : ExampleCommand
{
    public InstancesCommand()
        : base("instances", "List, download or generate instances.")
    {
        Add(new ListCommand());
        Add(new FetchCommand());
        Add(new GenerateCommand());
    }

    public override string Examples => """
        Examples:
          optrec instances list
          optrec instances fetch
          optrec instances generate families 200 --out families200.atsp
        """;

    private sealed class ListCommand : ExampleCommand
    {
        public ListCommand()
            : base("list", "Show the catalogue, and which of its files are here.")
        {
            Take([Flags.Data, Flags.Json]);
            SetAction(Execute);
        }

        public override string Examples => "Example:\n  optrec instances list --data tsplib";

        private static void Execute(ParseResult parsed)
        {
            var locator = new InstanceLocator(parsed.GetValue(Flags.Data));
            bool IsHere(CatalogueEntry entry) => entry.IsSample || locator.FindFile(entry) is not null;
            if (!parsed.GetValue(Flags.Json))
            {
                var large = Catalogue.Find("machines");
                Terminal.Print(
                    new Table("catalogue", "Known optima", ["instance", "jobs", "path", "closed", "tardiness", "makespan", "sets", "file"],
                [
                    .. Catalogue.Entries.Except(large).Select(entry => new[]
                    {
                        entry.Name, $"{entry.Jobs}", Show.Value(entry.Path), Show.Value(entry.Closed), Show.Value(entry.Tardiness),
                        Show.Value(entry.Makespan),
                        string.Join(' ', entry.Sets), entry.IsSample ? "built in" : IsHere(entry) ? "found" : "missing",
                    }),
                ]));
                Terminal.Line($"The set machines has {large.Count} more, of which {large.Count(IsHere)} are here. --json lists them.");
                return;
            }

            Terminal.Write(Json.Object(json => json.WriteObjects("instances", Catalogue.Entries, entry =>
            {
                json.WriteString("instance", entry.Name);
                json.WriteNumber("jobs", entry.Jobs);
                json.WriteOptional("path", entry.Path);
                json.WriteOptional("closed", entry.Closed);
                json.WriteOptional("tardiness", entry.Tardiness);
                json.WriteOptional("makespan", entry.Makespan);
                json.WriteOptional("bestKnown", entry.BestKnown);
                json.WriteString("source", entry.Source);
                json.WriteString("checksum", entry.Checksum);
                json.WriteStrings("sets", entry.Sets);
                json.WriteBoolean("available", IsHere(entry));
            })));
        }
    }

    private sealed class GenerateCommand : ExampleCommand
    {
        private readonly Argument<string> kind = new("KIND") { Description = $"One of {string.Join('|', GeneratedKinds.Names)}." };
        private readonly Argument<string> jobs =
            new("JOBS") { Description = $"The number of jobs, from 1 to {Instance.MaxJobs}; for machines and plant, JOBSxMACHINES." };
        private readonly Option<string?> output = Flags.Text("--out", "FILE", "Where to write (standard output).");

        public GenerateCommand()
            : base("generate", "Write a seeded instance in the usual format of its problem, or an order list as two CSV files.")
        {
            Add(kind);
            Add(jobs);
            Take([Flags.Seed, output]);
            SetAction(Execute);
        }

        public override string Examples => "Example:\n  optrec instances generate flowshop 500 --seed 7 --out flowshop500.atsp";

        private void Execute(ParseResult parsed)
        {
            var (text, seed) = (parsed.GetValue(kind)!, parsed.GetValue(Flags.Seed) ?? 1);
            var name = GeneratedKinds.Find(text) ?? throw new InputException(
                $"KIND cannot be {InputException.Quote(text)}. Give one of {string.Join('|', GeneratedKinds.Names)}.");
            var instance = new InstanceLocator().LoadOne($"{name}:{parsed.GetValue(jobs)}:{seed}").Instance;
            if (instance.Products is not null)
            {
                WriteList(instance, parsed.GetValue(output));
                return;
            }

            void Write(TextWriter writer)
            {
                var command = $"optrec instances generate {name} {instance.RealJobs} --seed {seed}";
                instance.Problem.WriteGenerated(writer, instance, new($"{name}{instance.RealJobs}", seed, command));
            }

            if (parsed.GetValue(output) is { } path)
            {
                AtomicFile.Write(path, Write);
                return;
            }

            using var writer = new StreamWriter(Console.OpenStandardOutput(), bufferSize: 1 << 16);
            Write(writer);
        }

        private static void WriteList(Instance instance, string? path)
        {
            InputException.Require(path is not null, "An order list is two files. Name that of the jobs with --out, such as orders.csv.");
            var setups = $"{Path.ChangeExtension(path, null)}-setups.csv";
            AtomicFile.CheckWritable(setups);
            AtomicFile.Write(path!, writer => ListFiles.WriteJobs(instance, writer));
            AtomicFile.Write(setups, writer => ListFiles.WriteSetups(instance, writer));
            var machines = instance.Plant is null ? "" : $" --machines {instance.Machines}";
            Terminal.Note($"To solve it: optrec solve {setups} --jobs {path} --objective tardiness{machines}");
        }
    }
}
