using System.Reflection;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace MaNotebooks.Browser;

/// <summary>A script that has run to its end.</summary>
/// <param name="Cell">The place of the cell that ran it. A cell with directives runs several.</param>
/// <param name="Compilation">Its code, which sees the scripts before it.</param>
/// <param name="Instance">The object whose fields are its variables. Null if it has only comments and usings.</param>
internal sealed record Script(int Cell, CSharpCompilation Compilation, object? Instance)
{
    private const BindingFlags AnyAccess = BindingFlags.Public | BindingFlags.NonPublic;

    private readonly FieldInfo[] variables = Instance?.GetType().GetFields(AnyAccess | BindingFlags.Instance) ?? [];
    private readonly FieldInfo[] statics = [.. (Instance?.GetType().Assembly.GetTypes() ?? [])
        .Where(type => !type.ContainsGenericParameters && !type.FullName!.Contains('<'))
        .SelectMany(type => type.GetFields(AnyAccess | BindingFlags.Static))
        .Where(field => !field.IsLiteral)];

    private readonly ILookup<string?, SyntaxNode> functions =
        Compilation.SyntaxTrees[0].GetRoot().ChildNodes().ToLookup(FunctionDeclaredBy);

    public HashSet<string> Declared { get; } = [.. Compilation.ScriptClass!.GetMembers().Select(member => member.Name)];

    /// <summary>The names that some code mentions, and those that the earlier functions among them do.</summary>
    public static HashSet<string> NamesReachedBy(SyntaxNode code, IEnumerable<Script> earlier)
    {
        HashSet<string> reached = [];
        var waiting = new Queue<SyntaxNode>([code]);
        while (waiting.TryDequeue(out SyntaxNode? next))
        {
            var names = next.DescendantNodes().OfType<SimpleNameSyntax>()
                .Where(name => (name.Parent as MemberAccessExpressionSyntax)?.Name != name)
                .Where(name => name.Parent is not NameColonSyntax)
                .Select(name => name.Identifier.ValueText);
            foreach (string name in names.Where(reached.Add))
            {
                foreach (SyntaxNode function in earlier.SelectMany(script => script.functions[name]))
                    waiting.Enqueue(function);
            }
        }

        return reached;
    }

    public bool HasVariable(string name) => Array.Exists(variables, field => field.Name == name);

    /// <summary>What code with these names could change. Any object's methods may reach a static variable.</summary>
    public IEnumerable<(object? Owner, FieldInfo Field)> VariablesOpenTo(HashSet<string> names)
    {
        // A property keeps its value in a field called <Name>k__BackingField.
        var named = variables.Where(field => names.Contains(field.Name.TrimStart('<').Split('>')[0]));
        return named.Concat(statics).Select(field => (field.IsStatic ? null : Instance, field));
    }

    private static string? FunctionDeclaredBy(SyntaxNode member) => member switch
    {
        MethodDeclarationSyntax method => method.Identifier.ValueText,
        PropertyDeclarationSyntax property => property.Identifier.ValueText,
        _ => null,
    };
}
