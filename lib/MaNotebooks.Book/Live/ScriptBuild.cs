namespace MaNotebooks.Book.Live;

/// <summary>Fetches the editor, CodeMirror, with npm, and bundles it with the live pages' own scripts.</summary>
internal static class ScriptBuild
{
    /// <returns>The folder with the scripts, their styles and the editor's licences.</returns>
    public static string Run(Machine machine, TextWriter log)
    {
        var sources = BuildFolder.FilesIn(Path.Combine(BuildFolder.Carried, "Page"));
        var folder = new BuildFolder(BuildFolder.Named("page", machine), sources);
        folder.Update(() =>
        {
            var npm = Npm.Find(machine, "--live fetches its editor");
            log.WriteLine("Fetching the editor with npm.");
            npm.Install(folder.Path);
            npm.Run(folder.Path, "run", "bundle");
            TextFile.Write(folder[Path.Combine("dist", "editor-licences.txt")], Licences(folder["node_modules"]));
        });
        return folder["dist"];
    }

    private static string Licences(string packages)
    {
        var licences = BuildFolder.FilesIn(packages)
            .Where(file => Path.GetFileName(file.Key) == "LICENSE")
            .OrderBy(file => file.Key, StringComparer.Ordinal);
        return string.Join("\n\n", licences.Select(file => $"{file.Key}\n\n{File.ReadAllText(file.Value)}"));
    }
}
