namespace OptRec.Catalogues;

/// <summary>A published collection of instances.</summary>
/// <param name="Folder">The subfolder that may hold its files, in a folder of data or on a mirror.</param>
/// <param name="Pinned">Its source, at one commit.</param>
internal sealed record Collection(string Folder, string Pinned)
{
    private const string GitHub = "https://raw.githubusercontent.com";

    public static Collection Tsplib { get; } =
        new("tsplib", $"{GitHub}/pdrozdowski/TSPLib.Net/5cb1449963fa56176c062ff806eb831dcbc07c54/TSPLIB95");

    /// <summary>Further instances of TSPLIB, which are fetched only when they are named.</summary>
    public static Collection MoreTsplib { get; } = Tsplib with { Folder = "tsplib-more" };

    /// <summary>Its source holds each matrix as a list of arcs.</summary>
    public static Collection Dimacs { get; } = new("dimacs", $"{GitHub}/Guiliard/TCC/38fa00d2075c94ffa25072ffc85a03234e861e9c");

    /// <summary>Routing problems, of which only the driving times are read.</summary>
    public static Collection Roads { get; } =
        new("roads", $"{GitHub}/ortec/euro-neurips-vrp-2022-quickstart/77a1a24e6b30baf3aab8931c020302c3975ca77e");

    public static Collection Wtsds { get; } =
        new("wtsds", $"{GitHub}/cicirello/scheduling-benchmarks/e7b6158e4689d80535ae438bf7b8a38d93c07f58");

    public static Collection Machines { get; } =
        new("machines", $"{GitHub}/Baumgratz/math-heuristic_to_upmsp/19f16181afee34cc2692e0937ddb2bdc89802b8c/instances");

    /// <summary>The collection that a catalogue entry's first set belongs to.</summary>
    public static Collection OfSet(string? set) => set switch
    {
        "symmetric-more" => MoreTsplib,
        "dimacs" => Dimacs,
        "roads" => Roads,
        "wtsds" or "due-samples" => Wtsds,
        "machines" or "machine-samples" => Machines,
        _ => Tsplib,
    };
}
