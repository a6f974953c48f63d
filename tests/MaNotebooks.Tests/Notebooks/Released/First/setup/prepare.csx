// A missing library would only give a compiler error, so look for it first.
if (!System.IO.File.Exists(System.IO.Path.Combine("bin", "MaNotebooks.Display.dll")))
{
    Microsoft.DotNet.Interactive.KernelInvocationContext.Current.Fail(
        Microsoft.DotNet.Interactive.KernelInvocationContext.Current.Command,
        message: "The MaNotebooks library is not built yet. In the folder above the notebooks, run:\n"
            + "    dotnet build -c Release      (in a checkout)\n"
            + "    manotebooks setup            (in a workbook made by `manotebooks new`)\n"
            + "Then run this cell again.");
}

// Plotly.NET asks for a newer FSharp.Core than the kernel has loaded. The kernel's own will do.
System.Runtime.Loader.AssemblyLoadContext.Default.Resolving += (context, name) =>
    name.Name == "FSharp.Core" && name.Version != null ? context.LoadFromAssemblyName(new System.Reflection.AssemblyName(name.Name)) : null;
