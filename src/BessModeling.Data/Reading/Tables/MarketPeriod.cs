using System.Xml;
using static BessModeling.Data.Reading.Cells.Wording;

namespace BessModeling.Data.Reading.Tables;

internal sealed record MarketPoint(long Line, Dictionary<string, string> Fields);

/// <summary>A Period element of an ENTSO-E document. Its fields include those of its TimeSeries.</summary>
internal sealed record MarketPeriod(long Line, Dictionary<string, string> Fields, List<MarketPoint> Points)
{
    private const int Deepest = 32;

    public static IEnumerable<MarketPeriod> ReadAll(Func<TextReader> open)
    {
        using var text = open();
        while (char.IsWhiteSpace((char)text.Peek())) text.Read();
        using var xml = XmlReader.Create(
            text, new() { DtdProcessing = DtdProcessing.Prohibit, XmlResolver = null, MaxCharactersInDocument = Limits.DocumentBytes });
        Dictionary<string, string> document = [];
        var found = false;
        while (NextSeries(xml, document) is { } periods)
        {
            foreach (var period in periods) yield return period;
            found |= periods.Count > 0;
        }
        if (found) yield break;

        // The platform answers a query that has no data with a reason in place of a series.
        throw new SeriesFileException(document.TryGetValue("text", out var reason)
            ? $"it holds no series, only the reason {Quote(reason, 200)}."
            : "it is XML, but not an ENTSO-E document with TimeSeries, Period and Point elements. Download the data as CSV.");
    }

    private static List<MarketPeriod>? NextSeries(XmlReader xml, Dictionary<string, string> document)
    {
        try
        {
            return Walk(xml, document);
        }
        catch (XmlException error)
        {
            var cause = error.Message.Contains("DTD", StringComparison.Ordinal) ? "it declares a DTD, and entities are never resolved."
                : $"the XML is damaged. {error.Message}";
            throw new SeriesFileException(cause, error.LineNumber > 0 ? error.LineNumber : null, error);
        }
    }

    private static List<MarketPeriod>? Walk(XmlReader xml, Dictionary<string, string> document)
    {
        List<MarketPeriod> periods = [];
        Stack<(int Depth, Dictionary<string, string> Fields)> scopes = new([(-1, document)]);
        var name = "";
        while (xml.Read())
        {
            var line = ((IXmlLineInfo)xml).LineNumber;
            if (xml.Depth > Deepest) throw new SeriesFileException("its elements are nested too deeply for an ENTSO-E document.", line);
            if (xml.NodeType is XmlNodeType.Text or XmlNodeType.CDATA)
                Store(scopes.Peek().Fields, name, xml.Value.Trim(), line, scopes.Count);
            if (xml.NodeType == XmlNodeType.EndElement && xml.Depth == scopes.Peek().Depth)
            {
                var (_, closed) = scopes.Pop();
                if (scopes.Count > 1) continue;
                foreach (var period in periods)
                {
                    foreach (var (key, value) in closed) period.Fields.TryAdd(key, value);
                }
                return periods;
            }
            if (xml.NodeType != XmlNodeType.Element || xml.IsEmptyElement) continue;

            name = xml.LocalName;
            if ((scopes.Count, name) is not ((1, "TimeSeries") or (2, "Period") or (3, "Point"))) continue;
            scopes.Push((xml.Depth, []));
            if (name == "Period") periods.Add(new(line, scopes.Peek().Fields, []));
            if (name == "Point") periods[^1].Points.Add(new(line, scopes.Peek().Fields));
        }
        return null;
    }

    private static void Store(Dictionary<string, string> fields, string name, string value, long line, int level)
    {
        if (level == 1 && name != "text") return;
        // A point can hold a list, such as the parts of an imbalance price.
        var key = name;
        for (var n = 2; !fields.TryAdd(key, value) && level > 1; n++) key = FormattableString.Invariant($"{name} {n}");
        if (fields.Count > 100) throw new SeriesFileException("an element has more than the limit of 100 fields.", line);
    }
}
