namespace OptRec.Tours;

/// <summary>How far a segment of a tour keeps its cost when it is turned round.</summary>
internal enum Symmetry
{
    None,

    /// <summary>Switches cost about the same either way, as on roads.</summary>
    Near,
    Exact,
}
