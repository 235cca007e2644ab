using System.Text.Json;
using System.Text.Json.Nodes;
using static System.FormattableString;

namespace BessModeling.Studies;

/// <summary>The lines of a checkpoint, each a JSON object: a header, then one line for each finished point.</summary>
internal static class CheckpointFormat
{
    private const string Format = "BessModeling study checkpoint";
    private const int Version = 1;

    public static string Header(Study study, Type resultType) => new JsonObject
    {
        [nameof(Format)] = Format,
        [nameof(Version)] = Version,
        ["Study"] = study.Name,
        ["Inputs"] = study.InputsHash,
        ["ResultType"] = resultType.ToString(),
    }.ToJsonString();

    /// <summary>Why a file with this first line is not the expected checkpoint, as the end of a sentence; null if it is.</summary>
    public static string? Mismatch(string header, string expected)
    {
        Dictionary<string, string> found = Members(header), wanted = Members(expected);
        bool Differs(string member) => found.GetValueOrDefault(member) != wanted[member];

        if (Differs(nameof(Format))) return "is not a study checkpoint, or its first line is damaged.";
        if (Differs(nameof(Version)))
            return Invariant($"has format version {found.GetValueOrDefault(nameof(Version))}, but this library reads version {Version}.");
        if (Differs("Study")) return $"belongs to the study '{found.GetValueOrDefault("Study")}', not '{wanted["Study"]}'.";
        if (Differs("Inputs")) return "was made with other shared inputs.";
        return Differs("ResultType") ? $"holds results of type {found.GetValueOrDefault("ResultType")}, not {wanted["ResultType"]}." : null;
    }

    public static string Entry(int index, string pointJson, string resultJson) => Line(index, PointKey(pointJson), resultJson);

    /// <summary>The entry on a line; null if any of it has changed since it was written.</summary>
    public static (int Index, string PointKey, string ResultJson)? ReadEntry(string line)
    {
        try
        {
            using var document = JsonDocument.Parse(line, new() { MaxDepth = 128 });
            var root = document.RootElement;
            var (index, key, result) =
                (root.GetProperty("Index").GetInt32(), root.GetProperty("Point").ToString(), root.GetProperty("Result").GetRawText());
            return index >= 0 && line == Line(index, key, result) ? (index, key, result) : null;
        }
        catch (Exception error) when (error is JsonException or KeyNotFoundException or InvalidOperationException or FormatException)
        {
            return null;
        }
    }

    public static string PointKey(string pointJson) => ShortHash(pointJson);

    private static string Line(int index, string pointKey, string resultJson)
    {
        var members = Invariant($"\"Index\":{index},\"Point\":\"{pointKey}\",\"Result\":{resultJson}");
        return $"{{{members},\"Check\":\"{ShortHash(members)}\"}}";
    }

    private static string ShortHash(string text) => StudyJson.Hash(text)[..16];

    private static Dictionary<string, string> Members(string json)
    {
        try
        {
            return JsonSerializer.Deserialize<Dictionary<string, JsonElement>>(json)
                ?.ToDictionary(member => member.Key, member => member.Value.ToString()) ?? [];
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            return [];
        }
    }
}
