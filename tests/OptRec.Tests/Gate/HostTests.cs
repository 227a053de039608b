using OptRec.Experiments.Gate;

namespace OptRec.Tests.Gate;

/// <summary>The real host on tests/GateSubject, whose benchmarks throw unless they are prepared rightly. Nothing here is timed.</summary>
public class HostTests
{
    [Fact]
    public void Each_case_is_listed_once_whatever_its_jobs_and_runs()
    {
        using var host = Launch(["*Values*", "*Awaited*", "*Generic*"]);
        Assert.Equal(
            ["AsIterator", "AsTask", "AsValueTask", "Prints", "Source", "Source", "Span", "Span"],
            host.Listing.Cases.Select(one => one.Method).Order(StringComparer.Ordinal));
        Assert.Contains(host.Listing.Jobs, job => job.Contains("Framework 4.8", StringComparison.Ordinal));
        Assert.All(host.Listing.Cases.Index(), one =>
        {
            host.SetUp(one.Index, layoutSeed: one.Index);
            Assert.Equal(19, host.Run(19).Operations);
            host.CleanUp();
        });
    }

    [Fact]
    public void An_iterations_setup_runs_before_each_call_and_its_allocations_do_not_count()
    {
        const int ArrayOf1000Bytes = 1024;
        using var host = Launch(["*UseOnce"]);
        host.SetUp(host.Listing.Cases.Count - 1, layoutSeed: 1);
        host.Run(1);
        var turn = host.Run(100);
        Assert.Equal((200, ArrayOf1000Bytes / 2), (turn.Operations, turn.Bytes / turn.Operations));
    }

    [Theory]
    [InlineData("awaited", "Awaited")]
    [InlineData("exit", "Steps")]
    [InlineData("--anyCategories Slow", "Awaited")]
    public void Arguments_choose_the_cases(string arguments, string wanted)
    {
        using var host = Launch(["*"], arguments.Split(' '));
        Assert.Equal([$"GateSubject.{wanted}"], host.Listing.Cases.Select(one => one.Class).Distinct());
        host.SetUp(0, layoutSeed: 1);
        Assert.True(host.Run(1).Operations > 0);
    }

    [Fact]
    public void Arguments_that_choose_nothing_show_what_the_program_printed()
    {
        using var host = Launch(["*"], "nonsense");
        Assert.Equal(["Give a subcommand."], Assert.Throws<HostException>(() => host.Listing).Printed);
    }

    [Theory]
    [InlineData("*Throws", "InvalidOperationException: the disk is on fire at GateSubject.Faulty.Throws()")]
    [InlineData("*Exits", "exit status 3 the disk is on fire")]
    public void A_failure_comes_with_its_cause(string filter, string cause)
    {
        using var host = Launch([filter]);
        host.SetUp(host.Listing.Cases.Count - 1, layoutSeed: 1);
        var failure = Assert.Throws<HostException>(() => host.Run(1));
        Assert.Contains(cause, string.Join(' ', failure.Printed.Prepend(failure.Message)));
    }

    [Theory]
    [InlineData("net8", "8.0")]
    [InlineData("net10.0", "10.0")]
    [InlineData("netcoreapp3.1", "3.1")]
    [InlineData("net48", null)]
    [InlineData("net4.8", null)]
    [InlineData("net472", null)]
    [InlineData("netstandard2.0", null)]
    [InlineData("net8.0-android", null)]
    public void Only_frameworks_that_dotnet_runs_have_a_version(string framework, string? version) =>
        Assert.Equal(version, ProjectBuild.RunnableVersion(framework)?.ToString());

    [Fact]
    public void The_length_of_an_iteration_and_the_environment_are_taken_from_the_arguments()
    {
        var arguments = new ProgramArguments(["--envVars", "A:b:c", "D:e", "--iterationTime=500", "--memory"]);
        Assert.Equal(TimeSpan.FromSeconds(0.5), arguments.IterationTime);
        Assert.Equal([("A", "b:c"), ("D", "e")], arguments.Environment);
    }

    private static IHost Launch(string[] filters, params string[] arguments)
    {
        var output = Path.GetRelativePath(Checkout.At("tests/OptRec.Tests"), AppContext.BaseDirectory);
        var folder = Checkout.At("tests/GateSubject");
        var project = new BuiltProject(Path.Combine(folder, output, "GateSubject.dll"), folder, Framework: null);
        var deadline = DateTime.UtcNow.AddMinutes(2);
        return new HostedSide(project, new("") { Filters = filters, Arguments = new(arguments) })
            .Launch([], () => DateTime.UtcNow > deadline);
    }
}
