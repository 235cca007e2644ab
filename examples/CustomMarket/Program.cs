using BessModeling;
using BessModeling.Assets;
using BessModeling.Markets;
using BessModeling.Time;
using CustomMarket;
using SampleData;

var prices = Synthetic.DayAhead();
var calendar = new MarketCalendar(Synthetic.TimeZone);
var evenings = prices.Map((time, _) => calendar.ToLocal(time).Hour is >= 17 and < 21 ? 1 : 0);

var result = BessModel.Create(Synthetic.TimeZone)
    .AddBattery(new Battery { PowerMw = 10, EnergyMwh = 20, ChargeEfficiency = 0.95, DischargeEfficiency = 0.95 })
    .AddMarket(Products.DayAhead(prices))
    .AddMarket(new ExportRestraint(PricePerMwHour: 12, Congested: evenings, ConnectionMw: 10))
    .Build()
    .Solve();

Console.WriteLine("Synthetic prices, not a real market.");
foreach (var market in result.Markets) Console.WriteLine($"{market.Name,-16} {market.Revenue,12:N0}");
var givenUpMw = result.Markets["ExportRestraint"].Series["GivenUpMw"];
Console.WriteLine($"Given up on average: {givenUpMw.Values.Sum() / evenings.Values.Sum():F1} MW");
