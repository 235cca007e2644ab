using System.Collections;
using System.Globalization;
using System.Text.RegularExpressions;
using BessModeling.Data.Writing;
using BessModeling.Finance;
using BessModeling.Time;
using static BessModeling.Reporting.Drawing.Numbers;

namespace BessModeling.Reporting.Page;

/// <summary>Lists the properties of any input in words, so that a new option can never be missing from the page.</summary>
internal static partial class Assumptions
{
    private const int MostDepth = 8, MostItems = 50;

    public static string Key(string currency) =>
        $"Energy prices are in {currency}/MWh, and capacity prices in {currency}/MW/h. Shares and rates are fractions: 0.95 is 95 %. "
        + "An option that was left at zero, off or unset is not listed.";

    public static Listing Of(object input, string? heading = null)
    {
        var (kind, name) = (Words(input.GetType().Name), PublicMembers.NameOf(input));
        heading ??= name is null || name == kind ? kind : $"{kind} '{name}'";
        return new(heading,
            [.. PublicMembers.IsOpaque(input) || input is IEnumerable or TimeSeries ? Rows("", input, 0) : Members("", input, 0)]);
    }

    private static IEnumerable<Figure> Rows(string label, object? value, int depth) => value switch
    {
        null or ICollection { Count: 0 } => [],
        TimeSpan span => [new(label, Span(span))],
        Profile profile => Rows(label, profile.Series ?? (object)profile.Constant, depth),
        TimeSeries series => [new(label, $"{Fixed(series.Count, 0)} steps of {Span(series.Step)}, {Range(series.Values)}")],
        Trend { Factors: [1], GrowthPerYear: 0, IsNominal: false } => [],
        IReadOnlyCollection<double> { Count: > 0 } numbers =>
            [new(label, numbers.Count <= MostItems
                ? string.Join("; ", numbers.Select(Exact)) : $"{Fixed(numbers.Count, 0)} values, {Range(numbers)}")],
        _ when PublicMembers.IsOpaque(value) => [new(label, Spell(value))],
        _ when depth >= MostDepth => [new(label, "nested too deeply to list")],
        IDictionary => PublicMembers.Of(value).SelectMany(entry => Rows(Join(label, entry.Name), entry.Value, depth + 1)),
        IEnumerable items => Items(label, [.. items.Cast<object?>().Take(MostItems + 1)], depth + 1),

        // The type is news only where one of several could stand, as with models of ageing and control rules.
        _ when value.GetType().GetInterfaces().Any(IsChoice) =>
            Members(label, value, depth + 1).Prepend(new(label, Words(value.GetType().Name))),
        _ => Members(label, value, depth + 1),
    };

    private static bool IsChoice(Type role) =>
        role == typeof(Formulation.IDegradationModel) || role == typeof(Simulation.Control.IController);

    private static IEnumerable<Figure> Members(string label, object owner, int depth)
    {
        // A limit of 0 is not the same as no limit, so a zero is left out only where it is the default.
        var type = owner.GetType();
        var blank = type.Assembly == typeof(BessModel).Assembly ? type.GetConstructor([])?.Invoke(null) : null;
        var unused = blank is null ? [] : type.GetProperties().Where(property => property.CanWrite)
            .Select(property => (property.Name, Value: property.GetValue(blank))).Where(member => IsZero(member.Value)).ToHashSet();
        return PublicMembers.Of(owner).Where(member => member.Name != "Name" && !unused.Contains(member))
            .SelectMany(member => Rows(Join(label, Words(member.Name)), member.Value, depth));
    }

    private static bool IsZero(object? value) =>
        value is false or 0 or 0.0 or TimeSpan { Ticks: 0 } or Profile { Series: null, Constant: 0 };

    private static IEnumerable<Figure> Items(string label, object?[] items, int depth) => items.SelectMany((item, i) =>
    {
        if (i == MostItems) return [new(label, $"more than the {Exact(MostItems)} that are listed")];
        var name = PublicMembers.NameOf(item) ?? Exact(i + 1);
        return Rows(name.Equals(label, StringComparison.OrdinalIgnoreCase) ? label : Join(label, name), item, depth);
    });

    private static string Join(string owner, string name) => owner.Length == 0 ? name : $"{owner} › {name}";

    private static string Range(IReadOnlyCollection<double> values) =>
        $"from {Rounded(values.Min())} to {Rounded(values.Max())}, mean {Rounded(values.Average())}";

    private static string Spell(object value) => value switch
    {
        bool flag => flag ? "yes" : "no",
        double number => Exact(number),
        Enum choice => Words(choice.ToString()).ToLowerInvariant(),
        Delegate => "a function",
        DateOnly day => day.ToString("d MMM yyyy", CultureInfo.InvariantCulture),
        DateTimeOffset time => Stamp(time.UtcDateTime, "d MMM yyyy HH:mm 'UTC'"),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
    };

    /// <summary>PowerMw becomes "Power (MW)", and CostPerMwh "Cost per MWh".</summary>
    private static string Words(string name)
    {
        if (name.StartsWith('<')) return "Inputs";
        string[] words = [.. Word().Matches(name.Split('`')[0]).Select((word, i) => word.Value switch
        {
            "Mw" => "MW",
            "Mwh" => "MWh",
            "Soc" => "SoC",
            "Hz" or "Celsius" => word.Value,
            "Fcr" or "Lfp" or "Lmo" or "Ppa" or "Seci" or "Capex" or "Opex" => word.Value.ToUpperInvariant(),
            var other => i == 0 ? other : other.ToLowerInvariant(),
        })];
        if (words is [.., not ("per" or "Per"), "MW" or "MWh" or "Hz" or "Celsius"]) words[^1] = $"({words[^1]})";
        return string.Join(' ', words);
    }

    [GeneratedRegex(@"\p{Lu}+(?!\p{Ll})|\p{Lu}?[^\p{Lu}_]+")]
    private static partial Regex Word();
}
