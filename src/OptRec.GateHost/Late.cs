using System.Collections;
using System.Reflection;

namespace OptRec.GateHost;

/// <summary>Reaches the project's own BenchmarkDotNet by name, since its version is not known before it runs.</summary>
internal static class Late
{
    private static readonly Lazy<Assembly> Library = new(() => Assembly.Load("BenchmarkDotNet"));

    public static Type Class(string name) => Library.Value.GetType($"BenchmarkDotNet.{name}", throwOnError: true)!;

    /// <summary>Calls a static method. Parameters past the given ones get null.</summary>
    public static object Call(string type, string method, params object?[] arguments)
    {
        var found = Class(type).GetMethods(BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic)
            .First(candidate => candidate.Name == method && candidate.GetParameters().Length >= arguments.Length);
        Array.Resize(ref arguments, found.GetParameters().Length);
        return found.Invoke(null, arguments)!;
    }

    public static T Get<T>(this object target, string property) => (T)target.GetType().GetProperty(property)!.GetValue(target)!;

    public static IEnumerable<object> Items(this object target, string property) => target.Get<IEnumerable>(property).Cast<object>();

    /// <summary>The member's attributes of a class of BenchmarkDotNet's, or of one derived from it.</summary>
    public static IEnumerable<object> Attributes(this MemberInfo member, string name) =>
        member.GetCustomAttributes(inherit: true).Where(attribute => IsA(attribute.GetType(), $"BenchmarkDotNet.Attributes.{name}"));

    private static bool IsA(Type? type, string name) => type is not null && (type.FullName == name || IsA(type.BaseType, name));
}
