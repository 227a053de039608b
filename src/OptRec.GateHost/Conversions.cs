using System.Globalization;
using System.Reflection;

namespace OptRec.GateHost;

/// <summary>The conversions that the C# compiler makes in BenchmarkDotNet's generated code, as for <c>[Params(1)] long Size</c>.</summary>
internal static class Conversions
{
    public static object? To(Type type, object? value)
    {
        if (value is null || type.IsInstanceOfType(value)) return value;
        if (value is object[] { Length: 1 } row) return To(type, row[0]);
        if (Operator(value.GetType(), type) is { } conversion) return conversion.Invoke(null, [value]);
        var plain = Nullable.GetUnderlyingType(type) ?? type;
        return plain.IsEnum ? Enum.ToObject(plain, value) : Convert.ChangeType(value, plain, CultureInfo.InvariantCulture);
    }

    /// <summary>A conversion operator of either type, such as that from a string to a span.</summary>
    public static MethodInfo? Operator(Type from, Type to) => from.GetMethods().Concat(to.GetMethods()).FirstOrDefault(method =>
        method.Name is "op_Implicit" or "op_Explicit" && method.ReturnType == to
        && method.GetParameters()[0].ParameterType.IsAssignableFrom(from));
}
