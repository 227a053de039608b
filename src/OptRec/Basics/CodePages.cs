using System.Text;

namespace OptRec;

/// <summary>The encodings other than Unicode's. Loading their table is slow, so whatever may need them asks for them first.</summary>
internal static class CodePages
{
    /// <summary>Makes them known to <see cref="Encoding"/>. A second call changes nothing.</summary>
    public static void Register() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
}
