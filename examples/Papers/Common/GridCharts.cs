using System.Globalization;

namespace Papers.Common;

/// <summary>Draws columns of a grid, given by their places from 0, or all of them.</summary>
internal static class GridCharts
{
    /// <summary>The rows' names must be numbers. A cell without a value is left out.</summary>
    public static Chart Lines(this GridTable grid, string label, params int[] columns) => Charts.Lines(
        grid.Title,
        grid.Corner,
        label,
        [
            .. from column in Chosen(grid, columns)
               let rows = grid.Rows.Where(row => row.Values[column] is not null).ToList()
               where rows.Count > 0
               let x = rows.Select(row => double.Parse(row.Name, CultureInfo.InvariantCulture))
               select (grid.Columns[column].Name, x, rows.Select(row => row.Values[column]!.Value)),
        ]);

    /// <summary>A row that lacks a value is left out.</summary>
    public static Chart Bars(this GridTable grid, string label, params int[] columns)
    {
        var rows = grid.Rows.Where(row => Chosen(grid, columns).All(column => row.Values[column] is not null)).ToList();
        return Charts.Bars(
            grid.Title,
            label,
            [.. rows.Select(row => row.Name)],
            [.. Chosen(grid, columns).Select(column => (grid.Columns[column].Name, rows.Select(row => row.Values[column]!.Value)))]);
    }

    private static IEnumerable<int> Chosen(GridTable grid, int[] columns) =>
        columns.Length > 0 ? columns : Enumerable.Range(0, grid.Columns.Count);
}
