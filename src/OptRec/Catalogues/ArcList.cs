using System.Text;
using OptRec.LeastSetup;

namespace OptRec.Catalogues;

/// <summary>A matrix as lines of "from to cost" in the order of its rows, as in the pinned copy of the DIMACS set.</summary>
internal static class ArcList
{
    public const string Extension = ".pctsp";

    private const int WordsPerArc = 3;

    /// <summary>The same matrix as a TSPLIB file. Its checksum shows whether the list was sound.</summary>
    public static byte[] ToTsplib(byte[] list, CatalogueEntry entry)
    {
        var words = Encoding.ASCII.GetString(list).Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        decimal Cost(int from, int to)
        {
            var word = words.ElementAtOrDefault((WordsPerArc * ((from * entry.Jobs) + to + 1)) - 1);
            return from != to && Numbers.TryParse(word, out decimal cost) ? cost : 0;
        }

        using var text = new StringWriter();
        TsplibWriter.WriteMatrix(text, entry.Name, "DIMACS ATSP challenge, from the cost matrices of Guiliard/TCC", entry.Jobs, Cost);
        return Encoding.ASCII.GetBytes(text.ToString());
    }
}
