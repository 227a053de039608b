using OptRec.Crossovers;
using OptRec.Crossovers.ByArcs;
using OptRec.Crossovers.ByPosition;
using OptRec.Ga;
using OptRec.LeastSetup.Ga;
using OptRec.LeastSetup.Products;
using OptRec.Problems;

namespace OptRec.LeastSetup;

/// <summary>The least total setup on one machine: the asymmetric travelling salesman problem, as a path or as a tour.</summary>
internal sealed class SetupProblem : IProblem
{
    public ISolver? Prover => null;

    public Instance Sample => InstanceGenerator.Generate(InstanceKind.Families, 24, 1);

    public bool Covers(Instance instance, Objective objective) => objective == Objective.Setup;

    public CostFunction CostOf(Instance instance, Objective objective) => new TotalSetup(instance);

    public SolverResult Evolve(Instance instance, GaOptions settings, SolveOptions options, CancellationToken cancellation)
    {
        if (settings.Crossover > GaCrossover.Both)
        {
            throw new InputException(
                $"The crossover '{Choices.Name(settings.Crossover)}' of ga is for tardiness. For setups, use eax, adjacency or both.");
        }

        var budget = new Budget(instance, options, cancellation);
        var onJobs = new JobGa(settings);
        var problem = ProductProblem.Of(instance);
        if (problem is null) return onJobs.Solve(instance, options, budget);

        var search = new ProductSearch(problem, options, budget);
        var runs = search.Improve(onJobs);
        var evolved = runs.Exists(run => run.Notes[NoteNames.Origin] != NoteNames.Start);
        var counters = GaSearch.CounterNames.ToDictionary(name => name, name => runs.Sum(run => run.Counters[name]));
        return GaSearch.Result(instance, search.Best, search.Bound, evolved, counters);
    }

    public ICrossover Crossover(CrossoverKind kind, Instance instance, CancellationToken cancellation) => kind switch
    {
        CrossoverKind.Auto => new AutoRecombination(instance),
        CrossoverKind.Gray => new GrayRecombination(instance, cancellation),
        CrossoverKind.Adjacency => ArcCrossover.Adjacency(instance),
        CrossoverKind.Eax => ArcCrossover.EdgeAssembly(instance),
        _ => GeneralCrossovers.Create(kind, instance, cancellation),
    };

    public InsertionRule? Insertion(Instance instance) => null;

    public PeerFile FileFor(Instance instance) => new(
        "instance.atsp", writer => TsplibWriter.WriteInstance(writer, instance, "instance", instance.IsClosed ? "closed tour" : "path"),
        HiddenJobs: 0, instance.IsClosed);

    public void WriteGenerated(TextWriter writer, Instance instance, Origin origin) =>
        TsplibWriter.WriteInstance(writer, instance, origin.Name, origin.Command);
}
