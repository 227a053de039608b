using OptRec.Experiments.Gate;

namespace OptRec.Tests.Gate;

/// <summary>The real host on tests/GateSubject, whose benchmarks throw unless they are prepared rightly. Nothing here is timed.</summary>
public class HostTests
{
    private static readonly TimeSpan Deadline = TimeSpan.FromMinutes(2);

    [Fact]
    public void Each_case_is_listed_once_and_runs_and_jobs_for_other_runtimes_are_named()
    {
        var side = Side(["*Values*", "*Awaited*", "*Generic*"]);
        var listing = side.List();
        Assert.Equal(
            ["AsIterator", "AsTask", "AsValueTask", "Prints", "Source", "Source", "Span", "Span"],
            listing.Cases.Select(one => one.Method).Order(StringComparer.Ordinal));
        Assert.Equal(4, listing.Unrunnable.Count(one => one.Reason.Contains(".NET Framework", StringComparison.Ordinal)));
        Assert.All(listing.Cases, one => Assert.Equal(19, RunOnce(side, one, calls: 19).Operations));
    }

    [Fact]
    public void Jobs_that_differ_in_what_they_run_are_cases_of_their_own_and_run_so()
    {
        var side = Side(["*Jobs*"], options => options with { SkippedJobs = ["Skip*"] });
        var listing = side.List();
        Assert.Equal(["Cold", "Plain", "Server", "Variable"], listing.Cases.Select(one => one.Job.Label).Order(StringComparer.Ordinal));
        var native = Assert.Single(listing.Unrunnable);
        Assert.Equal(("GateSubject.Jobs.Reports [Native, Runtime=NativeAOT 8.0]", true), (native.Name, native.CouldRunHere));
        string Report(string job) =>
            Assert.Throws<HostException>(() => RunOnce(side, listing.Cases.Single(one => one.Job.Id == job))).Message;
        Assert.Contains("concurrent True, variable ,", Report("Plain"));
        Assert.Contains("variable 1,", Report("Variable"));
        Assert.Contains("concurrent False", Report("Server"));
    }

    [Fact]
    public void The_advice_to_skip_a_job_spares_one_of_the_same_name_that_can_run()
    {
        static ListedCase On(string runtime) =>
            new("Work", "a", "a") { Job = GateJob.Of("ShortRun", new Dictionary<string, string> { ["Runtime"] = runtime }) };
        static Listing Skipping(params string[] patterns) => new JobRows(new("", "", new(10, 0)), new(10, 0), patterns)
            .Apply(new([On("net472"), On("net10.0")], [], new(10, 0)));
        Assert.Contains("--skip-job Runtime=net472 ", Assert.Single(Skipping().Unrunnable).Reason);
        Assert.Equal((1, 0), (Skipping("Runtime=net472").Cases.Count, Skipping("Runtime=net472").Unrunnable.Count));
        Assert.Contains("every job of a", Assert.Single(Skipping("ShortRun").Warnings));
    }

    [Theory]
    [InlineData("Dry", null)]
    [InlineData("Cold", 100)]
    public void Only_a_job_that_means_it_starts_cold(string id, int? calls) =>
        Assert.Equal(calls, GateJob.Of(id, new Dictionary<string, string> { ["RunStrategy"] = "ColdStart" }).ColdCalls);

    [Fact]
    public void Main_adds_the_classes_that_it_closes_and_the_jobs_that_it_configures()
    {
        var side = Side(["*ByMain*"]);
        var listed = Assert.Single(side.List().Cases);
        Assert.Equal(("GateSubject.ClosedByMain`1[System.Int32]", "FromMain"), (listed.Class, listed.Job.Label));
        Assert.Equal(1, RunOnce(side, listed).Operations);
    }

    [Fact]
    public void A_generic_class_that_nothing_closes_is_named() =>
        Assert.Contains("GateSubject.NeverClosed", Side(["*"]).List().Unrunnable.Select(one => one.Name));

    [Fact]
    public void An_iterations_setup_runs_before_each_call_and_its_allocations_do_not_count()
    {
        const int ArrayOf1000Bytes = 1024;
        var side = Side(["*UseOnce"]);
        using var host = side.Launch(side.List().Cases.Single(), () => false);
        host.SetUp(layoutSeed: 1, Deadline);
        host.Run(1, Deadline);
        var turn = host.Run(100, Deadline);
        Assert.Equal((200, ArrayOf1000Bytes / 2), (turn.Operations, turn.Bytes / turn.Operations));
    }

    [Theory]
    [InlineData("awaited", "Awaited")]
    [InlineData("exit", "Steps")]
    [InlineData("--anyCategories Slow", "Awaited")]
    public void Arguments_choose_the_cases(string arguments, string wanted)
    {
        var side = Side(["*"], options => options with { Arguments = new(arguments.Split(' ')) });
        var cases = side.List().Cases;
        Assert.Equal([$"GateSubject.{wanted}"], cases.Select(one => one.Class).Distinct());
        Assert.True(RunOnce(side, cases[0]).Operations > 0);
    }

    [Fact]
    public void Arguments_that_choose_nothing_show_what_the_program_printed()
    {
        var side = Side(["*"], options => options with { Arguments = new(["nonsense"]) });
        Assert.Equal(["Give a subcommand."], Assert.Throws<HostException>(side.List).Printed);
    }

    [Theory]
    [InlineData("*Throws", "InvalidOperationException: the disk is on fire at GateSubject.Faulty.Throws()")]
    [InlineData("*Exits", "exit status 3 the disk is on fire")]
    [InlineData("*Reads", "--include PATH")]
    public void A_failure_comes_with_its_cause(string filter, string cause)
    {
        var side = Side([filter]);
        var failure = Assert.Throws<HostException>(() => RunOnce(side, side.List().Cases.Single()));
        Assert.Contains(cause, string.Join(' ', failure.Printed.Prepend(failure.Cause)));
    }

    [Fact]
    public void A_jobs_arguments_reach_MSBuild_as_a_shell_would_pass_them() => Assert.Equal(
        ["-p:Configuration=Fast", "-p:Optimize=true", "/p:A=b c", "/p:D=\"e;f\""],
        new BuildVariant(null, "Fast", "/p:A=\"b c\" /p:D=\\\"e;f\\\"").Words);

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

    private static Turn RunOnce(HostedSide side, ListedCase listed, int calls = 1)
    {
        using var host = side.Launch(listed, () => false);
        host.SetUp(layoutSeed: calls, Deadline);
        var turn = host.Run(calls, Deadline);
        host.CleanUp(Deadline);
        return turn;
    }

    private static HostedSide Side(string[] filters, Func<GateOptions, GateOptions>? tweak = null)
    {
        var output = Path.GetRelativePath(Checkout.At("tests/OptRec.Tests"), AppContext.BaseDirectory);
        var folder = Checkout.At("tests/GateSubject");
        var project = new BuiltProject(Path.Combine(folder, output, "GateSubject.dll"), folder, Framework: null);
        var options = new GateOptions("") { Filters = filters };
        return new(_ => project, tweak?.Invoke(options) ?? options, default);
    }
}
