namespace OptRec.Batching;

/// <summary>A search at a falling temperature. An object serves one cooling at a time.</summary>
internal interface ICooler
{
    /// <summary>About how long a cooling of effort 1 takes. It only serves to plan the first.</summary>
    double SecondsPerEffort { get; }

    /// <param name="schedule">Each machine's nodes, from its start to the end. It is changed in place.</param>
    /// <param name="effort">How long to take, unless the deadline comes sooner.</param>
    /// <param name="deadline">In the budget's seconds.</param>
    /// <param name="look">Sees the schedule whenever that may be the best so far, and says whether to go on.</param>
    void Cool(List<int>[] schedule, double effort, double deadline, Func<bool> look);
}
