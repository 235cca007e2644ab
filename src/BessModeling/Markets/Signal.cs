using BessModeling.Formulation;
using BessModeling.Time;
using BessModeling.Validation;
using static System.FormattableString;

namespace BessModeling.Markets;

/// <summary>Checks on inputs that switch something on and off, or that hold for a whole block.</summary>
internal static class Signal
{
    public static bool CheckBinary(ModelOutline outline, Faults faults, string property)
    {
        var values = outline.Input(property);
        var t = values.AsSpan().IndexOfAnyExcept(0, 1);
        if (t >= 0)
        {
            faults.Add(property, Invariant($"is {values[t]:G6} in the step at {outline.Time.Calendar.Describe(outline.Time.TimeAt(t))}, ")
                + "but must be 0 or 1.");
        }
        return t < 0;
    }

    public static bool CheckSteady(ModelOutline outline, Faults faults, string property, BlockPattern? blocks)
    {
        var values = outline.Input(property);
        foreach (var block in outline.Time.Blocks(blocks))
        {
            var change = values.AsSpan(block.First, block.Count).IndexOfAnyExcept(values[block.First]);
            if (change < 0) continue;
            faults.Add(property, $"changes at {outline.Time.Calendar.Describe(outline.Time.TimeAt(block.First + change))}, "
                + "but must stay the same through a block.");
            return false;
        }
        return true;
    }
}
