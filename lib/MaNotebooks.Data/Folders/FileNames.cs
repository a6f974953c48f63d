using System.IO.Enumeration;
using System.Text.RegularExpressions;

namespace MaNotebooks.Data;

/// <summary>Lists and orders of file names.</summary>
internal static partial class FileNames
{
    private const int MostListed = 8;

    /// <summary>"a.s2p, b.s2p and 20 more", without their folders.</summary>
    public static string List(IReadOnlyCollection<string> paths) =>
        string.Join(", ", paths.Take(MostListed).Select(Path.GetFileName))
        + (paths.Count > MostListed ? Invariant($" and {paths.Count - MostListed} more") : "");

    /// <summary>Sorts as people count, with p2 before p10.</summary>
    public static IEnumerable<T> InNaturalOrder<T>(IEnumerable<T> items, Func<T, string> name) =>
        items.OrderBy(item => Digits().Replace(name(item), digits => digits.Value.PadLeft(20, '0')),
            StringComparer.OrdinalIgnoreCase);

    /// <summary>What a name shares with those that differ from it only in their numbers.</summary>
    public static string Pattern(string path) => Digits().Replace(Path.GetFileName(path), "#").Replace("-", "");

    /// <summary>The files of a folder that could hold data.</summary>
    public static string[] DataIn(string folder) => [.. In(folder).Where(FileFormats.IsNamedAsData)];

    /// <summary>The files of a folder, without those that systems and editors leave behind.</summary>
    public static string[] In(string folder)
    {
        try
        {
            var files = Directory.GetFiles(folder).Where(file => Path.GetFileName(file) is not ['.' or '~', ..]);
            return [.. InNaturalOrder(files.Order(StringComparer.Ordinal), file => file)];
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new InputFileException(folder, null,
                $"the folder cannot be read ({failure.Message}). Check its name and permissions.");
        }
    }

    /// <summary>The files that a name such as scan\*.s2p stands for. Windows leaves that to the program.</summary>
    public static IEnumerable<string> Expanded(string path)
    {
        string pattern = Path.GetFileName(path), folder = FolderOf(path);
        if (!pattern.AsSpan().ContainsAny('*', '?') || Path.Exists(path) || !Directory.Exists(folder))
            return [path];
        bool Matches(string file) => FileSystemName.MatchesSimpleExpression(pattern, Path.GetFileName(file));
        string[] files = [.. In(folder).Where(Matches)];
        return files.Length > 0 ? files
            : throw new InputFileException(path, null, "no file has such a name. Check the name and the folder.");
    }

    public static string FolderOf(string path) => Path.GetDirectoryName(path) is { Length: > 0 } folder ? folder : ".";

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();
}
