namespace BessModeling.Testing;

/// <summary>A test on downloaded data. It is reported as skipped unless BESS_DATA names the data folder.</summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class RealDataFactAttribute : FactAttribute
{
    public RealDataFactAttribute()
    {
        if (!Directory.Exists(Folder)) Skip = "BESS_DATA does not name a data folder.";
    }

    public static string Folder => Environment.GetEnvironmentVariable("BESS_DATA");
}
