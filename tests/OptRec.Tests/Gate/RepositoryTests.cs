using OptRec.Experiments.Gate;

namespace OptRec.Tests.Gate;

/// <summary>What the gate makes of a repository before it builds anything.</summary>
public class RepositoryTests : Scratch
{
    private const string Project = """<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup><TargetFramework>net48</TargetFramework></PropertyGroup></Project>""";

    public RepositoryTests()
    {
        Write("lib/Lib.csproj", Project);
        Write("bench/Bench.csproj", Project);
        Write("bench/src/Program.cs", "BenchmarkRunner.Run<Cases>();");
        Tool.Git(At(""), "init");
        Tool.Git(At(""), "add", ".");
        Tool.Git(At(""), "-c", "user.name=test", "-c", "user.email=test@example.invalid", "commit", "--message", "Base");
    }

    [Fact]
    public void A_project_whose_reference_stands_elsewhere_is_found_by_its_runner() =>
        Assert.Equal("bench/Bench.csproj", ProjectFinder.Find(At(""), named: null));

    [Fact]
    public void A_missing_SDK_gets_advice_about_the_users_own_file_and_the_advice_works()
    {
        Write("global.json", """{ "sdk": { "version": "3.1.999" } }""");
        var refused = Optrec("gate --against HEAD");
        Assert.Equal(2, refused.Status);
        Assert.StartsWith("error: global.json asks for the .NET SDK 3.1.999", refused.Errors);

        Write("global.json", """{ "sdk": { "version": "3.1.999", "rollForward": "latestMajor" } }""");
        Assert.Contains("bench/Bench.csproj targets 'net48'", Optrec("gate --against HEAD").Errors);
        Assert.Single(Tool.Git(At(""), "worktree", "list").Trim().Split('\n'));
    }
}
