using System.Reflection;
using System.Runtime.CompilerServices;

namespace OptRec.GateHost;

/// <summary>Finishes the work that a benchmark's result only promises. It is public because the compiled loops call it.</summary>
public static class Results
{
    private static readonly ManualResetEventSlim Completed = new();
    private static readonly Action SignalCompletion = Completed.Set;

    /// <summary>Blocks until the awaited work is done.</summary>
    public static void WaitFor<TAwaiter>(TAwaiter awaiter)
        where TAwaiter : INotifyCompletion
    {
        Completed.Reset();
        awaiter.OnCompleted(SignalCompletion);
        Completed.Wait();
    }

    /// <summary>Runs an asynchronous iterator to its end.</summary>
    public static async ValueTask DrainAsync<T>(IAsyncEnumerable<T> items)
    {
        await foreach (var item in items.ConfigureAwait(false)) _ = item;
    }

    /// <summary>Runs an iterator or a query to its end.</summary>
    public static void Drain<T>(IEnumerable<T>? items)
    {
        if (items is null or ICollection<T>) return;
        foreach (var item in items) _ = item;
    }

    /// <summary>The method that runs a lazy result of this type, if it is one.</summary>
    internal static MethodInfo? Consumer(Type result)
    {
        var kind = result.IsGenericType ? result.GetGenericTypeDefinition() : null;
        var name = kind == typeof(IAsyncEnumerable<>) ? nameof(DrainAsync) : kind == typeof(IEnumerable<>) ? nameof(Drain) : null;
        return name is null ? null : typeof(Results).GetMethod(name)!.MakeGenericMethod(result.GenericTypeArguments);
    }
}
