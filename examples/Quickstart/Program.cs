using BessModeling;
using BessModeling.Assets;
using BessModeling.Data;
using BessModeling.Finance;
using BessModeling.Markets;
using BessModeling.Validation;
using SampleData;

if (args.Length > 2)
{
    Console.Error.WriteLine("Usage: Quickstart [day-ahead.csv [fcr.csv]]");
    return 2;
}

try
{
    Console.WriteLine(args.Length == 0 ? "Synthetic prices, not a real market." : $"Prices from {string.Join(" and ", args)}.");
    var dayAhead = args.Length == 0 ? Synthetic.DayAhead() : SeriesFile.Read(args[0]);
    var fcr = args.Length == 0 ? Synthetic.Fcr() : args.Length == 2 ? SeriesFile.Read(args[1]) : null;

    var battery = new Battery { PowerMw = 10, EnergyMwh = 20, ChargeEfficiency = 0.95, DischargeEfficiency = 0.95 };
    var model = BessModel.Create("Europe/Berlin").AddBattery(battery).AddMarket(Products.DayAhead(dayAhead));
    if (fcr is not null) model = model.AddMarket(Products.Fcr(fcr));
    var result = model.Build().Solve();

    foreach (var market in result.Markets) Console.WriteLine($"{market.Name,-10} {market.Revenue,12:N0}");
    Console.WriteLine($"{"Cycles",-10} {result.EquivalentFullCycles,12:N0}");

    double[] flows = [-6_000_000, .. Enumerable.Repeat(result.Profit / result.Years, 15)];
    Console.WriteLine($"{"NPV at 7 %",-10} {TimeValue.Npv(0.07, flows),12:N0}");
    Console.WriteLine($"{"IRR",-10} {TimeValue.Irr(flows),12:P1}");
    return 0;
}
catch (Exception error) when (error is SeriesFileException or ModelValidationException)
{
    Console.Error.WriteLine(error.Message.ReplaceLineEndings(" "));
    return 1;
}
