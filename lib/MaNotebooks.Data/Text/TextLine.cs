using System.Text.RegularExpressions;

namespace MaNotebooks.Data;

/// <summary>What kind of line a line is, judged by itself.</summary>
internal static partial class TextLine
{
    /// <summary>A rule that is drawn across a printed table is empty too.</summary>
    public static bool IsNotEmpty(string line) => line.AsSpan().Trim(" \t,;|\"").Length > 0 && !Rule().IsMatch(line);

    // A spreadsheet's error values start with # too, and must not pass for comments.
    public static bool IsComment(string line) => CommentStart().IsMatch(line);

    public static bool IsNumbers(string line) => !IsComment(line) && Number().Count(line) >= 3 && !IsSetting(line)
        && line.Count(char.IsAsciiDigit) > line.Count(c => char.IsLetter(c) && c is not ('e' or 'E'));

    /// <summary>Whether a line is surely a row of values, however few.</summary>
    public static bool StartsWithNumbers(string line) => TwoNumbers().IsMatch(line) || IsNumbers(line);

    /// <summary>Whether each number has a label of its own, as in "a: 0.5, b: 2". A row has two side by side.</summary>
    public static bool IsSetting(string line) => LabelStart().IsMatch(line) && !Neighbours().IsMatch(line);

    public static string WithoutCommentMark(string line) => CommentMark().Replace(line, "");

    [GeneratedRegex(@"^\s*""?\(?[-+−]?[.,]?\d[\d.eE+-]*(?:[ij]\)?)?""?[\s,;|]+"
        + @"""?\(?[-+−]?[.,]?\d[\d.eE+ij-]*(?:[\s,;|"")]|$)")]
    private static partial Regex TwoNumbers();

    // pandas ends a printed table with its size, and R puts the columns' types under their names.
    [GeneratedRegex(@"^\s*""?(#(?!N/?[AV]\b|[A-Z/0]+[!?]|#{2,}""?[,;\t]\s*""?[-+\d#])|%|!|//|\[\d+ rows x \d+ col"
        + @"|<[a-z]{3,4}>\s+<[a-z]{3,4}>)")]
    private static partial Regex CommentStart();

    [GeneratedRegex(@"^\s*(#+|%+|!|//)\s*(columns?\s*:)?\s*", RegexOptions.IgnoreCase)]
    private static partial Regex CommentMark();

    [GeneratedRegex(@"(?<=^|[\s,;|""(])[-+−]?[.,]?\d+")]
    private static partial Regex Number();

    [GeneratedRegex(@"^[ |+:]*[-=_─]{3}[-=_─ |+:]*[,;\s]*$|^```\w*$", RegexOptions.NonBacktracking)]
    private static partial Regex Rule();

    [GeneratedRegex(@"^[\s""]*\p{L}")]
    private static partial Regex LabelStart();

    [GeneratedRegex($@"\d\.?(?: ?(?:{NumberCell.Units}))?""?[\s,;|]+""?\(?[-+−]?\.?\d")]
    private static partial Regex Neighbours();
}
