using MathNet.Numerics.LinearAlgebra;

namespace BessModeling.Uncertainty;

/// <summary>
/// A stationary ARMA process with unit noise as a[t+1] = T a[t] + R ε, whose value is a[t][0].
/// T holds φ in its first column and ones above its diagonal, and R is (1, θ).
/// </summary>
internal sealed class ArmaStateSpace
{
    private readonly double[] ar, shock;
    private readonly int size;

    public ArmaStateSpace(IReadOnlyList<double> phi, IReadOnlyList<double> theta)
    {
        size = Math.Max(phi.Count, theta.Count + 1);
        ar = [.. phi, .. new double[size - phi.Count]];
        shock = [1, .. theta, .. new double[size - theta.Count - 1]];

        // P = Σ T^k R R' T'^k, with twice as many terms after each round.
        var power = CreateMatrix.Dense<double>(size, size, (row, column) => (column == 0 ? ar[row] : 0) + (column == row + 1 ? 1 : 0));
        Covariance = CreateMatrix.Dense<double>(size, size, (row, column) => shock[row] * shock[column]);
        for (var round = 0; round < 64 && power.InfinityNorm() > 1e-9; round++, power *= power)
            Covariance += (power * Covariance).TransposeAndMultiply(power);
    }

    /// <summary>The stationary covariance of the state.</summary>
    public Matrix<double> Covariance { get; }

    /// <summary>The symmetric square root of the covariance. Unlike a Cholesky factor, it exists when terms cancel.</summary>
    public Matrix<double> CovarianceRoot()
    {
        var parts = Covariance.Evd(Symmetricity.Symmetric);
        return (parts.EigenVectors * parts.D.Map(value => Math.Sqrt(Math.Max(0, value)))).TransposeAndMultiply(parts.EigenVectors);
    }

    public void Advance(double[] state, double noise)
    {
        var value = state[0];
        for (var i = 0; i < size; i++) state[i] = (ar[i] * value) + (i + 1 < size ? state[i + 1] : 0) + (shock[i] * noise);
    }

    /// <summary>
    /// The Kalman filter's one-step errors, each over its standard deviation, and the sum of the logarithms of their variances.
    /// It uses the Chandrasekhar recursions, which update two vectors instead of the covariance matrix.
    /// </summary>
    public (double[] Errors, double LogVariances) Innovations(double[] values)
    {
        double[] state = new double[size], errors = new double[values.Length], gain = Covariance.Column(0).ToArray();
        Advance(gain, 0);
        double[] change = [.. gain];
        double variance = Covariance[0, 0], weight = -1 / variance, logVariances = 0;
        double deviation = Math.Sqrt(variance), logVariance = Math.Log(variance);
        var isSettled = false;
        for (var t = 0; t < values.Length; t++)
        {
            var error = values[t] - state[0];
            errors[t] = error / deviation;
            logVariances += logVariance;
            Advance(state, 0);
            var correction = error / variance;
            for (var i = 0; i < size; i++) state[i] += gain[i] * correction;
            if (isSettled) continue;

            // The covariance changes by weight × change × change'.
            double first = change[0], next = variance + (weight * first * first), largest = 0;
            Advance(change, 0);
            for (var i = 0; i < size; i++)
            {
                (gain[i], change[i]) = (gain[i] + (weight * first * change[i]), change[i] - (gain[i] * first / variance));
                largest = Math.Max(largest, Math.Abs(change[i]));
            }
            (weight, variance) = (weight * variance / next, next);
            (deviation, logVariance, isSettled) = (Math.Sqrt(variance), Math.Log(variance), Math.Abs(weight) * largest * largest < 1e-20);
        }
        return (errors, logVariances);
    }
}
