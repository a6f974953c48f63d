using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace MaNotebooks.Book.Homework;

/// <summary>Takes out what a lecturer has put between BEGIN and END lines, which are those of nbgrader.</summary>
internal static partial class SolutionMarks
{
    public static bool AreIn(string text) => MarkLine().IsMatch(text) || StrayMark().IsMatch(text);

    /// <exception cref="FormatException">The marks do not pair up.</exception>
    public static string OutOfProse(string text) =>
        SourceText.From(text).WithChanges(Regions(text).Select(region => new TextChange(region.Lines, ""))).ToString();

    /// <summary>What is left still compiles: a function keeps its first line, and a variable its name.</summary>
    /// <exception cref="FormatException">The marks do not pair up, or do not stand around whole statements.</exception>
    public static string OutOfCode(string code)
    {
        var regions = Regions(code).ToArray();
        if (regions is [])
            return code;

        SyntaxNode root = CellNames.Parse(code).GetRoot();
        var changes = regions.Select(region =>
            new TextChange(region.Lines, region.IsSolution ? Blank(root, region.Lines, region.Indent) : ""));
        string left = SourceText.From(code).WithChanges(changes).ToString();
        bool IsCut(SyntaxNode member) => regions.Select(region => region.Lines).Any(lines =>
            member.Span.OverlapsWith(lines) && !member.Span.Contains(lines) && !lines.Contains(member.Span));
        return ErrorsIn(left) <= ErrorsIn(code) && !root.ChildNodes().Any(IsCut) ? left : throw new FormatException(
            "the code breaks when its marked lines are taken out. Put the marks around whole statements or functions.");
    }

    private static int ErrorsIn(string code) =>
        CellNames.Parse(code).GetDiagnostics().Count(problem => problem.Severity == DiagnosticSeverity.Error);

    private static string Blank(SyntaxNode root, TextSpan lines, string indent)
    {
        if (root.ChildNodes().Any(member => member.Span.Contains(lines)))
            return $"{indent}{UnwrittenPiece.Throw}\n";
        var stubs = root.ChildNodes().Where(member => lines.Contains(member.Span)).SelectMany(StubsOf);
        return string.Concat(stubs.DefaultIfEmpty("// Your code goes here.").Select(stub => $"{stub}\n"));
    }

    private static string SignatureOf(MethodDeclarationSyntax method) =>
        method.ToString()[..(method.ParameterList.Span.End - method.SpanStart)];

    private static IEnumerable<string> StubsOf(SyntaxNode member) => member switch
    {
        MethodDeclarationSyntax method => [$"{SignatureOf(method)}\n{{\n    {UnwrittenPiece.Throw}\n}}"],
        FieldDeclarationSyntax { Declaration: var field } when field.Type.ToString() == "double" =>
            field.Variables.Select(variable => $"double {variable.Identifier} = double.NaN;    // your answer"),
        FieldDeclarationSyntax { Declaration.Variables: [var variable, ..] } => throw new FormatException(
            $"the variable '{variable.Identifier}' is in a solution, outside any function. "
            + "Declare it as a double, or make it the result of a function, so that it can be left blank."),
        _ => [],
    };

    private static IEnumerable<(TextSpan Lines, bool IsSolution, string Indent)> Regions(string text)
    {
        static bool IsSolution(Match mark) => mark.Groups["solution"].Success;
        Match? open = null;
        foreach (Match mark in MarkLine().Matches(text))
        {
            if (mark.Groups["begin"].Success != (open is null) || IsSolution(open ?? mark) != IsSolution(mark))
                throw Unpaired(open ?? mark);
            if (open is not null)
            {
                var lines = TextSpan.FromBounds(open.Index, mark.Index + mark.Length);
                yield return (lines, IsSolution(mark), open.Groups["indent"].Value);
            }

            open = open is null ? mark : null;
        }

        if (open is not null)
            throw Unpaired(open);
        if (StrayMark().Match(MarkLine().Replace(text, "")) is { Success: true } stray)
        {
            throw new FormatException(
                $"'{stray.Value}' is no mark. One is a comment on a line of its own, such as: // BEGIN SOLUTION");
        }
    }

    private static FormatException Unpaired(Match mark) =>
        new($"the line '{mark.Value.Trim()}' has no partner. Each BEGIN needs its own END, before the next BEGIN.");

    [GeneratedRegex(
        @"^(?<indent>[ \t]*)(?://|<!--)[ \t/#]*(?:(?<begin>BEGIN)|END)[ _-]+(?:(?<solution>SOLUTION)|HIDDEN).*\n?",
        RegexOptions.Multiline | RegexOptions.IgnoreCase)]
    private static partial Regex MarkLine();

    // A mark that was passed over would hand its solution out.
    [GeneratedRegex(@"\b(BEGIN|END)[ _-]+(SOLUTION|HIDDEN)|(//|<!--)[ \t#]*(BEGIN|END)[ _-]+[A-Z]+")]
    private static partial Regex StrayMark();
}
