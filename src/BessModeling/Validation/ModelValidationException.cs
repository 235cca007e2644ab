namespace BessModeling.Validation;

/// <summary>Inputs were refused. The message lists every fault, one to a line.</summary>
public sealed class ModelValidationException : Exception
{
    internal ModelValidationException(IReadOnlyList<Fault> faults)
        : base(string.Join(Environment.NewLine, faults.Select(fault => fault.Message))) =>
        Faults = faults;

    /// <summary>Every fault that was found.</summary>
    public IReadOnlyList<Fault> Faults { get; }
}
