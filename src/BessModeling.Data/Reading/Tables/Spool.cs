namespace BessModeling.Data.Reading.Tables;

/// <summary>Copies a stream so that it can be read twice: to memory or, if it is large, to a file that deletes itself.</summary>
internal static class Spool
{
    private const int InMemory = 16 << 20;

    public static Stream Copy(Stream source, long maxBytes, CancellationToken cancellation) =>
        CopyAsync(buffer => new(source.Read(buffer)), maxBytes, cancellation).GetAwaiter().GetResult();

    public static Task<Stream> CopyAsync(Stream source, long maxBytes, CancellationToken cancellation) =>
        CopyAsync(buffer => source.ReadAsync(buffer, cancellation), maxBytes, cancellation);

    private static async Task<Stream> CopyAsync(Func<byte[], ValueTask<int>> read, long maxBytes, CancellationToken cancellation)
    {
        Stream copy = new MemoryStream();
        try
        {
            var buffer = new byte[1 << 16];
            while (await read(buffer).ConfigureAwait(false) is var count and > 0)
            {
                cancellation.ThrowIfCancellationRequested();
                Limits.CheckBytes(copy.Position + count, maxBytes);
                Append(ref copy, buffer.AsSpan(0, count));
            }
            copy.Position = 0;
            return copy;
        }
        catch (Exception error)
        {
            await copy.DisposeAsync().ConfigureAwait(false);
            if (error is IOException or InvalidDataException) throw Package.Unreadable(error);
            throw;
        }
    }

    private static void Append(ref Stream copy, ReadOnlySpan<byte> bytes)
    {
        if (copy is MemoryStream memory && memory.Length + bytes.Length > InMemory)
        {
            copy = new FileStream(
                Path.GetTempFileName(), FileMode.Open, FileAccess.ReadWrite, FileShare.None, 1 << 16, FileOptions.DeleteOnClose);
            memory.WriteTo(copy);
        }
        copy.Write(bytes);
    }
}
