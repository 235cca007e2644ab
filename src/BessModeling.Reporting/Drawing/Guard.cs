using System.Runtime.CompilerServices;
using static System.FormattableString;

namespace BessModeling.Reporting.Drawing;

/// <summary>Refuses what cannot be drawn.</summary>
internal static class Guard
{
    public static T Given<T>(T? value, [CallerArgumentExpression(nameof(value))] string name = "") where T : class =>
        value ?? throw new ArgumentNullException(name);

    public static string Text(string? text, [CallerArgumentExpression(nameof(text))] string name = "") => Given(text, name).Length <= 1000
        ? text!
        : throw new ArgumentException(Invariant($"The text has {text!.Length:N0} characters, but may have at most 1,000."), name);

    public static void Count(int count, int most, string what)
    {
        if (count < 1 || count > most) throw new ArgumentException(Invariant($"A chart takes 1 to {most:N0} {what}, but has {count:N0}."));
    }

    public static double[] Finite(IEnumerable<double>? values, string owner)
    {
        double[] copy = [.. values ?? throw new ArgumentException($"The values of '{owner}' are null.")];
        var bad = Array.FindIndex(copy, value => !(Math.Abs(value) <= 1e100));
        return bad < 0
            ? copy
            : throw new ArgumentException(Invariant($"Value {bad + 1} of '{owner}' is {copy[bad]}, but must be finite and within ±1e100."));
    }
}
