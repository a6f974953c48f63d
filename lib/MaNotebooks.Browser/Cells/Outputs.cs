using System.Text;
using MaNotebooks.Display;
using Microsoft.DotNet.Interactive.Formatting;

namespace MaNotebooks.Browser;

/// <summary>What a cell prints and shows, on its way to the page. A loop that never ends must not flood the page.</summary>
/// <param name="send">Takes a kind, which is a MIME type or one of the constants here, and a text.</param>
internal sealed class Outputs(Action<string, string> send) : TextWriter
{
    public const string Progress = "progress";

    private const string Printed = "printed", Notice = "notice";
    private const int MostPieces = 2_000, LongestPiece = 1_000, PiecesInAValue = 20;

    private readonly StringBuilder line = new();
    private int pieces;
    private CellVerdicts? verdicts;

    public override Encoding Encoding => Encoding.Unicode;

    private bool IsFull => pieces > MostPieces;

    public void StartCell(CellVerdicts ofCell)
    {
        (pieces, verdicts) = (0, ofCell);
        Console.SetOut(this);
        Console.SetError(this);
    }

    /// <summary>A verdict is shown even if the page is full.</summary>
    public void EndCell()
    {
        Flush();
        foreach (Feedback feedback in verdicts?.Unshown.ToArray() ?? [])
            Send("text/plain", feedback.ToString());
    }

    public void Send(string kind, string text)
    {
        verdicts?.NoteOutput(text);
        send(kind, text);
    }

    /// <summary>Shows a value with the kernel's own formatters, so that it looks as it does in an editor.</summary>
    public void Show(object? value)
    {
        Flush();
        if (!HasRoomFor(PiecesInAValue))
            return;
        string mimeType = Formatter.GetPreferredMimeTypesFor(value?.GetType()).First();
        Send(mimeType, value.ToDisplayString(mimeType));
    }

    public override void Write(char value)
    {
        if (IsFull)
            return;
        line.Append(value);
        if (value == '\n' || line.Length >= LongestPiece)
            Flush();
    }

    public override void Flush()
    {
        if (line.Length > 0 && HasRoomFor(1))
            Send(Printed, line.ToString());
        line.Clear();
    }

    private bool HasRoomFor(int more)
    {
        if (IsFull)
            return false;
        pieces += more;
        if (IsFull)
            Send(Notice, "This cell gives more output than a page can hold. The rest is left out.");
        return !IsFull;
    }
}
