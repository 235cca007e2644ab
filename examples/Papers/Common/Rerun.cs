using BessModeling.Studies;

namespace Papers.Common;

/// <summary>One run of one paper: its settings and data, and the tables and findings that it has produced.</summary>
public sealed class Rerun
{
    private readonly List<Table> tables = [];
    private readonly List<Finding> findings = [];
    private readonly List<string> notes = [];
    private readonly Dictionary<string, Func<Chart>> drawings = [];
    private readonly IProgress<Stage>? progress;

    public Rerun(Settings settings, IProgress<Stage>? progress = null) =>
        (Settings, this.progress, Data) = (settings, progress, settings.DataFolder is { } folder ? new(folder, Note) : null);

    public Settings Settings { get; }

    /// <summary>The measured data, or null in a synthetic run.</summary>
    public DataFolder? Data { get; }

    public IReadOnlyList<Table> Tables => tables;

    public IReadOnlyList<Finding> Findings => findings;

    public IReadOnlyList<string> Notes => notes;

    /// <summary>The charts, by the names of their files. None is drawn until it is asked for.</summary>
    public IReadOnlyDictionary<string, Func<Chart>> Drawings => drawings;

    public IEnumerable<Figure> Figures => tables.OfType<FigureTable>().SelectMany(table => table.Figures);

    /// <summary>Whether comparable figures take the whole period. Synthetic data are compared with nothing, so a sample will do.</summary>
    public bool TakesWholePeriod => Data is not null || Settings.Size == Size.Full;

    private Standing Unchecked => Data is null ? Standing.Synthetic : Standing.MethodOnly;

    public T BySize<T>(T quick, T sample, T full) => Settings.Size switch { Size.Quick => quick, Size.Sample => sample, _ => full };

    public FigureTable Table(string title, Standing? standing = null) => Keep(new FigureTable(title, standing ?? Unchecked));

    public GridTable Grid(string title, string corner, params IEnumerable<(string Name, int Decimals)> columns) =>
        Keep(new GridTable(title, Unchecked, corner, [.. columns]));

    public void Finding(string claim, bool holds) => findings.Add(new(claim, holds));

    public void Note(string note) => notes.Add(note);

    public void Draw(string name, Func<Chart> chart) => drawings.Add(name, () => chart() with
    {
        Caption = Data is null ? "Synthetic data: the method only, and not the paper's result." : "The paper's method on stand-in data.",
    });

    public BessModelBuilder Model(string timeZone) => BessModel.Create(timeZone).WithSolver(Settings.Solver);

    /// <summary>Evaluates each point once, in parallel.</summary>
    public IReadOnlyDictionary<TPoint, TResult> Sweep<TPoint, TResult>(
        string name, IEnumerable<TPoint> points, Func<TPoint, TResult> evaluate)
        where TPoint : notnull =>
        Study.Create(name, evaluate)
            .RunAsync(StudyPlan.Of(points.Distinct()), progress: Track<StudyProgress>(name, done => (done.Completed, done.Total)))
            .GetAwaiter().GetResult().Outcomes.ToDictionary(outcome => outcome.Point.Parameters, outcome => outcome.Result);

    /// <summary>Passes on the progress of a library call.</summary>
    public IProgress<T> Track<T>(string name, Func<T, (int Done, int Total)> count) =>
        new Relay<T>(report => progress?.Report(new(name, count(report).Done, count(report).Total)));

    private T Keep<T>(T table) where T : Table
    {
        tables.Add(table);
        return table;
    }

    private sealed class Relay<T>(Action<T> report) : IProgress<T>
    {
        public void Report(T value) => report(value);
    }
}

/// <summary>How far a long step of a run has come.</summary>
public sealed record Stage(string Name, int Done, int Total);
