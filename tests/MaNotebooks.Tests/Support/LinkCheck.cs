using System.Net;
using System.Text.RegularExpressions;

namespace MaNotebooks.Tests;

/// <summary>Follows every local link of some pages, with no browser.</summary>
internal static partial class LinkCheck
{
    /// <summary>Every page of a book, and every address in its search index.</summary>
    public static string[] InBook(string folder) =>
        Problems([.. Directory.GetFiles(folder, "*.html", SearchOption.AllDirectories),
            Path.Combine(folder, "assets", SearchIndex.File)]);

    public static string[] Problems(params string[] paths)
    {
        Dictionary<string, string[]> ids = [];
        string[] IdsIn(string path) => ids.TryGetValue(path, out string[]? known) ? known : ids[path] = Found(Id(), path);

        List<string> problems = [];
        foreach (string path in paths)
        {
            bool isIndex = Path.GetFileName(path) == SearchIndex.File;
            string from = isIndex ? Path.GetDirectoryName(path)! : path;
            foreach (string address in Found(isIndex ? IndexAddress() : Address(), path).Distinct())
            {
                string[] parts = [.. address.Split('#', 2).Select(Uri.UnescapeDataString)];
                string target = parts[0] == "" ? path : Path.GetFullPath(parts[0], Path.GetDirectoryName(from)!);
                if (!File.Exists(target) || (parts is [_, var id] && !IdsIn(target).Contains(id)))
                    problems.Add($"{Path.GetFileName(path)}: dead link: {address}");
            }

            var repeated = IdsIn(path).CountBy(id => id).Where(id => id.Value > 1);
            problems.AddRange(repeated.Select(id => $"{Path.GetFileName(path)}: the id {id.Key} is used twice"));
        }

        return [.. problems];
    }

    private static string[] Found(Regex pattern, string path) =>
        [.. pattern.Matches(InlineScript().Replace(File.ReadAllText(path), ""))
            .Select(match => WebUtility.HtmlDecode(match.Groups[1].Value))];

    [GeneratedRegex("<script>.*?</script>", RegexOptions.Singleline)]
    private static partial Regex InlineScript();

    [GeneratedRegex("<[a-z][^<>]* (?:href|src)=\"([^\":]+)\"")]
    private static partial Regex Address();

    [GeneratedRegex("\"address\":\"([^\"]+)\"")]
    private static partial Regex IndexAddress();

    [GeneratedRegex("<[a-z][^<>]* id=\"([^\"]+)\"")]
    private static partial Regex Id();
}
