using BessModeling.Analysis;
using BessModeling.Assets;
using BessModeling.Degradation;
using BessModeling.Dispatch;
using BessModeling.Finance;
using BessModeling.Formulation;
using BessModeling.Validation;
using static System.FormattableString;

namespace BessModeling.Lifetime;

/// <summary>
/// The optimiser as the operation of a lifetime run. It reaches prices only through declared inputs, so any market works.
/// </summary>
internal sealed class ModelYears(Func<int, BessModel> modelFor, bool isFixed, LifetimeOptions options, Func<Battery, Battery> adapt,
    CancellationToken cancellationToken)
{
    private (BessModel Model, Battery[] Batteries, YearRun Run)? last;

    public LifetimeResult Run(IProgress<LifetimeYear>? progress)
    {
        var first = Model(1);
        var faults = new Faults(nameof(LifetimeRun));
        Battery[] rated = BatteriesOf(first);
        CheckPaths(first.Problem, faults);
        var loop = new LifeLoop(rated, options, faults);

        // A year's own prices are checked now, so that a fault in the last of them does not cost the solves before it.
        var swaps = isFixed && options.Prices.Any(path => path.Values is not null);
        for (var year = 2; swaps && year <= options.Years; year++) Problem(Recipe(first, rated, year), year);
        return loop.Run(year => Operate(year == 1 ? first : Model(year), year, rated, loop), progress, cancellationToken);
    }

    private BessModel Model(int year) =>
        modelFor(year) ?? throw new InvalidOperationException(Invariant($"The function gave no model for year {year}."));

    private Battery[] BatteriesOf(BessModel model) =>
        [.. model.Problem.Parts.Select(part => part.Component).OfType<Battery>().Select(adapt)];

    private YearRun Operate(BessModel model, int year, Battery[] rated, LifeLoop loop)
    {
        var faults = new Faults(Invariant($"The model of year {year}"));
        var own = BatteriesOf(model);
        if (!own.Select(Cells).SequenceEqual(rated.Select(Cells)))
            faults.Add("Batteries", "differ from those of year 1 in name, order or rated energy. Add cells through Augmentations.");
        CheckPaths(model.Problem, faults);
        CheckRepeats(model, own, faults);
        faults.ThrowIfAny();

        Battery[] aged = [.. own.Select((battery, i) => loop.Aged(i, battery))];
        var samePrices = options.Prices.All(path => path.Repeats(year));
        if (last is var (lastModel, lastBatteries, run) && samePrices && lastModel == model && lastBatteries.SequenceEqual(aged))
            return run;

        var results = Solve(Recipe(model, aged, year), year);
        run = new(OperatingYear.From(results),
            [.. results.Select(part => (Array.ConvertAll(aged, battery => Duty.Of(part.Result.Batteries[battery.Name])), part.Weight))]);
        last = (model, aged, run);
        return run;

        static (string, double, Sizing?) Cells(Battery battery) => (battery.Name, battery.EnergyMwh, battery.Sizing);
    }

    private (DispatchResult Result, double Weight)[] Solve(ModelRecipe recipe, int year)
    {
        var problem = Problem(recipe, year);
        if (options.Periods.Count == 0) return [(Dispatcher.Solve(problem, null, cancellationToken), 1)];
        var sample = RepresentativeDispatch.Run(new BessModel(recipe), options.Periods, null, cancellationToken);
        return [.. sample.Periods.Select(period => (period.Result, period.Weight)).OrderBy(period => period.Result.Start)];
    }

    private void CheckRepeats(BessModel model, Battery[] batteries, Faults faults)
    {
        var (period, isSample) = (model.Time.End - model.Time.Start, options.Periods.Count > 0);
        if (!isSample) LifeLoop.CheckPeriod(period, faults);
        if (!isSample && period >= 0.99 * Wear.Year) return;

        foreach (var battery in batteries.Where(EndsElsewhere))
        {
            faults.For($"Battery '{battery.Name}'").Add(
                battery.FreeFinalSoc ? nameof(battery.FreeFinalSoc) : nameof(battery.FinalSoc),
                "is set, so repeating the period would make or lose energy. Leave it out, or model a whole year.");
        }
        if (!isSample && model.Problem.Parts.Any(part => part.Component is GridConnection grid
            && (grid.MonthlyPeakChargePerMw > 0 || grid.YearlyPeakChargePerMw > 0)))
        {
            faults.Add("Period", "is shorter than a year, so each repeat of it would pay the peak charge in full. "
                + "Model a whole year, or give the days as LifetimeOptions.Periods, which pay in proportion.");
        }
    }

    private static bool EndsElsewhere(Battery battery) =>
        battery.FreeFinalSoc || (battery.FinalSoc ?? battery.InitialSoc) != battery.InitialSoc;

    /// <summary>The model with a year's batteries and inputs.</summary>
    private ModelRecipe Recipe(BessModel model, Battery[] batteries, int year)
    {
        var problem = model.Problem.MapInputs(input =>
            options.Prices.Where(path => path.Matches(input)).Aggregate(input.Value, (value, path) => path.Apply(value, year)));
        return model.Recipe with
        {
            Parts = [.. problem.Parts.Select(part =>
                part with { Component = Array.Find(batteries, battery => battery.Name == part.Name) ?? part.Component })],
            Step = model.Time.Step,
            Days = null,
            Period = (model.Time.Start, model.Time.End),
        };
    }

    /// <summary>Checks a year as a new model is checked.</summary>
    private static DispatchProblem Problem(ModelRecipe recipe, int year)
    {
        var label = Invariant($"year {year}");
        try
        {
            return recipe.Validate() with { Label = label };
        }
        catch (ModelValidationException error)
        {
            throw new ModelValidationException([.. error.Faults.Select(fault => fault with { Message = $"In {label}: {fault.Message}" })]);
        }
    }

    private void CheckPaths(DispatchProblem problem, Faults faults)
    {
        ModelInput[] inputs = [.. problem.Parts.SelectMany(part => part.Inputs)];
        for (var i = 0; i < options.Prices?.Count; i++)
        {
            if (options.Prices[i] is not { } path) continue;
            var (name, matched) = (Invariant($"{nameof(options.Prices)}[{i}]"), Array.FindAll(inputs, path.Matches));
            if (matched.Length == 0) faults.Add(name, $"matches no input. The model declares {Names(inputs)}.");
            if (matched.Length > 1 && path.Values is not null)
                faults.Add(name, $"has Values, so it must match one input, but it matches {Names(matched)}. Set Component and Input.");
        }

        static string Names(ModelInput[] listed) => string.Join(", ", listed.Select(input => $"'{input.Component}' {input.Name}"));
    }
}
