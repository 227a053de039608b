namespace OptRec.LeastSetup.Products;

/// <summary>How often each product follows each other. A sequence is a flow that is balanced and connected.</summary>
internal sealed class Flow(int products)
{
    private readonly int[] counts = new int[products * products];

    public ref int this[int from, int to] => ref counts[(from * products) + to];

    public bool IsConnected => Components().Count == 1;

    public List<int[]> Components() => Sequences.Components(products, Arcs().Select(arc => (arc.From, arc.To)));

    public IEnumerable<(int From, int To, int Count)> Arcs()
    {
        for (var cell = 0; cell < counts.Length; cell++)
        {
            if (counts[cell] > 0) yield return (cell / products, cell % products, counts[cell]);
        }
    }

    public Flow Plus(Flow other)
    {
        var sum = new Flow(products);
        for (var cell = 0; cell < counts.Length; cell++) sum.counts[cell] = counts[cell] + other.counts[cell];
        return sum;
    }

    public void AddCycle(IReadOnlyList<int> cycle, int times = 1)
    {
        for (var at = 0; at < cycle.Count; at++) this[cycle[at], cycle[(at + 1) % cycle.Count]] += times;
    }

    /// <summary>How often each product is left, and how often entered.</summary>
    public (int[] Leaving, int[] Entering) Degrees()
    {
        var (leaving, entering) = (new int[products], new int[products]);
        foreach (var (from, to, count) in Arcs())
        {
            leaving[from] += count;
            entering[to] += count;
        }

        return (leaving, entering);
    }

    /// <summary>An Euler tour, by Hierholzer's method. All switches from a product to itself are made in one visit.</summary>
    public List<int> Walk()
    {
        var exits = Array.ConvertAll(new int[products], _ => new Stack<int>());
        foreach (var (from, to, count) in Arcs().OrderBy(arc => arc.From == arc.To))
        {
            for (var i = 0; i < count; i++) exits[from].Push(to);
        }

        var (walk, open) = (new List<int>(), new Stack<int>([0]));
        while (open.Count > 0)
        {
            if (exits[open.Peek()].Count > 0) open.Push(exits[open.Peek()].Pop());
            else walk.Add(open.Pop());
        }

        // The walk came out backwards, with product 0 at both ends.
        walk.Reverse();
        return walk[..^1];
    }
}
