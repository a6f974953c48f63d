using System.Reflection;
using System.Runtime.Loader;

namespace MaNotebooks.Book.Pages;

/// <summary>KaTeX's fonts, unpacked from the RaTeX.Avalonia package so that the book needs nothing but NuGet.</summary>
internal static class MathFonts
{
    public const string Prefix = "KaTeX_";

    /// <summary>Writes the fonts with their licence, and returns the CSS that names them.</summary>
    public static string Write(string folder)
    {
        Assembly tool = typeof(MathFonts).Assembly;
        TextFile.Write(Path.Combine(folder,
            "fonts", "LICENSE.txt"), Html.Resource(tool, "math-fonts-notice") + Html.Resource(tool, "math-fonts-licence"));
        using Stream package = tool.GetManifestResourceStream("math-fonts")!;
        using var reader = new BinaryReader(new AssemblyLoadContext(nameof(MathFonts)).LoadFromStream(package).GetManifestResourceStream("!AvaloniaResources")!);

        // The resource is an index (its length, a version, a count, then each file's path, offset and size) and then the files.
        long filesStart = sizeof(int) + reader.ReadInt32();
        reader.ReadInt32();
        var index = Enumerable.Range(0, reader.ReadInt32())
            .Select(_ => (Name: Path.GetFileName(reader.ReadString()), Offset: reader.ReadInt32(), Size: reader.ReadInt32())).ToArray();
        var fonts = index.Where(file => file.Name.EndsWith(".ttf", StringComparison.Ordinal)).ToArray();
        foreach (var (name, offset, size) in fonts)
        {
            reader.BaseStream.Position = filesStart + offset;
            TextFile.Write(Path.Combine(folder, "fonts", name), reader.ReadBytes(size));
        }

        return string.Concat(fonts.Select(font =>
            $"@font-face {{ font-family: {Path.GetFileNameWithoutExtension(font.Name)}; src: url(fonts/{font.Name}); }}\n"));
    }
}
