using BessModeling.Optimization;

namespace BessModeling.Solvers.Programs;

/// <summary>COIN-OR's cbc. Its text answer gives the status, but only eight digits, so the numbers come from its binary one.</summary>
internal sealed class CbcProgram : ISolverProgram
{
    private const string StatusFile = "status.txt", ValuesFile = "values.bin";

    public string HowToInstall => "Install it with 'apt-get install coinor-cbc' or 'brew install cbc', or from COIN-OR's Cbc releases.";

    public IEnumerable<string> Arguments(LinearModel model, SolverOptions options) =>
    [
        ISolverProgram.ModelName,
        "-ratioGap", ModelText.Number(options.GapOrUsual),
        .. options.TimeLimit is { } limit
            ? ["-timeMode", "elapsed", "-seconds", ModelText.Number(Math.Min(limit.TotalSeconds, 1e8))]
            : Array.Empty<string>(),
        "-solve", "-solution", StatusFile, "-saveSolution", ValuesFile,
    ];

    public Solution Read(LinearModel model, string folder, string output)
    {
        var status = File.ReadLines(Path.Combine(folder, StatusFile)).FirstOrDefault() ?? "";
        if (Says("infeasible")) return new() { Status = SolveStatus.Infeasible };
        if (Says("unbounded")) return new() { Status = SolveStatus.Unbounded };
        if (Says("stopped on time") || Says("stopped on iterations"))
        {
            return new()
            {
                Status = SolveStatus.TimeLimit,
                Values = model.HasIntegers && !Says("no integer solution") ? ReadNumbers(model, folder).Values : null,
            };
        }
        if (!Says("optimal")) throw new FormatException($"The status is '{status}'.");
        var (values, duals) = ReadNumbers(model, folder);
        return new() { Status = SolveStatus.Optimal, Values = values, Duals = duals };

        bool Says(string words) => status.Contains(words, StringComparison.OrdinalIgnoreCase);
    }

    // The counts of rows and columns, the objective, then row activities, duals and column values.
    private static (double[] Values, double[] Duals) ReadNumbers(LinearModel model, string folder)
    {
        using var reader = new BinaryReader(File.OpenRead(Path.Combine(folder, ValuesFile)));
        int rows = model.Rows.Length, columns = model.Columns.Length;
        if (reader.ReadInt32() != rows || reader.ReadInt32() != columns + 1)
            throw new FormatException("The answer has another size than the model.");
        double[] numbers = [.. Enumerable.Range(0, 1 + (2 * rows) + columns).Select(_ => reader.ReadDouble())];
        return (numbers[^columns..], Array.ConvertAll(numbers[(1 + rows)..(1 + (2 * rows))], dual => -dual));
    }
}
