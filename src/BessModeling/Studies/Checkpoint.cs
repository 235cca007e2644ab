using System.Text;
using System.Text.Json;
using static System.FormattableString;

namespace BessModeling.Studies;

/// <summary>A checkpoint file, locked for one run. Lines are only added, so a kill can tear nothing but the last one.</summary>
internal sealed class Checkpoint(string path, FileStream file, string[] pointsJson) : IDisposable
{
    private const string Remedy = " Use another path, or delete the file to start again.";

    /// <summary>Opens or creates the file, and hands each finished point's index and result to <paramref name="resume"/>.</summary>
    public static Checkpoint Open(string path, Study study, string[] pointsJson, Type resultType, Action<int, string> resume)
    {
        FileStream? file = null;
        try
        {
            // Without a buffer, each line reaches the operating system at once, and outlives the process.
            file = new(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, bufferSize: 0);
            var checkpoint = new Checkpoint(path, file, pointsJson);
            if (checkpoint.Begin(CheckpointFormat.Header(study, resultType))) checkpoint.ReadEntries(resume);
            file = null;
            return checkpoint;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new CheckpointException(path, $"cannot be opened: {error.Message}", error);
        }
        finally
        {
            file?.Dispose();
        }
    }

    public void Add(int index, string resultJson)
    {
        try
        {
            WriteLine(CheckpointFormat.Entry(index, pointsJson[index], resultJson));
        }
        catch (IOException error)
        {
            throw new CheckpointException(path, $"cannot be written: {error.Message}", error);
        }
    }

    public void Dispose()
    {
        using (file) file.Flush(flushToDisk: true);
    }

    /// <summary>Checks the header, or writes it if the file has none yet. Returns whether the file had one.</summary>
    private bool Begin(string header)
    {
        // Only the start is read, so that a large file of another kind is refused at once.
        var start = new byte[header.Length + 4096];
        var text = Encoding.UTF8.GetString(start, 0, file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false));
        file.Position = 0;
        if (header.StartsWith(text, StringComparison.Ordinal))
        {
            WriteLine(header);
            return false;
        }
        return CheckpointFormat.Mismatch(text.TrimStart('\uFEFF').Split('\n')[0], header) is { } problem
            ? throw new CheckpointException(path, problem + Remedy)
            : true;
    }

    private void ReadEntries(Action<int, string> resume)
    {
        var whole = LengthOfWholeLines();
        var isTorn = whole < file.Length;
        file.Position = 0;
        using (var reader = new StreamReader(file, Encoding.UTF8, false, 1 << 16, leaveOpen: true))
        {
            reader.ReadLine();
            for (var number = 2; reader.ReadLine() is { } line && !(isTorn && reader.EndOfStream); number++)
                ReadEntry(line, number, resume);
        }
        if (whole == 0) throw new CheckpointException(path, "is damaged at line 1." + Remedy);
        if (isTorn) file.SetLength(whole);
        file.Position = whole;
    }

    private void ReadEntry(string line, int number, Action<int, string> resume)
    {
        if (CheckpointFormat.ReadEntry(line) is not var (index, key, result))
            throw new CheckpointException(path,
                Invariant($"is damaged at line {number}. Delete that line, and its point is computed again."));
        if (index >= pointsJson.Length)
            throw new CheckpointException(path,
                Invariant($"holds point {index + 1}, but this run has only {pointsJson.Length} points.{Remedy}"));
        if (key != CheckpointFormat.PointKey(pointsJson[index]))
            throw new CheckpointException(path, Invariant($"was made with other parameters at point {index + 1}.{Remedy}"));
        try
        {
            resume(index, result);
        }
        catch (JsonException error)
        {
            throw new CheckpointException(path,
                Invariant($"holds a result at line {number} that no longer fits its type: {error.Message}{Remedy}"), error);
        }
    }

    private long LengthOfWholeLines()
    {
        var block = new byte[1 << 16];
        for (var end = file.Length; end > 0; end -= block.Length)
        {
            var start = file.Position = Math.Max(0, end - block.Length);
            var part = block.AsSpan(0, (int)(end - start));
            file.ReadExactly(part);
            if (part.LastIndexOf((byte)'\n') is >= 0 and var last) return start + last + 1;
        }
        return 0;
    }

    private void WriteLine(string line) => file.Write(Encoding.UTF8.GetBytes(line + "\n"));
}
