namespace BessModeling.Optimization;

/// <summary>
/// An either-or rule: no expression on the left is above 0 while one on the right is, as with charging and discharging.
/// Every expression has a finite upper bound. Rules of one label's owner and name are neighbours in time by their index.
/// </summary>
internal readonly record struct Exclusion(Label Label, LinearExpression[] Left, LinearExpression[] Right)
{
    /// <summary>The two columns, if each side is one column that cannot be negative.</summary>
    public (int Left, int Right)? Rivals =>
        Left is [var left] && Right is [var right] && IsAmount(left) && IsAmount(right) && left[0].Column != right[0].Column
            ? (left[0].Column, right[0].Column)
            : null;

    /// <summary>By how much the rule is broken: the smaller of the two sides' largest values. At most 0 when it holds.</summary>
    public double Overlap(ReadOnlySpan<double> values) => Math.Min(Largest(Left, values), Largest(Right, values));

    public static double Largest(LinearExpression[] side, ReadOnlySpan<double> values)
    {
        var largest = double.NegativeInfinity;
        foreach (var expression in side) largest = Math.Max(largest, expression.Evaluate(values));
        return largest;
    }

    private static bool IsAmount(LinearExpression side) => side is { Count: 1, Constant: 0, Lowest: >= 0 } && side[0].Coefficient > 0;
}
