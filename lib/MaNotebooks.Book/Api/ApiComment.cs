using System.Text.RegularExpressions;
using System.Xml.Linq;
using Microsoft.CodeAnalysis;

namespace MaNotebooks.Book.Api;

/// <summary>A symbol's XML comment, with whatever it inherits, as HTML for a page in the API's folder.</summary>
internal sealed partial class ApiComment(ISymbol symbol)
{
    private static readonly Dictionary<string, XElement> Written = ApiSymbols.Libraries
        .Select(library => Path.ChangeExtension(library.Location, "xml"))
        .Where(File.Exists)
        .SelectMany(path => XDocument.Load(path, LoadOptions.PreserveWhitespace).Descendants("member"))
        .DistinctBy(member => member.Attribute("name")!.Value)
        .ToDictionary(member => member.Attribute("name")!.Value);

    private readonly XElement[] parts = PartsOf(symbol);

    public string Summary => string.Join(' ', Named("summary").Select(ToHtml));

    /// <summary>All its words, for the search.</summary>
    public string Words => string.Join(' ', parts.Select(part => Plain(part).Trim()));

    public string ToHtml()
    {
        static string Row(string term, XElement part) => $"<dt>{term}</dt><dd>{ToHtml(part)}</dd>";

        // An inherited comment may describe parameters that this method does not have.
        var parameters = from parameter in (symbol as IMethodSymbol)?.Parameters ?? []
                         from part in Named("param")
                         where NameIn(part) == parameter.Name
                         select Row($"<code>{parameter.Name}</code>", part);
        string rows = string.Concat(parameters
            .Concat(Named("typeparam").Select(part => Row($"<code>{Html.Escape(NameIn(part))}</code>", part)))
            .Concat(Named("returns").Concat(Named("value")).Select(part => Row("gives", part)))
            .Concat(Named("exception").Select(part => Row($"throws {Reference(part)}", part))));
        var paragraphs = Named("summary").Concat(Named("remarks")).Concat(Named("example"));
        string said = string.Concat(paragraphs.Select(part => $"<div class=\"said\">{ToHtml(part)}</div>"));
        return rows == "" ? said : $"{said}<dl>{rows}</dl>";
    }

    private IEnumerable<XElement> Named(string name) => parts.Where(part => part.Name == name);

    private static string NameIn(XElement part) => (part.Attribute("name") ?? part.Attribute("langword"))?.Value ?? "";

    private static XElement[] PartsOf(ISymbol? symbol)
    {
        if (!Written.TryGetValue(symbol?.GetDocumentationCommentId() ?? "", out XElement? comment))
            return [];
        if (comment.Element("inheritdoc") is not { } inherit)
            return [.. comment.Elements()];
        var own = comment.Elements().Where(part => part != inherit);
        XElement[] inherited = PartsOf(Target(inherit) ?? Original(symbol!));
        return [.. own.UnionBy(inherited, part => (part.Name, NameIn(part)))];
    }

    // The member that this one overrides or implements.
    private static ISymbol? Original(ISymbol member) =>
        (member as IMethodSymbol)?.OverriddenMethod
        ?? (ISymbol?)(member as IPropertySymbol)?.OverriddenProperty
        ?? member.ContainingType?.AllInterfaces.SelectMany(contract => contract.GetMembers()).FirstOrDefault(promised =>
            SymbolEqualityComparer.Default.Equals(member.ContainingType.FindImplementationForInterfaceMember(promised), member));

    private static ISymbol? Target(XElement element) => element.Attribute("cref") is { } id
        ? DocumentationCommentId.GetFirstSymbolForDeclarationId(id.Value, ApiSymbols.Compilation)
        : null;

    private static string Label(XElement element) =>
        Target(element) is { } target ? ApiSymbols.FullNameOf(target)
        : element.Attribute("cref") is { } id ? id.Value.Split('(')[0].Split('.', ':')[^1]
        : NameIn(element);

    private static string Reference(XElement element)
    {
        string name = $"<code>{Html.Escape(Label(element))}</code>";
        return ApiSymbols.AddressOf(Target(element)) is { } address ? $"<a href=\"../{address}\">{name}</a>" : name;
    }

    private static string ToHtml(XElement element) => string.Concat(element.Nodes().Select(node => node switch
    {
        XText text => Html.Escape(text.Value),
        XElement { Name.LocalName: "see" or "seealso" or "paramref" or "typeparamref", IsEmpty: true } name => Reference(name),
        XElement { Name.LocalName: "c" } code => $"<code>{ToHtml(code)}</code>",
        XElement { Name.LocalName: "code" } code => CodeListing.OfCSharp(Unindented(code.Value)),
        XElement { Name.LocalName: "para" or "item" } paragraph => $"<p>{ToHtml(paragraph)}</p>",
        XElement other => ToHtml(other),
        _ => "",
    })).Trim();

    private static string Plain(XNode node) => node switch
    {
        XText text => text.Value,
        XElement { IsEmpty: true } name => Label(name),
        XElement element => string.Concat(element.Nodes().Select(Plain)),
        _ => "",
    };

    private static string Unindented(string code)
    {
        string indent = FirstIndent().Match(code).Groups[1].Value;
        return code.Replace($"\n{indent}", "\n", StringComparison.Ordinal).Trim();
    }

    [GeneratedRegex(@"\n( *)\S")]
    private static partial Regex FirstIndent();
}
