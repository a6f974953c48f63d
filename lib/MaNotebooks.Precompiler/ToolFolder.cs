using System.Text.Json.Nodes;

namespace MaNotebooks.Precompiler;

/// <summary>The built tool. Its .deps.json tells .NET which file to load for each library, on each platform.</summary>
internal sealed class ToolFolder(string manifest, string platform)
{
    private const string Images = "precompiled";

    private readonly string folder = Path.GetDirectoryName(manifest)!;

    public string Library(string name) => Path.Combine(folder, $"{name}.dll");

    /// <summary>Makes the tool load these images in the place of their libraries, and no others.</summary>
    public void Use(string[] images)
    {
        Array.ForEach(images, CopyIn);
        JsonNode before = JsonNode.Parse(File.ReadAllText(manifest))!;
        JsonNode after = before.DeepClone();
        foreach (var (_, package) in after["targets"]!.AsObject().SelectMany(target => target.Value!.AsObject()))
            Choose(package!.AsObject(), [.. images.Select(image => Path.GetFileName(image))]);
        if (!JsonNode.DeepEquals(before, after))
            Replace(manifest, partial => File.WriteAllText(partial, after.ToJsonString()));
    }

    // A kernel that is running keeps the file that it has open.
    private static void Replace(string path, Action<string> write)
    {
        string partial = $"{path}.partial";
        write(partial);
        File.Move(partial, path, overwrite: true);
    }

    private void CopyIn(string image)
    {
        string into = Directory.CreateDirectory(Path.Combine(folder, Images)).FullName;
        string copy = Path.Combine(into, Path.GetFileName(image));
        if (File.GetLastWriteTimeUtc(copy) == File.GetLastWriteTimeUtc(image))
            return;
        Replace(copy, partial => File.Copy(image, partial, overwrite: true));
        File.SetLastWriteTimeUtc(copy, File.GetLastWriteTimeUtc(image));
    }

    // A platform's own files replace all of a package's portable ones, so only a package of one library can have them.
    private void Choose(JsonObject package, string[] names)
    {
        if (package["runtime"] is not JsonObject { Count: 1 } portable)
            return;
        var (path, versions) = portable.Single();
        string name = Path.GetFileName(path), image = $"{Images}/{name}";
        if (package["runtimeTargets"]?[image] is not null)
            package.Remove("runtimeTargets");
        if (!names.Contains(name))
            return;

        JsonNode entry = versions!.DeepClone();
        entry["rid"] = platform;
        entry["assetType"] = "runtime";
        package.Add("runtimeTargets", new JsonObject { [image] = entry });
    }
}
