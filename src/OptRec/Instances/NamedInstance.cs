namespace OptRec;

/// <summary>An instance with the name that reports show for it.</summary>
/// <param name="Name">A catalogue name, or a file's name without its extension.</param>
/// <param name="Instance">The instance.</param>
public sealed record NamedInstance(string Name, Instance Instance);
