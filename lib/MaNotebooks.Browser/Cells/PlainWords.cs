using MaNotebooks.Data;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;

namespace MaNotebooks.Browser;

/// <summary>A newcomer's usual mistakes, in words that say what to do.</summary>
internal static class PlainWords
{
    private const string ChooseFiles = "There is no such file here. A cell can read the book's files, "
        + "and those that you have chosen at the top of the page since it was loaded.";

    public static Problem Of(Diagnostic error)
    {
        TextSpan span = error.Location.SourceSpan;
        string typed = error.Location.SourceTree?.GetText().ToString(span) ?? "";
        string message = $"{error.Id}: {error.GetMessage(null)}";
        return new Problem(message, AdviceOn(error.Id, typed), span.Start, span.End);
    }

    /// <summary>The problem covers the first line of the statement that threw.</summary>
    public static Problem Of(Exception thrown, string code, int statement)
    {
        int from = Math.Min(statement, code.Length);
        int to = SourceText.From(code).Lines.GetLineFromPosition(from).End;
        return new Problem($"{thrown.GetType().Name}: {thrown.Message}", AdviceOn(thrown), from, to);
    }

    private static string? AdviceOn(string id, string typed) => id switch
    {
        "CS1002" => "A semicolon is missing. Every statement ends with one, except a last line whose value is to be shown.",
        "CS1003" => "A sign is missing here. Look for a lost semicolon, comma or bracket, on this line or the one before.",
        "CS1026" => "A round bracket was opened and not closed, or a comma is missing inside it.",
        "CS1513" => "A brace { was opened and not closed.",
        "CS1010" or "CS1039" => "A text was opened with \" and not closed on its line.",
        "CS1012" => "Text goes in double quotes. Single quotes hold one character.",
        "CS1024" => "A comment starts with //, and not with #.",
        "CS1525" or "CS1733" => "A value is missing here, or a sign is one too many.",
        "CS0103" => $"Nothing is called '{typed}' yet. Check its spelling and capitals. "
            + $"To make a new variable, write: var {typed} = ...",
        "CS0246" => $"There is no type called '{typed}'. Check its spelling and capitals.",
        "CS0117" or "CS1061" => $"What stands before the dot has no '{typed}'. Check its spelling and capitals. "
            + "Ctrl+Space after the dot lists what there is.",
        "CS0102" or "CS0128" or "CS0136" => $"'{typed}' is made twice. To change its value, leave out the type or var.",
        "CS0029" or "CS0266" => "The value is not of the type that is needed here. "
            + "A double is not an int, and a Complex is not a double: use (int), .Real or .Magnitude.",
        "CS0019" when typed.Contains('^') => "In C#, ^ is not a power. Write Math.Pow(x, 2), or x * x.",
        "CS0019" => "This sign does not work between values of these two types.",
        "CS0021" => "Square brackets pick from an array, a list or a matrix, and this is none. A function takes round ones.",
        "CS0149" or "CS1955" => $"'{typed}' is not a function. Leave out the round brackets, or use square ones.",
        "CS0161" => "This function can reach its end without a result. Give every way through it a return.",
        "CS0165" => $"'{typed}' is used before it has a value.",
        "CS0201" => "This works out a value and does nothing with it. To see it, make it the last line, with no semicolon.",
        "CS1501" or "CS1729" or "CS7036" => "The call has too many values in its brackets, or too few.",
        "CS1503" => "This value is not of the type that the function takes in this place.",
        "CS0006" or "CS7099" or "CS8098" => "The browser cannot load other libraries or scripts in this way.",
        _ => null,
    };

    private static string? AdviceOn(Exception thrown) => thrown switch
    {
        IndexOutOfRangeException or ArgumentOutOfRangeException { ParamName: "index" } =>
            "An index is outside its array or list. The first entry is number 0, and the last is one less than the length.",
        FileNotFoundException or DirectoryNotFoundException => ChooseFiles,
        InputFileException when thrown.Message.Contains("no such file", StringComparison.Ordinal) => ChooseFiles,
        NullReferenceException => "Something is used that has no value yet.",
        DivideByZeroException => "A whole number was divided by zero.",
        NotImplementedException => "A function still holds its throw. Replace that with your own code.",
        OutOfMemoryException => "This needs more memory than the browser gives a page. Try a smaller size.",
        PlatformNotSupportedException => "A browser cannot do this. Download the chapter, and run it in an editor.",
        _ => null,
    };
}
