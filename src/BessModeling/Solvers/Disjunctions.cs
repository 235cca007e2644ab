using BessModeling.Optimization;

namespace BessModeling.Solvers;

/// <summary>Writes either-or rules into a linear model, each with a binary z: 1 allows the left side, and 0 the right.</summary>
internal sealed class Disjunctions(DisjunctiveModel problem, LinearModel model)
{
    private List<int>?[]? sharedRows;

    /// <summary>The textbook rows: left ≤ its bound × z, and right ≤ its bound × (1 − z). Returns z's column.</summary>
    public int Write(int index)
    {
        var (label, left, right) = problem.Exclusions[index];
        var z = model.AddVariable(label, 0, 1, isInteger: true).Column;
        foreach (var side in left.Where(side => side.Highest > 0))
            model.AddRow(label, double.NegativeInfinity, -side.Constant, [.. side.MergedTerms(), new(z, -side.Highest)]);
        foreach (var side in right.Where(side => side.Highest > 0))
            model.AddRow(label, double.NegativeInfinity, side.Highest - side.Constant, [.. side.MergedTerms(), new(z, side.Highest)]);
        return z;
    }

    /// <summary>Adds rows that cut off no schedule, but keep a fractional z from netting the two sides in a limit that they share.</summary>
    public void Tighten(int index, int z)
    {
        if (problem.Exclusions[index].Rivals is not var (left, right)) return;
        foreach (var r in (sharedRows ??= FindSharedRows())[index] ?? [])
        {
            var row = model.Rows[r];
            if (double.IsFinite(row.Upper)) Tighten(row, 1, row.Upper, left, right, z);
            if (double.IsFinite(row.Lower)) Tighten(row, -1, -row.Lower, left, right, z);
        }
    }

    // In a x − b y + rest ≤ limit, y is 0 while x is allowed, so a x + rest ≤ limit then. Otherwise x is 0, and rest ≤ its bound.
    private void Tighten(Row row, double sign, double limit, int left, int right, int z)
    {
        List<Term> rest = [];
        Term? own = null;
        double lowest = 0, highest = 0;
        foreach (var term in row.Terms)
        {
            var (scaled, column) = (new Term(term.Column, sign * term.Coefficient), model.Columns[term.Column]);
            if (term.Column == left || term.Column == right)
            {
                if (scaled.Coefficient > 0) own = scaled;
                continue;
            }
            rest.Add(scaled);
            lowest += scaled.Coefficient * (scaled.Coefficient > 0 ? column.Lower : column.Upper);
            highest += scaled.Coefficient * (scaled.Coefficient > 0 ? column.Upper : column.Lower);
        }
        if (own is not { } x || !double.IsFinite(highest - lowest)) return;
        var largest = x.Coefficient * model.Columns[x.Column].Upper;
        if (largest + highest <= limit) return;
        Add([x, .. rest], limit, highest);
        if (lowest < highest && largest + lowest > limit) Add([x], limit - lowest, 0);

        void Add(Term[] terms, double whenAllowed, double otherwise)
        {
            var (atOne, atZero) = x.Column == left ? (whenAllowed, otherwise) : (otherwise, whenAllowed);
            model.AddRow(row.Label, double.NegativeInfinity, atZero, atOne == atZero ? terms : [.. terms, new(z, atZero - atOne)]);
        }
    }

    // For each rule between two columns, the inequalities that hold both with opposite signs.
    private List<int>?[] FindSharedRows()
    {
        var found = new List<int>?[problem.Exclusions.Count];
        Dictionary<int, (int Rule, int Right)> byLeft = [];
        for (var i = 0; i < found.Length; i++)
        {
            if (problem.Exclusions[i].Rivals is var (left, right)) byLeft.TryAdd(left, (i, right));
        }
        var rows = problem.Linear.Rows;
        for (var r = 0; r < rows.Length; r++)
        {
            if (rows[r].Lower == rows[r].Upper || rows[r].Terms.Length > 12) continue;
            foreach (var term in rows[r].Terms)
            {
                if (!byLeft.TryGetValue(term.Column, out var rule)) continue;
                foreach (var other in rows[r].Terms)
                {
                    if (other.Column == rule.Right && other.Coefficient * term.Coefficient < 0) (found[rule.Rule] ??= []).Add(r);
                }
            }
        }
        return found;
    }
}
