using BessModeling.Formulation;

namespace BessModeling.Dispatch;

/// <summary>One stage, and the components that it formulates, in order.</summary>
internal sealed record Stage(int Number, Part[] Parts);

/// <summary>A problem with its stages worked out, once for all its windows.</summary>
internal sealed class StagePlan
{
    public StagePlan(DispatchProblem problem)
    {
        Problem = problem;
        Part[] parts = [.. problem.Ordered];
        Names = [.. parts.Select(part => part.Name), .. problem.LeftOut];
        int[] numbers = [.. parts.Where(part => part.Role == Role.Market).Select(part => part.Declaration.Stage).DefaultIfEmpty().Distinct().Order()];
        Stages = [.. numbers.Select(number => new Stage(number, number == numbers[^1] ? parts : Visible(parts, number)))];
    }

    public DispatchProblem Problem { get; }

    public string[] Names { get; }

    public Stage[] Stages { get; }

    // A stage with no energy market could not make up for losses or calls, so it may use the next one without seeing its prices.
    private static Part[] Visible(Part[] parts, int stage)
    {
        var firstTrading = parts.Where(part => part.Declaration.IsTrading).Select(part => part.Declaration.Stage).DefaultIfEmpty().Min();
        return [.. from part in parts
                   where part.Declaration.Stage <= stage || (part.Declaration.IsTrading && part.Declaration.Stage == firstTrading)
                   select part.Declaration.Stage <= stage ? part : part.MapInputs(input => input.Kind == InputKind.Price ? 0 : input.Value)];
    }
}
