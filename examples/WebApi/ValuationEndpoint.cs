using System.Text.Json;
using BessModeling.Dispatch;
using BessModeling.Finance;
using BessModeling.Hosting;
using BessModeling.Markets;
using BessModeling.Solvers;
using BessModeling.Validation;
using Microsoft.AspNetCore.Http.Json;
using Microsoft.Extensions.Options;

namespace WebApi;

/// <summary>Values a battery, and answers every refusal with problem details.</summary>
internal static class ValuationEndpoint
{
    /// <summary>The token is cancelled when the caller hangs up or the time limit passes, and that stops the solver.</summary>
    public static async Task<IResult> PostAsync(
        HttpRequest http, BessModelFactory models, IOptions<ValuationLimits> limits, IOptions<JsonOptions> json,
        CancellationToken cancellation)
    {
        if (!http.HasJsonContentType())
            return Results.Problem("Send the body as application/json.", statusCode: StatusCodes.Status415UnsupportedMediaType);
        try
        {
            // The body is read here, because binding it to a parameter would not tell the caller what is wrong with it.
            var request = await JsonSerializer.DeserializeAsync<ValuationRequest>(http.Body, json.Value.SerializerOptions, cancellation)
                ?? throw new JsonException("The body is null.");
            var faults = request.Faults(limits.Value).ToList();
            return faults.Count > 0 ? Invalid(faults) : Results.Ok(await ValueAsync(request, models, cancellation));
        }
        catch (JsonException error)
        {
            return Invalid([(error.Path ?? "$", error.Message)]);
        }
        catch (BadHttpRequestException error)
        {
            return Results.Problem(error.Message, statusCode: error.StatusCode);
        }
        catch (ModelValidationException error)
        {
            return Invalid(error.Faults.Select(fault => (fault.Property, fault.Message)));
        }
        catch (Exception error) when (error is InfeasibleModelException or SolverException or ArgumentOutOfRangeException)
        {
            return Results.Problem(error.Message, statusCode: StatusCodes.Status422UnprocessableEntity);
        }
    }

    private static async Task<Valuation> ValueAsync(ValuationRequest request, BessModelFactory models, CancellationToken cancellation)
    {
        var model = models.Create(request.TimeZone).AddBattery(request.Battery.ToBattery())
            .AddMarket(Products.DayAhead(request.DayAhead.ToSeries()));
        if (request.Fcr is not null) model = model.AddMarket(Products.Fcr(request.Fcr.ToSeries()));

        var dispatch = await model.Build().SolveAsync(cancellation);
        var operation = OperatingYear.From(dispatch);
        var statement = request.Investment?.ToBusinessCase(operation.ScaledToYear()).Evaluate();
        return new(dispatch.Start, dispatch.End, dispatch.Profit, operation.Revenue, dispatch.RevenuePerMwYear,
            dispatch.EquivalentFullCycles, statement?.Npv, statement?.ProjectIrr, statement?.PaybackYears,
            statement?.Notes ?? operation.Notes);
    }

    private static IResult Invalid(IEnumerable<(string Field, string Message)> faults) => Results.ValidationProblem(
        faults.GroupBy(fault => fault.Field, fault => fault.Message).ToDictionary(field => field.Key, field => field.ToArray()));
}
