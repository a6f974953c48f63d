namespace MaNotebooks.Book.Lecturing;

/// <summary>Paged.js and reveal.js, fetched once and then kept in the user's cache.</summary>
internal sealed class LectureTools(string packages)
{
    public string PagedJs => Read("pagedjs", "dist", "paged.min.js");

    public string RevealScript =>
        $"{Read("reveal.js", "dist", "reveal.js")}\n;{Read("reveal.js", "dist", "plugin", "notes.js")}\n;";

    public string RevealStyles => Read("reveal.js", "dist", "reveal.css");

    public string RevealLicence => Read("reveal.js", "LICENSE");

    public static LectureTools Fetch(Machine machine, TextWriter log)
    {
        var sources = BuildFolder.FilesIn(Path.Combine(AppContext.BaseDirectory, "lecture-tools"));
        var folder = new BuildFolder(BuildFolder.Named("lecture-tools", machine), sources);
        folder.Update(() =>
        {
            var npm = Npm.Find(machine, "--pdf and --slides fetch Paged.js and reveal.js");
            log.WriteLine("Fetching Paged.js and reveal.js with npm.");
            npm.Install(folder.Path);
        });
        return new LectureTools(folder["node_modules"]);
    }

    /// <summary>One of this folder's own scripts or style sheets.</summary>
    public static string Own(string name) => Html.Resource(typeof(LectureTools).Assembly, name);

    private string Read(params string[] parts) => File.ReadAllText(Path.Combine([packages, .. parts]));
}
