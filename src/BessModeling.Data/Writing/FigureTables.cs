using System.Collections;
using System.Globalization;
using BessModeling.Studies;
using BessModeling.Time;

namespace BessModeling.Data.Writing;

/// <summary>Tables of the single figures of any result, under paths such as <c>Markets.Fcr.Revenue</c>.</summary>
internal static class FigureTables
{
    private const int MostDepth = 8;

    public static ResultTable Summary(object result)
    {
        var rows = Flatten("", result, 0).ToList();
        return new(nameof(Summary), rows.Count, [new("Figure", row => rows[row].Path), new("Value", row => rows[row].Cell)]);
    }

    public static ResultTable Study<TPoint, TResult>(
        StudyResult<TPoint, TResult> study, (string Name, Func<TResult, double?> Value)[] figures)
    {
        if (figures.Any(figure => figure.Name is null || figure.Value is null))
            throw new ArgumentException("Each figure needs a name and a function.", nameof(figures));
        var outcomes = study.Outcomes;
        return new(nameof(Study), outcomes.Count,
        [
            new("Point", row => outcomes[row].Point.Name),
            .. Columns(outcome => outcome.Point.Settings.Select(setting => (setting.Key, (object?)Setting(setting.Value)))),
            .. Columns(outcome => Flatten("Parameters", outcome.Point.Parameters, 0)),
            .. Columns(outcome => !outcome.Succeeded ? []
                : figures is [] ? Flatten("Result", outcome.Result, 0)
                : figures.Select(figure => (figure.Name, (object?)figure.Value(outcome.Result)))),
            new("Error", row => outcomes[row].Error),
        ]);

        // Points may differ in what they have, so the columns are those of all points together.
        IEnumerable<OutputColumn> Columns(Func<StudyOutcome<TPoint, TResult>, IEnumerable<(string Path, object? Cell)>> cellsOf)
        {
            var columns = new OrderedDictionary<(string Path, int Copy), object?[]>();
            var copies = new Dictionary<string, int>();
            for (var row = 0; row < outcomes.Count; row++, copies.Clear())
            {
                foreach (var (path, cell) in cellsOf(outcomes[row]))
                {
                    var key = (path, copies[path] = copies.GetValueOrDefault(path) + 1);
                    if (!columns.TryGetValue(key, out var cells)) columns[key] = cells = new object?[outcomes.Count];
                    cells[row] = cell;
                }
            }
            return columns.Select(column => new OutputColumn(column.Key.Path, row => column.Value[row]));
        }
    }

    /// <summary>A setting is a number if it is spelt as one would be, so that a code such as 007 stays text.</summary>
    private static object Setting(string text) =>
        double.TryParse(text, CultureInfo.InvariantCulture, out var number) && number.ToString(CultureInfo.InvariantCulture) == text
            ? number : text;

    private static IEnumerable<(string Path, object? Cell)> Flatten(string path, object? value, int depth)
    {
        if (depth > MostDepth)
            throw new ArgumentException($"'{path}' is nested over 8 deep, as when an object holds itself. Pick the figures to write.");
        return value switch
        {
            TimeSeries or Profile { Series: not null } or Delegate => [],
            Profile profile => [(path, profile.Constant)],
            DateTimeOffset time => [($"{path} (UTC)", time.UtcDateTime)],
            TimeSpan span => [($"{path} (h)", span.TotalHours)],
            null or bool or DateTime or DateOnly => [(path, value)],
            double or float or decimal or int or long or short or byte or uint or ulong =>
                [(path, Convert.ToDouble(value, CultureInfo.InvariantCulture))],
            _ when PublicMembers.IsOpaque(value) => [(path, Convert.ToString(value, CultureInfo.InvariantCulture))],
            IEnumerable<string> texts => texts.Select(text => (path, (object?)text)),
            IEnumerable items and not IDictionary =>
                items.Cast<object?>().TakeWhile(item => PublicMembers.NameOf(item) is not null).SelectMany(item =>
                    Below(Join(path, PublicMembers.NameOf(item)!), PublicMembers.Present(item!).Where(member => member.Name != "Name"))),
            _ => Below(path, PublicMembers.Present(value)),
        };

        IEnumerable<(string, object?)> Below(string owner, IEnumerable<(string Name, object? Value)> members) =>
            members.SelectMany(member => Flatten(Join(owner, member.Name), member.Value, depth + 1));

        static string Join(string owner, string name) => owner.Length == 0 ? name : $"{owner}.{name}";
    }
}
