using System.Runtime.CompilerServices;
using System.Text;
using OptRec.Experiments.Gate;

namespace OptRec.GateHost;

/// <summary>
/// The host's end of the <see cref="Protocol"/>. A turn's request and reply are handled byte by byte, in code that is optimised from the
/// start. The library's text routines would keep the compiler busy, and skew the profile of a benchmark that uses them too.
/// </summary>
internal static class Wire
{
    private const byte Tab = (byte)'\t', LineBreak = (byte)'\n', Zero = (byte)'0';

    private static readonly byte[] TurnRequest = Encoding.UTF8.GetBytes($"{Protocol.Turn}\t");

    // The line break in front ends whatever a benchmark has printed.
    private static readonly string ReplyOpening = $"\n{Protocol.Mark}";
    private static readonly byte[] TurnReply = Encoding.UTF8.GetBytes(ReplyOpening + Protocol.Done);
    private static readonly byte[] Figures = new byte[256];

    private static byte[] request = new byte[4096];
    private static int length;

    /// <summary>The fields of the last request.</summary>
    public static string[] Fields => Protocol.Split(Encoding.UTF8.GetString(request, 0, length - 1));

    /// <summary>Waits for a request; false if the gate has hung up. The gate sends none before it has the reply to the last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool Receive()
    {
        for (length = 0; length == 0 || request[length - 1] != LineBreak;)
        {
            if (length == request.Length) Array.Resize(ref request, 2 * length);
            var read = StandardPipes.Read(request, length);
            if (read == 0) return false;
            length += read;
        }

        return true;
    }

    /// <summary>The calls that the last request asks for, or 0 if it is no turn.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static long CallsOfTurn()
    {
        for (var at = 0; at < TurnRequest.Length; at++)
        {
            if (request[at] != TurnRequest[at]) return 0;
        }

        long calls = 0;
        for (var at = TurnRequest.Length; at < length - 1; at++) calls = (10 * calls) + request[at] - Zero;
        return calls;
    }

    public static void Reply(params object[] fields) =>
        StandardPipes.Write(Encoding.UTF8.GetBytes($"{ReplyOpening}{Protocol.Join(fields)}\n"), start: 0);

    /// <summary>Replies to a turn. No figure is negative.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void ReplyWith(long[] figures)
    {
        var start = Figures.Length;
        Figures[--start] = LineBreak;
        for (var at = figures.Length - 1; at >= 0; at--)
        {
            var rest = figures[at];
            do
            {
                Figures[--start] = (byte)(Zero + (rest % 10));
                rest /= 10;
            }
            while (rest > 0);
            Figures[--start] = Tab;
        }

        for (var at = TurnReply.Length - 1; at >= 0; at--) Figures[--start] = TurnReply[at];
        StandardPipes.Write(Figures, start);
    }
}
