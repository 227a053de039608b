using System.Reflection;

namespace OptRec.GateHost;

/// <summary>
/// Runs a program's <c>Main</c> only to learn which cases it would run. BenchmarkDotNet shows every run to a fixed list of validators
/// first. This class takes a place in that list, notes the cases, and refuses them, so that nothing is built or measured.
/// </summary>
public class MainInterceptor : DispatchProxy
{
    private static Action<IEnumerable<object>> onCases = _ => { };
    private static bool wasAsked;

    /// <summary>False if the program never asked BenchmarkDotNet to run anything.</summary>
    internal static bool Run(Assembly program, string[] arguments, string[] filters, Action<IEnumerable<object>> found)
    {
        if (program.EntryPoint is not { } main) return false;
        onCases = found;
        JoinValidators();
        if (!arguments.Any(word => word is "--filter" or "-f")) arguments = [.. arguments, "--filter", .. filters];
        try
        {
            main.Invoke(null, main.GetParameters().Length == 0 ? null : [arguments]);
        }
        catch (TargetInvocationException) when (wasAsked)
        {
            // The program may stumble over the empty summary of a refused run.
        }

        return wasAsked;
    }

    /// <inheritdoc/>
    protected override object? Invoke(MethodInfo? targetMethod, object?[]? args)
    {
        if (args is not { Length: 1 }) return true; // TreatsWarningsAsErrors
        wasAsked = true;
        onCases(args[0]!.Items("Benchmarks"));

        var errorClass = Late.Class("Validators.ValidationError");
        var refusal = Activator.CreateInstance(errorClass, true, "The gate runs these cases itself.", null);

        // From 0.16 on, validators are asynchronous.
        var wrap = targetMethod!.Name == "ValidateAsync" ? nameof(AsAsyncSequence) : nameof(AsSequence);
        var wrapper = typeof(MainInterceptor).GetMethod(wrap, BindingFlags.Static | BindingFlags.NonPublic)!;
        return wrapper.MakeGenericMethod(errorClass).Invoke(null, [refusal]);
    }

    private static void JoinValidators()
    {
        var field = Late.Class("Configs.ImmutableConfigBuilder")
            .GetField("MandatoryValidators", BindingFlags.Static | BindingFlags.NonPublic);
        var validators = field?.GetValue(null) as Array
            ?? throw new NotSupportedException("With this version of BenchmarkDotNet, choose cases by --filter, not by arguments.");
        var create = typeof(DispatchProxy).GetMethods().Single(method => method is { Name: nameof(Create), IsGenericMethod: true });
        validators.SetValue(create.MakeGenericMethod(Late.Class("Validators.IValidator"), typeof(MainInterceptor)).Invoke(null, null), 0);
    }

    private static IEnumerable<T> AsSequence<T>(T item)
    {
        yield return item;
    }

    private static async IAsyncEnumerable<T> AsAsyncSequence<T>(T item)
    {
        await Task.CompletedTask;
        yield return item;
    }
}
