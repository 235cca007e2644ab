namespace BessModeling.Optimization;

/// <summary>A comparison of two expressions, made with <c>&lt;=</c>, <c>&gt;=</c> or <see cref="LinearExpression.EqualTo"/>.</summary>
public readonly struct Constraint
{
    internal Constraint(LinearExpression left, LinearExpression right, double lower, double upper) =>
        (Left, Right, Lower, Upper) = (left, right, lower, upper);

    internal LinearExpression Left { get; }

    internal LinearExpression Right { get; }

    /// <summary>The bounds on Left − Right.</summary>
    internal double Lower { get; }

    internal double Upper { get; }
}
