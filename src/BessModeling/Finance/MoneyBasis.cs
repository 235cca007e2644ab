namespace BessModeling.Finance;

/// <summary>Whether amounts and rates include inflation.</summary>
public enum MoneyBasis
{
    /// <summary>In the money of each year.</summary>
    Nominal,

    /// <summary>In the money of time 0.</summary>
    Real,
}
