using System.Collections.Concurrent;

namespace MaNotebooks.Display.Pieces;

/// <summary>Whose version of each piece a notebook runs, and the words that tell the reader so.</summary>
internal sealed class PieceLedger
{
    private readonly Dictionary<Piece, Author> authors = [];
    private readonly ConcurrentDictionary<string, bool> standInsRun = [];

    private enum Author
    {
        Reader, Book, ReaderThoughWrong, LibraryAsUnwritten, LibraryAsWrong, LibraryAsBroken, LibraryAsLost,
    }

    /// <summary>One notebook runs in a process at a time.</summary>
    public static PieceLedger Current { get; set; } = new();

    public IEnumerable<(Piece Piece, string Whose)> Entries =>
        Piece.All.Where(authors.ContainsKey).Select(piece => (piece, Describe(authors[piece])));

    public int StandIns => authors.Keys.Count(NeedsStandIn);

    public bool NeedsStandIn(Piece piece) =>
        authors.GetValueOrDefault(piece) is not (Author.Reader or Author.Book or Author.ReaderThoughWrong);

    /// <summary>Checks a cell that has run, and returns what to show under it.</summary>
    /// <param name="piece">The piece that it is.</param>
    /// <param name="code">Its code.</param>
    /// <param name="script">The object that its run made, or null if it has no code.</param>
    public string Judge(Piece piece, string code, object? script)
    {
        Feedback feedback = piece.Check(script is null ? [] : [script]);
        authors[piece] = feedback.Verdict switch
        {
            Verdict.Correct => code.ReplaceLineEndings("\n").Trim() == piece.Worked ? Author.Book : Author.Reader,
            Verdict.Wrong => Piece.IsKept(code) ? Author.ReaderThoughWrong : Author.LibraryAsWrong,
            _ => code == piece.Heading ? Author.LibraryAsLost : Author.LibraryAsUnwritten,
        };
        return $"{feedback}{Consequence(piece)}";
    }

    /// <summary>For a cell that did not compile, or that threw.</summary>
    public string Reject(Piece piece)
    {
        authors[piece] = Author.LibraryAsBroken;
        return $"Not yet. This cell has an error.{Consequence(piece)}";
    }

    /// <summary>For a chapter that loads the piece. Null if there is nothing to say.</summary>
    public string? RemarkOnLoading(Piece piece)
    {
        // Those that its check ran have had a remark of their own.
        standInsRun.Clear();
        return authors[piece] is Author.Reader or Author.Book ? null
            : $"{piece.Title}: {Describe(authors[piece])}. See {piece.Chapter}.";
    }

    public void NoteStandIn(string name)
    {
        if (!standInsRun.ContainsKey(name))
            standInsRun[name] = true;
    }

    /// <summary>Names the stand-ins that have run since the last call. Null if none has.</summary>
    public string? TakeNotice()
    {
        if (standInsRun.IsEmpty)
            return null;
        Piece[] run = [.. Piece.All.Where(piece => standInsRun.TryRemove(piece.Name, out _))];
        string names = string.Join(", ", run.SelectMany(piece => piece.Functions).Select(function => function.Name));

        // A function goes on calling the versions that there were when its own cell ran.
        string remedy = run.All(NeedsStandIn) ? "" : " To use what you have written since, run all the cells again.";
        return $"This cell used the library's version, not yours, of: {names}.{remedy}";
    }

    private string Consequence(Piece piece) => authors[piece] switch
    {
        Author.Reader or Author.Book => "",
        Author.ReaderThoughWrong => "\nLater cells run your version all the same, as you asked.",
        _ => "\nUntil this cell is right, later cells run the library's version of it.",
    };

    private static string Describe(Author author) => author switch
    {
        Author.Reader => "yours",
        Author.Book => "yours, still as the book worked it",
        Author.ReaderThoughWrong => "yours, kept though it fails its check",
        Author.LibraryAsUnwritten => "the library's, as yours is not written yet",
        Author.LibraryAsWrong => "the library's, as yours is not right yet",
        Author.LibraryAsBroken => "the library's, as your cell has an error",
        _ => "the library's, as this workbook lacks its chapter, its cell or its // Piece: line",
    };
}
