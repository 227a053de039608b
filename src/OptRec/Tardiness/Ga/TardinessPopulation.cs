using OptRec.Batching;

namespace OptRec.Tardiness.Ga;

/// <summary>A sequence, each node's successor in it, and its merit.</summary>
internal sealed record Member(int[] Sequence, int[] Successors, Merit Merit)
{
    public static Member Of(TardinessModel model, ReadOnlySpan<int> sequence, Merit merit)
    {
        var (successors, last) = (new int[model.End], model.Start);
        foreach (var job in sequence[model.FirstFree..]) last = successors[last] = job;
        successors[last] = model.End;
        return new([.. sequence], successors, merit);
    }

    /// <summary>The switches that this makes and the other does not.</summary>
    public int Distance(Member other)
    {
        var distance = 0;
        for (var node = 0; node < Successors.Length; node++) distance += Successors[node] == other.Successors[node] ? 0 : 1;
        return distance;
    }
}

/// <summary>One population, the best first. A child competes with its near twin if it has one, so that no valley takes over.</summary>
internal sealed class TardinessPopulation
{
    // Sequences are twins if they cost the same, or differ in less than this share of their switches.
    private const int TwinPercent = 25;

    // A full search rarely gains more than this share of the population's range of costs.
    private const double HopedShare = 0.6;

    private readonly List<Member> members = [];

    public int Count => members.Count;

    public Member this[int rank] => members[rank];

    public void Add(Member member) => members.Insert(members.FindLastIndex(other => other.Merit.Beats(member.Merit)) + 1, member);

    /// <summary>Whether a child of this merit after the quick search is new, and may get in after a full one.</summary>
    public bool IsPromising(Merit merit)
    {
        var (best, worst) = (members[0].Merit.Cost, members[^1].Merit.Cost);
        return merit.Cost <= worst + (long)(HopedShare * (worst - best)) && !members.Exists(member => member.Merit == merit);
    }

    /// <summary>Puts a child in place of its twin or of the worst member, if it beats that one.</summary>
    public bool Offer(Member child)
    {
        var (rival, least) = (members.Count - 1, Math.Max(1, TwinPercent * child.Sequence.Length / 100));
        for (var at = 0; at < members.Count; at++)
        {
            var distance = members[at].Merit.Cost == child.Merit.Cost ? 0 : members[at].Distance(child);
            if (distance < least) (rival, least) = (at, distance);
        }

        if (!child.Merit.Beats(members[rival].Merit)) return false;
        members.RemoveAt(rival);
        Add(child);
        return true;
    }
}
