using System.Text;
using Microsoft.CodeAnalysis;

namespace MaNotebooks.Book.Api;

/// <summary>The API's pages, made from the libraries' XML comments: an index by namespace, and a page for each type.</summary>
internal static class ApiPages
{
    // The order in which the layers build on each other, which is also the order to learn them in.
    private static readonly string[] Layers =
        ["Channels", "Sounding", "Estimation", "Evaluation", "Experiments", "Data", "Display"];

    private static readonly IGrouping<string, INamedTypeSymbol>[] Namespaces = [.. ApiSymbols.Types
        .GroupBy(type => type.ContainingNamespace.ToDisplayString())
        .OrderBy(space => Layers.TakeWhile(layer => space.Key != $"MaNotebooks.{layer}").Count())];

    public static IReadOnlyList<BookPage> All { get; } = [Index(), .. Namespaces.SelectMany(space => space).Select(TypePage)];

    private static BookPage Index()
    {
        const string Title = "The library's API";
        var html = new StringBuilder($"""
            <h1>{Html.Escape(Title)}</h1>
            <p>Every public type and member. A notebook that starts with <code>#!import setup.csx</code> has the library loaded.
            Lengths are in wavelengths and NMSE is linear, unless a name or its description says otherwise.</p>

            """);
        foreach (var space in Namespaces)
        {
            var items = space.Select(type =>
                $"<li><b><a href=\"../{ApiSymbols.AddressOf(type)}\">{type.Name}</a></b>{new ApiComment(type).Summary}</li>\n");
            html.Append(Invariant($"<h2 id=\"{space.Key}\">{space.Key}</h2>\n"));
            html.Append(Invariant($"<ul class=\"contents\">\n{string.Concat(items)}</ul>\n"));
        }

        Section[] sections = [.. Namespaces.Select(space => new Section(2, space.Key, space.Key))];
        return new BookPage(ApiSymbols.Index, Title, html.ToString(), sections) { Kind = PageKind.Api };
    }

    private static BookPage TypePage(INamedTypeSymbol type)
    {
        var comment = new ApiComment(type);
        string space = type.ContainingNamespace.ToDisplayString();
        string record = ApiSignature.KindOf(type).StartsWith("record", StringComparison.Ordinal)
            ? "<p class=\"soft\">A record: <code>==</code> compares it, and <code>with</code> gives a changed copy.</p>"
            : "";
        var html = new StringBuilder($"""
            <p class="part"><a href="index.html#{space}">API · {space}</a></p>
            <h1>{type.Name}</h1>
            {ApiSignature.Of(type)}{comment.ToHtml()}{record}

            """);
        List<Section> sections = [new(1, "", "") { Prose = [comment.Words] }];
        foreach (var group in ApiSymbols.MembersOf(type).GroupBy(GroupOf).OrderBy(group => group.Key))
        {
            string id = $"{group.Key}-list".ToLowerInvariant();
            sections.Add(new Section(2, id, group.Key.ToString()));
            html.Append(Invariant($"<h2 id=\"{id}\">{group.Key}</h2>\n"));
            foreach (var overloads in group.GroupBy(ApiSymbols.AnchorOf))
            {
                ISymbol first = overloads.First();
                string name = ApiSymbols.NameOf(first);
                string described = string.Concat(overloads.Select(member => ApiSignature.Of(member) + Description(member)));
                string heading = $"<h3 id=\"{overloads.Key}\">{Html.Escape(name)}</h3>";
                html.Append(Invariant($"<section class=\"member\">{heading}{described}</section>\n"));
                sections.Add(new Section(3, overloads.Key, name)
                {
                    SearchTitle = ApiSymbols.FullNameOf(first),
                    Prose = [.. overloads.Select(member => new ApiComment(member).Words)],
                });
            }
        }

        return new BookPage(ApiSymbols.AddressOf(type)!, type.Name, html.ToString(), sections) { Kind = PageKind.Api };
    }

    // The constructor that the compiler supplies has no comment, and .NET's own comments are not at hand to inherit.
    private static string Description(ISymbol member) => new ApiComment(member).ToHtml() switch
    {
        "" when member is IMethodSymbol { MethodKind: MethodKind.Constructor, Parameters: [] } =>
            "<div class=\"said\">Starts with every property at its default.</div>",
        "" when member.Name == nameof(ToString) => "<div class=\"said\">The value in words.</div>",
        var written => written,
    };

    private static Group GroupOf(ISymbol member) => member switch
    {
        IMethodSymbol { MethodKind: MethodKind.Constructor } => Group.Constructors,
        IMethodSymbol { MethodKind: MethodKind.Conversion or MethodKind.UserDefinedOperator } => Group.Operators,
        IMethodSymbol => Group.Methods,
        IFieldSymbol => Group.Values,
        _ => Group.Properties,
    };

    private enum Group
    {
        Constructors,
        Values,
        Properties,
        Methods,
        Operators,
    }
}
