BenchmarkDotNet.Running.BenchmarkRunner.Run<GateRange.Spread>();
