namespace OptRec.Tests;

/// <summary>The reference data that <c>OPTREC_DATA</c> names: the folder of TSPLIB files, or the one above it.</summary>
internal static class Data
{
    public static string? Folder =>
        Environment.GetEnvironmentVariable("OPTREC_DATA") is { Length: > 0 } folder ? Path.GetFullPath(folder) : null;

    public static string? Find(string path) => Folder is null
        ? null
        : new[] { Path.Combine(Folder, path), Path.Combine(Folder, "..", path),
            Path.Combine(Folder, Path.GetFileName(path)) }.FirstOrDefault(Path.Exists);

    public static string? SkipWithout(string path) => Find(path) is null ? $"Needs {path} under OPTREC_DATA." : null;
}

public sealed class DataFactAttribute : FactAttribute
{
    public DataFactAttribute(string path = "tsplib/ftv35.atsp") => Skip = Data.SkipWithout(path);
}

public sealed class DataTheoryAttribute : TheoryAttribute
{
    public DataTheoryAttribute(string path = "tsplib/ftv35.atsp") => Skip = Data.SkipWithout(path);
}

public sealed class UnixFactAttribute : FactAttribute
{
    public UnixFactAttribute() =>
        Skip = OperatingSystem.IsWindows() || CommandUnderTest.Other is not null ? "Needs signals or a POSIX shell." : null;
}

public sealed class UnixTheoryAttribute : TheoryAttribute
{
    public UnixTheoryAttribute() => Skip = new UnixFactAttribute().Skip;
}

public sealed class OptInFactAttribute : FactAttribute
{
    public OptInFactAttribute(string variable) =>
        Skip = Environment.GetEnvironmentVariable(variable) is null ? $"Opt in by setting {variable}." : null;
}
