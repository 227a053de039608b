using OptRec.Batching;
using OptRec.Crossovers;
using OptRec.Ga;
using OptRec.Problems;
using OptRec.Tardiness.Crossovers;
using OptRec.Tardiness.Dp;
using OptRec.Tardiness.Ga;

namespace OptRec.Tardiness;

/// <summary>The least weighted tardiness on one machine, and the least makespan, which releases make a problem of this kind.</summary>
internal sealed class TardinessProblem : IProblem
{
    public ISolver Prover { get; } = new DynamicProgram();

    public Instance Sample => InstanceGenerator.GenerateTardiness(24, 1);

    public bool Covers(Instance instance, Objective objective) => objective is Objective.Tardiness or Objective.Makespan;

    public CostFunction CostOf(Instance instance, Objective objective) => new TardinessModel(instance, objective);

    public SolverResult Evolve(Instance instance, GaOptions settings, SolveOptions options, CancellationToken cancellation)
    {
        var budget = new Budget(instance, options with { TimeLimit = options.TimeLimit ?? Budget.DefaultLimit }, cancellation);
        List<TardinessGa> islands = [new(instance, settings, options, budget)];

        // Populations do not share their work, so each further thread has its own, from another seed.
        var (threads, seeds) = (islands[0].Cools ? 1 : options.UsableThreads, new RandomSource(options.Seed));
        while (islands.Count < threads) islands.Add(new(instance, settings, options with { Seed = (long)seeds.NextBits() }, budget));
        Workers.Run(islands.Count, threads, island => islands[island].Run(options.Confirmations), CancellationToken.None);
        return islands.MinBy(island => (island.Merit.Cost, island.Merit.Clock))!.Result();
    }

    public ICrossover Crossover(CrossoverKind kind, Instance instance, CancellationToken cancellation) =>
        TardinessCrossovers.Create(kind, instance, cancellation);

    public InsertionRule Insertion(Instance instance) => (shuffled, budget) => Insert(TardinessModel.Of(instance), shuffled, budget);

    public PeerFile FileFor(Instance instance)
    {
        const string Remedy = "Give the program {problem} in place of {instance}.";
        InputException.Require(instance.LastJob is null, $"Cicirello's format cannot tell an external solver of a last job. {Remedy}");
        InputException.Require(
            instance.Objective == Objective.Tardiness, $"Cicirello's format cannot tell an external solver of a makespan. {Remedy}");
        return new("jobs.instance", writer => CicirelloWriter.Write(writer, instance, 1), instance.CostFunction.FirstFree, IsTour: false);
    }

    public void WriteGenerated(TextWriter writer, Instance instance, Origin origin) => CicirelloWriter.Write(writer, instance, origin.Seed);

    // A place moves every later job, so each is priced in full, until it costs more than the best. O(n^3).
    private static void Insert(TardinessModel model, Span<int> sequence, Budget budget)
    {
        if (model.FirstFree == 1) Sequences.MoveToFront(sequence, 0);
        var free = sequence[model.FirstFree..];
        for (var placed = 1; placed < free.Length && !budget.Expired; placed++)
        {
            var (job, before, best, least) = (free[placed], model.Begin(), 0, Merit.Worst);
            for (var at = 0; at <= placed; before = model.Append(before, free[at++]))
            {
                var progress = model.Append(before, job);
                for (var later = at; later < placed && progress.Cost <= least.Cost; later++) progress = model.Append(progress, free[later]);
                if (model.Finish(progress).Beats(least)) (best, least) = (at, model.Finish(progress));
            }

            Sequences.MoveToFront(free[best..], job);
        }
    }

    private sealed class DynamicProgram : ISolver
    {
        public SolverResult Solve(Instance instance, SolveOptions options, CancellationToken cancellation) =>
            new TardinessProof(instance, options, cancellation).Run();
    }
}
