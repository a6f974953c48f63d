using System.Text.RegularExpressions;

namespace MaNotebooks.Display.Pieces;

/// <summary>A cell of chapters 1 to 5 that the reader writes.</summary>
internal sealed partial class Piece(string name, string chapter, params PieceFunction[] functions)
{
    /// <summary>The line with which a reader keeps a piece that differs, and a lecturer hands one out worked.</summary>
    public const string KeepMark = "// Keep this version";

    private static readonly Lazy<Piece[]> Catalogue = new(() => [.. AnglePieces.All(), .. ResponsePieces.All()]);

    private static readonly Lazy<string[]> WorkedCells = new(() =>
    {
        string source = Html.Resource(typeof(Piece).Assembly, $"{nameof(WorkedPieces)}.cs").ReplaceLineEndings("\n");
        string members = MemberDress().Replace(source[..source.LastIndexOf('}')], "");
        return [.. members.Split(ChapterPieces.Mark).Skip(1).Select(cell => ChapterPieces.Mark + cell.TrimEnd())];
    });

    /// <summary>In the book's order.</summary>
    public static IReadOnlyList<Piece> All => Catalogue.Value;

    /// <summary>All the worked cells as one script.</summary>
    public static string AllWorked => string.Join("\n\n", WorkedCells.Value);

    /// <summary>What a table of marks calls it.</summary>
    public string Name => name;

    /// <summary>The file that holds it.</summary>
    public string Chapter => chapter;

    /// <summary>Each may call those before it.</summary>
    public IReadOnlyList<PieceFunction> Functions => functions;

    /// <summary>Its cell in the full edition.</summary>
    public string Worked => field ??= WorkedCells.Value.Single(IsDeclaredIn);

    public string Heading => ChapterPieces.HeadingOf(Worked)!;

    public string Title => string.Join(" and ", Functions.Select(function => function.Name));

    /// <summary>The worked cell, which notes when it runs.</summary>
    public string StandIn => Worked[Heading.Length..].Replace("\n{\n",
        $"\n{{ global::{typeof(ChapterPieces).FullName}.{nameof(ChapterPieces.NoteStandIn)}(\"{Name}\");\n",
        StringComparison.Ordinal);

    /// <summary>Which of the book's pieces a cell is, if any.</summary>
    public static Piece? Of(string code) => ChapterPieces.HeadingOf(code) is not { } heading ? null
        : All.FirstOrDefault(piece => piece.Heading == heading)
            ?? All.FirstOrDefault(piece => piece.IsDeclaredIn(code));

    public static bool IsKept(string code) => code.Split('\n', StringSplitOptions.TrimEntries)
        .Any(line => line.StartsWith(KeepMark, StringComparison.OrdinalIgnoreCase));

    /// <summary>Stops at the first function that fails, since the next may fail only by calling it.</summary>
    /// <param name="scripts">The objects whose members are the reader's functions, the newest first.</param>
    public Feedback Check(params IReadOnlyList<object> scripts)
    {
        List<string> lines = [];
        foreach (PieceFunction function in Functions)
        {
            Feedback feedback = ReadersFunction.Find(function.Name, scripts) switch
            {
                null => new(Verdict.Unsolved, $"It is missing. Its first line is:\n{SignatureOf(function)}"),
                { HasWorkedSignature: false } =>
                    new(Verdict.Wrong, $"Later cells need its first line as it was given:\n{SignatureOf(function)}"),
                var found => function.Check(found.AsAnswer()),
            };
            if (feedback.Verdict != Verdict.Correct)
            {
                string soFar = lines.Count > 0 ? $"{Functions[0].Name} is right. " : "";
                return feedback with { Message = $"{soFar}{function.Name}: {feedback.Message}" };
            }

            lines.Add($"{function.Name}: {feedback.Message}");
        }

        return new(Verdict.Correct, string.Join("\n         ", lines));
    }

    private bool IsDeclaredIn(string code) => Functions.Any(function => Declaration(function).IsMatch(code));

    private string SignatureOf(PieceFunction function) => Declaration(function).Match(Worked).Value;

    private static Regex Declaration(PieceFunction function) =>
        new($@"^\w[\w<>]* {function.Name}\([^)]*\)", RegexOptions.Multiline);

    [GeneratedRegex("^    (public (static|sealed) )?", RegexOptions.Multiline)]
    private static partial Regex MemberDress();
}

/// <summary>One function of a piece.</summary>
/// <param name="Name">Its name, here and in <see cref="WorkedPieces"/>.</param>
/// <param name="Hint">What stands in place of its body, until the reader writes one.</param>
/// <param name="Check">Marks an <see cref="Answer"/>.</param>
internal sealed record PieceFunction(string Name, string Hint, Func<object?, Feedback> Check)
{
    private const int Examples = 6;

    /// <summary>A function that must return what the worked one does.</summary>
    public static PieceFunction Like<T>(
        T worked, Func<int, object[]> example, string hint, params (T Wrong, string Hint)[] slips)
        where T : Delegate
    {
        const string Advice = "Compare the two values, and follow this input through your code.";
        return new(worked.Method.Name, hint, Marking.Function(Examples, worked, example, Advice, slips));
    }
}
