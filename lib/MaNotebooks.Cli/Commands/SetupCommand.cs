using System.CommandLine;
using System.Diagnostics;
using System.Text.Json;

namespace MaNotebooks.Cli;

internal sealed class SetupCommand : ToolCommand
{
    private const string KernelName = ".net-csharp", KernelTitle = ".NET (C#)";
    private static readonly JsonSerializerOptions Indented = new() { WriteIndented = true };
    private readonly Option<bool> jupyter = new("--jupyter") { Description = "Also register the kernel with Jupyter." };

    public SetupCommand()
        : base("setup", "Get the workbook ready for an editor: put the library beside the notebooks, and fetch the pinned kernel.") => AddOptions(jupyter);

    protected override async Task ExecuteAsync(Call call)
    {
        Workbook workbook = Workbook.Find() ?? throw Workbook.NotFound();
        NotebookLibrary.Install(workbook.Notebooks);
        string dotnet = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        using (var restore = Process.Start(new ProcessStartInfo(dotnet,
            ["tool", "restore"])
        { WorkingDirectory = workbook.Notebooks, RedirectStandardOutput = true })!)
        {
            call.Error.Write(await restore.StandardOutput.ReadToEndAsync(call.Cancellation));
            await restore.WaitForExitAsync(call.Cancellation);
            if (restore.ExitCode != 0)
                throw new InvalidOperationException("The kernel could not be fetched from NuGet. Check the network, then run this again.");
        }

        call.Output.WriteLine("The library and the kernel are ready.");
        if (call.Get(jupyter))
            RegisterKernel(call, dotnet);
    }

    // Jupyter starts a kernel in the notebook's folder, where the workbook's tool manifest pins its version.
    private static void RegisterKernel(Call call, string dotnet)
    {
        string path = Path.Combine(JupyterDataFolder(), "kernels", KernelName, "kernel.json");
        string[] command = [dotnet, "tool", "run", "dotnet-interactive", "--", "jupyter", "--default-kernel", "csharp", "{connection_file}", "--http-local-only", "--http-port-range", "2048-3000"];
        string spec = JsonSerializer.Serialize(new { argv = command, display_name = KernelTitle, language = "C#" }, Indented);
        if (File.Exists(path) && File.ReadAllText(path) != spec)
        {
            call.Output.WriteLine($"Jupyter already has a {KernelTitle} kernel, which was kept. To use the pinned one, delete {path} and run this again.");
            return;
        }

        TextFile.Write(path, spec);
        call.Output.WriteLine($"Jupyter now has the {KernelTitle} kernel.");
    }

    private static string JupyterDataFolder()
    {
        string home = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);
        return Environment.GetEnvironmentVariable("JUPYTER_DATA_DIR") is { Length: > 0 } chosen ? chosen
            : OperatingSystem.IsWindows() ? Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.ApplicationData), "jupyter")
            : OperatingSystem.IsMacOS() ? Path.Combine(home, "Library", "Jupyter")
            : Path.Combine(Environment.GetEnvironmentVariable("XDG_DATA_HOME") is { Length: > 0 } data ? data : Path.Combine(home, ".local", "share"), "jupyter");
    }
}
