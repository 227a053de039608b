using System.Reflection.Metadata;
using System.Security.Cryptography;

namespace OptRec.Experiments.Gate;

/// <summary>The source files that a build was compiled from. Its symbols record a checksum of each, which shows its version.</summary>
internal sealed class CompiledSources
{
    private readonly HashSet<(string Name, string Checksum)> documents = [];

    public CompiledSources(BuiltProject built)
    {
        foreach (var symbols in Directory.GetFiles(built.Output, "*.pdb"))
        {
            try
            {
                using var provider = MetadataReaderProvider.FromPortablePdbStream(File.OpenRead(symbols));
                var reader = provider.GetMetadataReader();
                foreach (var document in reader.Documents.Select(reader.GetDocument))
                {
                    var name = reader.GetString(document.Name).Split('/', '\\')[^1];
                    documents.Add((name, Convert.ToHexString(reader.GetBlobBytes(document.Hash))));
                }
            }
            catch (BadImageFormatException)
            {
                // A native library's symbols.
            }
        }
    }

    /// <summary>Whether the build holds this file as it stands in this copy.</summary>
    public bool Holds(string tree, string file)
    {
        var path = Path.Combine(tree, file);
        if (!File.Exists(path)) return false;
        return documents.Contains((Path.GetFileName(file), Convert.ToHexString(SHA256.HashData(File.ReadAllBytes(path)))));
    }
}
