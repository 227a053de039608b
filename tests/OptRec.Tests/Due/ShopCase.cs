using OptRec.Formats;

namespace OptRec.Tests.Due;

/// <summary>
/// A small random plant as a planner's files, with its own arithmetic and its own optimum. The seed decides ties, releases, states,
/// decimals, forbidden switches and where a job may run. Setups are random, so they break the triangle inequality.
/// </summary>
internal sealed class ShopCase
{
    private readonly Objective objective;
    private readonly int products;
    private readonly Line[] lines;
    private readonly Order[] orders;

    public ShopCase(int seed, int count, int machines, Objective objective, Func<string, string, string> write)
    {
        var random = new RandomSource(seed);
        bool OneIn(int cases) => random.Next(cases) == 0;
        var (range, unit, hasReleases, hasForbidden) = (OneIn(3) ? 4 : 40, OneIn(6) ? 1.2345m : 1, OneIn(2), OneIn(5));
        var (hasOwnTables, hasBans, hasDiagonal) = (machines > 1 && OneIn(2), machines > 1 && OneIn(2), OneIn(4));
        (this.objective, products) = (objective, OneIn(4) ? count + 1 : 2 + random.Next(3));
        decimal Draw(int below) => (random.Next(below) * unit) + (unit > 1 ? random.Next(3) / 10000m : 0);
        decimal? Switch(int from, int to) => from == to ? (hasDiagonal ? Draw(3) : 0) : hasForbidden && OneIn(3) ? null : Draw(range);
        decimal?[][] Table() =>
            [.. Enumerable.Range(0, products).Select(from => Enumerable.Range(0, products).Select(to => Switch(from, to)).ToArray())];
        var shared = Table();
        lines =
        [
            .. Enumerable.Range(0, machines).Select(_ => new Line(
                hasOwnTables ? Table() : shared, OneIn(2) ? random.Next(products) : null, machines > 1 && OneIn(3) ? Draw(5 * range) : 0)),
        ];
        var least = OneIn(4) ? 0 : 1;
        orders =
        [
            .. Enumerable.Range(0, count).Select(job => new Order(
                products > count ? job : random.Next(products),
                [.. lines.Select((_, line) => hasBans && line != job % machines && OneIn(2) ? (decimal?)null : least + Draw(range))],
                hasReleases && OneIn(2) ? Draw(count * range / machines + 1) : 0,
                job > 0 && OneIn(8) ? null : (1 + random.Next(3)) * unit * (count * range / 4 / machines), random.Next(4))),
        ];
        Instance = Read(write);
    }

    public Instance Instance { get; }

    /// <summary>By a plain dynamic program over sets; null if every schedule has a forbidden switch.</summary>
    public decimal? Optimum
    {
        get
        {
            var best = BestBySet(0);
            for (var line = 1; line < lines.Length; line++)
            {
                var (before, own) = (best, BestBySet(line));
                best = [.. before.Select((_, set) => Subsets(set).Min(part => Combine(before[set ^ part], own[part])))];
            }

            return best[^1];
        }
    }

    /// <summary>The value of a run's schedule, or null if it is not allowed.</summary>
    public decimal? Judge(Run run)
    {
        var states = Enumerable.Repeat(new State(-1, 0, 0), lines.Length).ToArray();
        var (line, isAllowed) = (0, true);
        foreach (var job in run.Sequence)
        {
            if (job < Instance.FirstRealJob) line = job;
            else if (Append(line, states[line], job - Instance.FirstRealJob) is { } next) states[line] = next;
            else isAllowed = false;
        }

        return isAllowed ? states.Select(ValueOf).Aggregate(Combine) : null;
    }

    private static IEnumerable<int> Subsets(int set)
    {
        for (var part = set; part > 0; part = (part - 1) & set) yield return part;
        yield return 0;
    }

    private static string Text(decimal? value, string blank = "") => value is { } known ? Numbers.Format(known) : blank;

    private decimal? Combine(decimal? one, decimal? other) =>
        objective != Objective.Makespan ? one + other : one is null || other is null ? null : Math.Max(one.Value, other.Value);

    private decimal? ValueOf(State state) => objective == Objective.Makespan ? state.Clock : state.Cost;

    private State? Append(int line, State state, int job)
    {
        var (order, product) = (orders[job], state.Product < 0 ? lines[line].Product : state.Product);
        if ((product is { } before ? lines[line].Setups[before][order.Product] : 0) is not { } setup || order.Times[line] is not { } time)
            return null;
        var end = Math.Max((state.Product < 0 ? lines[line].Ready : state.Clock) + setup, order.Release) + time;
        return new(order.Product, end,
            state.Cost + (objective == Objective.Setup ? setup : order.Weight * Math.Max(0, end - order.Due ?? 0)));
    }

    private decimal?[] BestBySet(int line)
    {
        List<State>[] reached = [.. Enumerable.Range(0, 1 << orders.Length).Select(_ => new List<State>())];
        reached[0].Add(new(-1, 0, 0));
        foreach (var (set, job) in Enumerable.Range(0, reached.Length)
            .SelectMany(_ => Enumerable.Range(0, orders.Length), (set, job) => (set, job)))
        {
            foreach (var next in ((set >> job) & 1) == 1 ? [] : reached[set].Select(state => Append(line, state, job)).OfType<State>())
            {
                var rivals = reached[set | (1 << job)];
                if (!rivals.Exists(rival => rival.Product == next.Product && rival.Clock <= next.Clock && rival.Cost <= next.Cost))
                    rivals.Add(next);
            }
        }

        return [.. reached.Select(states => states.Min(ValueOf))];
    }

    private Instance Read(Func<string, string, string> write)
    {
        var pairs = lines.SelectMany((line, at) =>
            line.Setups.SelectMany((row, from) => row.Select((setup, to) => $"L{at},P{from},P{to},{Text(setup, "x")}")));
        var timeHeadings = lines.Length == 1 ? "time" : string.Join(',', lines.Select((_, at) => $"L{at}"));
        var list = orders.Select((order, at) =>
            $"J{at},P{order.Product},{string.Join(',', order.Times.Select(time => Text(time)))},{Text(order.Release)},{Text(order.Due)},{order.Weight}");
        var machines = lines.Select((line, at) => $"L{at},{(line.Product is { } product ? $"P{product}" : "")},{Text(line.Ready)}");
        return InstanceReader.Read(
            write("table.csv", string.Join('\n', pairs.Prepend("line,from,to,minutes"))),
            new ReadOptions
            {
                JobsFile = write("jobs.csv", string.Join('\n', list.Prepend($"job,product,{timeHeadings},release,due,weight"))),
                Machines = lines.Length == 1 ? null : write("lines.csv", string.Join('\n', machines.Prepend("line,current product,ready"))),
                First = lines is [{ Product: { } state }] ? $"P{state}" : null,
                Objective = objective,
                DecimalMark = DecimalMark.Point,
                Diagonal = DiagonalUse.Use,
            });
    }

    private sealed record Line(decimal?[][] Setups, int? Product, decimal Ready);

    private sealed record Order(int Product, decimal?[] Times, decimal Release, decimal? Due, int Weight);

    private sealed record State(int Product, decimal Clock, decimal Cost);
}
