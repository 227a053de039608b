using System.Text;
using OptRec.Certificates;
using OptRec.Exact;
using OptRec.Exact.BranchCut;
using OptRec.LeastSetup.Products;
using OptRec.Readers;
using OptRec.Tours;

namespace OptRec.Tests;

internal static class Proofs
{
    /// <summary>
    /// A proof from the jobs in their listed order, with no heuristic. Without zero-half cuts, small instances branch too.
    /// </summary>
    public static SolverResult FromPoorStart(Instance instance, bool zeroHalfCuts, SolveOptions? options = null, LpSolver lp = default)
    {
        options = (options ?? new()) with { Certify = true };
        var budget = new Budget(instance, options, default);
        var best = new Incumbent(instance.Nodes, budget);
        best.Offer(Sequences.Identity(instance.Nodes), instance.Evaluate(Sequences.Identity(instance.Jobs)));
        var relaxation = new Relaxation(instance, Assignment.Solve(instance, () => false));
        return new BranchCutSearch(instance, relaxation, best, options, budget) { Lp = lp, UsesZeroHalfCuts = zeroHalfCuts }.Prove(
            _ => null);
    }

    /// <summary>The same over products, from the sequence that the transport gives.</summary>
    public static SolverResult OverProducts(Instance instance, bool zeroHalfCuts, LpSolver lp = default)
    {
        var options = new SolveOptions { Certify = true };
        var budget = new Budget(instance, options, default);
        var twins = instance.Twins ?? TwinFinder.Find(instance.Matrix, instance.Jobs, instance.Jobs + 1)!;
        var products = new ProductSearch(new ProductProblem(instance, twins), options, budget);
        return new BranchCutSearch(products, options, budget) { Lp = lp, UsesZeroHalfCuts = zeroHalfCuts }.Prove(_ => null);
    }

    public static string Text(SolverResult result)
    {
        using var text = new StringWriter();
        result.WriteCertificate!(text);
        return text.ToString();
    }

    public static CheckedProof Check(string certificate, Instance instance) =>
        CertificateChecker.Check(InputFile.FromBytes("proof", Encoding.UTF8.GetBytes(certificate)), instance);
}
