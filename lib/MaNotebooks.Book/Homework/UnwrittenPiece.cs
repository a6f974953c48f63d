using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace MaNotebooks.Book.Homework;

/// <summary>A piece of STRCS as a student gets it: each function has a hint in place of its body.</summary>
internal static class UnwrittenPiece
{
    public const string Throw = "throw new NotImplementedException();";

    private const string Comment = "    // ";
    private const int Columns = 100;

    /// <summary>Any other cell comes back as it is, and so does a piece that is marked to be kept.</summary>
    public static string Of(string code)
    {
        if (Piece.Of(code) is not { } piece || Piece.IsKept(code))
            return code;
        var tree = CellNames.Parse(code.ReplaceLineEndings("\n"));
        var blanks = from method in tree.GetRoot().ChildNodes().OfType<MethodDeclarationSyntax>()
                     join function in piece.Functions on method.Identifier.Text equals function.Name
                     let body = TextSpan.FromBounds(method.ParameterList.Span.End, method.Span.End)
                     select new TextChange(body, $"\n{{\n{Wrapped($"Hint: {function.Hint}")}\n    {Throw}\n}}");
        return tree.GetText().WithChanges(blanks).ToString();
    }

    private static string Wrapped(string text)
    {
        List<string> lines = [];
        foreach (string word in text.Split(' '))
        {
            if (lines is [.., var last] && last.Length + word.Length < Columns)
                lines[^1] += $" {word}";
            else
                lines.Add(Comment + word);
        }

        return string.Join('\n', lines);
    }
}
