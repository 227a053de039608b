using System.Reflection;
using System.Text.RegularExpressions;
using ArchUnitNET.Loader;

namespace OptRec.Tests;

/// <summary>Public types keep the namespaces that they were released in, so a type's folder is taken from its source file.</summary>
public partial class LayoutTests
{
    [Theory]
    [InlineData("OptRec")]
    [InlineData("OptRec.Exact")]
    [InlineData("OptRec.Experiments")]
    public void A_folder_uses_only_those_above_it_in_the_architecture_page(string project)
    {
        var drawn = DrawnRow().Matches(File.ReadAllText(Checkout.At("docs/architecture.md")))
            .Where(row => row.Groups["project"].Value == project).Select(row => row.Groups["folder"].Value).ToList();
        var folderOf = FoldersOfTypes(project);
        Assert.Equal(drawn.Order(), folderOf.SelectMany(folders => folders).Distinct().Order());

        // A public type may have members in a later folder. It is then used from its first folder, and may use all up to its last.
        IEnumerable<string> Homes(string type) => folderOf[type.Split('+', '/', '`', '<')[0]].OrderBy(drawn.IndexOf);
        var uses = (
            from type in new ArchLoader().LoadAssembly(Assembly.Load(project)).Build().Types
            from used in type.Dependencies.SelectMany(
                use => use.TargetGenericArguments.Select(argument => argument.Type).Append(use.Target))
            let user = Homes(type.FullName).LastOrDefault()
            let home = Homes(used.FullName).FirstOrDefault()
            where user is not null && home is not null && !used.IsGenericParameter
            select (Text: $"{type.Name} uses {used.Name}", Step: drawn.IndexOf(home) - drawn.IndexOf(user), From: user, To: home))
            .Distinct().ToList();
        Assert.DoesNotContain(
            uses, use => use is { From: "Certificates", To: not ("Certificates" or "Basics" or "Instances" or "Readers") });
        Assert.Contains(uses, use => use.Step < 0);
        Assert.Empty(uses.Where(use => use.Step > 0).Select(use => use.Text));
    }

    private static ILookup<string, string> FoldersOfTypes(string project) => (
        from file in Directory.GetFiles(Checkout.At($"src/{project}"), "*.cs", SearchOption.AllDirectories)
        let folder = Path.GetRelativePath(Checkout.At($"src/{project}"), file).Split(Path.DirectorySeparatorChar)[0]
        where folder is not ("bin" or "obj")
        let source = File.ReadAllText(file)
        from type in TypeName().Matches(source)
        select (Type: $"{NamespaceName().Match(source).Groups[1]}.{type.Groups[1]}", folder))
            .ToLookup(home => home.Type, home => home.folder);

    [GeneratedRegex(@"^\| `(?<project>OptRec[\w.]*)/(?<folder>\w+)` \|", RegexOptions.Multiline)]
    private static partial Regex DrawnRow();

    [GeneratedRegex(@"^(?:public|internal) (?:[a-z]+ )+([A-Z]\w*)", RegexOptions.Multiline)]
    private static partial Regex TypeName();

    [GeneratedRegex(@"^namespace (.+);", RegexOptions.Multiline)]
    private static partial Regex NamespaceName();
}
