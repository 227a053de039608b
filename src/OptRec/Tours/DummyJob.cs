namespace OptRec;

/// <summary>
/// The tour solvers' view of an instance. A path with free ends becomes a closed tour through one more node, the dummy job, to and from
/// which every switch is free. The matrix has a spare row and column of zeros for it, so nothing is copied.
/// </summary>
internal static class DummyJob
{
    extension(Instance instance)
    {
        /// <summary>The nodes of the tour. A path's dummy job has the number after the last job's.</summary>
        public int Nodes => instance.IsClosed ? instance.Jobs : instance.Jobs + 1;

        /// <summary>The sequence that a tour of all nodes stands for.</summary>
        public int[] FromTour(ReadOnlySpan<int> tour) =>
            instance.IsClosed ? Sequences.RotateTo(tour, 0) : Sequences.RotateTo(tour, instance.Jobs)[1..];
    }
}
