namespace OptRec.Readers.Plants;

/// <summary>
/// The job that <c>--first</c> names on one of several machines. It gets a product of its own, and its machine a state of its own. That
/// state leads only to that product, and nothing else does, so solvers need not know of it.
/// </summary>
/// <param name="Job">The job.</param>
/// <param name="Machine">Its machine.</param>
/// <param name="Product">The job's real product.</param>
/// <param name="Products">The number of real products.</param>
internal sealed record RunningJob(int Job, int Machine, int Product, int Products)
{
    public const int AddedProducts = 2;

    public int OwnProduct => Products;

    public int OwnState => Products + 1;

    /// <summary>A table with the two further products. The job is set up already.</summary>
    public Func<int, int, decimal?> Extend(Func<int, int, decimal?> table) => (from, to) =>
        from == OwnState ? to == OwnProduct ? 0 : null
        : to >= OwnProduct ? null
        : table(from == OwnProduct ? Product : from, to);
}
