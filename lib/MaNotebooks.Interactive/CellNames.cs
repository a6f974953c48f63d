using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace MaNotebooks.Interactive;

/// <summary>The names that a cell makes and those that it needs, from its syntax alone.</summary>
internal sealed class CellNames(string code)
{
    private readonly SyntaxNode cell = Parse(code).GetRoot();

    /// <summary>Those that later cells can see: none from inside a block, a loop, a function or a type.</summary>
    public IEnumerable<string> Made => cell.DescendantNodes(IsOpen).Select(DeclaredBy).OfType<string>();

    /// <summary>Those that it gives a new value, in a statement of its own.</summary>
    public IEnumerable<string> Assigned => cell.DescendantNodes(IsOpen).OfType<IdentifierNameSyntax>()
        .Where(name => IsAssigned(name) && name.Parent?.Parent is ExpressionStatementSyntax)
        .Select(name => name.Identifier.Text);

    /// <summary>Those of earlier cells that it assigns, counts up, or calls on in a statement of its own.</summary>
    public IEnumerable<string> Changed => cell.DescendantNodes().Select(ChangedBy).OfType<ExpressionSyntax>()
        .Select(target => target.GetFirstToken().Text)
        .Except(cell.DescendantNodes().Select(DeclaredBy).OfType<string>());

    /// <summary>Those that it reads, and neither declares nor assigns.</summary>
    public IEnumerable<string> Needed => OnlyAs(use => use is SimpleNameSyntax && !IsAssigned(use));

    /// <summary>Those that it reads or assigns, and does not declare.</summary>
    public IEnumerable<string> Mentioned => OnlyAs(use => use is SimpleNameSyntax);

    public static SyntaxTree Parse(string code) =>
        CSharpSyntaxTree.ParseText(code, new CSharpParseOptions(kind: SourceCodeKind.Script));

    // The names whose every use in the cell is of one kind.
    private IEnumerable<string> OnlyAs(Func<SyntaxNode, bool> isOfKind)
    {
        var byKind = cell.DescendantTokens()
            .Where(token => token.IsKind(SyntaxKind.IdentifierToken) && !IsMemberOrLabel(token.Parent!))
            .ToLookup(token => isOfKind(token.Parent!), token => token.Text);
        return byKind[true].Except(byKind[false]);
    }

    private static bool IsOpen(SyntaxNode node) => node is ExpressionStatementSyntax
        or not (StatementSyntax or LambdaExpressionSyntax or MethodDeclarationSyntax or TypeDeclarationSyntax);

    private static string? DeclaredBy(SyntaxNode node) => node switch
    {
        VariableDeclaratorSyntax variable => variable.Identifier.Text,
        SingleVariableDesignationSyntax variable => variable.Identifier.Text,
        MethodDeclarationSyntax method => method.Identifier.Text,
        BaseTypeDeclarationSyntax type => type.Identifier.Text,
        _ => null,
    };

    private static ExpressionSyntax? ChangedBy(SyntaxNode node) => node switch
    {
        AssignmentExpressionSyntax assignment => assignment.Left,
        PostfixUnaryExpressionSyntax step => step.Operand,
        PrefixUnaryExpressionSyntax { OperatorToken.Text: "++" or "--" } step => step.Operand,
        ArgumentSyntax { RefKindKeyword.Text: "ref" or "out" } argument => argument.Expression,
        ExpressionStatementSyntax { Expression: InvocationExpressionSyntax call } => call.Expression,
        _ => null,
    };

    private static bool IsAssigned(SyntaxNode name) => name.Parent is AssignmentExpressionSyntax assignment
        && assignment.Left == name && assignment.IsKind(SyntaxKind.SimpleAssignmentExpression);

    private static bool IsMemberOrLabel(SyntaxNode name) =>
        name.Parent is NameColonSyntax or NameEqualsSyntax or MemberBindingExpressionSyntax
        || (name.Parent is MemberAccessExpressionSyntax access && access.Name == name);
}
