using BenchmarkDotNet.Running;

if (args is ["--native-memory"]) BessModeling.Benchmarks.Dispatch.NativeMemory.Report();
else BenchmarkSwitcher.FromAssembly(typeof(Program).Assembly).Run(args);
