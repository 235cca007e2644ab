namespace Papers.Cli;

internal sealed record Arguments(IReadOnlyList<Paper> Papers, Settings Settings, string? ChartFolder)
{
    public static string Usage => $"""
        Usage: dotnet run -c Release --project examples/Papers -- <study|all> [options]

        Studies: {string.Join(", ", Paper.All.Select(paper => paper.Name))}

          --data DIR     Measured data, named as in docs/papers/data.md. Without it, all data are synthetic.
          --paths FILE   FCR-N activation paths. By default DIR/../acceptance/activation-paths.csv, or else seeded draws.
          --charts DIR   Draws the main figures there.
          --checked      Only the exact and comparable figures.
          --quick        Method-only experiments on a few hours or days.
          --full         Method-only experiments at the papers' own sizes.
        """;

    public static (Arguments Arguments, IReadOnlyList<string> Faults) Parse(IReadOnlyList<string> args)
    {
        var (faults, names, options) = (new List<string>(), new List<string>(), new Dictionary<string, string>());
        for (var i = 0; i < args.Count; i++)
        {
            var (word, takesValue) = (args[i], args[i] is "--data" or "--paths" or "--charts");
            if (!word.StartsWith('-')) names.Add(word);
            else if (!takesValue && word is not ("--checked" or "--quick" or "--full")) faults.Add($"There is no option {word}.");
            else if (takesValue && (i + 1 == args.Count || args[i + 1] is "" or ['-', '-', ..])) faults.Add($"{word} needs a path.");
            else if (!options.TryAdd(word, takesValue ? args[++i] : "")) faults.Add($"{word} is given twice.");
        }

        var (data, paths) = (options.GetValueOrDefault("--data"), options.GetValueOrDefault("--paths"));
        var (quick, full, charts) = (options.ContainsKey("--quick"), options.ContainsKey("--full"), options.GetValueOrDefault("--charts"));
        if (names.Count == 0) faults.Add("Name a study, or all.");
        faults.AddRange(names.Except(["all", .. Paper.All.Select(paper => paper.Name)]).Select(name => $"There is no study '{name}'."));
        if (data is not null && !Directory.Exists(data)) faults.Add($"The folder '{data}' does not exist.");
        if (paths is not null && !File.Exists(paths)) faults.Add($"The file '{paths}' does not exist.");
        if (File.Exists(charts)) faults.Add($"'{charts}' is a file, but --charts needs a folder.");
        if (quick && full) faults.Add("Give --quick or --full, not both.");

        var settings = new Settings
        {
            DataFolder = data,
            PathsFile = paths,
            Size = quick ? Size.Quick : full ? Size.Full : Size.Sample,
            CheckedOnly = options.ContainsKey("--checked"),
        };
        return (new([.. Paper.All.Where(paper => names.Contains("all") || names.Contains(paper.Name))], settings, charts), faults);
    }
}
