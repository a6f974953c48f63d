using System.IO.Compression;
using System.Text.Json.Nodes;

namespace MaNotebooks.Book.Live;

/// <summary>What makes a book run in the browser, and its place in the book's folder.</summary>
/// <param name="runtime">The folder that <see cref="RuntimeBuild"/> gives.</param>
/// <param name="scripts">The folder that <see cref="ScriptBuild"/> gives.</param>
internal sealed class LiveParts(string runtime, string scripts)
{
    public const string Folder = "live";

    private const string RuntimePrefix = "runtime-";

    // A browser may keep these files for good, because other contents get another name.
    private readonly string runtimeName = RuntimePrefix + BuildFolder.Fingerprint(BuildFolder.FilesIn(runtime));
    private readonly string scriptsVersion = BuildFolder.Fingerprint(BuildFolder.FilesIn(scripts));

    public static LiveParts Build(bool aheadOfTime, Machine machine, TextWriter log)
    {
        string scripts = ScriptBuild.Run(machine, log);
        return new LiveParts(RuntimeBuild.Run(aheadOfTime, machine, log), scripts);
    }

    public string Styles(BookPage page) =>
        $"<link rel=\"stylesheet\" href=\"{page.Root}{Folder}/live.css?{scriptsVersion}\">";

    public string Script(BookPage page) =>
        $"<script src=\"{page.Root}{Folder}/{page.LiveScript}?{scriptsVersion}\" data-runtime=\"{runtimeName}\">"
        + $"</script>{LiveMarkup.IfScriptFailed}";

    public void WriteTo(string book, Workbook workbook)
    {
        string folder = Path.Combine(book, Folder);
        foreach (var (name, file) in BuildFolder.FilesIn(scripts))
            TextFile.Write(Path.Combine(folder, name), File.ReadAllBytes(file));
        TextFile.Write(Path.Combine(folder, "workbook.zip"), WorkbookArchive.Of(workbook));
        WriteRuntime(Path.Combine(folder, runtimeName));
        foreach (string other in Directory.GetDirectories(folder, $"{RuntimePrefix}*"))
        {
            if (Path.GetFileName(other) != runtimeName)
                Directory.Delete(other, recursive: true);
        }

        // Without this file, GitHub Pages would rework the folder as a blog.
        TextFile.Write(Path.Combine(book, ".nojekyll"), "");
    }

    // A plain host may not compress, so the files are stored compressed and the worker unpacks them.
    private void WriteRuntime(string folder)
    {
        string listing = Path.Combine(folder, "files.json");
        if (File.Exists(listing))
            return;
        var sizes = new JsonObject();
        foreach (var (name, file) in BuildFolder.FilesIn(runtime, SearchOption.TopDirectoryOnly))
        {
            if (Path.GetExtension(name) is not (".js" or ".wasm"))
                continue;
            byte[] plain = File.ReadAllBytes(file), packed = Gzip(plain);
            TextFile.Write(Path.Combine(folder, $"{name}.gz"), packed);
            sizes[name] = new JsonArray(packed.Length, plain.Length);
        }

        TextFile.Write(listing, sizes.ToJsonString());
    }

    private static byte[] Gzip(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.SmallestSize))
            gzip.Write(bytes);
        return packed.ToArray();
    }
}
