using BessModeling.Validation;
using MathNet.Numerics.RootFinding;
using static System.FormattableString;

namespace BessModeling.Finance;

/// <summary>The value of an input, such as CAPEX, a tariff or a cycle life, at which a project just pays.</summary>
public sealed record BreakEven
{
    private const int ScanIntervals = 16;

    /// <summary>The input at which the outcome is zero, or jumps across zero; null if none was found in the range.</summary>
    public double? Value { get; init; }

    /// <summary>A sentence that gives the break-even and the side on which the outcome is positive, or says why there is none.</summary>
    public required string Explanation { get; init; }

    /// <summary>Finds the input at which a business case has a net present value of zero.</summary>
    /// <param name="businessCase">Makes the case for a value of the input.</param>
    /// <param name="low">The lowest value to try; finite.</param>
    /// <param name="high">The highest value to try; above <paramref name="low"/>.</param>
    public static BreakEven Find(Func<double, BusinessCase> businessCase, double low, double high)
    {
        ArgumentNullException.ThrowIfNull(businessCase);
        return Find(value => businessCase(value).Evaluate().Npv, low, high);
    }

    /// <summary>
    /// Finds the input at which any outcome is zero. If the outcome has one sign at both ends, 15 values between them are tried,
    /// and the first change of sign is followed.
    /// </summary>
    /// <param name="outcome">Gives a finite figure, such as an IRR less its target, for a value of the input.</param>
    /// <param name="low">The lowest value to try; finite.</param>
    /// <param name="high">The highest value to try; above <paramref name="low"/>.</param>
    public static BreakEven Find(Func<double, double> outcome, double low, double high)
    {
        ArgumentNullException.ThrowIfNull(outcome);
        var faults = new Faults("Break-even");
        if (faults.Finite(nameof(low), low) & faults.Finite(nameof(high), high))
            faults.Require(high > low && double.IsFinite(high - low), nameof(high), high, Invariant($"above low, which is {low:G10}"));
        faults.ThrowIfAny();

        // An outcome may be a year's dispatch, so none is computed twice.
        Dictionary<double, double> known = [];
        var inside = Enumerable.Range(1, ScanIntervals - 1).Select(i => low + ((high - low) / ScanIntervals * i));
        if (At(low) == 0) return Found(low, "");
        foreach (var end in inside.Prepend(high))
        {
            if (At(end) == 0) return Found(end, "");
            if (Math.Sign(At(end)) != Math.Sign(At(low))) return Between(low, end);
        }
        return new()
        {
            Explanation = Invariant(
                $"There is no break-even from {low:G6} to {high:G6}: the outcome is {At(low):G6} and {At(high):G6} at those ends, ")
                + $"and {(At(low) > 0 ? "positive" : "negative")} at each value tried between them.",
        };

        BreakEven Between(double from, double to)
        {
            var scale = Math.Max(Math.Abs(At(from)), Math.Abs(At(to)));
            double Input(double share) => Math.Clamp(double.Lerp(from, to, share), from, to);
            var root = Input(Brent.FindRoot(share => At(Input(share)) / scale, 0, 1, accuracy: 1e-13, maxIterations: 1000));
            var jump = Math.Abs(At(root)) > 1e-6 * scale ? ", where the outcome jumps across zero" : "";
            return Found(root, $"{jump}. The outcome is positive {(At(from) > 0 ? "below" : "above")} it");
        }

        double At(double value)
        {
            if (!known.TryGetValue(value, out var result)) known[value] = result = outcome(value);
            return double.IsFinite(result)
                ? result
                : throw new ArgumentException(Invariant($"The outcome at {value:G10} is {result}, but must be finite."), nameof(outcome));
        }
    }

    private static BreakEven Found(double value, string detail) => new()
    {
        Value = value,
        Explanation = Invariant($"The break-even is {value:G6}{detail}."),
    };
}
