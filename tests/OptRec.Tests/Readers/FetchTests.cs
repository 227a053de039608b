using System.Net;
using System.Net.Sockets;
using System.Text;
using OptRec.Catalogues;

namespace OptRec.Tests.Readers;

public class FetchTests : Scratch
{
    private static readonly CatalogueEntry Entry = new("t.atsp", 3, Inputs.Read(TsplibTests.Full).Checksum(), null, null, "", []);

    [Fact]
    public void A_file_is_fetched_once_and_checked()
    {
        using var server = Serve(TsplibTests.Full);
        Assert.True(Fetch(server));
        Assert.False(Fetch(server));
        Assert.Equal(TsplibTests.Full, File.ReadAllText(At("t.atsp")));
    }

    [Fact]
    public void A_wrong_checksum_leaves_no_file() => AssertRefused(Serve(TsplibTests.Full.Replace("5 6", "5 7")), "checksum");

    [Fact]
    public void A_broken_transfer_leaves_no_file() => AssertRefused(Serve(TsplibTests.Full, missingBytes: 50), "could not be downloaded");

    [Fact]
    public void A_silent_server_times_out() => AssertRefused(Serve(null), "No answer", seconds: 0.3);

    [Fact]
    public void A_list_of_arcs_is_fetched_from_its_own_place_and_saved_as_TSPLIB()
    {
        var expected = Inputs.Read("0 1 2\n3 0 4\n5 6 0");
        var entry = new CatalogueEntry("t.atsp", 3, expected.Checksum(), null, null, "", ["dimacs"]) { Original = "dataset/t/t_C.pctsp" };
        Write("source/dataset/t/t_C.pctsp", "0 0 999 \n0 1 1 \n0 2 2 \n1 0 3 \n1 1 999 \n1 2 4e+00 \n2 0 5 \n2 1 6 \n2 2 999 \n");
        using var fetcher = new InstanceFetcher(At("source"), At("copy"), TimeSpan.FromSeconds(60));
        Assert.True(fetcher.Fetch(entry, default));
        Assert.Equal(expected.Checksum(), Samples.Load(At("copy/t.atsp")).Checksum());
    }

    [DataFact("roads/road400.vrp")]
    public void The_DIMACS_and_road_sets_have_their_checksums() => Assert.All([.. Catalogue.Find("dimacs"), .. Catalogue.Find("roads")], entry =>
    {
        var locator = new InstanceLocator(Data.Find(entry.Collection.Folder));
        Assert.Equal(entry.Checksum, locator.LoadOne(entry.Name).Instance.Checksum());
    });

    [DataFact]
    public void The_command_fetches_from_a_folder()
    {
        Assert.Equal(0, Finish(Start("instances", "fetch", "paper", "--from", Data.Folder!, "--data", "copy")).Status);
        Assert.Equal(9, Directory.GetFiles(At("copy")).Length);
    }

    private static TcpListener Serve(string? body, int missingBytes = 0)
    {
        var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        if (body is null) return listener;
        new Thread(() =>
        {
            using var client = listener.AcceptTcpClient();
            using var reader = new StreamReader(client.GetStream());
            while (reader.ReadLine() is { Length: > 0 }) continue;
            client.GetStream()
                .Write(Encoding.ASCII.GetBytes($"HTTP/1.1 200 OK\r\nContent-Length: {body.Length + missingBytes}\r\n\r\n{body}"));
        })
        { IsBackground = true }.Start();
        return listener;
    }

    private bool Fetch(TcpListener server, double seconds = 60)
    {
        using var fetcher = new InstanceFetcher($"http://{server.LocalEndpoint}", At(""), TimeSpan.FromSeconds(seconds));
        return fetcher.Fetch(Entry, default);
    }

    private void AssertRefused(TcpListener server, string cause, double seconds = 60)
    {
        using (server) Assert.Contains(cause, Assert.Throws<InputException>(() => Fetch(server, seconds)).Message);
        Assert.Empty(Directory.GetFiles(At("")));
    }
}
