using System.Buffers.Binary;
using System.Text;
using System.Text.RegularExpressions;

namespace OptRec.Readers;

/// <summary>A sequence as NumPy prints or saves it, as plain whole numbers.</summary>
internal static partial class NumPyText
{
    private const int LengthAt = 8;

    private static ReadOnlySpan<byte> Magic => [0x93, (byte)'N', (byte)'U', (byte)'M', (byte)'P', (byte)'Y'];

    /// <summary>Takes off <c>np.int64(3)</c>, <c>array(..., dtype=...)</c>, and the decimals of <c>3.</c> and of <c>savetxt</c>.</summary>
    public static string Simplify(string text) => WholeFloat().Replace(
        Wrapping().Replace(text, " "),
        number => Numbers.TryParse(number.Value, out decimal value) && decimal.IsInteger(value) ? Numbers.Format(value) : number.Value);

    /// <summary>The numbers of a .npy file, a line for each. Null for a file of another kind.</summary>
    public static string? FromBinary(InputFile file)
    {
        using var stream = file.OpenBytes();
        if (InputFile.ReadAtMost(stream, 1 << 20) is not { Length: > LengthAt + 4 } bytes || !bytes.AsSpan().StartsWith(Magic)) return null;
        var headerAt = LengthAt + (bytes[Magic.Length] == 1 ? 2 : 4);
        var dataAt = Math.Min(bytes.Length, headerAt + BinaryPrimitives.ReadUInt16LittleEndian(bytes.AsSpan(LengthAt)));
        var type = ElementType().Match(Encoding.ASCII.GetString(bytes[headerAt..dataAt]));
        if (!type.Success) throw file.Error("the array does not hold little-endian numbers. Save the jobs' numbers as integers.");
        var (size, isFloat) = (type.Groups["size"].Value[0] - '0', type.Groups["kind"].Value == "f");
        double Value(byte[] item) => !isFloat ? (double)new System.Numerics.BigInteger(item, isUnsigned: type.Groups["kind"].Value == "u")
            : size == sizeof(float) ? BinaryPrimitives.ReadSingleLittleEndian(item)
            : BinaryPrimitives.ReadDoubleLittleEndian(item);
        return string.Join(
            '\n', bytes[dataAt..].Chunk(size).Where(item => item.Length == size).Select(item => Numbers.Format(Value(item), "R")));
    }

    [GeneratedRegex(@"\b((np|numpy)\.)?(u?int[0-9]*|float[0-9]*|array|tensor)(?=\()|,\s*(dtype|shape)=(\([^)]*\)|[\w.'<]+)")]
    private static partial Regex Wrapping();

    [GeneratedRegex(@"(?<![\w.])[0-9]+\.[0-9]*(e[-+][0-9]+)?(?![\w.])")]
    private static partial Regex WholeFloat();

    [GeneratedRegex(@"'descr': '[<|]((?<kind>[iu])(?<size>[1248])|(?<kind>f)(?<size>[48]))'")]
    private static partial Regex ElementType();
}
