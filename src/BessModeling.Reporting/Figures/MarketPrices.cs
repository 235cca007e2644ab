using BessModeling.Dispatch;
using BessModeling.Formulation;
using BessModeling.Reporting.Drawing;
using BessModeling.Time;

namespace BessModeling.Reporting.Figures;

/// <summary>Finds the prices that markets declare, so that a user's own market is drawn like any other.</summary>
internal static class MarketPrices
{
    public const string Energy = $"Energy price ({Numbers.Money}/MWh)";
    public const string Capacity = $"Capacity price ({Numbers.Money}/MW/h)";
    public const string Other = $"Other prices ({Numbers.Money} per the product's unit)";

    public static List<(string Market, string Name, Profile Value, string Label)> Of(
        DispatchResult result, IReadOnlyList<IModelComponent> markets, Timeline time)
    {
        List<(string, string, Profile, string)> prices = [];
        foreach (var market in Guard.Given(markets))
        {
            var name = Guard.Given(market).Describe().Name;
            var traded = result.Markets.FirstOrDefault(other => other.Name == name) ?? throw new ArgumentException(
                $"The result has no market '{name}'. It has: {string.Join(", ", result.Markets.Select(other => other.Name))}.");
            foreach (var (index, input) in Declared(market).Index())
            {
                if (input.Value.Series is { } series && (series.Start > time.Start || series.End < time.End))
                    throw new ArgumentException($"{input.Name} of '{name}' has {series}, which do not cover {time}.");

                // A reserve is paid its first price for capacity, and any other for called energy. Other products have units of their own.
                var label = traded.BidMw is not null && index == 0
                    ? Capacity
                    : (traded.PositionMw ?? traded.BidMw) is null ? Other : Energy;
                prices.Add((name, index == 0 && label != Other ? name : $"{name} {input.Name}", input.Value, label));
            }
        }
        return prices;
    }

    private static IEnumerable<ModelInput> Declared(IModelComponent market)
    {
        List<ModelInput> inputs = [];
        _ = BessModel.Create("UTC").AddMarket(market).MapInputs(input =>
        {
            inputs.Add(input);
            return input.Value;
        });
        return inputs.Where(input => input.Kind == InputKind.Price);
    }
}
