using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace MaNotebooks.Book.Homework;

/// <summary>A declaration or a statement at the top of a cell, with the names that tie it to others.</summary>
internal sealed class Statement
{
    private static readonly string[] Showing = ["Console", "display", nameof(Exercise)];

    public Statement(SourceCell cell, SyntaxNode node)
    {
        (Cell, Node) = (cell, node);
        var names = new CellNames(node.ToString());
        Made = [.. names.Made];
        Mentioned = [.. names.Mentioned];

        // A call whose result is dropped is there to change something, and that may be an argument.
        var handedOver = node.DescendantNodes().OfType<ExpressionStatementSyntax>()
            .Select(statement => statement.Expression).OfType<InvocationExpressionSyntax>()
            .Where(call => !Showing.Contains(call.GetFirstToken().Text))
            .SelectMany(call => call.ArgumentList.Arguments, (_, argument) => argument.Expression.ToString());
        Changed = [.. names.Changed.Concat(handedOver).Intersect(Mentioned)];
    }

    public SourceCell Cell { get; }

    public SyntaxNode Node { get; }

    public HashSet<string> Made { get; }

    public HashSet<string> Mentioned { get; }

    public HashSet<string> Changed { get; }

    public bool IsFunction => Node is MethodDeclarationSyntax;

    public bool IsType => Node is BaseTypeDeclarationSyntax;

    /// <summary>Whether it is a function or a variable as a hand-out leaves it.</summary>
    public bool IsBlank => Node switch
    {
        MethodDeclarationSyntax { Body.Statements: [var only] } => only.ToString() == UnwrittenPiece.Throw,
        MethodDeclarationSyntax { ExpressionBody.Expression: var only } => $"{only};" == UnwrittenPiece.Throw,
        FieldDeclarationSyntax { Declaration.Variables: [var only] } => IsNoAnswer(only.Initializer?.Value),
        _ => false,
    };

    /// <summary>Whether a student has something to write in it.</summary>
    public bool HasGap =>
        IsBlank || Node.ToString().Contains(nameof(NotImplementedException), StringComparison.Ordinal);

    /// <summary>Its calls of <c>Exercise.Check</c> and <c>Exercise.Expect</c>.</summary>
    public IEnumerable<CheckCall> Checks =>
        from call in Node.DescendantNodes().OfType<InvocationExpressionSyntax>()
        let method = call.Expression.ToString().Split('.', StringSplitOptions.TrimEntries)
        where method is [.., nameof(Exercise), nameof(Exercise.Check) or nameof(Exercise.Expect)]
        let arguments = call.ArgumentList.Arguments
        let name = arguments.FirstOrDefault()?.Expression as LiteralExpressionSyntax
        select new CheckCall(this, name?.Token.ValueText, method[^1] == nameof(Exercise.Expect), call);

    public static bool IsNoAnswer(ExpressionSyntax? value) => value?.ToString() == "double.NaN";
}

/// <summary>Code that runs as one script.</summary>
/// <param name="Place">Its place in the order of running.</param>
/// <param name="Label">How feedback names it.</param>
/// <param name="Code">Its C#.</param>
internal sealed record SourceCell(int Place, string Label, string Code);

/// <summary>A call that checks an exercise. The name is null unless it is written out in quotes.</summary>
internal sealed record CheckCall(Statement Statement, string? Name, bool IsOwn, InvocationExpressionSyntax Call)
{
    public ExpressionSyntax? Answer => Call.ArgumentList.Arguments.ElementAtOrDefault(1)?.Expression;
}
