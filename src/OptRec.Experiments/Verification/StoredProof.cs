using OptRec.Certificates;
using OptRec.Readers;

namespace OptRec.Experiments;

/// <summary>A certificate in the place of an exact solver: it is checked, and nothing is searched.</summary>
internal sealed class StoredProof(string path) : ISolver
{
    public static void RequireSetup(Instance instance) => InputException.Require(
        instance.CostFunction.IsTourLength,
        "A certificate proves the least setup only, on one machine. Do without it, or pass --objective setup.");

    public CheckedProof Check(Instance instance)
    {
        RequireSetup(instance);
        try
        {
            return CertificateChecker.Check(InputFile.Open(path), instance);
        }
        catch (RefutedException e)
        {
            throw new SolverException($"{path}: the certificate does not hold: {e.Message}.");
        }
    }

    public static SolverResult ResultOf(CheckedProof proof) => new([.. proof.Sequence])
    {
        LowerBound = proof.Bound,
        Notes = proof.Bound == proof.Value ? new Dictionary<string, string> { [NoteNames.Proof] = NoteNames.Certificate } : [],
    };

    public SolverResult Solve(Instance instance, SolveOptions options, CancellationToken cancellation) => ResultOf(Check(instance));
}
