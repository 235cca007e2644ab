namespace BessModeling.Data;

/// <summary>A file was refused. The message is one line, with the place, the cause and the option that settles it.</summary>
public sealed class SeriesFileException : Exception
{
    internal SeriesFileException(string message) : base(message) { }
}
