using BessModeling.Formulation;
using BessModeling.Time;
using BessModeling.Validation;

namespace BessModeling.Degradation;

/// <summary>Cuts each step where the cells' temperature changes, for models that depend on it.</summary>
internal abstract class ThermalTracker(string model, Profile celsius, double costPerMwh) : IAgingTracker
{
    protected const double ReferenceKelvin = 298.15;
    private const double ZeroCelsius = 273.15, Coldest = -20, Hottest = 60;
    private const string Property = "TemperatureCelsius";

    private double lastCelsius = double.NaN, factor, dischargedMwh;

    public static void Check(Faults faults, Profile celsius, double costPerMwh)
    {
        faults.NotNegative("CostPerMwh", costPerMwh);
        var values = celsius.Series is null ? [celsius.Constant] : celsius.Series.AsSpan();
        foreach (var value in values)
        {
            if (!faults.Require(value is >= Coldest and <= Hottest, Property, value,
                value > 200 ? "from -20 to 60, in °C and not in kelvin" : "from -20 to 60")) return;
        }
    }

    public void Add(in AgingStep operation)
    {
        dischargedMwh += operation.DischargedMwh;
        if (celsius.Series is not { } series)
        {
            Add(operation.Duration.TotalSeconds, operation.StartSoc, operation.EndSoc, Factor(celsius.Constant));
            return;
        }

        long from = (operation.Start - series.Start).Ticks, length = operation.Duration.Ticks, step = series.Step.Ticks;
        if (from < 0 || from + length > step * series.Count) RefuseUncovered(series, operation);
        var soc = operation.StartSoc;
        for (long done = 0, until; done < length; done = until)
        {
            var (index, into) = Math.DivRem(from + done, step);
            until = Math.Min(length, done + step - into);
            var next = until == length ? operation.EndSoc : operation.StartSoc + ((operation.EndSoc - operation.StartSoc) * until / length);
            Add((double)(until - done) / TimeSpan.TicksPerSecond, soc, next, Factor(series[(int)index]));
            soc = next;
        }
    }

    public AgingResult Result() => Losses() with { WearCost = costPerMwh * dischargedMwh };

    /// <summary>How much faster the cells age than at 25 °C.</summary>
    protected abstract double Acceleration(double kelvin);

    protected abstract void Add(double seconds, double fromSoc, double toSoc, double acceleration);

    protected abstract AgingResult Losses();

    private double Factor(double value)
    {
        if (value != lastCelsius) (lastCelsius, factor) = (value, Acceleration(value + ZeroCelsius));
        return factor;
    }

    private void RefuseUncovered(TimeSeries series, in AgingStep operation)
    {
        var faults = new Faults(model);
        faults.Add(Property, $"has {series}, but must cover the step from {TimeText.Utc(operation.Start)}.");
        faults.ThrowIfAny();
    }
}
