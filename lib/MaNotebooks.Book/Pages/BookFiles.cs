namespace MaNotebooks.Book.Pages;

/// <summary>Where each source file and each picture goes in the book.</summary>
internal sealed class BookFiles
{
    public const string Front = "index.html";

    private static readonly string[] PictureKinds = [".svg", ".png", ".jpg", ".jpeg", ".gif", ".webp", ".avif"];
    private readonly Dictionary<string, string> pages = [], pictures = [];

    // Some file systems do not tell capitals from small letters.
    private readonly HashSet<string> taken = new(StringComparer.OrdinalIgnoreCase) { Front };

    public BookFiles(string contents, IEnumerable<string> sources)
    {
        pages[contents] = Front;
        foreach (string source in sources)
        {
            string name = Path.GetFileName(source);
            pages[source] = Claim(Path.ChangeExtension(name, "html"), $"{name}.html");
        }
    }

    public HashSet<string> Warnings { get; } = [];

    public static bool IsPicture(string path) => PictureKinds.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase);

    /// <summary>Null if the book has no such page. A notebook kept outside the workbook finds the chapters by name.</summary>
    public string? PageOf(string source) =>
        pages.GetValueOrDefault(source)
        ?? pages.FirstOrDefault(page => !File.Exists(source) && Path.GetFileName(page.Key) == Path.GetFileName(source)).Value;

    /// <summary>Takes a picture into the book, or warns and gives null.</summary>
    public string? AddPicture(string picture, string source)
    {
        string relative = Path.GetRelativePath(Path.GetDirectoryName(source)!, picture).Replace('\\', '/');
        bool isPicture = IsPicture(picture);
        if (!isPicture || !File.Exists(picture))
        {
            Warnings.Add($"{Path.GetFileName(source)} shows {relative}, which is {(isPicture ? "missing" : "not a picture")}.");
            return null;
        }

        // At the same relative path, the executed notebook beside the page finds it too.
        bool isOutside = relative.StartsWith("../", StringComparison.Ordinal) || Path.IsPathRooted(relative);
        string gathered = $"pictures/{Path.GetFileName(picture)}";
        if (!pictures.TryGetValue(picture, out string? file))
            pictures[picture] = file = Claim(isOutside ? gathered : relative, gathered);
        return file;
    }

    public void CopyPictures(string folder)
    {
        foreach (var (source, file) in pictures)
            TextFile.Write(Path.Combine(folder, file), File.ReadAllBytes(source));
    }

    private string Claim(string wanted, string otherwise)
    {
        var numbered = Enumerable.Range(2, taken.Count)
            .Select(number => Path.ChangeExtension(otherwise, $"{number}{Path.GetExtension(otherwise)}"));
        return numbered.Prepend(otherwise).Prepend(wanted).First(taken.Add);
    }
}
