namespace OptRec;

/// <summary>The names and values in <see cref="SolverResult.Notes"/> that reports and scripts rely on.</summary>
internal static class NoteNames
{
    /// <summary>Whether a GA's best sequence was built as a start or came from evolution.</summary>
    public const string Origin = "origin";
    public const string Start = "start";

    /// <summary>What proved optimality; absent without a proof.</summary>
    public const string Proof = "proof";
    public const string AssignmentBound = "assignment bound";
    public const string LpBound = "LP bound";
    public const string IntegerModel = "integer model";
    public const string SearchTree = "search tree";
    public const string FamilyOrders = "search over the orders of the families";
    public const string ProductTour = "best tour of the products";
    public const string FlowModel = "flow model over products";

    public const string NothingLate = "fact that no job is late";
    public const string CapacityBound = "capacity bound";
    public const string LagrangianBound = "Lagrangian bound";
    public const string Partition = "partition of all lines that fit";
    public const string DynamicProgram = "dynamic program";

    public const string Certificate = "certificate";

    /// <summary>The solver that finished a proof which another began.</summary>
    public const string TakenOverBy = "takenOverBy";

    public const string Backend = "backend";

    /// <summary>Why a solver gave up before its time limit.</summary>
    public const string Stopped = "stopped";

    public static string OriginOf(bool evolved) => evolved ? "evolution" : Start;
}
