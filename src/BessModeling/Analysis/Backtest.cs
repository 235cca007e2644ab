using System.Text.Json.Serialization;
using BessModeling.Dispatch;
using BessModeling.Validation;

namespace BessModeling.Analysis;

/// <summary>What is earned without perfect foresight: each window is planned on forecasts, and settled on what happened.</summary>
public sealed record Backtest
{
    /// <summary>The audited schedule that followed the plans, at the true prices.</summary>
    public required DispatchResult Settled { get; init; }

    /// <summary>The same model with perfect foresight, as <see cref="BessModel.Solve"/> gives it.</summary>
    public required DispatchResult Ideal { get; init; }

    /// <summary>
    /// The settled objective, which is the profit less any wear, as a share of the ideal one. Null if that is not above 0.
    /// </summary>
    [JsonIgnore]
    public double? CapturedShare => Ideal.Objective > 0 ? Settled.Objective / Ideal.Objective : null;

    /// <summary>
    /// Runs the backtest. Forecasts need history, so start the model's period after that of its series, with
    /// <see cref="BessModelBuilder.ForDays"/>.
    /// </summary>
    /// <exception cref="ModelValidationException">Nothing is forecast, history is missing, or a forecast is out of range.</exception>
    /// <exception cref="InfeasibleModelException">A plan cannot be delivered. An imbalance market can settle the difference.</exception>
    public static Backtest Run(BessModel model, BacktestOptions options) =>
        BacktestSolver.Run(model, options, null, CancellationToken.None);

    /// <summary>Runs on other threads, and reports the windows that are done.</summary>
    public static Task<Backtest> RunAsync(
        BessModel model,
        BacktestOptions options,
        IProgress<SolveProgress>? progress = null,
        CancellationToken cancellationToken = default) =>
        Dispatcher.InBackground(() => BacktestSolver.Run(model, options, progress, cancellationToken), cancellationToken);
}
