using Microsoft.CodeAnalysis;
using Members = Microsoft.CodeAnalysis.SymbolDisplayMemberOptions;
using Others = Microsoft.CodeAnalysis.SymbolDisplayMiscellaneousOptions;
using Parameters = Microsoft.CodeAnalysis.SymbolDisplayParameterOptions;

namespace MaNotebooks.Book.Api;

/// <summary>A declaration in C#, in which the libraries' types link to their pages.</summary>
internal static class ApiSignature
{
    // A longer declaration gets a line for each parameter.
    private const int WidestLine = 96;

    private static readonly SymbolDisplayFormat Format = new(
        genericsOptions: SymbolDisplayGenericsOptions.IncludeTypeParameters | SymbolDisplayGenericsOptions.IncludeTypeConstraints,
        memberOptions: Members.IncludeType | Members.IncludeParameters | Members.IncludeModifiers | Members.IncludeConstantValue,
        extensionMethodStyle: SymbolDisplayExtensionMethodStyle.StaticMethod,
        parameterOptions: Parameters.IncludeType | Parameters.IncludeName | Parameters.IncludeDefaultValue
            | Parameters.IncludeModifiers | Parameters.IncludeExtensionThis,
        propertyStyle: SymbolDisplayPropertyStyle.ShowReadWriteDescriptor,
        miscellaneousOptions: Others.UseSpecialTypes | Others.IncludeNullableReferenceTypeModifier | Others.AllowDefaultLiteral);

    public static string Of(ISymbol symbol)
    {
        SymbolDisplayPart[] parts = symbol is INamedTypeSymbol type ? [.. OfType(type)] : [.. OfMember(symbol)];
        if (parts.Sum(part => part.ToString().Length) > WidestLine && symbol is IMethodSymbol)
            parts = [.. OneParameterALine(parts)];
        string[] lines = string.Concat(parts.Select(part => ToHtml(part, symbol))).Split('\n');
        var indented = lines.Select((line, index) => CodeListing.Line(line, indent: index == 0 ? 0 : 4));
        return $"<pre class=\"code\">{string.Concat(indented)}</pre>";
    }

    public static string KindOf(INamedTypeSymbol type) => type.TypeKind switch
    {
        TypeKind.Enum => "enum",
        TypeKind.Interface => "interface",
        TypeKind.Delegate => "delegate",

        // Compiled code does not say that a struct is a record, but only a record has members that the compiler wrote.
        TypeKind.Struct => type.GetMembers("Equals").Any(ApiSymbols.IsGenerated) ? "record struct" : "struct",
        _ => type.IsRecord ? "record" : type.IsStatic ? "static class" : "class",
    };

    private static IEnumerable<SymbolDisplayPart> OfType(INamedTypeSymbol type)
    {
        string modifier = type.IsReadOnly ? "readonly " : type is { IsSealed: true, TypeKind: TypeKind.Class } ? "sealed " : "";
        var parents = type.Interfaces.Where(contract => contract.Name != nameof(IEquatable<>))
            .Prepend(type.BaseType)
            .OfType<INamedTypeSymbol>()
            .Where(parent => parent.SpecialType == SpecialType.None)
            .SelectMany((parent, index) => parent.ToDisplayParts(Format).Prepend(Text(index == 0 ? " : " : ", ")));
        return [new(SymbolDisplayPartKind.Keyword, null, $"{modifier}{KindOf(type)} "), .. type.ToDisplayParts(Format), .. parents];
    }

    // An accessor that only the library may call is not the reader's to use.
    private static IEnumerable<SymbolDisplayPart> OfMember(ISymbol member)
    {
        var parts = member.ToDisplayParts(Format);
        if (member is not IPropertySymbol { SetMethod.DeclaredAccessibility: not Accessibility.Public })
            return parts;
        return parts.TakeWhile(part => part.ToString() != ";").Append(Text("; }"));
    }

    private static IEnumerable<SymbolDisplayPart> OneParameterALine(SymbolDisplayPart[] parts)
    {
        int name = Array.FindIndex(parts, part => part.Symbol is IMethodSymbol);
        int depth = 0;
        foreach (var (index, part) in parts.Index())
        {
            string text = part.ToString();
            depth += text is "(" or "<" or "[" ? 1 : text is ")" or ">" or "]" ? -1 : 0;
            yield return part;
            bool isInList = index > name && depth == 1 && parts[index..].Any(later => later.Symbol is IParameterSymbol);
            if (isInList && text is ("(" or ","))
                yield return Text(text == "(" ? "\n    " : "\n   ");
        }
    }

    private static SymbolDisplayPart Text(string text) => new(SymbolDisplayPartKind.Text, null, text);

    private static string ToHtml(SymbolDisplayPart part, ISymbol declared)
    {
        string text = Html.Escape(part.ToString());
        if (part.Kind == SymbolDisplayPartKind.Keyword)
            return $"<span class=\"keyword\">{text}</span>";
        if (SymbolEqualityComparer.Default.Equals(part.Symbol, declared))
            return $"<b>{text}</b>";
        return ApiSymbols.AddressOf(part.Symbol) is { } address ? $"<a href=\"../{address}\">{text}</a>" : text;
    }
}
