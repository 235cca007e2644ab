namespace BessModeling.Simulation.Control;

/// <summary>
/// A rule that runs a battery from the present and the past alone. If it is also an
/// <see cref="Validation.IValidatable"/>, its faults are reported with those of the battery and the site.
/// </summary>
public interface IController
{
    /// <summary>
    /// Begins a run. The function that it returns is called once for each step, in order. Whatever the rule remembers
    /// belongs in that function's closure, so that one controller can serve many runs and threads.
    /// </summary>
    Func<ControlStep, ControlRequest> Start(ControlSetup setup);
}
