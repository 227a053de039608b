using BenchmarkDotNet.Running;
using GateCauses;

Type[] classes =
    [typeof(Compiler), typeof(StaticState), typeof(LongRun), typeof(Jobs), typeof(ClosedInMain<int>), typeof(Batch), typeof(Hang)];
BenchmarkSwitcher.FromTypes(classes).Run(args);
