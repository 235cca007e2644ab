namespace BessModeling.Validation;

/// <summary>An input that can name its own faults, so that they are reported together with all others.</summary>
public interface IValidatable
{
    /// <summary>Adds each fault of this input.</summary>
    void Validate(Faults faults);
}
