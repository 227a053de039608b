using System.Collections.Concurrent;
using OptRec.Crossovers;
using OptRec.Crossovers.ByPosition;
using OptRec.PaperGa;

namespace OptRec.Benchmarks.Inputs;

/// <summary>Two parents with their setups.</summary>
internal sealed record ParentPair(int[] A, long SetupA, int[] B, long SetupB)
{
    public Offspring Cross(ICrossover crossover, Span<int> child, RandomSource random) =>
        crossover.Cross(new Parent(A, SetupA), new Parent(B, SetupB), child, random);
}

/// <summary>Seeded pairs of parents, many enough that a branch predictor cannot learn them.</summary>
internal static class ParentPairs
{
    public const int RecordedCount = 2048;
    private const int Runs = 8;
    private static readonly ConcurrentDictionary<Instance, ParentPair[]> Recordings = new();

    /// <summary>Pairs at even steps through whole runs of <c>ga-paper</c> with the paper's settings.</summary>
    public static ParentPair[] Recorded(Instance instance) =>
        Recordings.GetOrAdd(instance, _ => [.. Enumerable.Range(1, Runs).SelectMany(seed =>
    {
        var recorder = new Recorder(instance);
        new PaperGaSolver(new() { CustomCrossover = _ => recorder }).Solve(instance, new SolveOptions { Seed = seed }, default);
        return Enumerable.Range(0, RecordedCount / Runs).Select(i => recorder.Pairs[i * recorder.Pairs.Count / (RecordedCount / Runs)]);
    })]);

    public static ParentPair[] Random(Instance instance, int count) =>
        Make(instance, count, (_, random) => random.Permutation(instance.Jobs));

    /// <summary>
    /// Pairs with exactly so many blocks, which together hold all positions. In a chain each block is a run of positions and touches
    /// two others; otherwise positions are dealt at random, and most blocks touch.
    /// </summary>
    public static ParentPair[] WithBlocks(Instance instance, int blocks, bool chain, int count) => Make(instance, count, (a, random) =>
    {
        int[] b = [.. a], positions = chain ? Sequences.Identity(a.Length) : random.Permutation(a.Length);
        for (var block = 0; block < blocks; block++)
        {
            var members = positions[(block * a.Length / blocks)..((block + 1) * a.Length / blocks)];
            random.Shuffle(members);
            for (var i = 0; i < members.Length; i++) b[members[i]] = a[members[(i + 1) % members.Length]];
        }

        return b;
    });

    /// <summary>The most blocks of any pair, and the number of children of all.</summary>
    public static (int MostBlocks, double Children) Size(ParentPair[] pairs)
    {
        var blocks = new ParentBlocks(pairs[0].A.Length);
        var counts = Array.ConvertAll(pairs, pair =>
        {
            blocks.Find(pair.A, pair.B);
            return blocks.Count;
        });
        return (counts.Max(), counts.Sum(count => Math.Pow(2, count)));
    }

    private static ParentPair[] Make(Instance instance, int count, Func<int[], RandomSource, int[]> partner)
    {
        var random = new RandomSource(1);
        return
        [
            .. from i in Enumerable.Range(0, count)
               let a = random.Permutation(instance.Jobs)
               let b = partner(a, random)
               select new ParentPair(a, instance.Cost(a), b, instance.Cost(b)),
        ];
    }

    // Equal sequences share one array, as they share a cache line in the GA's population.
    private sealed class Recorder(Instance instance) : ICrossover
    {
        private readonly ICrossover kernel = CrossoverKind.Auto.Create(instance);
        private readonly Dictionary<long, int[]> latest = [];

        public List<ParentPair> Pairs { get; } = [];

        public Offspring Cross(Parent a, Parent b, Span<int> child, RandomSource random)
        {
            // A custom crossover is told of setups, whatever the objective.
            Pairs.Add(new ParentPair(Keep(a), instance.Cost(a.Sequence), Keep(b), instance.Cost(b.Sequence)));
            return Pairs[^1].Cross(kernel, child, random) with { Setup = instance.Evaluate(child) };
        }

        private int[] Keep(Parent parent) => latest.TryGetValue(parent.Setup, out var known) && parent.Sequence.SequenceEqual(known)
            ? known
            : latest[parent.Setup] = parent.Sequence.ToArray();
    }
}
