using System.Globalization;
using System.Reflection;
using OptRec.Experiments.Gate;

namespace OptRec.GateHost;

/// <summary>A parameter or an argument of a case, with its value.</summary>
internal sealed record CaseValue(string Name, object? Value, bool IsArgument)
{
    /// <summary>Whether text can carry it to another process. BenchmarkDotNet writes such a value into its generated code.</summary>
    public bool IsConstant => Value switch
    {
        string text => !text.Any(char.IsSurrogate),
        char letter => !char.IsSurrogate(letter),
        _ => Value is null or Enum or decimal || (Value is IConvertible && Value.GetType().IsPrimitive),
    };

    public static CaseValue Parse(string text)
    {
        var fields = Protocol.Split(text);
        var (type, written) = (fields[2] == "" ? null : Type.GetType(fields[2], throwOnError: true), fields[3]);
        var value = type is null ? null
            : type.IsEnum ? Enum.Parse(type, written)
            : type == typeof(string) ? string.Intern(written)
            : Convert.ChangeType(written, type, CultureInfo.InvariantCulture);
        return new(fields[0], value, bool.Parse(fields[1]));
    }

    public string Write() => Protocol.Join(Name, IsArgument, Value?.GetType().AssemblyQualifiedName ?? "", Value ?? "");
}

/// <summary>
/// All that a new process needs to run one case. With it, that process loads neither BenchmarkDotNet nor any other case, unless a value is
/// an object that only its class can make.
/// </summary>
/// <param name="Class">The class.</param>
/// <param name="Method">The benchmark.</param>
/// <param name="Steps">The methods for <see cref="StepNames"/>, in that order.</param>
internal sealed record Recipe(Type Class, MethodInfo Method, MethodInfo?[] Steps)
{
    public const BindingFlags AnyMember =
        BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance | BindingFlags.Static | BindingFlags.FlattenHierarchy;

    public static string[] StepNames { get; } = ["GlobalSetup", "IterationSetup", "IterationCleanup", "GlobalCleanup"];

    public int OperationsPerCall { get; init; }

    /// <summary>How many calls one <c>[IterationSetup]</c> is good for.</summary>
    public long CallsPerIteration { get; init; }

    /// <summary>Whether the case runs inside the program's own process, and so may rely on what <c>Main</c> has done.</summary>
    public bool NeedsMain { get; init; }

    /// <summary>Null if they must be listed again.</summary>
    public CaseValue[]? Values { get; init; }

    public static Recipe Parse(string text)
    {
        var fields = new Queue<string>(Protocol.Split(text));
        var type = Type.GetType(fields.Dequeue(), throwOnError: true)!;
        MethodInfo? Find(string signature) =>
            signature == "" ? null : type.GetMethods(AnyMember).First(each => Signature(each) == signature);
        return new(type, Find(fields.Dequeue())!, Array.ConvertAll(StepNames, _ => Find(fields.Dequeue())))
        {
            OperationsPerCall = int.Parse(fields.Dequeue(), CultureInfo.InvariantCulture),
            CallsPerIteration = long.Parse(fields.Dequeue(), CultureInfo.InvariantCulture),
            NeedsMain = bool.Parse(fields.Dequeue()),
            Values = bool.Parse(fields.Dequeue()) ? Array.ConvertAll(fields.ToArray(), CaseValue.Parse) : null,
        };
    }

    public MethodInfo? Step(string name) => Steps[Array.IndexOf(StepNames, name)];

    public string Write()
    {
        var constants = Values?.All(value => value.IsConstant) == true ? Values : null;
        return Protocol.Join(
        [
            Class.AssemblyQualifiedName!, Signature(Method), .. Steps.Select(Signature), OperationsPerCall, CallsPerIteration, NeedsMain,
            constants is not null, .. (constants ?? []).Select(value => value.Write()),
        ]);
    }

    private static string Signature(MethodInfo? method) => method is null ? "" : $"{method.DeclaringType!.Name} {method}";
}
