using System.Reflection;
using System.Reflection.Emit;
using System.Runtime.CompilerServices;

namespace OptRec.GateHost;

/// <summary>
/// Compiles a loop that calls one method with fixed arguments, and waits for its result if that can be awaited. The loop is not
/// optimised, so the method is never inlined into it and its work cannot be dropped as unused.
/// </summary>
internal sealed class CallLoop
{
    // The loop's own counting is spread over so many calls.
    private const int Unrolling = 16;

    private static readonly ModuleBuilder Module =
        AssemblyBuilder.DefineDynamicAssembly(new AssemblyName("OptRec.Loops"), AssemblyBuilderAccess.Run).DefineDynamicModule("Loops");

    private static int classes;

    private readonly ILGenerator code;
    private readonly MethodInfo method;
    private readonly List<(LocalBuilder Local, bool ByReference)> operands = [];

    private CallLoop(ILGenerator code, MethodInfo method) => (this.code, this.method) = (code, method);

    /// <summary>The result takes the number of calls.</summary>
    public static Action<long> Compile(object instance, MethodInfo method, object?[] arguments)
    {
        var types = method.GetParameters().Select(parameter => parameter.ParameterType);
        var given = types.Zip(arguments);
        if (!method.IsStatic) given = given.Prepend((instance.GetType(), instance));

        List<object?> values = [];
        var compiled = Define([typeof(object[]), typeof(long)], code =>
        {
            var loop = new CallLoop(code, method);
            foreach (var (type, value) in given) values.Add(loop.LoadOperand(values.Count, type, value));
            loop.Repeat(Unrolling);
            loop.Repeat(1);
        });

        // A cold start is to include compiling the benchmark, but not this loop.
        RuntimeHelpers.PrepareMethod(compiled.MethodHandle);
        return compiled.CreateDelegate<Action<long>>(values.ToArray());
    }

    /// <summary>A static method without a result, which is compiled without optimisation.</summary>
    public static MethodInfo Define(Type[] parameters, Action<ILGenerator> body)
    {
        var type = Module.DefineType($"Loop{classes++}", TypeAttributes.Public);
        var builder = type.DefineMethod("Run", MethodAttributes.Public | MethodAttributes.Static, typeof(void), parameters);
        builder.SetImplementationFlags(MethodImplAttributes.NoOptimization | MethodImplAttributes.NoInlining);
        var code = builder.GetILGenerator();
        body(code);
        code.Emit(OpCodes.Ret);
        return type.CreateType()!.GetMethod("Run")!;
    }

    /// <summary>Emits <c>T operand = (T)values[index]</c>, and returns what must stand at that index.</summary>
    private object? LoadOperand(int index, Type declared, object? value)
    {
        var type = declared.IsByRef ? declared.GetElementType()! : declared;
        var local = code.DeclareLocal(type);
        operands.Add((local, declared.IsByRef));
        if (value is null) return null;

        // A span cannot be boxed, so it is made from its array or string inside the method.
        var toSpan = type.IsByRefLike ? Conversions.Operator(value.GetType(), type) : null;
        code.Emit(OpCodes.Ldarg_0);
        code.Emit(OpCodes.Ldc_I4, index);
        code.Emit(OpCodes.Ldelem_Ref);
        code.Emit(OpCodes.Unbox_Any, toSpan?.GetParameters()[0].ParameterType ?? type);
        if (toSpan is not null) code.Emit(OpCodes.Call, toSpan);
        code.Emit(OpCodes.Stloc, local);
        return toSpan is null ? Conversions.To(type, value) : value;
    }

    /// <summary>Emits <c>for (; count >= calls; count -= calls)</c> around so many calls.</summary>
    private void Repeat(int calls)
    {
        var (test, end) = (code.DefineLabel(), code.DefineLabel());
        code.MarkLabel(test);
        code.Emit(OpCodes.Ldarg_1);
        code.Emit(OpCodes.Ldc_I8, (long)calls);
        code.Emit(OpCodes.Blt, end);
        for (var call = 0; call < calls; call++) Call();
        code.Emit(OpCodes.Ldarg_1);
        code.Emit(OpCodes.Ldc_I8, (long)calls);
        code.Emit(OpCodes.Sub);
        code.Emit(OpCodes.Starg_S, (byte)1);
        code.Emit(OpCodes.Br, test);
        code.MarkLabel(end);
    }

    private void Call()
    {
        foreach (var (local, byReference) in operands) code.Emit(byReference ? OpCodes.Ldloca : OpCodes.Ldloc, local);
        code.Emit(OpCodes.Call, method);
        var result = method.ReturnType;
        if (Results.Consumer(result) is { } consumer)
        {
            code.Emit(OpCodes.Call, consumer);
            result = consumer.ReturnType;
        }

        if (result.GetMethod(nameof(Task.GetAwaiter), Type.EmptyTypes) is { } getAwaiter) result = Await(result, getAwaiter);
        if (result != typeof(void)) code.Emit(OpCodes.Pop);
    }

    /// <summary>Emits a blocking <c>await</c> of the value on the stack, and returns the type that it leaves there.</summary>
    private Type Await(Type awaitable, MethodInfo getAwaiter)
    {
        var awaiterType = getAwaiter.ReturnType;
        var (task, awaiter, completed) = (code.DeclareLocal(awaitable), code.DeclareLocal(awaiterType), code.DefineLabel());
        void CallOn(LocalBuilder target, MethodInfo member)
        {
            code.Emit(target.LocalType.IsValueType ? OpCodes.Ldloca : OpCodes.Ldloc, target);
            code.Emit(target.LocalType.IsValueType ? OpCodes.Call : OpCodes.Callvirt, member);
        }

        code.Emit(OpCodes.Stloc, task);
        CallOn(task, getAwaiter);
        code.Emit(OpCodes.Stloc, awaiter);
        CallOn(awaiter, awaiterType.GetProperty(nameof(TaskAwaiter.IsCompleted))!.GetMethod!);
        code.Emit(OpCodes.Brtrue, completed);
        code.Emit(OpCodes.Ldloc, awaiter);
        code.Emit(OpCodes.Call, typeof(Results).GetMethod(nameof(Results.WaitFor))!.MakeGenericMethod(awaiterType));
        code.MarkLabel(completed);
        var getResult = awaiterType.GetMethod(nameof(TaskAwaiter.GetResult))!;
        CallOn(awaiter, getResult);
        return getResult.ReturnType;
    }
}
