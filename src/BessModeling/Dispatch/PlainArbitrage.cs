using BessModeling.Formulation;
using BessModeling.Solvers;
using BessModeling.Solvers.Chain;
using BessModeling.Time;

namespace BessModeling.Dispatch;

/// <summary>
/// One plain store in one plain market, which studies solve by the thousand. Writing its linear model would take longer than
/// the dynamic programme does, so this gives the programme its steps directly. The schedule is audited like any other.
/// </summary>
internal sealed class PlainArbitrage(DispatchProblem problem, Part battery, PlainStore store, Part market, PlainMarket terms)
{
    private const double Noise = 1e-10;

    /// <summary>The shortcut for a problem, or null if it has none.</summary>
    public static PlainArbitrage? For(DispatchProblem problem)
    {
        if (!problem.Options.AllowsDynamicProgramming || problem.Horizon.Keep is not null || problem.Parts.Count != 2) return null;
        var (battery, market) = problem.Parts[0].Role == Role.Asset
            ? (problem.Parts[0], problem.Parts[1])
            : (problem.Parts[1], problem.Parts[0]);
        return (battery.Component as IPlainComponent<PlainStore>)?.AsPlain(problem.Time) is { } store
            && (market.Component as IPlainComponent<PlainMarket>)?.AsPlain(problem.Time) is { } terms
            && KeepsItsInputs(battery, except: null) && KeepsItsInputs(market, except: terms.PriceInput)
            ? new(problem, battery, store, market, terms)
            : null;

        static bool KeepsItsInputs(Part part, string? except) =>
            part.Inputs.Except(part.Declaration.Inputs).All(input => input.Name == except);
    }

    /// <summary>The window's outcome, or null if the programme gave up.</summary>
    public WindowOutcome? Solve(WindowSpan span, CancellationToken cancellationToken)
    {
        var time = problem.Time.Slice(span.First, span.Count);
        var (price, hours) = (market.Input(terms.PriceInput, time), time.StepHours);
        using var functions = ValueFunctions.Rent();
        if (functions.Solve(Steps(price, time, functions.Curves), problem.Options.TimeLimit, cancellationToken) is not { } path)
            return null;

        var outcome = new WindowOutcome(span.Kept);
        var (charge, discharge, stored) = outcome.AddBattery(battery.Name, store.DischargeMw, store.EnergyMwh, store.InitialMwh);
        double[] position = outcome.Add(market.Name, Channel.Position, ""), cash = outcome.Add(market.Name, Channel.Cash, terms.Line);
        for (var t = 0; t < path.Length; t++)
        {
            charge[t] = Snap(path[t].Added / store.ChargeEfficiency / hours, 0, store.ChargeMw);
            discharge[t] = Snap(-path[t].Added * store.DischargeEfficiency / hours, 0, store.DischargeMw);
            stored[t] = Snap(path[t].Level, store.MinMwh, store.MaxMwh);
            position[t] = discharge[t] - charge[t];
            // Adding 0 turns −0 into 0.
            cash[t] = (price[t] * hours * position[t]) + 0;
        }
        return outcome;
    }

    // A step gains price × (d − c) Δ, less the charge for ties, and adds (ηc c − d / ηd) Δ to the store.
    private StoreStep[] Steps(double[] price, TimeGrid time, CurveBuffer curves)
    {
        var tie = TieBreak.Charge(price.ToArray()) * time.StepHours;
        double soldMwh = store.DischargeMw * time.StepHours, boughtMwh = store.ChargeMw * time.StepHours;
        var steps = new StoreStep[price.Length];
        for (var t = 0; t < steps.Length; t++)
        {
            curves.Add(-soldMwh / store.DischargeEfficiency, soldMwh * (price[t] - tie));
            curves.Add(0, 0);
            curves.Add(boughtMwh * store.ChargeEfficiency, -boughtMwh * (price[t] + tie));
            var (lowest, highest) = t == steps.Length - 1 ? (store.InitialMwh, store.InitialMwh) : (store.MinMwh, store.MaxMwh);
            steps[t] = new(curves.Close(), 1, t == 0 ? store.InitialMwh : 0, new(lowest, 0), new(highest, 0));
        }
        return steps;
    }

    private static double Snap(double value, double lowest, double highest) =>
        value < lowest + Noise ? lowest : value > highest - Noise ? highest : value;
}
