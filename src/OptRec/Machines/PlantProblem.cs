using OptRec.Crossovers;
using OptRec.Ga;
using OptRec.Machines.Crossovers;
using OptRec.Machines.Ga;
using OptRec.Machines.Proofs;
using OptRec.Problems;

namespace OptRec.Machines;

/// <summary>Unrelated machines with setups, under any of the objectives.</summary>
internal sealed class PlantProblem : IProblem
{
    public ISolver Prover { get; } = new DynamicProgram();

    public Instance Sample => InstanceGenerator.GenerateMachines(24, 3, 3);

    public bool Covers(Instance instance, Objective objective) => instance.Plant is not null;

    public CostFunction CostOf(Instance instance, Objective objective) => new PlantModel(instance, objective);

    public SolverResult Evolve(Instance instance, GaOptions settings, SolveOptions options, CancellationToken cancellation)
    {
        InputException.Require(
            settings.ChosenCrossover is null, "With several machines, ga recombines by machine. Drop the crossover, or use ga-paper.");
        var budget = new Budget(instance, options with { TimeLimit = options.TimeLimit ?? Budget.DefaultLimit }, cancellation);
        var search = new PlantGa(instance, settings, options, budget);
        search.Run(options.Confirmations, settings.Restarts);
        return search.Result();
    }

    public ICrossover Crossover(CrossoverKind kind, Instance instance, CancellationToken cancellation) => kind switch
    {
        CrossoverKind.Auto => new SeparatorRecombination(instance, cancellation),
        CrossoverKind.Machine => new MachineRecombination(instance),
        CrossoverKind.Gray or CrossoverKind.Adjacency or CrossoverKind.Eax =>
            throw new InputException($"'{Choices.Name(kind)}' is for one machine. With several, use auto, machine or enumerate."),
        _ => GeneralCrossovers.Create(kind, instance, cancellation),
    };

    public InsertionRule Insertion(Instance instance) =>
        (shuffled, budget) => PlantInsertion.Build(PlantModel.Of(instance), shuffled, budget);

    public PeerFile? FileFor(Instance instance) => PlantFiles.For(instance);

    public void WriteGenerated(TextWriter writer, Instance instance, Origin origin) =>
        PlantFiles.WriteVallada(writer, PlantModel.Of(instance).Shop);

    private sealed class DynamicProgram : ISolver
    {
        public SolverResult Solve(Instance instance, SolveOptions options, CancellationToken cancellation)
        {
            var proof = new PlantProof(instance, options, cancellation);
            proof.Begin();
            if (!proof.TrySubsets()) proof.GiveUp($"with several machines, dp proves at most {SubsetProgram.MaxJobs} jobs");
            return proof.Result();
        }
    }
}
