namespace OptRec.Exact.Bounding;

/// <summary>Says when further rounded cuts no longer pay for the time that they add to each solve of the LP.</summary>
internal sealed class RoundingRule
{
    // The share of the gap that three rounds of rounded cuts must close to earn another.
    private const double LeastProgress = 0.03;

    // A rise of the LP's value below this is rounding error.
    private const double NoRise = 1e-6;

    private readonly List<double> values = [];
    private bool atRoot, idle, tailsOff;

    public bool Exhausted => idle || tailsOff;

    public void BeginCase(bool root)
    {
        values.Clear();
        (atRoot, tailsOff) = (root, false);
    }

    /// <summary>Takes the LP's value when no subtour cut or arc is left to add, and how far the incumbent lies above it.</summary>
    public void Record(double value, double gap)
    {
        values.Add(value);

        // Where setups tie in great numbers, a cut only moves the LP to an equal solution. That then holds for every case.
        idle |= atRoot && values is [var first, _, var third] && third - first < NoRise;
        tailsOff = values is [.., var earlier, _, _, _] && value - earlier < LeastProgress * gap;
    }
}
