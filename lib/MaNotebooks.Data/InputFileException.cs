namespace MaNotebooks.Data;

/// <summary>A file cannot be used as it is. The message names the file, the line where there is one, the cause and the fix.</summary>
public sealed class InputFileException : Exception
{
    internal InputFileException(string path, int? line, string problem)
        : base(line is null ? $"{path}: {problem}" : Invariant($"{path}, line {line}: {problem}")) => (Path, Line) = (path, line);

    /// <summary>The file, as it was named.</summary>
    public string Path { get; }

    /// <summary>The line, counted from one, if the fault is on one.</summary>
    public int? Line { get; }

    /// <summary>A piece of a file, short and printable enough for a message.</summary>
    internal static string Quote(string text) =>
        $"'{string.Concat(text.Take(60).Select(c => char.IsControl(c) ? ' ' : c))}{(text.Length > 60 ? "..." : "")}'";
}
