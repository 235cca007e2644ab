using BessModeling.Data;
using BessModeling.Solvers;
using BessModeling.Time;
using BessModeling.Validation;
using Microsoft.Extensions.Configuration;
using SampleData;

namespace Quickstart;

/// <summary>Turns the arguments into prices, and a bad input into one line and an exit code.</summary>
internal static class CommandLine
{
    private const string Usage = "Usage: Quickstart [day-ahead.csv [fcr.csv]] [--TimeZone Europe/Berlin] [--Column NAME] [--Gaps Zero] "
        + "[--Fcr:Column NAME] [--Fcr:Gaps Zero]. Any property of SeriesFileOptions can be set in this way.";

    public static int Run(string[] args, Action<string, string, TimeSeries, TimeSeries?> value)
    {
        if (args is ["--help" or "-h"])
        {
            Console.WriteLine(Usage);
            return 0;
        }
        string[] files = [.. args.TakeWhile(argument => !argument.StartsWith('-'))], flags = args[files.Length..];
        var fcrFlags = flags.Chunk(2).ToLookup(pair => pair[0].StartsWith("--Fcr:", StringComparison.OrdinalIgnoreCase));
        var filesNeeded = fcrFlags[true].Any() ? 2 : Math.Min(1, flags.Length);
        if (files.Length > 2 || files.Length < filesNeeded || !ArePairs(flags)) return Fail(Usage, 2);
        var prefix = "--";
        try
        {
            if (files.Length == 0)
            {
                value("Synthetic prices, not a real market", Synthetic.TimeZone, Synthetic.DayAhead(), Synthetic.Fcr());
                return 0;
            }

            var options = Bind(fcrFlags[false], "", Synthetic.TimeZone);
            var dayAhead = SeriesFile.ReadDetailed(files[0], options);
            prefix = "--Fcr:";
            var fcr = files.Length == 2 ? SeriesFile.ReadDetailed(files[1], Bind(fcrFlags[true], "Fcr", options.TimeZone!)) : null;
            if (fcr is not null && (fcr.Series.Start, fcr.Series.End) != (dayAhead.Series.Start, dayAhead.Series.End))
                return Fail($"The files must cover the same period, but the first has {dayAhead.Series}, and the second {fcr.Series}.", 1);

            Describe("Day-ahead prices", dayAhead);
            if (fcr is not null) Describe("FCR prices", fcr);
            Console.WriteLine($"Days, and times without an offset, follow {options.TimeZone}. Change that with --TimeZone.");
            Console.WriteLine();
            value($"Prices from {string.Join(" and ", files.Select(Path.GetFileName))}", options.TimeZone!, dayAhead.Series, fcr?.Series);
            return 0;
        }
        catch (SeriesFileException error)
        {
            var option = typeof(SeriesFileOptions).GetProperties().Select(property => property.Name)
                .FirstOrDefault(name => error.Message.Contains($"Set {name} ", StringComparison.OrdinalIgnoreCase));
            var example = option == nameof(SeriesFileOptions.Filter) ? "Filter:HEADER" : option;
            return Fail(error.Message + (option is null ? "" : $" Here, add {prefix}{example} VALUE."), 1);
        }
        catch (Exception error) when (
            error is ModelValidationException or SolverException or IOException or UnauthorizedAccessException or FormatException)
        {
            return Fail(error.Message, 1);
        }
    }

    private static bool ArePairs(string[] flags) =>
        flags.Chunk(2).All(pair => pair is [['-', '-', _, ..] name, _] && !name.Contains('=', StringComparison.Ordinal));

    private static SeriesFileOptions Bind(IEnumerable<string[]> flags, string section, string timeZone)
    {
        string[] words = [.. flags.SelectMany(pair => pair)];
        IConfiguration settings = new ConfigurationBuilder().AddCommandLine(words).Build();
        var options = new SeriesFileOptions { TimeZone = timeZone };
        try
        {
            (section == "" ? settings : settings.GetSection(section)).Bind(options, binder => binder.ErrorOnUnknownConfiguration = true);
        }
        catch (InvalidOperationException error)
        {
            throw new FormatException($"An option is unknown or has a bad value: {string.Join(' ', words)}. {Usage}", error);
        }
        return options;
    }

    private static void Describe(string role, SeriesFileResult file)
    {
        Console.WriteLine($"{role}, from the column '{file.Column}': {file.Series}.");
        if (file.FilledGaps.Count > 0)
        {
            Console.WriteLine(
                $"  Gaps filled: {file.FilledGaps.Count}, "
                + $"of {file.FilledGaps.Sum(gap => (gap.End - gap.Start).TotalHours):0.##} h in all.");
        }
        // The zone is always passed on, since it also sets the market's days.
        foreach (var note in file.Notes.Where(note => !note.StartsWith(nameof(file.TimeZone), StringComparison.Ordinal)))
            Console.WriteLine($"  {note}");
    }

    private static int Fail(string message, int exitCode)
    {
        Console.Error.WriteLine(message.ReplaceLineEndings(" "));
        return exitCode;
    }
}
