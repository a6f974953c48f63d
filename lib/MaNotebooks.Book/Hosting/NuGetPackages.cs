using System.Collections.Concurrent;
using System.Reactive.Linq;
using System.Runtime.Loader;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.CSharp;
using Microsoft.DotNet.Interactive.Events;
using Microsoft.DotNet.Interactive.PackageManagement;

namespace MaNotebooks.Book.Hosting;

/// <summary>
/// <c>#r "nuget:..."</c>, with the extensions by which a package teaches the kernel to show its types.
/// </summary>
internal static class NuGetPackages
{
    public static void AddTo(CompositeKernel root, CSharpKernel csharp)
    {
        csharp.UseNugetDirective((kernel, packages) =>
        {
            kernel.AddAssemblyReferences(packages.SelectMany(package => package.AssemblyPaths));
            return Task.CompletedTask;
        });

        var added = new ConcurrentQueue<string>();
        var folders = root.KernelEvents.OfType<PackageAdded>().Select(package => package.PackageReference.PackageRoot);
        root.RegisterForDisposal(folders.Where(folder => folder is not null).Distinct().Subscribe(added.Enqueue));
        root.AddMiddleware(async (command, cell, next) =>
        {
            await next(command, cell);
            while (added.TryDequeue(out string? package))
                await LoadExtensionsAsync(root, Path.Combine(package, "interactive-extensions", "dotnet"));
        });
    }

    private static async Task LoadExtensionsAsync(Kernel root, string folder)
    {
        if (!Directory.Exists(folder))
            return;
        var extensions = Directory.GetFiles(folder, "*.dll")
            .SelectMany(library => AssemblyLoadContext.Default.LoadFromAssemblyPath(library).ExportedTypes)
            .Where(type => !type.IsAbstract && type.IsAssignableTo(typeof(IKernelExtension)));
        foreach (Type type in extensions)
            await ((IKernelExtension)Activator.CreateInstance(type)!).OnLoadAsync(root);

        var script = new FileInfo(Path.Combine(folder, "extension.dib"));
        if (script.Exists)
            await root.LoadAndRunInteractiveDocument(script);
    }
}
