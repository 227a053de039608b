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

    /// <summary>
    /// Takes another order, at a cost that grows with the part that has moved. Returns the nodes whose neighbours have changed, or
    /// changed places if direction counts; <paramref name="room"/> holds them.
    /// </summary>
    public ReadOnlySpan<int> Become(ReadOnlySpan<int> order, long cost, bool isDirected, Span<int> room)
    {
        int[] position = Position, next = Next, previous = Previous;
        var (first, last) = (Math.Max(0, order.CommonPrefixLength(Order) - 1), order.Length - 1);
        var wraps = order[0] != Order[0] || order[^1] != Order[^1];
        if (wraps) first = 0;
        while (!wraps && last > first && order[last - 1] == Order[last - 1]) last--;
        var (changed, before) = (0, order[first == 0 ? ^1 : first - 1]);
        for (var at = first; at <= last; at++)
        {
            int node = order[at], after = order[at + 1 < order.Length ? at + 1 : 0];
            var isKept = (next[node] == after & previous[node] == before) | (!isDirected & next[node] == before & previous[node] == after);
            room[changed] = node;
            changed += isKept ? 0 : 1;
            (position[node], next[node], previous[node], before) = (at, after, before, node);
        }

        order[first..(last + 1)].CopyTo(Order.AsSpan(first));
        Cost = cost;
        return room[..changed];
    }

    public void CopyFrom(Tour other)
    {
        other.Order.CopyTo(Order.AsSpan());
        other.Position.CopyTo(Position.AsSpan());
        other.Next.CopyTo(Next.AsSpan());
        other.Previous.CopyTo(Previous.AsSpan());
        Cost = other.Cost;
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
