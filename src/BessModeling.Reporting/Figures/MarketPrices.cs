using BessModeling.Dispatch;
using BessModeling.Formulation;
using BessModeling.Reporting.Drawing;
using BessModeling.Time;

namespace BessModeling.Reporting.Figures;

/// <summary>Finds the prices that markets declare, so that a user's own market is drawn like any other.</summary>
internal static class MarketPrices
{
    public static List<(string Market, string Name, Profile Value, bool IsCapacity)> Of(
        DispatchResult result, IReadOnlyList<IModelComponent> markets, Timeline time)
    {
        List<(string, string, Profile, bool)> prices = [];
        foreach (var market in Guard.Given(markets))
        {
            var name = Guard.Given(market).Describe().Name;
            var traded = result.Markets.FirstOrDefault(other => other.Name == name) ?? throw new ArgumentException(
                $"The result has no market '{name}'. It has: {string.Join(", ", result.Markets.Select(other => other.Name))}.");
            foreach (var (index, input) in Declared(market).Index())
            {
                if (input.Value.Series is { } series && (series.Start > time.Start || series.End < time.End))
                    throw new ArgumentException($"{input.Name} of '{name}' has {series}, which do not cover {time}.");

                // A market that trades no energy is paid its first price for capacity, and any other for the energy that is called.
                prices.Add((name, index == 0 ? name : $"{name} {input.Name}", input.Value, index == 0 && traded.PositionMw is null));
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
