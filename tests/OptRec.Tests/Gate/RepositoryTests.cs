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
    public void An_included_folder_reaches_both_sides_and_leaves_the_base_its_own_files()
    {
        Write(".gitignore", "*.bin\n");
        Write("lib/data.bin", "large");
        Write("lib/Lib.csproj", "changed");
        using var checkouts = new Checkouts(Checkouts.FindRoot(At("")));
        string[] trees = [checkouts.OfCommit("HEAD"), checkouts.OfWorkingTree()];
        Assert.EndsWith("data.bin", checkouts.IgnoredFileIn("Could not find file 'out/data.bin'."));
        Assert.Null(checkouts.IgnoredFileIn("Could not find file 'out/other.bin'."));
        checkouts.Include(At("lib"));
        Assert.All(trees, tree => Assert.Equal("large", File.ReadAllText($"{tree}/lib/data.bin")));
        Assert.Equal([Project, "changed"], trees.Select(tree => File.ReadAllText($"{tree}/lib/Lib.csproj")));
        Assert.Contains("not within the repository", Assert.Throws<InputException>(() => checkouts.Include(Path.GetTempPath())).Message);
    }

    [Theory]
    [InlineData("<ProjectReference />", "head head head base base")]
    [InlineData("", "head base head base base")]
    public void The_base_gets_the_heads_benchmarks_but_never_the_code_that_they_time(string references, string owners)
    {
        string[] files = ["bench/Cases.cs", "bench/Helper.cs", "more/Cases.fs", "lib/Work.cs", "bench/Bench.csproj"];
        foreach (var side in (string[])["base", "head"])
        {
            string[] texts = ["[Benchmark(Baseline = true)]", "", "[<Benchmark>]", "// see the Benchmark", references];
            foreach (var (file, text) in files.Zip(texts)) Write($"{side}/{file}", $"{side} {text}");
        }

        var sources = new SourceFiles(At("base"), At("head"), "bench/Bench.csproj");
        Assert.Equal(owners.Split(' ').Count(owner => owner == "head"), sources.ChangedBenchmarks().Count);
        sources.ShareBenchmarks();
        Assert.Equal(owners.Split(' '), files.Select(file => File.ReadAllText(At($"base/{file}"))[..4]));
    }

    [Fact]
    public void A_builds_symbols_show_which_version_of_a_file_it_holds()
    {
        const string Source = "tests/OptRec.Tests/Gate/RepositoryTests.cs";
        var compiled = new CompiledSources(new(typeof(RepositoryTests).Assembly.Location, "", Framework: null));
        Write(Source, File.ReadAllText(Checkout.At(Source)) + "// changed");
        Assert.Equal((true, false), (compiled.Holds(Checkout.At(""), Source), compiled.Holds(At(""), Source)));
    }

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
