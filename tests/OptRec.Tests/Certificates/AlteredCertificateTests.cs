using System.Text.Json.Nodes;
using OptRec.Certificates;
using OptRec.LeastSetup;

namespace OptRec.Tests.Certificates;

/// <summary>Each forgery claims that a sequence which is not the best is optimal, so a checker that accepts one is wrong.</summary>
public class AlteredCertificateTests : Scratch
{
    private static readonly Lazy<List<(Instance Instance, string Text)>> Valid = new(() =>
    [
        .. (from seed in Enumerable.Range(0, 400)
            where seed % 7 is 0 or 5 or 6
            let instance = Samples.Awkward(seed, 14)
            let text = Proofs.Text(Proofs.FromPoorStart(instance, zeroHalfCuts: seed % 2 == 0))
            where text.Contains(seed % 2 == 0 ? "handle" : "split\":")
            select (instance, text)).Take(12),
        .. (from seed in Enumerable.Range(0, 400)
            where seed % 7 is 0 or 5 or 6
            let instance = WithTwins(Samples.Awkward(seed, 10), jobs: 14)
            let text = Proofs.Text(Proofs.OverProducts(instance, zeroHalfCuts: seed % 2 == 0))
            where text.Contains(seed % 2 == 0 ? "handle" : "split\":")
            select (instance, text)).Take(6),
    ]);

    [Fact]
    public void No_change_to_a_certificate_makes_a_false_claim_pass()
    {
        var refuted = 0;
        foreach (var (index, (instance, text)) in Valid.Value.Index())
        {
            for (var seed = 0; seed < 300; seed++)
            {
                var forged = Forge(instance, text, new RandomSource((1000 * index) + seed));
                var thrown = Record.Exception(() => Proofs.Check(forged, instance));
                Assert.True(thrown is RefutedException or InputException, $"{thrown}\n{forged}");
                refuted += thrown is RefutedException ? 1 : 0;
            }
        }

        Assert.Equal(18, Valid.Value.Count);
        Assert.InRange(refuted, 3000, 5400);
    }

    [Theory]
    [InlineData("leaf", "lacks a side")]
    [InlineData("side", "wrong side")]
    [InlineData("value", "value that it claims")]
    [InlineData("price", "negative price")]
    [InlineData("all nodes", "every node")]
    public void Each_rule_has_its_refusal(string change, string message)
    {
        var (instance, text) = Valid.Value.First(valid => valid.Text.Contains("split\":") && valid.Text.Contains("set"));
        var root = JsonNode.Parse(text)!;
        var cut = root["cuts"]![0]!;
        if (change == "leaf") root["tree"]!.AsArray().RemoveAt(root["tree"]!.AsArray().Count - 1);
        if (change == "side") cut["side"] = (int)cut["side"]! - 1;
        if (change == "value") (root["value"], root["bound"]) = (1, 1);
        if (change == "price") root["tree"]![0]!["bounds"]![0]!["cuts"]!.AsArray().Add(new JsonArray(0, -1));
        if (change == "all nodes") (cut["set"], cut["side"]) = (Numbers(Enumerable.Range(0, instance.Nodes)), instance.Nodes - 1);
        Assert.Contains(message, Assert.Throws<RefutedException>(() => Proofs.Check(root.ToJsonString(), instance)).Message);
    }

    [Fact]
    public void A_cheaper_matrix_is_not_proven_by_mending_the_checksum() => Assert.All(Valid.Value, valid =>
    {
        // Every arc that the certificate's sequence does not use becomes free, so another sequence is now cheaper.
        var root = JsonNode.Parse(valid.Text)!;
        var used = Oracles.Arcs(valid.Instance, [.. root["sequence"]!.AsArray().Select(job => (int)job!)]).ToHashSet();
        var cheaper =
            Instance.Create(14, (from, to) => used.Contains((from, to)) || used.Contains((to, from)) ? valid.Instance.Setup(from, to) : 0);
        if (valid.Instance.IsClosed) cheaper = cheaper.AsClosed();
        root["checksum"] = cheaper.Checksum();
        Assert.Contains("leaf", Assert.Throws<RefutedException>(() => Proofs.Check(root.ToJsonString(), cheaper)).Message);
    });

    [Theory]
    [InlineData("")]
    [InlineData("[1, 2]")]
    [InlineData("""{ "format": "optrec-certificate", "version": 3 }""")]
    [InlineData("""{ "format": "optrec-certificate", "version": 1, "sequence": [1e99] }""")]
    public void A_malformed_certificate_is_bad_input(string text) =>
        Assert.Throws<InputException>(() => Proofs.Check(text, Samples.Load("uniform:3")));

    [UnixFact]
    public void The_Python_checker_accepts_the_same_certificates_and_no_forgery() => Assert.All(Valid.Value.Skip(8), valid =>
    {
        using (var writer = new StreamWriter(At("instance.atsp"))) TsplibWriter.WriteInstance(writer, valid.Instance, "x", "");
        string[] shape = valid.Instance.IsClosed ? ["--closed"] : [];
        int Status(string text) => PythonChecker([At("instance.atsp"), Write("proof.json", text), .. shape]).Status;
        Assert.Equal(0, Status(valid.Text));
        Assert.All(Enumerable.Range(0, 4), seed => Assert.NotEqual(0, Status(Forge(valid.Instance, valid.Text, new RandomSource(seed)))));
    });

    /// <summary>Some products get a second job. A product's own switch costs what the next one's does.</summary>
    private static Instance WithTwins(Instance products, int jobs)
    {
        var count = products.Jobs;
        long Setup(int from, int to) => products.Setup(from, from == to ? (to + 1) % count : to);
        var twins = Instance.Create(jobs, (from, to) => Setup(from % count, to % count));
        return products.IsClosed ? twins.AsClosed() : twins;
    }

    private static JsonArray Numbers(IEnumerable<int> numbers) => [.. numbers.Select(number => JsonValue.Create(number))];

    /// <summary>Claims the sequence with its cheapest worsening swap, and changes a few numbers and list entries of the proof.</summary>
    private static string Forge(Instance instance, string text, RandomSource random)
    {
        var root = JsonNode.Parse(text)!;
        int[] best = [.. root["sequence"]!.AsArray().Select(job => (int)job!)];
        var worse = (from i in Enumerable.Range(0, best.Length)
                     from j in Enumerable.Range(0, i)
                     select best.Select((job, at) => at == i ? best[j] : at == j ? best[i] : job).ToArray())
            .Where(sequence => instance.Evaluate(sequence) > instance.Evaluate(best)).MinBy(sequence => instance.Evaluate(sequence))!;
        (root["sequence"], root["value"], root["bound"]) = (Numbers(worse), instance.Evaluate(worse), instance.Evaluate(worse));
        for (var edits = random.Next(4); edits > 0; edits--)
        {
            var parts = Parts((random.Next(5) == 0 ? root["products"] : null) ?? root[random.Next(2) == 0 ? "cuts" : "tree"]!).ToList();
            var part = parts[random.Next(parts.Count)];
            long[] steps = [-1, 1, -1L << 30, 1L << 30, 1L << 61];
            if (part is JsonArray { Count: > 0 } list) list.RemoveAt(random.Next(list.Count));
            else if (part is JsonValue number) number.ReplaceWith((long)number + steps[random.Next(steps.Length)]);
        }

        return root.ToJsonString();
    }

    private static IEnumerable<JsonNode> Parts(JsonNode node) => node switch
    {
        JsonArray list => list.SelectMany(item => Parts(item!)).Append(node),
        JsonObject members => members.SelectMany(member => Parts(member.Value!)),
        _ => [node],
    };
}
