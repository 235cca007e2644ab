using System.Globalization;
using BessModeling.Optimization;

namespace BessModeling.Solvers.Programs;

/// <summary>GLPK's glpsol. Its answer file says whether there is a solution, and only its output says why it stopped.</summary>
internal sealed class GlpkProgram : ISolverProgram
{
    private const string AnswerFile = "answer.txt";

    public string HowToInstall =>
        "Install it with 'apt-get install glpk-utils' or 'brew install glpk', or from the GLPK for Windows project.";

    public IEnumerable<string> Arguments(LinearModel model, SolverOptions options) =>
    [
        "--freemps", ISolverProgram.ModelName, "--write", AnswerFile,
        "--mipgap", ModelText.Number(options.GapOrUsual),
        .. options.TimeLimit is { } limit
            ? ["--tmlim", ModelText.Number(Math.Min(Math.Ceiling(limit.TotalSeconds), 2e6))]
            : Array.Empty<string>(),
    ];

    // "s bas rows columns primal dual objective" or "s mip rows columns status objective", then "i" for each row and "j" for each column.
    public Solution Read(LinearModel model, string folder, string output)
    {
        var lines = File.ReadLines(Path.Combine(folder, AnswerFile)).Select(line => line.Split(' ')).ToLookup(words => words[0]);
        var head = lines["s"].FirstOrDefault(words => words.Length >= 6) ?? throw new FormatException("The answer has no status line.");
        var (isLinear, isStopped) = (head[1] == "bas", Says("TIME LIMIT EXCEEDED"));
        if (head[4] is not ("o" or "f") || (isLinear && head[5] != "f"))
        {
            var status = isStopped ? SolveStatus.TimeLimit
                : Says("UNBOUNDED") || Says("NO DUAL FEASIBLE") ? SolveStatus.Unbounded
                : Says("HAS NO ") || Says("incorrect bounds") ? SolveStatus.Infeasible
                : throw new FormatException("The answer has no solution, and no reason is given.");
            return new() { Status = status };
        }
        if (head[4] == "f" && !isLinear && !isStopped && !Says("GAP TOLERANCE REACHED"))
            throw new FormatException("The search stopped, and no reason is given.");

        return new()
        {
            Status = isStopped ? SolveStatus.TimeLimit : SolveStatus.Optimal,
            Values = [.. lines["j"].SkipLast(1).Select(words => Number(words[isLinear ? ^2 : ^1]))],
            Duals = isLinear ? [.. lines["i"].TakeLast(model.Rows.Length).Select(words => -Number(words[^1]))] : null,
        };

        bool Says(string words) => output.Contains(words, StringComparison.Ordinal);
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
