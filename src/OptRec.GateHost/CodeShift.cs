using System.Reflection.Emit;
using System.Runtime.CompilerServices;

namespace OptRec.GateHost;

/// <summary>
/// The JIT lays methods out one after the other, the same way in every launch. A build would keep its luck with cache lines for ever,
/// and an edit elsewhere could look like a regression. Compiling a filler of random length moves all that is compiled after it.
/// </summary>
internal static class CodeShift
{
    // Each statement takes a few bytes, so that the shifts cover several cache lines.
    private const int MostStatements = 128;

    public static void Apply(Random layout)
    {
        var statements = layout.Next(MostStatements);
        var filler = CallLoop.Define([], code =>
        {
            var local = code.DeclareLocal(typeof(int));
            for (var statement = 0; statement < statements; statement++)
            {
                code.Emit(OpCodes.Ldc_I4, statement + 1);
                code.Emit(OpCodes.Stloc, local);
            }
        });
        RuntimeHelpers.PrepareMethod(filler.MethodHandle);
    }
}
