namespace BessModeling.Solvers;

/// <summary>The solvers that run in process, through OR-Tools.</summary>
public enum SolverKind
{
    /// <summary>GLOP for linear programs and SCIP for those with integers. It needs no set-up.</summary>
    Default,

    /// <summary>SCIP.</summary>
    Scip,
}
