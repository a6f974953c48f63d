using System.Reflection;
using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis.Scripting;
using Microsoft.DotNet.Interactive.CSharp;

namespace MaNotebooks.Interactive;

/// <summary>Runs code beside the kernel. This reaches private members, so both packages' versions are pinned.</summary>
internal static class ScriptStates
{
    private const int MostErrors = 5;

    /// <summary>The state after some code, or else why it did not compile or what it threw.</summary>
    public static async Task<(ScriptState? After, string? Error)> TryAsync(
        this ScriptState before, string code, CancellationToken stop = default)
    {
        try
        {
            ScriptState after = await before.ContinueWithAsync(code, options: null, catchException: _ => true, stop);
            return after.Exception is { } thrown ? (null, $"{thrown.GetType().Name}: {thrown.Message}") : (after, null);
        }
        catch (CompilationErrorException errors)
        {
            return (null, string.Join('\n', errors.Diagnostics.Take(MostErrors)));
        }
    }

    /// <summary>Makes the kernel go on from a state that was reached beside it.</summary>
    [UnsafeAccessor(UnsafeAccessorKind.Method, Name = "set_ScriptState")]
    public static extern void GoOnFrom(this CSharpKernel csharp, ScriptState state);

    /// <summary>The objects that the scripts since an earlier state have made, the newest first.</summary>
    public static object[] ScriptsSince(this ScriptState state, ScriptState earlier) =>
        [.. ScriptsOf(state).Except(ScriptsOf(earlier)).Reverse()];

    private static IEnumerable<object> ScriptsOf(ScriptState state)
    {
        const BindingFlags Hidden = BindingFlags.NonPublic | BindingFlags.Instance;
        static object Property(object owner, string name) =>
            owner.GetType().GetProperty(name, Hidden | BindingFlags.Public)!.GetValue(owner)!;
        object execution = Property(state, "ExecutionState");
        var scripts = (object?[])execution.GetType().GetField("_submissionStates", Hidden)!.GetValue(execution)!;

        // A later state may go on filling the same array.
        return scripts.Take((int)Property(execution, "SubmissionStateCount")).OfType<object>();
    }
}
