using System.Text.RegularExpressions;
using MathNet.Numerics.LinearAlgebra;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace MaNotebooks.Book.Api;

/// <summary>Finds the API page for a name in prose or in code. A name that could mean something else gets none.</summary>
/// <param name="declared">Names that the reader's own code declares, which hide the library's.</param>
internal sealed partial class ApiNames(HashSet<string> declared)
{
    private static readonly ILookup<string, INamedTypeSymbol> Types = ApiSymbols.Types.ToLookup(type => type.Name);
    private static readonly ILookup<string, ISymbol> Members =
        ApiSymbols.Types.SelectMany(ApiSymbols.MembersOf).ToLookup(member => member.Name);

    // A chapter uses these types too, so Solve or Max alone is not taken for the library's.
    private static readonly HashSet<string> Foreign = [.. new[]
    {
        typeof(Math), typeof(Enumerable), typeof(List<>), typeof(string), typeof(double),
        typeof(Random), typeof(Complex), typeof(Console),
        typeof(File), typeof(Path), typeof(Exception), typeof(Matrix<>), typeof(Vector<>), typeof(CreateMatrix),
        typeof(MathNet.Numerics.Generate), typeof(Microsoft.Data.Analysis.DataFrame),
        typeof(MathNet.Numerics.Statistics.Statistics), typeof(CreateVector), typeof(Array), typeof(Directory),
    }.SelectMany(type => type.GetMembers().Select(member => member.Name).Append(type.Name))];

    public static ApiNames Unhidden { get; } = new([]);

    public static ApiNames Beside(IEnumerable<string> cells) =>
        new([.. cells
            .SelectMany(code => CodeListing.Parse(code).DescendantNodes())
            .Select(NameDeclaredBy)
            .OfType<string>()]);

    /// <summary>For inline code such as Channel, Layout.Upa(256, region) or sounder.SweepTransmitter(layout).</summary>
    public string? AddressOf(string code)
    {
        Match name = LeadingName().Match(code);
        if (!name.Success)
            return null;
        var (first, second) = (name.Groups["first"].Value, name.Groups["second"].Value);
        if (second == "")
            return Types.Contains(first) ? ApiSymbols.AddressOf(TypeCalled(first)) : AddressOfLoneMember(first, code);
        return char.IsLower(first[0]) ? AddressOfLoneMember(second, code) : AddressOf(first, second);
    }

    public string? AddressOf(string type, string member) => TypeCalled(type) is { } owner
        ? ApiSymbols.AddressOf(ApiSymbols.MembersOf(owner).FirstOrDefault(candidate => candidate.Name == member))
        : null;

    private INamedTypeSymbol? TypeCalled(string name) =>
        !declared.Contains(name) && Types[name].ToArray() is [var only] ? only : null;

    // A single letter is more likely a symbol from an equation, and what is called is no property.
    private string? AddressOfLoneMember(string name, string code) =>
        name.Length > 1 && !declared.Contains(name) && !Foreign.Contains(name)
        && Members[name].All(member => member is IMethodSymbol || !code.Contains($"{name}(", StringComparison.Ordinal))
        && Members[name].Select(ApiSymbols.AddressOf).Distinct().ToArray() is [var only] ? only : null;

    private static string? NameDeclaredBy(SyntaxNode node) => node switch
    {
        BaseTypeDeclarationSyntax type => type.Identifier.Text,
        MethodDeclarationSyntax method => method.Identifier.Text,
        LocalFunctionStatementSyntax function => function.Identifier.Text,
        PropertyDeclarationSyntax property => property.Identifier.Text,
        VariableDeclaratorSyntax variable => variable.Identifier.Text,
        ParameterSyntax { Parent.Parent: RecordDeclarationSyntax } parameter => parameter.Identifier.Text,
        _ => null,
    };

    [GeneratedRegex(@"^(new |\.)?(?<first>\w+)(\.(?<second>\w+)(\..*)?)?(<\w+>)?(\[\]|\?|\(.*\)(\..*)?| \{.*\})?$")]
    private static partial Regex LeadingName();
}
