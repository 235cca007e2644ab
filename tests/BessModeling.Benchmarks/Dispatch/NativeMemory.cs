using System.Globalization;

namespace BessModeling.Benchmarks.Dispatch;

/// <summary>Prints the memory outside the managed heap while over 10,000 windows go through the native solvers.</summary>
internal static class NativeMemory
{
    public static void Report()
    {
        var model = Models.Stack().Build();
        for (var windows = 0; windows < 10_000;)
        {
            for (var i = 0; i < 4; i++) windows += model.Solve().Days.Count;
            GC.Collect();
            var native = Environment.WorkingSet - GC.GetGCMemoryInfo().TotalCommittedBytes;
            Console.WriteLine(
                string.Create(CultureInfo.InvariantCulture, $"{windows,6} windows: {native / 1e6:F0} MB outside the managed heap"));
        }
    }
}
