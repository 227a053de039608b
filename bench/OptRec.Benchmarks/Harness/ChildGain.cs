using BenchmarkDotNet.Analysers;
using BenchmarkDotNet.Columns;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Engines;
using BenchmarkDotNet.Exporters;
using BenchmarkDotNet.Loggers;
using BenchmarkDotNet.Reports;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Validators;
using OptRec.Benchmarks.Inputs;
using OptRec.Experiments.Reports;

namespace OptRec.Benchmarks.Harness;

/// <summary>Sets the child's quality beside a crossover's cost, in the table and in the JSON.</summary>
internal sealed class ChildGain : IDiagnoser
{
    private static readonly Descriptor Gain = new();

    public IEnumerable<string> Ids => [nameof(ChildGain)];

    public IEnumerable<IExporter> Exporters => [];

    public IEnumerable<IAnalyser> Analysers => [];

    public RunMode GetRunMode(BenchmarkCase benchmarkCase) => RunMode.NoOverhead;

    public IEnumerable<Metric> ProcessResults(DiagnoserResults results)
    {
        var (type, parameters) = (results.BenchmarkCase.Descriptor.Type, results.BenchmarkCase.Parameters);
        if (type != typeof(Recorded) || parameters["Operator"] is not string name || name == Operators.Yardstick) return [];
        var instance = Workloads.Load((string)parameters["Instance"]);
        return [new Metric(Gain, Operators.MeanGain(name, instance, ParentPairs.Recorded(instance)))];
    }

    public IEnumerable<ValidationError> Validate(ValidationParameters validationParameters) => [];

    // The gain is worked out after the timing, so there is nothing to watch and nothing more to show.
    public void Handle(HostSignal signal, DiagnoserActionParameters parameters)
    {
    }

    public void DisplayResults(ILogger logger)
    {
    }

    private sealed class Descriptor : IMetricDescriptor
    {
        public string Id => KernelSection.GainMetric;

        public string DisplayName => "Child gain %";

        public string Legend => "The child's mean gain over the better parent; negative when it is worse";

        public string NumberFormat => "0.00";

        public UnitType UnitType => UnitType.Dimensionless;

        public string Unit => "%";

        public bool TheGreaterTheBetter => true;

        public int PriorityInCategory => 0;

        public bool GetIsAvailable(Metric metric) => true;
    }
}
