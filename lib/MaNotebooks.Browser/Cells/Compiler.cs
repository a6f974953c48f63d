using System.Reflection;
using System.Reflection.Metadata;
using System.Runtime.Loader;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace MaNotebooks.Browser;

/// <summary>
/// Compiles and runs C# scripts, each of which sees the names of those before it.
/// Roslyn's scripting library does the same, but reads its references from disk.
/// </summary>
internal sealed class Compiler(IEnumerable<string> assemblyNames, History history)
{
    private const int MostErrors = 5;

    private static readonly CSharpParseOptions AsScript = new(LanguageVersion.Latest, kind: SourceCodeKind.Script);

    // What the kernel gives every notebook.
    private static readonly string[] KernelUsings =
    [
        "System", "System.Collections", "System.Collections.Generic", "System.Linq", "System.Text",
        "System.Threading.Tasks", typeof(CellHelpers).FullName!,
    ];

    // The browser has one thread.
    private static readonly CSharpCompilationOptions Options = new(
        OutputKind.DynamicallyLinkedLibrary, concurrentBuild: false, optimizationLevel: OptimizationLevel.Release);

    private readonly MetadataReference[] references = [.. assemblyNames.Where(IsForCells).Select(Reference)];
    private int count;

    public static SyntaxTree Parse(string code) => CSharpSyntaxTree.ParseText(code, AsScript);

    /// <summary>The code as the next script, not yet compiled.</summary>
    public CSharpCompilation Next(string code) => CSharpCompilation.CreateScriptCompilation(
        $"Cell{++count}",
        Parse(code),
        history.Last is null ? references : null,
        Options.WithScriptClassName($"Cell{count}").WithUsings(history.Last is null ? KernelUsings : []),
        history.Last);

    /// <summary>Gives the value of the script's last expression. A script that fails leaves no names behind.</summary>
    public async Task<(object? Value, IReadOnlyList<Problem> Problems)> RunAsync(string code)
    {
        CSharpCompilation script = Next(StatementMarks.AddTo(code));
        using var image = new MemoryStream();
        var emitted = script.Emit(image);
        if (emitted.Diagnostics.Any(IsError))
            return (null, ErrorsIn(code, emitted.Diagnostics));

        try
        {
            history.Begin(script);

            // A script of only comments and usings has nothing to emit.
            var (value, instance) = emitted.Success ? await ExecuteAsync(script, image) : default;
            history.Add(script, instance);
            return (value, []);
        }
        catch (Exception thrown)
        {
            return (null, [PlainWords.Of(thrown, code, StatementMarks.Running)]);
        }
    }

    private async Task<(object? Value, object? Instance)> ExecuteAsync(CSharpCompilation script, MemoryStream image)
    {
        image.Position = 0;
        Assembly assembly = AssemblyLoadContext.Default.LoadFromStream(image);
        IMethodSymbol entry = script.GetEntryPoint(CancellationToken.None)!;
        Type type = assembly.GetType(entry.ContainingType.MetadataName)!;

        // A script finds the earlier ones' objects in this array, after a host's, and adds its own.
        object?[] instances = [null, .. history.Instances, null];
        var start = type.GetMethod(entry.MetadataName)!.CreateDelegate<Func<object?[], Task<object?>>>();
        return (await start(instances), instances[^1]);
    }

    // The marks have moved the code, so the places come from compiling it as it was typed.
    private Problem[] ErrorsIn(string code, IEnumerable<Diagnostic> ofMarkedCode)
    {
        Diagnostic[] errors = [.. Next(code).GetDiagnostics().Where(IsError)];
        if (errors.Length == 0)
            return [new Problem(ofMarkedCode.First(IsError).GetMessage(null), null, 0, 0)];

        // One slip often gives several errors on its line.
        var firstOfEachLine = errors
            .OrderBy(error => error.Location.SourceSpan.Start)
            .DistinctBy(error => error.Location.GetLineSpan().StartLinePosition.Line);
        return [.. firstOfEachLine.Take(MostErrors).Select(PlainWords.Of)];
    }

    private static bool IsError(Diagnostic diagnostic) => diagnostic.Severity == DiagnosticSeverity.Error;

    private static bool IsForCells(string name) => !name.StartsWith("Microsoft.CodeAnalysis", StringComparison.Ordinal);

    // Compiling against the running assemblies saves a download, and a cell cannot compile against what is not there.
    private static unsafe MetadataReference Reference(string name)
    {
        if (!Assembly.Load(name).TryGetRawMetadata(out byte* metadata, out int length))
            throw new InvalidOperationException($"The runtime does not give the metadata of {name}.");
        return AssemblyMetadata.Create(ModuleMetadata.CreateFromMetadata((nint)metadata, length)).GetReference();
    }
}
