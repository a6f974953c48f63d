using System.Collections.ObjectModel;

namespace MaNotebooks.Data;

/// <summary>Lines that were made from something else, such as a sheet, with what the user should know of it.</summary>
internal sealed class NotedLines(string[] lines, IReadOnlyList<string> notes) : ReadOnlyCollection<string>(lines)
{
    private IReadOnlyList<string> Notes => notes;

    public static IReadOnlyList<string> NotesOf(IReadOnlyList<string> lines) => (lines as NotedLines)?.Notes ?? [];
}
