using System.CommandLine;

namespace MaNotebooks.Cli;

internal sealed class SetupCommand : ToolCommand
{
    private readonly Option<bool> vsCode =
        new("--vscode") { Description = "Also make VS Code start the pinned kernel on every launch." };
    private readonly Option<string?> vsCodeData =
        VsCodeDataOption("Like --vscode, for a VS Code that keeps its user data in this folder.");
    private readonly Option<bool> jupyter = new("--jupyter") { Description = "Also register the kernel with Jupyter." };

    public SetupCommand()
        : base("setup",
            "Get the workbook ready for an editor: put the library beside the notebooks, and fetch the pinned kernel.") =>
            AddOptions(vsCode, vsCodeData, jupyter);

    public static Option<string?> VsCodeDataOption(string description) =>
        new("--vscode-data") { Description = description, HelpName = "DIR" };

    protected override void Execute(Call call)
    {
        Machine machine = Machine.Current;
        Workbook workbook = Workbook.Find() ?? throw Workbook.NotFound();
        VsCodeProfile? named = call.Get(vsCodeData) is { } folder ? VsCodeProfile.Named(folder) : null;
        NotebookLibrary.Install(workbook.Notebooks);
        PinnedKernel kernel = PinnedKernel.In(workbook.Root)
            ?? throw new InputFileException(PinnedKernel.ManifestIn(workbook.Root), null,
                $"it is missing, or pins no kernel. Delete it if it is there. {WorkbookChecks.RestoreFiles}");
        if (!kernel.StartsIn(workbook.Notebooks, machine))
            Fetch(call, machine, workbook, kernel);
        call.Output.WriteLine("The library and the kernel are ready.");

        if (named is not null)
            PrepareVsCode(call, workbook, kernel, [named]);
        else if (call.Get(vsCode))
            PrepareVsCode(call, workbook, kernel, VsCodeProfile.Found(machine).DefaultIfEmpty(VsCodeProfile.Usual(machine)));
        if (call.Get(jupyter))
        {
            var kernels = new JupyterKernels(machine);
            call.Output.WriteLine(kernels.Register(kernel.Program(workbook.Notebooks, machine)));
            call.Warn([kernels.Advice]);
        }
    }

    private static void Fetch(Call call, Machine machine, Workbook workbook, PinnedKernel kernel)
    {
        call.Error.WriteLine(
            $"Fetching .NET Interactive {kernel.Version} into NuGet's package folder, outside the workbook.");
        Outcome restore = machine.Dotnet(workbook.Notebooks, ["tool", "restore"]);
        call.Cancellation.ThrowIfCancellationRequested();
        call.Error.WriteLine(restore.Text);
        if (restore.Exit != 0)
        {
            throw new InvalidOperationException(
                "The kernel could not be fetched from NuGet. Check the network, then run this again.");
        }

        if (!kernel.StartsIn(workbook.Notebooks, machine))
        {
            throw new InvalidOperationException(
                "The kernel was fetched, but does not start. To learn why, run: manotebooks doctor");
        }
    }

    private static void PrepareVsCode(Call call, Workbook workbook, PinnedKernel kernel,
        IEnumerable<VsCodeProfile> profiles)
    {
        var settings = new VsCodeSettings(workbook.Root, kernel);
        if (settings.Missing.Length > 0)
        {
            settings.AddMissing();
            call.Output.WriteLine($"Added the pinned kernel to {settings.Location}.");
        }

        call.Warn(settings.Changed.Select(
            line => $"Your own value in {settings.Location} was kept. The pinned kernel needs {line}"));
        foreach (VsCodeProfile profile in profiles)
            call.Output.WriteLine(profile.Prepare(kernel));
        call.Output.WriteLine($"Now start or restart VS Code, open the folder {workbook.Root}, and trust it.");
    }
}
