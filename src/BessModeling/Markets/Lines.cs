namespace BessModeling.Markets;

/// <summary>The ledger lines of the built-in markets.</summary>
internal static class Lines
{
    public const string Energy = "energy";
    public const string Fee = "fee";
    public const string Capacity = "capacity";
    public const string HoldingCost = "holding cost";
    public const string Penalty = "penalty";
}
