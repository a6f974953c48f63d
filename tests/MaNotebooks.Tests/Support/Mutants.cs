using System.Reflection;
using MaNotebooks.Display.Pieces;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace MaNotebooks.Tests;

/// <summary>Copies of some code with one slip in each, compiled beside the worked pieces.</summary>
internal static class Mutants
{
    private static readonly (string, string)[] Exchanges =
    [
        ("+", "-"), ("*", "/"), ("+=", "-="), ("<", ">"), ("X", "Y"), ("Theta", "Phi"), ("Tx", "Rx"),
        ("Departures", "Arrivals"), ("departures", "arrivals"), ("FindDepartures", "FindArrivals"),
        ("Real", "Imaginary"), ("Magnitude", "Real"), ("First", "Last"), ("Min", "Max"), ("Cos", "Sin"),
        ("RowCount", "ColumnCount"), ("ConjugateDotProduct", "DotProduct"), ("Log10", "Log"), ("row", "column"),
        ("t", "r"), ("p", "q"), ("f", "g"), ("x", "y"), ("y", "residual"), ("first", "second"), ("best", "changed"),
    ];

    private static readonly MetadataReference[] References = [.. AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!
        .ToString()!.Split(Path.PathSeparator).Select(path => MetadataReference.CreateFromFile(path))];

    /// <summary>Each that compiles, under the line that it changed. The first has no change.</summary>
    /// <param name="code">A cell.</param>
    /// <param name="asMembers">Makes a class's members of it.</param>
    public static (string Change, object Script)[] Of(string code, Func<string, string> asMembers)
    {
        SourceText text = SourceText.From(code);
        var changes = CodeListing.Parse(code).DescendantNodes().SelectMany(ChangesTo).Prepend(new(default, ""));
        var mutants = changes.Select((change, number) =>
        {
            SourceText changed = text.WithChanges(change);
            string line = change.NewText == ";" ? $"without {text.Lines.GetLineFromPosition(change.Span.Start).ToString().Trim()}"
                : changed.Lines.GetLineFromPosition(change.Span.Start).ToString().Split("//")[0].Trim();
            string type = $"class M{number} : Worked {{\n{asMembers(changed.ToString())}\n}}";
            return (Line: line, Type: $"M{number}", Tree: WithGuardedLoops(type));
        }).ToArray();

        var compilation = Compile(mutants.Select(mutant => mutant.Tree));
        var errors = compilation.GetDiagnostics().Where(problem => problem.Severity == DiagnosticSeverity.Error)
            .ToLookup(error => error.Location.SourceTree);
        Assert.Empty(errors[mutants[0].Tree]);
        using var image = new MemoryStream();
        var emitted = compilation.RemoveSyntaxTrees(errors.Select(tree => tree.Key!)).Emit(image);
        Assert.True(emitted.Success, string.Join('\n', emitted.Diagnostics.Take(5)));
        Assembly assembly = Assembly.Load(image.ToArray());
        assembly.GetType("Worked")!.GetField("Turn")!.SetValue(null, new Action(LoopGuard.CountTurn));
        return [.. mutants.Where(mutant => !errors.Contains(mutant.Tree))
            .Select(mutant => (mutant.Line, Activator.CreateInstance(assembly.GetType(mutant.Type)!)!))];
    }

    private static IEnumerable<TextChange> ChangesTo(SyntaxNode node)
    {
        SyntaxToken? word = node switch
        {
            IdentifierNameSyntax name => name.Identifier,
            BinaryExpressionSyntax operation => operation.OperatorToken,
            AssignmentExpressionSyntax assignment => assignment.OperatorToken,
            _ => null,
        };
        foreach (var (one, other) in Exchanges.Where(pair => word?.Text == pair.Item1 || word?.Text == pair.Item2))
            yield return new(word!.Value.Span, word.Value.Text == one ? other : one);

        switch (node)
        {
            case BinaryExpressionSyntax { OperatorToken: { Text: "<" or "<=", Span: var span } sign }:
                yield return new(span, sign.Text == "<" ? "<=" : "<");
                break;
            case PrefixUnaryExpressionSyntax { OperatorToken: { Text: "-" } minus }:
                yield return new(minus.Span, "+");
                break;
            case LiteralExpressionSyntax { Token.Value: int whole }:
                yield return new(node.Span, Invariant($"{(whole < 10 ? whole + 1 : 2 * whole)}"));
                break;
            case LiteralExpressionSyntax { Token.Value: double real }:
                yield return new(node.Span, Invariant($"{2 * real:0.0###############}"));
                break;
            case InvocationExpressionSyntax { Expression: MemberAccessExpressionSyntax { Name.Identifier.Text: "Conjugate" } on } call:
                yield return new(node.Span, call.ArgumentList.Arguments is [var value] ? $"({value})" : $"{on.Expression}");
                break;
            case BaseArgumentListSyntax { Arguments: [var first, var second, ..] }:
                yield return new(TextSpan.FromBounds(first.SpanStart, second.Span.End), $"{second}, {first}");
                break;
            case ExpressionStatementSyntax { Parent: not GlobalStatementSyntax }:
                yield return new(node.Span, ";");
                break;
        }
    }

    private static SyntaxTree WithGuardedLoops(string code)
    {
        SyntaxNode root = CSharpSyntaxTree.ParseText(code).GetRoot();
        var bodies = root.DescendantNodes().OfType<StatementSyntax>()
            .Where(body => body.Parent is ForStatementSyntax or WhileStatementSyntax or ForEachStatementSyntax);
        StatementSyntax turn = SyntaxFactory.ParseStatement("Turn();");
        return CSharpSyntaxTree.Create((CSharpSyntaxNode)root.ReplaceNodes(bodies, (_, body) => SyntaxFactory.Block(turn, body)));
    }

    private static CSharpCompilation Compile(IEnumerable<SyntaxTree> mutants)
    {
        var usings = File.ReadLines(Project.At("notebooks", "setup", "library.csx"))
            .Where(line => line.StartsWith("using ", StringComparison.Ordinal))
            .Concat(["using System;", "using System.Linq;", "using System.Collections.Generic;"])
            .Select(line => $"global {line}");
        string members = System.Text.RegularExpressions.Regex.Replace(Piece.AllWorked, @"(?m)^(?=\w)", "public ");
        string worked = $"{string.Concat(usings)} class Worked {{ public static Action Turn;\n{members}\n}}";
        return CSharpCompilation.Create("Mutants", mutants.Append(CSharpSyntaxTree.ParseText(worked)), References,
            new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary));
    }
}
