using System.Text.Json;
using OptRec.Readers;

namespace OptRec.Certificates;

/// <summary>What a certificate has been checked to show, in units.</summary>
internal sealed record CheckedProof(int[] Sequence, long Value, long Bound, int Cuts, int Leaves);

/// <summary>Checks a certificate against an instance, as docs/certificates.md says. It shares no code with any solver.</summary>
internal sealed class CertificateChecker
{
    /// <summary>The most jobs or, in a certificate over products, the most products.</summary>
    public const int MaxNodes = 5000;
    private const int FormatVersion = 2, MostDepth = 10_000;
    private const long MostCutBytes = 1L << 30, MostScale = 1L << 40, MostPrice = 1L << 62;

    private readonly Claims claims;
    private readonly CheckedGraph graph;
    private readonly List<CheckedRow> cuts = [];
    private readonly long scale, bound;

    private CertificateChecker(Claims claims, JsonElement root, Instance instance, int[] nodeOfJob, long bound)
    {
        (this.claims, this.bound, scale) = (claims, bound, claims.Field(root, "scale", 1, MostScale));
        graph = new CheckedGraph(instance, nodeOfJob, directed: claims.Member(root, "directed").ValueKind != JsonValueKind.False);
    }

    /// <exception cref="InputException">The file is malformed, or past a limit.</exception>
    /// <exception cref="RefutedException">It does not prove its claim on this instance.</exception>
    public static CheckedProof Check(InputFile file, Instance instance)
    {
        var claims = new Claims(file);
        using var document = LenientJson.Parse(file, Claims.Remedy);
        var root = document.RootElement;
        if ($"{LenientJson.Member(root, "format")}" != "optrec-certificate") throw claims.Malformed("this is not a certificate");
        var version = claims.Field(root, "version", 1, long.MaxValue);
        if (version > FormatVersion)
            throw file.Error($"this certificate has format version {version}, and this OptRec reads up to {FormatVersion}. Update OptRec.");

        var sequence = claims.Indices(root, "sequence", Instance.MaxJobs);
        var (value, bound) = (claims.Field(root, "value", 0, MostPrice), claims.Field(root, "bound", 0, MostPrice));
        CheckSubject(claims, root, instance);
        Claims.Require(sequence.Order().SequenceEqual(Enumerable.Range(0, instance.Jobs)), "its sequence does not hold each job once");
        var switches = sequence.Zip(instance.IsClosed ? [.. sequence[1..], sequence[0]] : sequence[1..], instance.Setup);
        Claims.Require(switches.Sum() == value, "its sequence does not have the value that it claims");
        Claims.Require(bound <= value, "its bound is above its own sequence");
        var nodeOfJob = version == 1 ? OneNodeEach(instance) : Products(claims, root, instance);
        try
        {
            var checker = new CertificateChecker(claims, root, instance, nodeOfJob, bound);
            checker.DeriveCuts(root);
            return new(sequence, value, bound, checker.cuts.Count, checker.CheckTree(root));
        }
        catch (OverflowException)
        {
            throw claims.Malformed("the certificate's numbers are too large to check");
        }
    }

    private static void CheckSubject(Claims claims, JsonElement root, Instance instance)
    {
        Claims.Require(
            $"{claims.Member(root, "checksum")}" == instance.Checksum(),
            "it is for other setups. Give the instance and the reading options that it was made with");
        Claims.Require(
            $"{claims.Member(root, "shape")}" == (instance.IsClosed ? "tour" : "path"),
            instance.IsClosed ? "it is not for a closed tour. Drop --closed" : "it is not for a path. Pass --closed");
    }

    private static int[] OneNodeEach(Instance instance)
    {
        InputException.Require(instance.Jobs <= MaxNodes, $"A certificate of version 1 is for at most {MaxNodes} jobs.");
        return [.. Enumerable.Range(0, instance.Jobs)];
    }

    private static int[] Products(Claims claims, JsonElement root, Instance instance)
    {
        var products = claims.Indices(root, "products", MaxNodes);
        Claims.Require(products.Length == instance.Jobs, "it does not name one product for each job");
        Claims.Require(products.Distinct().Count() == products.Max() + 1, "one of its products has no job");
        return products;
    }

    private void DeriveCuts(JsonElement root)
    {
        long bytes = 0;
        foreach (var cut in claims.Items(root, "cuts"))
        {
            var row = LenientJson.Member(cut, "set") is null ? DeriveZeroHalf(cut) : DeriveSubtour(cut);
            Claims.Require(row.Side == claims.Field(cut, "side", long.MinValue, long.MaxValue), $"cut {cuts.Count} has the wrong side");
            bytes += row.Size;
            if (bytes > MostCutBytes) throw claims.Malformed("the certificate's cuts need more than the limit of 1 GiB");
            cuts.Add(row);
        }
    }

    private CheckedRow DeriveSubtour(JsonElement cut)
    {
        var set = claims.Set(cut, "set", graph.Nodes);
        Claims.Require(set.Length > 0 && set.Length < graph.Nodes, $"the set of cut {cuts.Count} is empty, or holds every node");
        return CheckedRow.Between(graph.Points, set, set.Select(graph.Entering), weight: 1, side: set.Sum(graph.Visits) - 1);
    }

    private CheckedRow DeriveZeroHalf(JsonElement cut)
    {
        var teeth = claims.Set(cut, "teeth", cuts.Count).Select(tooth => cuts[tooth]).ToList();
        return CheckedRow.ZeroHalf(graph.Points, graph.Degree, claims.Set(cut, "handle", graph.Points), teeth)
            ?? throw claims.Malformed($"cut {cuts.Count} has more than the limit of 256 kinds of point");
    }

    /// <summary>The nodes stand in preorder, and each split calls for two more. Returns the number of leaves.</summary>
    private int CheckTree(JsonElement root)
    {
        // No setup is negative, so a bound of 0 holds from the start.
        var waiting = new Stack<(int[][]? Edges, CheckedRow[] Splits)>([(bound == 0 ? null : graph.AllEdges(), [])]);
        var leaves = 0;
        foreach (var (index, node) in claims.Items(root, "tree").Index())
        {
            Claims.Require(waiting.Count > 0, "its tree has more nodes than its splits call for");
            var (edges, splits) = waiting.Pop();
            foreach (var prices in claims.Items(node, "bounds")) edges = ApplyBound(prices, edges, splits);
            if (LenientJson.Member(node, "split") is { } split)
            {
                Divide(split, edges, splits, waiting);
                continue;
            }

            Claims.Require(edges is null, $"node {index} of its tree is a leaf whose prices do not prove the bound");
            leaves++;
        }

        Claims.Require(waiting.Count == 0, "its tree lacks a side of a split, so it does not cover all sequences");
        return leaves;
    }

    private int[][]? ApplyBound(JsonElement prices, int[][]? edges, CheckedRow[] splits)
    {
        long Price(JsonElement value, string name)
        {
            var price = claims.Whole(value, name, -MostPrice, MostPrice);
            Claims.Require(price >= 0 || name == "points", "an inequality has a negative price");
            return price;
        }

        long[] points = [.. claims.Items(claims.Member(prices, "points"), "points", graph.Points).Select(price => Price(price, "points"))];
        var ofCuts = claims.Items(prices, "cuts").Select(pair => claims.Items(pair, "cuts", 2).ToArray())
            .Select(pair => (cuts[(int)claims.Whole(pair[0], "cuts", 0, cuts.Count - 1)], Price(pair[1], "cuts")));
        var listed = claims.Items(claims.Member(prices, "splits"), "splits", splits.Length);
        var ofSplits = splits.Zip(listed.Select(price => Price(price, "splits")));
        List<(CheckedRow Row, long Price)> rows = [.. ofCuts.Concat(ofSplits).Where(row => row.Item2 > 0)];
        return edges is null ? null : graph.Apply(edges, scale, points, rows, bound);
    }

    private void Divide(JsonElement split, int[][]? edges, CheckedRow[] splits, Stack<(int[][]?, CheckedRow[])> waiting)
    {
        if (splits.Length == MostDepth) throw claims.Malformed($"the certificate's tree is deeper than the limit of {MostDepth}");
        var (from, to) = (claims.Set(split, "from", graph.Nodes), claims.Set(split, "to", graph.Nodes).Select(graph.Entering));
        var most = claims.Field(split, "most", 0, Instance.MaxJobs + 1);
        var fewer = CheckedRow.Between(graph.Points, from, to, weight: 1, side: most);
        var more = CheckedRow.Between(graph.Points, from, to, weight: -1, side: -(most + 1));

        // Where none of the edges may be used, they are dropped.
        int[] Allowed(int[] heads, int u) =>
            fewer.KindOf[u] == 0 ? heads : Array.FindAll(heads, v => fewer.WeightsAt(u)[fewer.KindOf[v]] == 0);
        waiting.Push((edges, [.. splits, more]));
        waiting.Push((most == 0 ? edges?.Select(Allowed).ToArray() : edges, [.. splits, fewer]));
    }
}
