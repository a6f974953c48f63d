using System.Security.Cryptography;
using System.Text;

namespace MaNotebooks.Book.Live;

/// <summary>A folder in the user's data, where a slow build is kept for as long as its sources stay the same.</summary>
/// <param name="Path">The folder.</param>
/// <param name="Sources">Each source file, under its name in the folder.</param>
internal sealed record BuildFolder(string Path, IReadOnlyDictionary<string, string> Sources)
{
    public const string Setting = "MANOTEBOOKS_CACHE";

    /// <summary>The sources that the tool carries.</summary>
    public static string Carried => System.IO.Path.Combine(AppContext.BaseDirectory, "browser");

    public static string Named(string name, Machine machine)
    {
        string usual = machine.IsWindows ? machine.Variable("LOCALAPPDATA") ?? machine.AppData
            : machine.Variable("XDG_CACHE_HOME") ?? System.IO.Path.Combine(machine.Home, ".cache");
        string cache = machine.Variable(Setting) ?? System.IO.Path.Combine(usual, "manotebooks");
        return System.IO.Path.GetFullPath(System.IO.Path.Combine(cache, name));
    }

    public string this[string name] => System.IO.Path.Combine(Path, name);

    /// <summary>Builds from a copy of the sources, unless the last whole build had the same ones.</summary>
    public void Update(Action build)
    {
        Directory.CreateDirectory(Path);
        using FileStream turn = TakeTurn();
        string stamp = this["built-from.txt"], fingerprint = Fingerprint(Sources);
        if (File.Exists(stamp) && File.ReadAllText(stamp) == fingerprint)
            return;

        CopySources();
        build();
        TextFile.Write(stamp, fingerprint);
    }

    /// <summary>A short name that changes whenever a file's name or contents do.</summary>
    public static string Fingerprint(IReadOnlyDictionary<string, string> files)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (var (name, file) in files.OrderBy(entry => entry.Key, StringComparer.Ordinal))
        {
            hash.AppendData(Encoding.UTF8.GetBytes(name));
            hash.AppendData(File.ReadAllBytes(file));
        }

        return Convert.ToHexStringLower(hash.GetHashAndReset())[..12];
    }

    /// <summary>A folder's files, each under its path within the folder.</summary>
    public static Dictionary<string, string> FilesIn(string folder, SearchOption depth = SearchOption.AllDirectories) =>
        Directory.GetFiles(folder, "*", depth)
            .ToDictionary(file => System.IO.Path.GetRelativePath(folder, file).Replace('\\', '/'));

    // All else goes, the stamp included, but for obj: with that, .NET redoes only what has changed.
    private void CopySources()
    {
        foreach (var (name, file) in FilesIn(Path))
        {
            if (!Sources.ContainsKey(name) && !name.StartsWith("obj/", StringComparison.Ordinal))
                File.Delete(file);
        }

        foreach (var (name, source) in Sources)
        {
            if (!NotebookLibrary.IsCopyOf(source, this[name]))
                TextFile.Write(this[name], File.ReadAllBytes(source));
        }
    }

    private FileStream TakeTurn()
    {
        try
        {
            return new FileStream($"{Path}.lock", FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (IOException busy)
        {
            throw new InvalidOperationException($"Another run is building in {Path}. Try again when it has finished.", busy);
        }
    }
}
