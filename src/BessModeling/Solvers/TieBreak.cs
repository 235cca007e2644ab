using BessModeling.Optimization;

namespace BessModeling.Solvers;

/// <summary>Settles ties with a charge that solvers notice, but that is too small to move a figure.</summary>
internal static class TieBreak
{
    // The objective can lose at most this share of a typical price for each MWh that is cycled.
    private const double Share = 1e-6;

    /// <summary>A copy of the linear model, with the charge in its objective.</summary>
    public static LinearModel Apply(DisjunctiveModel problem)
    {
        var model = problem.Linear.Copy();
        var charge = Share * TypicalGain(model);
        foreach (var amount in problem.TieBreaks)
        {
            for (var i = 0; i < amount.Count; i++)
            {
                var column = model.Columns[amount[i].Column];
                model.SetColumn(amount[i].Column, column with { Gain = column.Gain - (charge * amount[i].Coefficient) });
            }
        }
        return model;
    }

    // The median, because one penalty or price spike must not set the scale.
    private static double TypicalGain(LinearModel model)
    {
        List<double> gains = [];
        foreach (ref readonly var column in model.Columns)
        {
            if (column.Gain != 0) gains.Add(Math.Abs(column.Gain));
        }
        gains.Sort();
        return gains.Count == 0 ? 1e3 : gains[gains.Count / 2];
    }
}
