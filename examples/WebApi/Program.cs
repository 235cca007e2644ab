using WebApi;

ValuationHost.Build(WebApplication.CreateBuilder(args)).Run();
