using MaNotebooks.Display;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace MaNotebooks.Browser;

/// <summary>The browser's stack traces have no line numbers, so a cell notes each statement that it starts.</summary>
public static class StatementMarks
{
    /// <summary>Where the running statement starts, in characters from the start of its cell.</summary>
    public static int Running { get; set; }

    /// <summary>Whether a piece is being checked. At other times its loops save themselves the call.</summary>
    public static bool CountsTurns { get; internal set; }

    /// <summary>Lets a check end a piece's endless loop.</summary>
    public static void CountTurn() => LoopGuard.CountTurn();

    /// <summary>Functions get no marks, so a failure in one is laid at the line that called it.</summary>
    internal static string AddTo(string code)
    {
        // Braces could mend a slip, such as an if with no body, and hide it.
        SyntaxNode root = Compiler.Parse(code).GetRoot();
        if (root.GetDiagnostics().Any(problem => problem.Severity == DiagnosticSeverity.Error))
            return code;

        var turns = ChapterPieces.IsPiece(code) ? root.DescendantNodes().SelectMany(TurnMarksOf) : [];
        var marks = root.DescendantNodes(node => !IsRunLater(node)).SelectMany(MarksOf)
            .Concat(turns).OrderBy(mark => mark.Place);
        var insertions = marks.Select(mark => new TextChange(new TextSpan(mark.Place.Offset, 0), mark.Text));
        return SourceText.From(code).WithChanges(insertions).ToString();
    }

    // A loop's head runs again after its body, and after a continue.
    // Where two bodies end together, the inner one is closed first.
    private static IEnumerable<((int Offset, int Order) Place, string Text)> MarksOf(SyntaxNode node)
    {
        SyntaxNode? loop = node is ContinueStatementSyntax ? node.Ancestors().FirstOrDefault(IsLoop) : null;
        string mark = Mark(loop is null ? node.SpanStart : HeadOf(loop));
        if (IsInList(node))
        {
            yield return ((node.SpanStart, 0), mark);
        }
        else if (IsBody(node))
        {
            string backToHead = IsLoop(node.Parent!) ? Mark(HeadOf(node.Parent!)) : "";
            yield return ((node.SpanStart, 0), "{ " + mark);
            yield return ((node.Span.End, -node.SpanStart), backToHead + "}");
        }
    }

    private static IEnumerable<((int Offset, int Order) Place, string Text)> TurnMarksOf(SyntaxNode node)
    {
        if (!IsBody(node) || !IsLoop(node.Parent!) || !node.Ancestors().Any(IsRunLater))
            yield break;
        string marks = $"global::{typeof(StatementMarks).FullName}";
        yield return ((node.SpanStart, 0), $"{{ if ({marks}.{nameof(CountsTurns)}) {marks}.{nameof(CountTurn)}(); ");
        yield return ((node.Span.End, -node.SpanStart), "}");
    }

    private static string Mark(int place) => $"global::{typeof(StatementMarks).FullName}.{nameof(Running)} = {place}; ";

    private static bool IsLoop(SyntaxNode node) =>
        node is WhileStatementSyntax or DoStatementSyntax or ForStatementSyntax or CommonForEachStatementSyntax;

    private static int HeadOf(SyntaxNode loop) => (loop as DoStatementSyntax)?.WhileKeyword.SpanStart ?? loop.SpanStart;

    private static bool IsRunLater(SyntaxNode node) =>
        node is AnonymousFunctionExpressionSyntax or LocalFunctionStatementSyntax
            or (MemberDeclarationSyntax and not GlobalStatementSyntax);

    // A variable at the top of a script is a field.
    private static bool IsInList(SyntaxNode node) => node is GlobalStatementSyntax or FieldDeclarationSyntax
        or StatementSyntax { Parent: BlockSyntax or SwitchSectionSyntax or LabeledStatementSyntax };

    // A declaration is no body, and braces would hide that mistake.
    private static bool IsBody(SyntaxNode node) =>
        node is StatementSyntax { Parent: { } owner } and not LocalDeclarationStatementSyntax
        && (IsLoop(owner)
            || owner is IfStatementSyntax or ElseClauseSyntax or UsingStatementSyntax or LockStatementSyntax);
}
