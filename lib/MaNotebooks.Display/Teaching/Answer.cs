using System.Reflection;

namespace MaNotebooks.Display;

/// <summary>A function under test. What it throws comes wrapped in a <see cref="TargetInvocationException"/>.</summary>
/// <param name="Method">Where its parameters have their names.</param>
/// <param name="Call">Calls it.</param>
internal sealed record Answer(MethodInfo Method, Func<object?[], object?> Call)
{
    public static Answer Of(Delegate function) => new(function.Method, function.DynamicInvoke);

    /// <summary>What it returns, or else what it throws, unless that leaves no point in a further call.</summary>
    public object? Outcome(object?[] inputs)
    {
        try
        {
            return Call(inputs);
        }
        catch (TargetInvocationException thrown) when (thrown.InnerException
            is not (NotImplementedException or EndlessLoopException or OutOfMemoryException))
        {
            return thrown.InnerException;
        }
    }
}
