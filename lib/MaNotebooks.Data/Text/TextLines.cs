using System.Collections;
using System.Text;

namespace MaNotebooks.Data;

/// <summary>
/// A text file's lines. They stay in UTF-8, and each becomes a string only when it is asked for,
/// since a long file's strings would take four times the room of the file.
/// </summary>
internal sealed class TextLines : IReadOnlyList<string>
{
    // Python's csv module on Windows ends lines with CR CR LF, and a second pass through it adds one more.
    private const int MostReturns = 3;

    private readonly byte[] text;
    private readonly List<Range> lines = [];

    public TextLines(string path, byte[] bytes)
    {
        text = TextFile.AsUtf8(path, bytes);
        int start = 0;
        for (int length; (length = text.AsSpan(start).IndexOfAny("\r\n"u8)) >= 0; start += length + LineEndLength(start + length))
        {
            if (lines.Count >= 2L * Limits.Pilots + HeaderSearch.MostTitleLines)
                throw TextTable.TooManyRows(path);
            lines.Add(start..(start + length));
        }

        lines.Add(start..);
    }

    public int Count => lines.Count;

    // Joined files keep each part's byte-order mark.
    public string this[int index] => Encoding.UTF8.GetString(text.AsSpan(lines[index])).Replace("\uFEFF", "", StringComparison.Ordinal);

    public IEnumerator<string> GetEnumerator() => Enumerable.Range(0, Count).Select(index => this[index]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private int LineEndLength(int at)
    {
        int returns = text.AsSpan(at, Math.Min(MostReturns + 1, text.Length - at)).IndexOfAnyExcept((byte)'\r');
        return returns >= 0 && text[at + returns] == '\n' ? returns + 1 : 1;
    }
}
