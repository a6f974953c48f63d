using System.Reflection;
using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace MaNotebooks.Book.Api;

/// <summary>The public types and members of the three libraries, as the compiler sees them, and their places in the book.</summary>
internal static class ApiSymbols
{
    public const string Index = "api/index.html";

    public static Assembly[] Libraries { get; } = [typeof(Channel).Assembly, typeof(Tables).Assembly, typeof(Charts).Assembly];

    public static Compilation Compilation { get; } = CSharpCompilation.Create("book", references: Libraries
        .SelectMany(library => library.GetReferencedAssemblies().Select(Assembly.Load))
        .Union([typeof(object).Assembly, .. Libraries])
        .Select(assembly => MetadataReference.CreateFromFile(assembly.Location)));

    public static IReadOnlyList<INamedTypeSymbol> Types { get; } = [.. Libraries
        .SelectMany(library => library.GetExportedTypes())
        .OrderBy(type => type.Name, StringComparer.OrdinalIgnoreCase)
        .Select(type => Compilation.GetTypeByMetadataName(type.FullName!)!)];

    /// <summary>Those that were written by hand: not accessors, nor what the compiler adds to a record or a struct.</summary>
    public static IEnumerable<ISymbol> MembersOf(INamedTypeSymbol type) => type.GetMembers().Where(member =>
        member is { DeclaredAccessibility: Accessibility.Public, IsImplicitlyDeclared: false }
        && member is not (IMethodSymbol { AssociatedSymbol: not null } or ITypeSymbol)
        && !IsGenerated(member));

    public static bool IsGenerated(ISymbol member) =>
        member.GetAttributes().Any(attribute => attribute.AttributeClass?.Name == nameof(CompilerGeneratedAttribute));

    /// <summary>From the book's folder. Null for a symbol with no page.</summary>
    public static string? AddressOf(ISymbol? symbol) => symbol?.OriginalDefinition switch
    {
        INamedTypeSymbol type when Types.Contains(type, SymbolEqualityComparer.Default) =>
            $"api/{type.ContainingNamespace}.{type.Name}.html",
        (IMethodSymbol or IPropertySymbol or IFieldSymbol or IEventSymbol)
            and { DeclaredAccessibility: Accessibility.Public } member
            when AddressOf(member.ContainingType) is { } page => $"{page}#{AnchorOf(member)}",
        _ => null,
    };

    /// <summary>Overloads share one.</summary>
    public static string AnchorOf(ISymbol member) =>
        member is IMethodSymbol { MethodKind: MethodKind.Constructor } ? "new" : member.MetadataName;

    public static string NameOf(ISymbol symbol) => symbol switch
    {
        IMethodSymbol { MethodKind: MethodKind.Constructor } => $"new {symbol.ContainingType.Name}",
        IMethodSymbol { MethodKind: MethodKind.Conversion } conversion => $"from {conversion.Parameters[0].Type.Name}",
        _ => symbol.Name,
    };

    public static string FullNameOf(ISymbol symbol) =>
        symbol is ITypeSymbol or INamespaceSymbol or IMethodSymbol { MethodKind: MethodKind.Constructor }
            ? NameOf(symbol)
            : $"{symbol.ContainingType.Name}.{NameOf(symbol)}";
}
