using System.ComponentModel;
using System.Diagnostics;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Runtime.InteropServices;

namespace MaNotebooks.Precompiler;

/// <summary>
/// Microsoft's ReadyToRun compiler, for the runtime that this program runs on. The SDK offers it only when publishing,
/// and then fails wherever NuGet does not have it.
/// </summary>
internal sealed class Crossgen(string platform, string packages, string cache)
{
    private static readonly string Runtime =
        Path.TrimEndingDirectorySeparator(RuntimeEnvironment.GetRuntimeDirectory());
    private static readonly string Version = Path.GetFileName(Runtime);
    private static readonly string Ending = OperatingSystem.IsWindows() ? ".exe" : "";

    // .NET checks such code against the runtime that it finds, and compiles anew if that has changed.
    private static readonly string[] WithTheRuntimesGenerics =
        ["--opt-cross-module:System.Private.CoreLib", "--opt-cross-module:System.Linq"];

    private string Package => $"microsoft.netcore.app.crossgen2.{platform}";

    private string Program => Path.Combine(packages, Package, Version, "tools", $"crossgen2{Ending}");

    private string Folder => Directory.CreateDirectory(Path.Combine(cache, Version)).FullName;

    /// <summary>A library's machine code. It holds whatever becomes of the other libraries, so it is kept.</summary>
    public string Compile(string library)
    {
        string image = Path.Combine(Folder, Path.GetFileName(library));
        if (File.Exists(image) && BuildOf(image) == BuildOf(library))
            return image;
        if (!File.Exists(Program))
            Fetch();

        string partial = Path.Combine(Folder, Path.GetRandomFileName());
        string others = Path.Combine(Path.GetDirectoryName(library)!, "*.dll");
        string[] words = [library, "-o", partial, "-r", Path.Combine(Runtime, "*.dll"), "-r", others, "-O"];

        // Our libraries query lists of their own structs, for which the runtime has no code ready.
        string name = Path.GetFileNameWithoutExtension(library);
        if (name.StartsWith("MaNotebooks", StringComparison.Ordinal))
            words = [.. words, .. WithTheRuntimesGenerics, $"--non-local-generics-module:{name}"];
        Run(Program, words, $"{name} could not be compiled ahead of time.");
        File.Move(partial, image, overwrite: true);
        return image;
    }

    private static Guid BuildOf(string library)
    {
        using var image = new PEReader(File.OpenRead(library));
        MetadataReader metadata = image.GetMetadataReader();
        return metadata.GetGuid(metadata.GetModuleDefinition().Mvid);
    }

    // What the program prints stays here, since the build would take any "error" in it for its own.
    private static void Run(string program, string[] words, string failure)
    {
        try
        {
            var start =
                new ProcessStartInfo(program, words) { RedirectStandardOutput = true, RedirectStandardError = true };
            using Process process = Process.Start(start)!;
            process.BeginOutputReadLine();
            process.BeginErrorReadLine();
            process.WaitForExit();
            if (process.ExitCode != 0)
                throw new InvalidOperationException(failure);
        }
        catch (Win32Exception cause)
        {
            throw new InvalidOperationException(failure, cause);
        }
    }

    private void Fetch()
    {
        string project = Path.Combine(Folder, "fetch.proj");
        File.WriteAllText(project, $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup><TargetFramework>net10.0</TargetFramework></PropertyGroup>
              <ItemGroup><PackageDownload Include="{Package}" Version="[{Version}]" /></ItemGroup>
            </Project>
            """);
        string dotnet = Path.Combine(Runtime, "..", "..", "..", $"dotnet{Ending}");
        string[] words = ["restore", project, "--packages", packages, "--disable-build-servers"];
        Run(dotnet, words, $"NuGet did not give {Package} {Version}.");
    }
}
