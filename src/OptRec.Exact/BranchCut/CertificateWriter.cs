using OptRec.Exact.BranchCut.Cuts;
using OptRec.LeastSetup.Products;

namespace OptRec.Exact.BranchCut;

/// <summary>Writes a search tree as the certificate that docs/certificates.md describes. Without a tree, the bound is 0.</summary>
internal sealed class CertificateWriter(Instance instance, int[] sequence, long bound, SearchTree? tree)
{
    // A certificate over jobs needs nothing of version 2, so it stays one that every checker reads.
    private const int OverJobs = 1, OverProducts = 2;

    private readonly Dictionary<Cut, int> numberOf = [];
    private readonly List<Cut> cuts = [];

    /// <summary>The products that are the nodes, if the jobs are not.</summary>
    public ProductProblem? Products { get; init; } = tree?.Graph.Products;

    public void Write(TextWriter writer)
    {
        var nodes = Preorder().ToList();
        foreach (var (cut, _) in nodes.SelectMany(node => node.Steps).SelectMany(step => step.Prices.Cuts)) Number(cut);
        writer.Write(FormattableString.Invariant($$"""
            {"format":"optrec-certificate","version":{{(Products is null ? OverJobs : OverProducts)}},
            "checksum":"{{instance.Checksum()}}","shape":"{{(instance.IsClosed ? "tour" : "path")}}",
            "sequence":{{List(sequence)}},
            "value":{{instance.Evaluate(sequence)}},"bound":{{bound}},
            "directed":{{(tree?.Graph.IsDirected ?? true ? "true" : "false")}},"scale":{{tree?.Graph.Scale ?? 1}},

            """));
        if (Products is { } products)
            writer.Write($"\"products\":{List(Enumerable.Range(0, instance.Jobs).Select(products.ProductOf))},\n");
        WriteLines(writer, "cuts", cuts.Select(Describe));
        writer.Write(",\n");
        WriteLines(writer, "tree", nodes.Select(Describe).DefaultIfEmpty("{\"bounds\":[]}"));
        writer.Write("}\n");
    }

    private static string List<T>(IEnumerable<T> items) =>
        $"[{string.Join(',', items.Select(item => FormattableString.Invariant($"{item}")))}]";

    private static void WriteLines(TextWriter writer, string name, IEnumerable<string> items)
    {
        writer.Write($"\"{name}\":[");
        foreach (var (index, item) in items.Index()) writer.Write($"{(index == 0 ? "" : ",")}\n{item}");
        writer.Write(']');
    }

    // What lies below a node that already has the bound is left out.
    private bool IsLeaf(TreeNode node) => node.Children.Length == 0 || node.Bound >= bound;

    private IEnumerable<TreeNode> Preorder()
    {
        var waiting = new Stack<TreeNode>(tree is null ? [] : [tree.Root]);
        while (waiting.Count > 0)
        {
            var node = waiting.Pop();
            yield return node;
            if (IsLeaf(node)) continue;
            waiting.Push(node.Children[1]);
            waiting.Push(node.Children[0]);
        }
    }

    // A cut comes after those that it is made from.
    private void Number(Cut cut)
    {
        if (cut is BranchRow || numberOf.ContainsKey(cut)) return;
        foreach (var tooth in (cut as ZeroHalfCut)?.Teeth ?? []) Number(tooth);
        numberOf[cut] = cuts.Count;
        cuts.Add(cut);
    }

    private string Describe(Cut cut) => cut is ZeroHalfCut zeroHalf
        ? $$"""{"handle":{{List(zeroHalf.Handle)}},"teeth":{{List(zeroHalf.Teeth.Select(tooth => numberOf[tooth]))}},"side":{{cut.Side}}}"""
        : $$"""{"set":{{List(((SubtourCut)cut).Nodes)}},"side":{{cut.Side}}}""";

    private string Describe(TreeNode node)
    {
        var bounds = $"\"bounds\":{List(node.Steps.Select(step => Describe(node, step)))}";
        if (IsLeaf(node)) return $"{{{bounds}}}";
        var split = node.Split!;
        return $$$"""{{{{bounds}}},"split":{"from":{{{List(split.From)}}},"to":{{{List(split.To)}}},"most":{{{split.Most}}}}}""";
    }

    private string Describe(TreeNode node, ProofStep step)
    {
        var graph = tree!.Graph;
        var points = step.Prices.Points.Select((price, point) => price + (graph.BasePrices[point] * graph.Scale));
        var priced = step.Prices.Cuts.Where(entry => entry.Cut is not BranchRow).Select(entry => List([numberOf[entry.Cut], entry.Price]));
        long PriceOf(TreeNode side) => side.Row is { } row ? step.Prices.Cuts.Find(entry => entry.Cut == row).Price
            : side.IsMore ? step.Required.Find(entry => entry.Edge == side.EdgeIn(graph)).Price
            : 0;
        return $$"""{"points":{{List(points)}},"cuts":{{List(priced)}},"splits":{{List(node.Path().Reverse().Select(PriceOf))}}}""";
    }
}
