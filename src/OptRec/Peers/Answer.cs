namespace OptRec.Peers;

/// <summary>A valid sequence that an outside program gave, with what it claims of it.</summary>
/// <param name="Sequence">In our numbering.</param>
/// <param name="Line">The index of its last line.</param>
/// <param name="FirstNumber">The program's number for its first job: 0 or 1.</param>
internal sealed record Answer(int[] Sequence, int Line, int FirstNumber)
{
    public IReadOnlyList<ClaimedNumber> Values { get; init; } = [];

    public IReadOnlyList<ClaimedNumber> Bounds { get; init; } = [];

    public bool IsCalledOptimal { get; init; }
}
