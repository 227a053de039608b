namespace OptRec.Tours;

/// <summary>A closed tour of an instance's nodes, held both as an order and as links.</summary>
internal sealed class Tour(int nodes)
{
    public int[] Order { get; } = new int[nodes];

    public int[] Position { get; } = new int[nodes];

    public int[] Next { get; } = new int[nodes];

    public int[] Previous { get; } = new int[nodes];

    public long Cost { get; set; }

    public static Tour Of(ReadOnlySpan<int> order, SetupMatrix setup)
    {
        var tour = new Tour(order.Length);
        order.CopyTo(tour.Order);
        tour.Relink(setup);
        return tour;
    }

    /// <summary>Derives everything else, the cost included, from <see cref="Order"/>.</summary>
    public void Relink(SetupMatrix setup)
    {
        Relink();
        Cost = setup.Along(Order) + setup[Order[^1], Order[0]];
    }

    /// <summary>Derives the positions and links from <see cref="Order"/>.</summary>
    public void Relink()
    {
        int[] order = Order, position = Position, next = Next, previous = Previous;
        var before = order[^1];
        for (var i = 0; i < order.Length; i++)
        {
            var node = order[i];
            position[node] = i;
            previous[node] = before;
            next[before] = node;
            before = node;
        }
    }

    /// <summary>Turns round the segment from <paramref name="first"/> to <paramref name="last"/>. The cost is left to the caller.</summary>
    public void Reverse(int first, int last)
    {
        int[] order = Order, position = Position, next = Next, previous = Previous;
        int before = previous[first], after = next[last], at = position[last];
        for (var node = first; node != after; node = previous[node])
        {
            (next[node], previous[node]) = (previous[node], next[node]);
            order[position[node] = at] = node;
            at = (at == 0 ? order.Length : at) - 1;
        }

        (next[before], previous[last], next[first], previous[after]) = (last, before, after, first);
    }

    /// <summary>Becomes the tour that <paramref name="successor"/> describes, which must be one cycle.</summary>
    public void Follow(ReadOnlySpan<int> successor, long cost)
    {
        int[] order = Order, position = Position, previous = Previous;
        successor.CopyTo(Next);
        for (int i = 0, node = 0; i < order.Length; i++)
        {
            var after = successor[node];
            order[i] = node;
            position[node] = i;
            previous[after] = node;
            node = after;
        }

        Cost = cost;
    }
}
