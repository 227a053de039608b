namespace OptRec.Exact.BranchCut.Cuts;

/// <summary>
/// Finds violated <see cref="ZeroHalfCut"/>s. Halving an odd side gains 1/2, and loses half of each tooth's slack and half of each edge
/// whose weight was odd. Once the teeth and the odd edges are chosen, the handle follows along a spanning forest, and each chord is an
/// equation modulo 2 (after Koster, Zymolka and Kutschka, Algorithmica 55, 2009).
/// </summary>
internal sealed class ZeroHalfSeparator(TourGraph graph, RandomSource random)
{
    // A cut that is violated by less than a hundredth is not worth its row.
    private const double MostLoss = 0.98;

    // In parts: a pair of nodes or an odd edge is one. A set is a little more for each doubling, and an earlier cut goes by its classes.
    private const double PartsPerDoubling = 0.2, PartsPerClass = 0.5;

    // So many odd circuits, the lightest, are made lighter still in a pass.
    private const int Starts = 300;

    // Each part of a cut weighs something beyond its loss, so that a sparse cut is preferred to a slightly more violated one. The
    // second pass insists on that less, and shakes the order of the unknowns, so it finds other cuts.
    private static readonly Pass[] Passes = [new(WeightPerPart: 0.12, Noise: 0.001), new(WeightPerPart: 0.04, Noise: 0.1)];

    // For each point, the unknowns that each put it into the handle or take it out again.
    private readonly BitRows inHandle = new();
    private readonly BitRows equations = new();
    private readonly List<Unknown> unknowns = [];
    private readonly List<int> scratch = [];
    private Support support = null!;
    private SupportForest forest = null!;

    /// <summary>The most violated and smallest cuts first. They are built as they are asked for.</summary>
    /// <param name="solution">The LP's solution.</param>
    /// <param name="teeth">Cuts that it meets with little slack.</param>
    public IEnumerable<ZeroHalfCut> Find(Support solution, List<(Cut Cut, double Slack)> teeth)
    {
        (support, forest) = (solution, new SupportForest(solution));
        unknowns.Clear();
        foreach (var (tooth, slack) in teeth) AddTooth(tooth, slack);
        foreach (var (edge, value) in support.Values.Index())
        {
            if (value < MostLoss) unknowns.Add(new(null, value, Parts: 1, [edge]));
        }

        return Passes.SelectMany(Solve)
            .Select(sum => (Sum: sum, Loss: sum.Sum(unknown => unknown.Loss), Parts: sum.Sum(unknown => unknown.Parts)))
            .Where(found => found.Loss < MostLoss)
            .DistinctBy(found => found.Sum.Aggregate(0UL, (print, unknown) => print + unknown.Fingerprint))
            .OrderByDescending(found => (1 - found.Loss) / Math.Sqrt(found.Parts + 3))
            .Select(found => Build(found.Sum)).OfType<ZeroHalfCut>();
    }

    private void AddTooth(Cut tooth, double slack)
    {
        scratch.Clear();
        var classOf = tooth.ClassOf;
        foreach (var point in tooth.Points)
        {
            var weights = tooth.WeightsAt(point);
            for (var edge = support.Starts[point]; edge < support.Starts[point + 1]; edge++)
            {
                if (weights[classOf[support.Edges[edge].V]] % 2 != 0) scratch.Add(edge);
            }
        }

        unknowns.Add(new(tooth, slack, PartsOf(tooth), [.. scratch]));
    }

    private static double PartsOf(Cut tooth) =>
        tooth is SubtourCut set ? 1 + (PartsPerDoubling * (int.Log2(set.Nodes.Length) - 1)) : PartsPerClass * tooth.Classes;

    private List<Unknown[]> Solve(Pass pass)
    {
        double Weight(Unknown unknown) => unknown.Loss + (pass.WeightPerPart * unknown.Parts);
        var order = unknowns.ToArray();
        Array.Sort(Array.ConvertAll(order, unknown => Weight(unknown) + (pass.Noise * random.NextDouble())), order);
        WriteEquations(order);
        var circuits = new OddCircuits(equations, Array.ConvertAll(order, unknown => (float)Weight(unknown)), OddSides(order));
        return [.. circuits.Find(Starts).Select(sum => Array.ConvertAll(sum, column => order[column]))];
    }

    /// <summary>Each edge's weight must come out even, unless the edge is chosen as odd.</summary>
    private void WriteEquations(Unknown[] order)
    {
        inHandle.Reset(graph.Points, order.Length);
        equations.Reset(forest.Chords.Length, order.Length);

        // An edge of the forest has the row of the point below it.
        var (rowOf, isChord) = (new int[support.Edges.Length], new bool[support.Edges.Length]);
        foreach (var (row, chord) in forest.Chords.Index()) (rowOf[chord], isChord[chord]) = (row, true);
        foreach (var tree in forest.Trees)
        {
            foreach (var twig in tree.AsSpan(1)) rowOf[twig.Edge] = twig.Point;
        }

        for (var column = 0; column < order.Length; column++)
        {
            foreach (var edge in order[column].OddEdges) (isChord[edge] ? equations : inHandle).Flip(rowOf[edge], column);
        }

        foreach (var tree in forest.Trees)
        {
            foreach (var twig in tree.AsSpan(1)) BitRows.Add(inHandle[twig.Point], inHandle[twig.Parent]);
        }

        foreach (var (row, chord) in forest.Chords.Index())
        {
            BitRows.Add(equations[row], inHandle[support.Edges[chord].U]);
            BitRows.Add(equations[row], inHandle[support.Edges[chord].V]);
        }
    }

    // A point of the handle adds its degree to the side, which matters only where that is odd.
    private bool[] OddSides(Unknown[] order)
    {
        var ofHandle = new BitRows();
        ofHandle.Reset(1, order.Length);
        for (var point = 0; point < graph.Points; point++)
        {
            if (graph.DegreeOf(point) % 2 != 0) BitRows.Add(ofHandle[0], inHandle[point]);
        }

        return [.. order.Select((unknown, column) => int.IsOddInteger(unknown.Tooth?.Side ?? 0) != ofHandle.Has(0, column))];
    }

    // Either side of a tree will do as the handle, and the smaller makes the sparser cut.
    private ZeroHalfCut? Build(Unknown[] sum)
    {
        var (isOdd, inside) = (new bool[support.Edges.Length], new bool[graph.Points]);
        foreach (var unknown in sum)
        {
            foreach (var edge in unknown.OddEdges) isOdd[edge] ^= true;
        }

        foreach (var tree in forest.Trees)
        {
            var count = 0;
            foreach (var (point, parent, edge) in tree.AsSpan(1))
            {
                inside[point] = inside[parent] != isOdd[edge];
                count += inside[point] ? 1 : 0;
            }

            if (2 * count <= tree.Length) continue;
            foreach (var twig in tree) inside[twig.Point] ^= true;
        }

        scratch.Clear();
        for (var point = 0; point < inside.Length; point++)
        {
            if (inside[point]) scratch.Add(point);
        }

        return ZeroHalfCut.Of(graph, [.. scratch], [.. sum.Select(unknown => unknown.Tooth).OfType<Cut>()]);
    }

    private sealed record Pass(double WeightPerPart, double Noise);

    /// <summary>A tooth or, where that is null, the leave for one edge to be odd.</summary>
    /// <param name="Tooth">The tooth.</param>
    /// <param name="Loss">Its slack, or the edge's value.</param>
    /// <param name="Parts">About how much denser it makes a row.</param>
    /// <param name="OddEdges">The edges of the solution whose parity it changes.</param>
    private sealed record Unknown(Cut? Tooth, double Loss, double Parts, int[] OddEdges)
    {
        public ulong Fingerprint { get; } = Tooth?.Fingerprint ?? RandomSource.Mix((ulong)OddEdges[0] + 1);
    }
}
